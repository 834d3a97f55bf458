package delimited

import (
	"bytes"
	"errors"
	"io"
	"iter"
	"slices"

	"example.com/leks/engine/internal/fault"
	"example.com/leks/engine/internal/format/table"
)

// chunkSize keeps a chunk and what is parsed from it within a core's own cache.
const chunkSize = 256 << 10

// chunker cuts a stream into runs of whole rows, which can then be parsed on any core.
type chunker struct {
	stream    io.Reader
	separator byte
	lineLimit int
	// pending has been read but not handed out. It starts at the start of a row, on this line.
	pending []byte
	line    int
	ended   bool
	spare   chan []byte
}

func newChunker(stream io.Reader, lineLimit int) *chunker {
	return &chunker{stream: stream, lineLimit: lineLimit, line: 1, spare: make(chan []byte, 32)}
}

// fill reads until size bytes are pending or the stream ends.
func (c *chunker) fill(size int) error {
	for !c.ended && len(c.pending) < size {
		have := len(c.pending)
		c.pending = slices.Grow(c.pending, size-have)
		n, err := c.stream.Read(c.pending[have:size])
		c.pending = c.pending[:have+n]
		if c.ended = errors.Is(err, io.EOF); err != nil && !c.ended {
			return err
		}
	}
	return nil
}

// blocks yields all the rows, those already pending included.
func (c *chunker) blocks(yield func(iter.Seq[*table.Row], error) bool) {
	for !c.ended || len(c.pending) > 0 {
		text, err := c.cut()
		if err != nil {
			yield(nil, err)
			return
		}
		rows := c.rows(text, c.line)
		c.line += bytes.Count(text, []byte("\n"))
		if !yield(rows, nil) {
			return
		}
	}
}

// rows can be used once, as it then gives its text back for reuse.
func (c *chunker) rows(text []byte, line int) iter.Seq[*table.Row] {
	return func(yield func(*table.Row) bool) {
		for s := newScanner(text, c.separator, line); s.next(); {
			if !yield(&s.row) {
				break
			}
		}
		select {
		case c.spare <- text[:0]:
		default:
		}
	}
}

// cut takes the next whole rows out of the stream.
func (c *chunker) cut() ([]byte, error) {
	for size := chunkSize; ; size *= 2 {
		if err := c.fill(size); err != nil {
			return nil, err
		}
		end := c.wholeRows()
		if zero := bytes.IndexByte(c.pending[:end], 0); zero >= 0 {
			line := c.line + bytes.Count(c.pending[:zero], []byte("\n"))
			return nil, fault.New(fault.DamagedFile, "Line %d is not text, so the file is damaged. Download or copy it again.", line).At(line)
		}
		if end == 0 && !c.ended {
			if len(c.pending) > c.lineLimit {
				return nil, table.LineTooLong(c.line, c.lineLimit)
			}
			continue
		}
		text, rest := c.pending[:end], c.pending[end:]
		select {
		case c.pending = <-c.spare:
		default:
			c.pending = make([]byte, 0, len(text)+len(rest))
		}
		c.pending = append(c.pending, rest...)
		return text, nil
	}
}

// wholeRows measures the pending text up to the end of its last whole row. Only a row with a
// quote can run over several lines, so only those need a closer look.
func (c *chunker) wholeRows() int {
	if c.ended {
		return len(c.pending)
	}
	text := c.pending[:bytes.LastIndexByte(c.pending, '\n')+1]
	for s := newScanner(text, c.separator, 0); s.pos < len(text); {
		quote := s.find('"', s.pos, len(text))
		if quote == len(text) {
			break
		}
		s.pos += bytes.LastIndexByte(text[s.pos:quote], '\n') + 1
		start := s.pos
		// A quote still open past the limit is a stray one, and is left to spoil its own line.
		if s.next(); s.open && len(c.pending)-start <= c.lineLimit {
			return start
		}
	}
	return len(text)
}
