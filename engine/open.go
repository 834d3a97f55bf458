package engine

import (
	"context"
	"fmt"
	"os"
	"path/filepath"

	"example.com/leks/engine/internal/fault"
	"example.com/leks/engine/internal/snapshot"
)

// Open is [Import] for one file on disk, which may also be a snapshot (see [SnapshotFormat]).
// A snapshot is not held to opts.Limits, and refuses options other than those it was made with.
func Open(ctx context.Context, path string, opts ImportOptions) (*Graph, error) {
	return OpenAll(ctx, []string{path}, opts)
}

// OpenAll is [Open] for a graph that lies in several files. A snapshot opens only alone.
func OpenAll(ctx context.Context, paths []string, opts ImportOptions) (*Graph, error) {
	var files []File
	for _, path := range paths {
		f, err := os.Open(path)
		if err != nil {
			return nil, fmt.Errorf("cannot read the graph: %w", err)
		}
		defer func() { _ = f.Close() }() // only read from
		stat, err := f.Stat()
		switch {
		case err != nil:
			return nil, fmt.Errorf("cannot read the graph: %w", err)
		case !stat.Mode().IsRegular():
			return nil, fault.New(fault.UnknownFormat, "%s is a folder or a stream. Name a file that lists the ties.", path)
		case !snapshot.Is(f):
			files = append(files, File{Name: filepath.Base(path), Size: stat.Size(), Data: f})
		case len(paths) > 1:
			return nil, fault.New(fault.UnknownFormat, "%s is a snapshot, which cannot be joined with other files. Use the file that it was made from.", path)
		default:
			return openSnapshot(f, opts)
		}
	}
	return Import(ctx, files, opts)
}
