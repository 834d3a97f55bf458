// Package store keeps people's graphs: a catalogue in SQLite, the original files beside it,
// and in memory the graphs that have been opened.
//
//	catalogue.db          a row for each graph, file, draft, saved search and experiment
//	graphs/ID/N           the graph's Nth original file, byte for byte
//	graphs/ID/graph.leks  its snapshot, which is rebuilt if it is missing or damaged
//	incoming/ID/          a draft: an upload that has not been accepted yet
//	lock                  held by the one process that has the store open
//	reserve               room to delete something when the disk is full
//
// A graph exists once its row does. Its files are synced and in place before the row is
// written, and removed after the row is, so a crash can leave spare files but no broken graph.
// So it is with drafts. The spare files are swept at the next start.
package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"github.com/gofrs/flock"

	"example.com/leks/engine"
)

// Errors that callers tell apart.
var (
	// ErrNotFound also covers another owner's graph, so that its existence stays private.
	ErrNotFound = errors.New("no such graph")
	ErrNoDraft  = errors.New("no such draft")
	ErrReadOnly = errors.New("the graph is read-only")
)

// Owner identifies the person to whom an upload belongs.
type Owner string

// Graph describes a graph without opening it. Its JSON form is the API's.
type Graph struct {
	ID       string    `json:"id"`
	Name     string    `json:"name"`
	Sample   bool      `json:"sample,omitempty"`
	ReadOnly bool      `json:"read_only,omitempty"`
	Shared   bool      `json:"shared,omitempty"` // by its owner, with the visitor
	Created  time.Time `json:"created"`
	engine.Info
}

// Store is safe for concurrent use, except for [Store.Publish].
type Store struct {
	dir    string
	lock   *flock.Flock
	db     *sql.DB
	memory budget
	limits engine.Limits
	public []Graph
	cache  *cache
	drafts sync.Map // the held drafts, by id
}

// Open opens the store in dir, and creates it if need be. Imports are held to limits.
func Open(dir string, limits engine.Limits) (*Store, error) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	s := &Store{dir: dir, limits: limits}
	if err := s.claim(); err != nil {
		return nil, fmt.Errorf("cannot use %s as the data folder: %w", dir, err)
	}
	if s.db, err = openCatalogue(cataloguePath(dir)); err != nil {
		return nil, errors.Join(fmt.Errorf("cannot open the catalogue in %s: %w", dir, err), s.lock.Close())
	}
	_ = os.Chmod(cataloguePath(dir), 0o600) // like the graphs; some disks have no modes
	s.cache = newCache(s.load)
	if err := s.sweep(); err != nil {
		return nil, errors.Join(fmt.Errorf("cannot read the catalogue in %s: %w", dir, err), s.Close())
	}
	s.keepReserve()
	return s, nil
}

// Close releases the catalogue, and each open graph once its last user is done.
func (s *Store) Close() error {
	s.cache.close()
	return errors.Join(s.db.Close(), s.lock.Close())
}

// Publish adds a read-only graph that everyone may see, until the store closes. The store takes
// over g, and numbers the id if it is taken. Call Publish before any concurrent use.
func (s *Store) Publish(about Graph, g *engine.Graph) {
	stem := about.ID
	for n := 2; s.publicIndex(about.ID) >= 0; n++ {
		about.ID = fmt.Sprintf("%s-%d", stem, n)
	}
	about.ReadOnly, about.Created, about.Info = true, now(), g.Info()
	if err := s.gatherWork(about.ID, fingerprint(g)); err != nil {
		slog.Warn("cannot match a published graph to its saved work", "error", err) // a full disk need not stop the server
	}
	s.public = append(s.public, about)
	s.cache.put(about.ID, g)
}

// List returns the owner's uploads, newest first, and then the public graphs.
func (s *Store) List(ctx context.Context, owner Owner) ([]Graph, error) {
	own, err := s.selectGraphs(ctx, "owner = ?", owner)
	return append(own, s.public...), err
}

// Get describes one graph that the owner may see.
func (s *Store) Get(ctx context.Context, owner Owner, id string) (Graph, error) {
	if i := s.publicIndex(id); i >= 0 {
		return s.public[i], nil
	}
	found, err := s.selectGraphs(ctx, "owner = ? AND id = ?", owner, id)
	if err != nil {
		return Graph{}, err
	}
	if len(found) == 0 {
		return Graph{}, ErrNotFound
	}
	return found[0], nil
}

// Acquire opens a graph that the owner may see. It stays usable until release is called,
// even if it is deleted meanwhile.
func (s *Store) Acquire(ctx context.Context, owner Owner, id string) (g *engine.Graph, release func(), err error) {
	if _, err := s.Get(ctx, owner, id); err != nil {
		return nil, nil, err
	}
	return s.cache.acquire(ctx, id)
}

// Rename gives one of the owner's uploads another name.
func (s *Store) Rename(ctx context.Context, owner Owner, id, name string) (Graph, error) {
	if s.publicIndex(id) >= 0 {
		return Graph{}, ErrReadOnly
	}
	if err := s.changeRow(ctx, ErrNotFound, "UPDATE graphs SET name = ? WHERE owner = ? AND id = ?", name, owner, id); err != nil {
		return Graph{}, err
	}
	return s.Get(ctx, owner, id)
}

// Delete removes one of the owner's uploads, with its files.
func (s *Store) Delete(ctx context.Context, owner Owner, id string) error {
	if s.publicIndex(id) >= 0 {
		return ErrReadOnly
	}
	// Once begun, a deletion is finished, or files would outlive their row.
	if err := s.deleteGraph(context.WithoutCancel(ctx), owner, id); err != nil {
		return err
	}
	defer s.keepReserve()
	return s.remove(id)
}

// remove deletes a graph's files. Those of an open graph are deleted again once it is closed:
// Windows keeps a mapped file, and a rebuild may be about to write one.
func (s *Store) remove(id string) error {
	err := os.RemoveAll(s.graphDir(id)) // the slow part, kept outside the cache's lock
	wasOpen := s.cache.forget(id, func() {
		if err := os.RemoveAll(s.graphDir(id)); err != nil {
			slog.Warn("cannot remove a deleted graph's files", "error", err)
		}
	})
	if wasOpen {
		return nil
	}
	return err
}

func (s *Store) publicIndex(id string) int {
	return slices.IndexFunc(s.public, func(g Graph) bool { return g.ID == id })
}

func (s *Store) graphDir(id string) string { return filepath.Join(s.dir, "graphs", id) }
func (s *Store) draftDir(id string) string { return filepath.Join(s.dir, "incoming", id) }

// now has the catalogue's precision, so that a graph reads back as it was first described.
func now() time.Time { return time.Now().UTC().Truncate(time.Second) }
