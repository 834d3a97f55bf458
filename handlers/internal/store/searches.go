package store

import (
	"context"
	"crypto/rand"
	"database/sql"
	"errors"
	"strings"
	"time"
)

// MaxSearches is how many searches one owner may save on one graph.
const MaxSearches = 1000

// Errors about saved searches.
var (
	ErrNoSearch        = errors.New("no such saved search")
	ErrTooManySearches = errors.New("too many saved searches")
)

// Search is a saved search. Its JSON form is the API's.
type Search struct {
	ID    string `json:"id"`
	Title string `json:"title"`
	Note  string `json:"note"`
	// Query is what follows the "?" in the search page's address.
	Query   string    `json:"query"`
	Created time.Time `json:"created"`
}

// SaveSearch keeps a search on a graph that the owner may see, and gives it an id and a date.
func (s *Store) SaveSearch(owner Owner, graph string, search Search) (Search, error) {
	search.ID, search.Created = strings.ToLower(rand.Text()), now()
	return search, transact(s.db, func(tx *sql.Tx) error {
		// Checked in the transaction, so that no search outlives a graph deleted meanwhile.
		var uploaded bool
		var saved int
		if err := tx.QueryRow(`SELECT EXISTS (SELECT 1 FROM graphs WHERE owner = ?1 AND id = ?2),
			(SELECT count(*) FROM searches WHERE owner = ?1 AND graph = ?2)`, owner, graph).Scan(&uploaded, &saved); err != nil {
			return err
		}
		if !uploaded && s.publicIndex(graph) < 0 {
			return ErrNotFound
		}
		if saved >= MaxSearches {
			return ErrTooManySearches
		}
		_, err := tx.Exec("INSERT INTO searches (id, owner, graph, title, note, query, created) VALUES (?, ?, ?, ?, ?, ?, ?)",
			search.ID, owner, graph, search.Title, search.Note, search.Query, search.Created.Unix())
		return err
	})
}

// Searches lists the owner's saved searches on a graph, newest first.
func (s *Store) Searches(ctx context.Context, owner Owner, graph string) ([]Search, error) {
	rows, err := s.db.QueryContext(ctx, `SELECT id, title, note, query, created FROM searches
		WHERE owner = ? AND graph = ? ORDER BY created DESC, rowid DESC`, owner, graph)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	searches := []Search{}
	for rows.Next() {
		var search Search
		var created int64
		if err := rows.Scan(&search.ID, &search.Title, &search.Note, &search.Query, &created); err != nil {
			return nil, err
		}
		search.Created = time.Unix(created, 0).UTC()
		searches = append(searches, search)
	}
	return searches, rows.Err()
}

// DeleteSearch removes one of the owner's saved searches.
func (s *Store) DeleteSearch(ctx context.Context, owner Owner, graph, id string) error {
	return s.deleteRow(ctx, ErrNoSearch, "DELETE FROM searches WHERE owner = ? AND graph = ? AND id = ?", owner, graph, id)
}
