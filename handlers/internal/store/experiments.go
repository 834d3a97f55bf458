package store

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"strings"
	"time"

	"example.com/leks/engine"
)

// ErrNoExperiment also covers another owner's experiment.
var ErrNoExperiment = errors.New("no such experiment")

// The states of an experiment. Running is never stored, so one that a crash cuts off reads as Stopped.
const (
	Running  = "running"
	Finished = "finished"
	Stopped  = "stopped"
	Failed   = "failed"
)

// Experiment is a run of an experiment on one graph. Its JSON form is the API's.
type Experiment struct {
	ID      string    `json:"id"`
	Graph   string    `json:"graph"`
	Created time.Time `json:"created"`
	State   string    `json:"state"`
	// Done and Total count searches, while it runs.
	Done  int `json:"done,omitempty"`
	Total int `json:"total,omitempty"`
	// Place is its place in the queue, while it waits to begin.
	Place int `json:"place,omitempty"`
	engine.Findings
}

// AddExperiment records an experiment that is about to run on a graph that the owner may see.
func (s *Store) AddExperiment(ctx context.Context, owner Owner, graph string, settings engine.Experiment) (Experiment, error) {
	e := Experiment{ID: strings.ToLower(rand.Text()), Graph: graph, Created: now(), State: Stopped,
		Findings: engine.Findings{Experiment: settings, Points: []engine.Point{}, Notes: []string{}}}
	findings, err := json.Marshal(e.Findings)
	if err != nil {
		return e, err
	}
	// One statement, so that no row outlives a graph that is deleted meanwhile.
	return e, s.changeRow(ctx, ErrNotFound, `INSERT INTO experiments (id, owner, graph, created, state, findings, trials)
		SELECT ?1, ?2, ?3, ?4, ?5, ?6, 'null' WHERE ?7 OR EXISTS (SELECT 1 FROM graphs WHERE id = ?3 AND owner = ?2)`,
		e.ID, owner, graph, e.Created.Unix(), e.State, string(findings), s.publicIndex(graph) >= 0)
}

// SaveFindings stores what an experiment has found, unless it has been deleted.
func (s *Store) SaveFindings(id, state string, found engine.Findings) error {
	trials, err := json.Marshal(found.Trials)
	if err != nil {
		return err
	}
	found.Trials = nil
	findings, err := json.Marshal(found)
	if err != nil {
		return err
	}
	_, err = s.db.Exec("UPDATE experiments SET state = ?, findings = ?, trials = ? WHERE id = ?", state, string(findings), string(trials), id)
	return err
}

// Experiments lists the owner's experiments on a graph, newest first and without their trials.
func (s *Store) Experiments(ctx context.Context, owner Owner, graph string) ([]Experiment, error) {
	return s.selectExperiments(ctx, false, "owner = ? AND graph = ?", owner, graph)
}

// Experiment returns one of the owner's experiments on a graph.
func (s *Store) Experiment(ctx context.Context, owner Owner, graph, id string, withTrials bool) (Experiment, error) {
	found, err := s.selectExperiments(ctx, withTrials, "owner = ? AND graph = ? AND id = ?", owner, graph, id)
	if err != nil {
		return Experiment{}, err
	}
	if len(found) == 0 {
		return Experiment{}, ErrNoExperiment
	}
	return found[0], nil
}

// DeleteExperiment removes one of the owner's experiments on a graph.
func (s *Store) DeleteExperiment(ctx context.Context, owner Owner, graph, id string) error {
	return s.deleteRow(ctx, ErrNoExperiment, "DELETE FROM experiments WHERE owner = ? AND graph = ? AND id = ?", owner, graph, id)
}

// selectExperiments returns those that meet a constant SQL condition, newest first.
func (s *Store) selectExperiments(ctx context.Context, withTrials bool, where string, args ...any) ([]Experiment, error) {
	rows, err := s.db.QueryContext(ctx, "SELECT id, graph, created, state, findings, iif(?, trials, 'null') FROM experiments WHERE "+
		where+" ORDER BY created DESC, rowid DESC", append([]any{withTrials}, args...)...)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	experiments := []Experiment{}
	for rows.Next() {
		var e Experiment
		var created int64
		var findings, trials []byte
		if err := rows.Scan(&e.ID, &e.Graph, &created, &e.State, &findings, &trials); err != nil {
			return nil, err
		}
		if err := errors.Join(json.Unmarshal(findings, &e.Findings), json.Unmarshal(trials, &e.Trials)); err != nil {
			return nil, err
		}
		e.Created = time.Unix(created, 0).UTC()
		experiments = append(experiments, e)
	}
	return experiments, rows.Err()
}
