package store

import (
	"context"
	"errors"
	"fmt"
	"os"
	"regexp"
	"strconv"
	"time"

	"example.com/leks/engine"
)

// draftLife is how long a draft outlasts its last use.
const draftLife = 24 * time.Hour

// Hold lets [Store.Draft] find the draft until it is kept, discarded or long unused, also after a
// restart. A draft that cannot be held is discarded.
func (d *Draft) Hold(name string, options engine.ImportOptions) error {
	d.store.sweepDrafts()
	d.name, d.options = name, options
	err := errors.Join(syncDir(d.dir()), syncDir(d.store.draftDir("")))
	if err == nil {
		err = d.insertRow()
	}
	if err != nil {
		return errors.Join(err, d.Discard())
	}
	d.store.drafts.Store(d.id, d)
	return nil
}

// Draft finds one of the owner's held drafts.
func (s *Store) Draft(owner Owner, id string) (*Draft, error) {
	held, _ := s.drafts.Load(id)
	d, ok := held.(*Draft)
	if !ok || d.owner != owner || os.Chtimes(d.dir(), time.Time{}, time.Now()) != nil {
		return nil, ErrNoDraft
	}
	return d, nil
}

// Redraft holds a draft with the files and choices of one of the owner's uploads, which stays
// as it is.
func (s *Store) Redraft(ctx context.Context, owner Owner, id string) (*Draft, error) {
	about, err := s.Get(ctx, owner, id)
	if err != nil {
		return nil, err
	}
	if about.ReadOnly {
		return nil, ErrReadOnly
	}
	from, err := s.selectRecipe(ctx, id)
	if err != nil {
		return nil, err
	}
	others, err := s.List(ctx, owner)
	if err != nil {
		return nil, err
	}
	if err := from.check(s.graphDir(id)); err != nil {
		return nil, err
	}
	d, err := s.NewDraft(owner)
	if err != nil {
		return nil, err
	}
	for position := range from.files {
		if err := shareOriginal(originalPath(s.graphDir(id), position), originalPath(d.dir(), position)); err != nil {
			return nil, errors.Join(err, d.Discard())
		}
	}
	d.files = from.files
	return d, d.Hold(nextVersion(about.Name, others), from.options)
}

var versioned = regexp.MustCompile(`^(.*) \(version (\d{1,6})\)$`)

// nextVersion numbers a name past all its versions among the graphs.
func nextVersion(name string, graphs []Graph) string {
	if parts := versioned.FindStringSubmatch(name); parts != nil {
		name = parts[1]
	}
	latest := 1
	for _, g := range graphs {
		if parts := versioned.FindStringSubmatch(g.Name); parts != nil && parts[1] == name {
			number, _ := strconv.Atoi(parts[2]) // a few digits
			latest = max(latest, number)
		}
	}
	return fmt.Sprintf("%s (version %d)", name, latest+1)
}
