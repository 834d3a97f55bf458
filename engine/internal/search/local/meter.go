package local

// Meter counts a worker's work, in arcs scanned, and asks now and then whether to stop.
// Work is shared out by this count and not by the clock, so that a lone worker is repeatable.
type Meter struct {
	Spent int64
	// Stop is asked once in every Interval of work.
	Stop     func() bool
	Interval int64

	due     int64
	stopped bool
}

// Spend records work.
func (m *Meter) Spend(work int) { m.Spent += int64(work) }

// Stopped tells whether the search is over. Once it is, it stays so.
func (m *Meter) Stopped() bool {
	if m.Spent >= m.due && !m.stopped {
		m.due, m.stopped = m.Spent+m.Interval, m.Stop()
	}
	return m.stopped
}
