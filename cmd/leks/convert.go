package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"example.com/leks/engine"
)

type convertCmd struct {
	Graph   string     `arg:"" help:"The file that lists the ties."`
	Out     string     `arg:"" help:"The file to write. Its extension chooses the format: .tsv, or .leks for a snapshot that opens at once."`
	Reading graphFlags `embed:""`
}

// Run writes the graph as it was read, after merging.
func (c *convertCmd) Run(ctx context.Context, out *console) (err error) {
	format := strings.ToLower(strings.TrimPrefix(filepath.Ext(c.Out), "."))
	if known := engine.WriteFormats(); !slices.Contains(known, format) {
		return fmt.Errorf("cannot write %s: its name must end in .%s", c.Out, strings.Join(known, " or ."))
	}
	if sameFile(c.Graph, c.Out) {
		return fmt.Errorf("%s is the file being read: choose another name, so that the original is kept", c.Out)
	}
	g, err := c.Reading.open(ctx, c.Graph, out)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, g.Close()) }()
	if err := writeWhole(c.Out, func(w io.Writer) error { return errors.Join(g.Write(w, format), ctx.Err()) }); err != nil {
		return fmt.Errorf("cannot write %s: %w", c.Out, err)
	}
	return nil
}

func sameFile(a, b string) bool {
	first, errFirst := os.Stat(a)
	second, errSecond := os.Stat(b)
	return errFirst == nil && errSecond == nil && os.SameFile(first, second)
}

// writeWhole replaces path only once all is written, so a failure leaves no half of a graph,
// and a program that has the old file mapped goes on undisturbed.
func writeWhole(path string, write func(io.Writer) error) error {
	draft := fmt.Sprintf("%s.%d.part", path, os.Getpid())
	f, err := os.Create(draft)
	if err != nil {
		return errors.Unwrap(err) // the draft's name would only confuse
	}
	if err = errors.Join(write(f), f.Sync(), f.Close()); err == nil {
		err = os.Rename(draft, path)
	}
	if err != nil {
		return errors.Join(err, os.Remove(draft))
	}
	return nil
}
