package format

import (
	"errors"
	"strings"
	"testing"

	"example.com/leks/engine/internal/fault"
	"example.com/leks/engine/internal/format/export"
	"example.com/leks/engine/internal/format/sink"
)

// Any input is either refused in words, or gives a graph that survives being written and read.
func FuzzRead(f *testing.F) {
	for _, c := range readable {
		f.Add(c.text, c.opts.SkipInvalid)
	}
	f.Fuzz(func(t *testing.T, text string, lenient bool) {
		g, _, err := read(sink.Options{SkipInvalid: lenient, Absolute: lenient}, text)
		if err != nil {
			if !errors.As(err, new(*fault.Error)) {
				t.Fatal(err)
			}
			return
		}
		var written strings.Builder
		if err := export.Writers["tsv"](&written, &export.Network{Graph: g, Heading: "strength"}); err != nil {
			t.Fatal(err)
		}
		again, _, err := read(sink.Options{Weight: sink.Distance}, written.String())
		if err != nil {
			t.Fatalf("reading back %q: %v", written.String(), err)
		}
		if ties(again) != ties(g) {
			t.Errorf("%s came back as %s", ties(g), ties(again))
		}
	})
}
