package store

import (
	"context"
	"crypto/rand"
	"errors"
	"io"
	"os"
	"strings"

	"example.com/leks/engine"
)

// Draft is an upload in progress: its files are on disk, but nobody can see it yet.
type Draft struct {
	store *Store
	id    string
	files []original
}

// NewDraft starts an upload. The caller must end it with [Draft.Discard], kept or not.
func (s *Store) NewDraft() (*Draft, error) {
	d := &Draft{store: s, id: strings.ToLower(rand.Text())} // 128 random bits or more
	return d, os.Mkdir(s.draftDir(d.id), 0o700)
}

// AddFile streams one original file to disk.
func (d *Draft) AddFile(name string, r io.Reader) error {
	f, err := writeOriginal(originalPath(d.store.draftDir(d.id), len(d.files)), name, r)
	if err == nil {
		d.files = append(d.files, f)
	}
	return err
}

// Keep imports the files and stores the graph. When it returns without error, all is on disk.
// After an error in the import, the draft is intact and may be tried with other options.
func (d *Draft) Keep(ctx context.Context, owner Owner, name string, options engine.ImportOptions) (Graph, error) {
	s, from := d.store, recipe{d.files, options}
	g, err := s.build(ctx, s.draftDir(d.id), from)
	if err != nil {
		return Graph{}, err
	}
	if err = Searchable(g); err == nil {
		err = writeSnapshot(s.draftDir(d.id), g)
	}
	if err != nil {
		return Graph{}, errors.Join(err, g.Close())
	}
	about := Graph{ID: d.id, Name: name, Created: now(), Info: g.Info()}
	if err := moveDir(s.draftDir(d.id), s.graphDir(d.id)); err != nil {
		return Graph{}, errors.Join(err, g.Close(), s.remove(d.id))
	}
	// Cached first, so that a request that sees the new row finds the graph open.
	s.cache.put(d.id, s.mapped(ctx, d.id, g))
	if err := s.insertGraph(owner, about, from); err != nil {
		return Graph{}, errors.Join(err, s.remove(d.id))
	}
	return about, nil
}

// Discard removes whatever [Draft.Keep] did not keep.
func (d *Draft) Discard() error {
	return os.RemoveAll(d.store.draftDir(d.id))
}

// Searchable refuses a graph whose numbers have no known meaning, since no search could use it.
func Searchable(g *engine.Graph) error {
	if !g.Info().WeightAssumed {
		return nil
	}
	return &engine.Error{
		Code:    engine.CodeAmbiguousWeight,
		Message: "The file does not tell what its numbers mean. Say whether a larger number means closer (a strength) or further apart (a distance).",
		Options: []string{"weight"},
	}
}
