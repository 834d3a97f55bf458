package sink

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/dustin/go-humanize"
	"github.com/dustin/go-humanize/english"
)

// Remark is something that may happen on many lines, and makes one note. Each field is a sentence
// without its full stop; Many takes the count as its one %s.
type Remark struct{ One, Many string }

var (
	skippedRows   = &Remark{"Skipped 1 invalid row", "Skipped %s invalid rows"}
	selfLoops     = &Remark{"Dropped 1 self-loop, a tie from a member to itself", "Dropped %s self-loops, ties from a member to itself"}
	zeroStrengths = &Remark{"Dropped 1 tie whose strength is zero", "Dropped %s ties whose strength is zero"}
	droppedSigns  = &Remark{"Dropped the sign of 1 negative number", "Dropped the signs of %s negative numbers"}
	recodedNames  = &Remark{"Read 1 name as Windows-1252 text, since it is not UTF-8", "Read %s names as Windows-1252 text, since they are not UTF-8"}
)

// Count writes a whole number for people: 1,234.
func Count(n int) string { return humanize.Comma(int64(n)) }

const linesShown = 5

type tally struct {
	remark *Remark
	count  int
	lines  []int // the first few, and one more to show that they go on
}

// tallies are in order of first appearance.
type tallies []tally

func (ts *tallies) of(remark *Remark) *tally {
	i := slices.IndexFunc(*ts, func(t tally) bool { return t.remark == remark })
	if i < 0 {
		i, *ts = len(*ts), append(*ts, tally{remark: remark})
	}
	return &(*ts)[i]
}

func (ts *tallies) add(remark *Remark, line int) {
	t := ts.of(remark)
	t.count++
	t.remember(line)
}

func (ts *tallies) merge(later tallies) {
	for _, more := range later {
		t := ts.of(more.remark)
		t.count += more.count
		for _, line := range more.lines {
			t.remember(line)
		}
	}
}

func (t *tally) remember(line int) {
	if line > 0 && len(t.lines) <= linesShown && !slices.Contains(t.lines, line) {
		t.lines = append(t.lines, line)
	}
}

func (t *tally) sentence() string {
	what, where := t.remark.One, "line"
	if t.count > 1 {
		what = fmt.Sprintf(t.remark.Many, Count(t.count))
	}
	if len(t.lines) == 0 {
		return what + "."
	}
	if len(t.lines) > 1 {
		where = "lines"
	}
	lines := make([]string, len(t.lines))
	for i, line := range t.lines {
		lines[i] = strconv.Itoa(line)
	}
	if len(lines) > linesShown {
		lines[linesShown] = "…"
	}
	return fmt.Sprintf("%s (%s %s).", what, where, strings.Join(lines, ", "))
}

func quoted(name string) string { return "“" + name + "”" }

func countOf(n int, noun string) string {
	return Count(n) + " " + english.PluralWord(n, noun, "")
}

// someOf lists the first few items, and counts the rest.
func someOf(items []string) string {
	if more := len(items) - linesShown; more > 0 {
		items = append(items[:linesShown:linesShown], Count(more)+" more")
	}
	return english.WordSeries(items, "and")
}

// noteSome makes a note of a list, unless it is empty.
func (s *Sink) noteSome(format string, items []string) {
	if len(items) > 0 {
		s.Note(format, someOf(items))
	}
}
