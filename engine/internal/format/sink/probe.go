package sink

import "strings"

// Seen tells what readers have said so far: the format's name, and whether it lists papers.
func (s *Sink) Seen() (format string, papers bool) {
	return strings.Join(s.formats, ", "), s.shelf != nil
}
