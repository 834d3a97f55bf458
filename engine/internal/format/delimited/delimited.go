// Package delimited reads text whose cells are parted by tabs, semicolons, bars, commas or
// spaces, and quoted as in CSV. It only cuts rows; package table interprets them.
package delimited

import (
	"bytes"
	"context"
	"io"
	"regexp"
	"slices"

	"example.com/leks/engine/internal/format/sink"
	"example.com/leks/engine/internal/format/table"
)

// Read feeds the table in a text to the sink.
func Read(ctx context.Context, text io.Reader, s *sink.Sink) error {
	limit := s.Options().Limits.LineBytes
	c := newChunker(text, limit)
	// The guesses need several whole lines that are no comments, however long those are.
	for size := chunkSize; !c.ended && size <= 16*max(limit, chunkSize) && tableLines(c.pending) < 8; size *= 2 {
		if err := c.fill(size); err != nil {
			return err
		}
	}
	head := c.pending
	if !c.ended {
		head = head[:bytes.LastIndexByte(head, '\n')+1]
		if len(c.pending)-len(head) > limit {
			return table.LineTooLong(1+bytes.Count(head, []byte("\n")), limit)
		}
	}
	if hint := separatorLine.FindSubmatch(head); hint != nil {
		c.separator, c.line = hint[1][0], 2
		head, c.pending = head[len(hint[0]):], c.pending[len(hint[0]):]
	} else if c.separator = guessSeparator(head); c.separator == blanks {
		s.Note("Took spaces to part the columns.")
	}
	s.ExpectTextMarks(c.separator == ',')
	defer s.ExpectTextMarks(false)
	return table.Read(ctx, table.Source{Head: firstRows(head, c.separator, c.line, 20_000), Blocks: c.blocks}, s)
}

// separatorLine is how Excel is told the separator. Ignoring case in the whole pattern would take
// milliseconds at every start, to fold the wide range.
var separatorLine = regexp.MustCompile(`^"?(?i:sep)=([^"\r\n\x{80}-\x{10ffff}])"?[,;\t]*\r?\n`)

func tableLines(text []byte) (count int) {
	for line := range bytes.Lines(text) {
		if len(line) > 2 && line[0] != '#' && line[0] != '%' {
			count++
		}
	}
	return count
}

// separators carry a head start by how seldom each is found inside a name.
var separators = []struct {
	mark      byte
	headStart float64
}{{'\t', 0.2}, {';', 0.1}, {'|', 0.05}, {',', 0}, {blanks, -0.3}}

// guessSeparator picks the one under which the first rows look most like a table of ties.
func guessSeparator(head []byte) byte {
	best, bestScore := byte(','), -1.0
	for _, candidate := range separators {
		fit := table.Fit(firstRows(head, candidate.mark, 1, 300))
		if score := fit + candidate.headStart; fit > 0 && score > bestScore {
			best, bestScore = candidate.mark, score
		}
	}
	return best
}

// firstRows copies out rows until it has count that do not look like comments.
func firstRows(head []byte, separator byte, line, count int) []table.Row {
	var rows []table.Row
	for s := newScanner(head, separator, line); count > 0 && len(rows) < 100_000 && s.next(); {
		row := s.row
		row.Cells = slices.Clone(row.Cells)
		s.unquoted = nil // the row keeps it
		rows = append(rows, row)
		if !row.Marked && row.Bytes > 1 {
			count--
		}
	}
	return rows
}

// Head cuts the start of a text into rows.
func Head(text []byte) []table.Row { return firstRows(text, guessSeparator(text), 1, 300) }
