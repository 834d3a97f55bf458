package search

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"example.com/leks/engine/internal/graph"
	"example.com/leks/engine/internal/search/local"
	"example.com/leks/engine/internal/search/refine"
)

// Group is a minimal group.
type Group struct {
	Members []graph.Node
	Weight  float64
}

// record keeps the lightest distinct groups that the workers of best have found, and tells the
// listener of progress. Its mutex also guards the run's workspace.
type record struct {
	run   *run
	mutex sync.Mutex
	// groups has up to run.Top entries, lightest first.
	groups []Group
	limit  atomic.Uint64
	// bound is the last one that the listener heard.
	bound float64
}

func newRecord(r *run) *record {
	rec := &record{run: r}
	rec.limit.Store(math.Float64bits(math.Inf(1)))
	return rec
}

func (rec *record) Limit() float64 { return math.Float64frombits(rec.limit.Load()) }

func (rec *record) Lightest() ([]graph.Node, float64) {
	rec.mutex.Lock()
	defer rec.mutex.Unlock()
	return rec.groups[0].Members, rec.groups[0].Weight
}

func (rec *record) Offer(members []graph.Node) {
	rec.mutex.Lock()
	defer rec.mutex.Unlock()
	r := rec.run
	r.set.Fill(members)
	r.induced.Copy(r.g, r.set)
	// A group that was offered must be kept, or a proof that counted on it would be false.
	members, _, _ = r.refiner.Run(context.WithoutCancel(r.ctx), &r.induced, r.set.Places(r.Query), refine.Options{K: int(r.Core.K), Score: refine.Sum}, nil)
	group := Group{Members: r.induced.Originals(nil, members)}
	slices.Sort(group.Members)
	var ties int
	group.Weight, ties = r.weigh(group.Members)
	if group.Weight >= rec.Limit() || slices.ContainsFunc(rec.groups, func(known Group) bool { return slices.Equal(known.Members, group.Members) }) {
		return
	}
	rec.groups = append(rec.groups, group)
	lightest := rec.groups[0].Weight
	slices.SortStableFunc(rec.groups, func(a, b Group) int { return cmp.Compare(a.Weight, b.Weight) })
	if len(rec.groups) >= r.Top {
		rec.groups = rec.groups[:r.Top]
		rec.limit.Store(math.Float64bits(rec.groups[r.Top-1].Weight))
	}
	if r.Listen != nil && (group.Weight < lightest || len(rec.groups) == 1) {
		r.Listen(Event{Type: EventImprove, Nodes: group.Members, Size: len(group.Members), Ties: ties, Weight: group.Weight,
			LowerBound: min(rec.bound, group.Weight)})
	}
}

// noteBound tells the listener when the bound has closed a fiftieth of the gap.
func (rec *record) noteBound(bound float64) {
	if rec.run.Listen == nil {
		return
	}
	rec.mutex.Lock()
	defer rec.mutex.Unlock()
	best := rec.groups[0]
	if bound = min(bound, best.Weight); bound-rec.bound > max((best.Weight-rec.bound)/50, best.Weight/1e4) {
		rec.bound = bound
		rec.run.Listen(Event{Type: EventBound, Size: len(best.Members), Weight: best.Weight, LowerBound: bound})
	}
}

func meets(bound, weight float64) bool { return bound >= weight*(1-local.Tolerance) }
