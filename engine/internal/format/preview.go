package format

import (
	"context"
	"io"

	"example.com/leks/engine/internal/format/delimited"
	"example.com/leks/engine/internal/format/sink"
	"example.com/leks/engine/internal/format/table"
	"example.com/leks/engine/internal/format/unpack"
)

// Preview tells how the start of the first file is understood.
func Preview(_ context.Context, files []File, opts sink.Options) (table.Preview, error) {
	if len(files) == 0 {
		return table.Preview{}, nil
	}
	content, err := unpack.Open(io.NewSectionReader(files[0].Data, 0, files[0].Size), files[0].Size, opts.Limits.OrDefaults())
	if err != nil {
		return table.Preview{}, err
	}
	if content, err = unpack.Text(content); err != nil {
		return table.Preview{}, err
	}
	head, err := unpack.Head(content)
	return table.Show(delimited.Head(head), opts.Number), err
}
