package delimited

import (
	"bytes"

	"example.com/leks/engine/internal/format/table"
)

// blanks, as a separator, stands for any run of spaces and tabs.
const blanks = ' '

// bareTabs, as a separator, stands for tabs in a text whose quotation marks are plain characters.
const bareTabs = 0xff

// scanner cuts text into rows without allocating. Cells point into the text, or into the
// scanner's own memory, and last until the next row.
type scanner struct {
	text      []byte
	separator byte
	pos, line int
	// quote is the place of the next quotation mark, if that is pos or later.
	quote int
	// open is set when the last row ran to the end of the text inside quotes.
	open     bool
	row      table.Row
	unquoted []byte
}

func newScanner(text []byte, separator byte, line int) *scanner {
	if separator == bareTabs {
		return &scanner{text: text, separator: '\t', line: line, quote: len(text)}
	}
	return &scanner{text: text, separator: separator, line: line, quote: -1}
}

// next reads one row into s.row, and reports false at the end of the text.
func (s *scanner) next() bool {
	if s.pos >= len(s.text) {
		return false
	}
	if s.quote < s.pos {
		s.quote = s.find('"', s.pos, len(s.text))
	}
	end := s.find('\n', s.pos, len(s.text))
	first := s.pos
	for first < end && s.text[first] == ' ' {
		first++
	}
	s.row.Cells, s.row.Line, s.row.BadQuote, s.open = s.row.Cells[:0], s.line, false, false
	s.row.Marked = first < end && (s.text[first] == '#' || s.text[first] == '%')
	switch {
	case s.quote < end:
		end = s.splitQuoted(end)
		s.line += bytes.Count(s.text[s.pos:end], []byte("\n"))
	case s.separator == blanks:
		for at := s.skipBlanks(s.pos, end); at < end; at = s.skipBlanks(at, end) {
			stop := s.cellEnd(at, end)
			s.row.Cells, at = append(s.row.Cells, s.text[at:stop]), stop
		}
	default:
		rest := s.text[s.pos:end]
		for i := bytes.IndexByte(rest, s.separator); i >= 0; i = bytes.IndexByte(rest, s.separator) {
			s.row.Cells, rest = append(s.row.Cells, rest[:i]), rest[i+1:]
		}
		s.row.Cells = append(s.row.Cells, rest)
	}
	s.row.Bytes = end - s.pos
	s.pos, s.line = end+1, s.line+1
	return true
}

// splitQuoted reads a row that has quotation marks, and returns where it ends. A cell in quotes
// may hold separators, line breaks and doubled quotes. Elsewhere a quote is just a character.
func (s *scanner) splitQuoted(lineEnd int) int {
	s.unquoted = s.unquoted[:0]
	end := lineEnd
	for at := s.pos; ; at++ {
		start := s.skipBlanks(at, end)
		if start == end && s.separator == blanks {
			return end
		}
		at = s.cellEnd(start, end)
		cell := s.text[start:at]
		if start < end && s.text[start] == '"' {
			limit := len(s.text)
			if s.row.Marked { // a comment's quotes must not swallow the lines below it
				limit = end
			}
			inside, after, closed := s.unquote(start, limit)
			if after > end {
				end = s.find('\n', after, len(s.text))
			}
			switch stop := s.cellEnd(after, end); {
			case closed && s.skipBlanks(after, stop) == stop:
				cell, at = inside, stop
			case closed && after <= at: // quotes around only its first part, as in `"Doc" Holliday`
			default:
				s.row.BadQuote, s.open = true, !closed && !s.row.Marked
				return lineEnd
			}
		}
		s.row.Cells = append(s.row.Cells, cell)
		if at == end {
			return end
		}
	}
}

// unquote reads from an opening quote to its closing one, and returns the place after that.
func (s *scanner) unquote(start, limit int) (inside []byte, after int, closed bool) {
	from := len(s.unquoted)
	for at := start + 1; ; {
		quote := s.find('"', at, limit)
		if quote == limit {
			return nil, start, false
		}
		s.unquoted = append(s.unquoted, s.text[at:quote]...)
		if quote+1 == limit || s.text[quote+1] != '"' {
			return s.unquoted[from:], quote + 1, true
		}
		s.unquoted, at = append(s.unquoted, '"'), quote+2
	}
}

// find returns the place of c in text[from:to], or to.
func (s *scanner) find(c byte, from, to int) int {
	if i := bytes.IndexByte(s.text[from:to], c); i >= 0 {
		return from + i
	}
	return to
}

func (s *scanner) cellEnd(at, end int) int {
	if s.separator != blanks {
		return s.find(s.separator, at, end)
	}
	for at < end && !isBlank(s.text[at]) {
		at++
	}
	return at
}

func (s *scanner) skipBlanks(at, end int) int {
	for at < end && isBlank(s.text[at]) && (s.separator == blanks || s.text[at] != s.separator) {
		at++
	}
	return at
}

func isBlank(c byte) bool { return c == ' ' || c == '\t' || c == '\r' }
