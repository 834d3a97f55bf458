// Package format reads and writes the files that hold graphs.
//
// A file passes through layers, each a package: unpack takes off compression and encoding;
// formats.go tells the format from the content and calls its reader; the reader feeds a sink,
// which applies the rules that all formats share and builds the graph. For tables, delimited cuts
// text into rows, and table works out what the rows say.
package format

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/dustin/go-humanize"

	"example.com/leks/engine/internal/fault"
	"example.com/leks/engine/internal/format/sink"
	"example.com/leks/engine/internal/format/unpack"
	"example.com/leks/engine/internal/graph"
)

// File is one input.
type File struct {
	Name string
	Size int64
	Data io.ReaderAt
}

// Read builds one graph from the files. Progress, which may be nil, hears of the bytes read.
func Read(ctx context.Context, files []File, opts sink.Options, progress func(read, total int64)) (*graph.Graph, sink.Report, error) {
	s, err := sink.New(opts)
	if err != nil {
		return nil, sink.Report{}, err
	}
	m := &meter{ctx: ctx, progress: progress}
	for _, f := range files {
		m.total += f.Size
	}
	if limit := s.Options().Limits.FileBytes; m.total > limit {
		return nil, sink.Report{}, fault.New(fault.LimitExceeded, "The file is larger than the limit of %s. Compress it with gzip, or raise the limit.",
			humanize.IBytes(uint64(limit))).With("max-file-size")
	}
	for _, f := range files {
		if len(files) > 1 {
			s.From(f.Name)
		}
		m.file = io.NewSectionReader(f.Data, 0, f.Size)
		if err := readFile(ctx, m, f.Size, s); err != nil {
			if len(files) > 1 {
				err = naming(f.Name, err)
			}
			return nil, sink.Report{}, err
		}
	}
	return s.Finish(ctx)
}

func readFile(ctx context.Context, file io.Reader, size int64, s *sink.Sink) error {
	content, err := unpack.Open(file, size, s.Options().Limits)
	if err != nil {
		return err
	}
	if content, err = unpack.Text(content); err != nil {
		return err
	}
	head, err := unpack.Head(content)
	if err != nil {
		return err
	}
	if len(head) < unpack.HeadSize && len(bytes.TrimSpace(head)) == 0 {
		return fault.New(fault.EmptyFile, "The file is empty. It needs one tie a line: two names, and perhaps a number.")
	}
	return recognise(head).read(ctx, content, s)
}

// naming says which of several files an error is in.
func naming(file string, err error) error {
	var bad *fault.Error
	if !errors.As(err, &bad) {
		return fmt.Errorf("%s: %w", file, err)
	}
	bad.Message = file + ": " + bad.Message
	return bad
}

// meter reports on the reading of one file after another, and ends it on cancellation.
type meter struct {
	ctx         context.Context
	file        io.Reader
	read, total int64
	progress    func(read, total int64)
}

func (m *meter) Read(p []byte) (int, error) {
	if err := m.ctx.Err(); err != nil {
		return 0, err
	}
	n, err := m.file.Read(p)
	if m.read += int64(n); n > 0 && m.progress != nil {
		m.progress(m.read, m.total)
	}
	return n, err
}
