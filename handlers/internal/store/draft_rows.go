package store

import (
	"encoding/json"
	"errors"

	"example.com/leks/engine"
)

// storedOriginal is an original as a draft's row lists it.
type storedOriginal struct {
	Name   string `json:"name"`
	Size   int64  `json:"size"`
	SHA256 string `json:"sha256"`
}

func (d *Draft) insertRow() error {
	stored := make([]storedOriginal, len(d.files))
	for i, f := range d.files {
		stored[i] = storedOriginal{f.name, f.size, f.sha256}
	}
	files, errFiles := json.Marshal(stored)
	options, errOptions := json.Marshal(d.options)
	if err := errors.Join(errFiles, errOptions); err != nil {
		return err
	}
	_, err := d.store.db.Exec("INSERT INTO drafts (id, owner, name, options, files) VALUES (?, ?, ?, ?, ?)",
		d.id, d.owner, d.name, string(options), string(files))
	return err
}

// choose records the latest choices, so that the import page resumes with them after a restart.
func (d *Draft) choose(options engine.ImportOptions) error {
	d.mu.Lock()
	d.options = options
	d.mu.Unlock()
	text, err := json.Marshal(options)
	if err == nil {
		_, err = d.store.db.Exec("UPDATE drafts SET options = ?1 WHERE id = ?2 AND options != ?1", string(text), d.id)
	}
	return err
}

// loadDrafts holds again the drafts of an earlier run.
func (s *Store) loadDrafts() error {
	rows, err := s.db.Query("SELECT id, owner, name, options, files FROM drafts")
	if err != nil {
		return err
	}
	defer rows.Close()
	for rows.Next() {
		d := &Draft{store: s}
		var options, files []byte
		var stored []storedOriginal
		if err := rows.Scan(&d.id, &d.owner, &d.name, &options, &files); err != nil {
			return err
		}
		if err := errors.Join(json.Unmarshal(options, &d.options), json.Unmarshal(files, &stored)); err != nil {
			return err
		}
		for _, f := range stored {
			d.files = append(d.files, original{f.Name, f.Size, f.SHA256})
		}
		s.drafts.Store(d.id, d)
	}
	return rows.Err()
}
