package store

import (
	"context"
	"database/sql"
	"encoding/json"
	"time"

	"example.com/leks/engine"
)

func (s *Store) insertGraph(owner Owner, g Graph, from recipe) error {
	options, err := json.Marshal(from.options)
	if err != nil {
		return err
	}
	info, err := json.Marshal(g.Info)
	if err != nil {
		return err
	}
	return transact(s.db, func(tx *sql.Tx) error {
		if _, err := tx.Exec("INSERT INTO graphs (id, owner, name, created, options, info) VALUES (?, ?, ?, ?, ?, ?)",
			g.ID, owner, g.Name, g.Created.Unix(), string(options), string(info)); err != nil {
			return err
		}
		for position, f := range from.files {
			if _, err := tx.Exec("INSERT INTO files (graph, position, name, size, sha256) VALUES (?, ?, ?, ?, ?)",
				g.ID, position, f.name, f.size, f.sha256); err != nil {
				return err
			}
		}
		return nil
	})
}

func (s *Store) updateInfo(id string, info engine.Info) error {
	text, err := json.Marshal(info)
	if err == nil {
		_, err = s.db.Exec("UPDATE graphs SET info = ?1 WHERE id = ?2 AND info != ?1", string(text), id)
	}
	return err
}

// selectGraphs returns the graphs that meet a constant SQL condition, newest first.
func (s *Store) selectGraphs(ctx context.Context, where string, args ...any) ([]Graph, error) {
	rows, err := s.db.QueryContext(ctx, "SELECT id, name, created, info FROM graphs WHERE "+where+" ORDER BY created DESC, rowid DESC", args...)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	graphs := []Graph{}
	for rows.Next() {
		var g Graph
		var created int64
		var info []byte
		if err := rows.Scan(&g.ID, &g.Name, &created, &info); err != nil {
			return nil, err
		}
		if err := json.Unmarshal(info, &g.Info); err != nil {
			return nil, err
		}
		g.Created = time.Unix(created, 0).UTC()
		graphs = append(graphs, g)
	}
	return graphs, rows.Err()
}

func (s *Store) selectRecipe(ctx context.Context, id string) (recipe, error) {
	rows, err := s.db.QueryContext(ctx, `SELECT options, files.name, size, sha256
		FROM graphs JOIN files ON graph = id WHERE id = ? ORDER BY position`, id)
	if err != nil {
		return recipe{}, err
	}
	defer rows.Close()
	var from recipe
	var options []byte
	for rows.Next() {
		var f original
		if err := rows.Scan(&options, &f.name, &f.size, &f.sha256); err != nil {
			return recipe{}, err
		}
		from.files = append(from.files, f)
	}
	if err := rows.Err(); err != nil {
		return recipe{}, err
	}
	if len(from.files) == 0 {
		return recipe{}, ErrNotFound
	}
	err = json.Unmarshal(options, &from.options)
	return from, err
}

func (s *Store) deleteGraph(ctx context.Context, owner Owner, id string) error {
	return s.deleteRow(ctx, ErrNotFound, "DELETE FROM graphs WHERE owner = ? AND id = ?", owner, id)
}

// changeRow runs a statement to its commit, and returns missing if it met no row.
func (s *Store) changeRow(ctx context.Context, missing error, statement string, args ...any) error {
	result, err := s.db.ExecContext(ctx, statement, args...)
	if err != nil {
		return err
	}
	if changed, err := result.RowsAffected(); err != nil || changed > 0 {
		return err
	}
	return missing
}
