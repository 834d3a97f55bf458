package search

import "example.com/leks/engine/internal/graph"

func icgBatches(r *run) (Answer, error) { return r.icg(r.Epsilon) }
func icgSingles(r *run) (Answer, error) { return r.icg(0) }

// icg is the baseline of Zheng et al. (2017). It has no index, so it peels the whole graph to its
// k-core and refines the query's component of that. O(m) before refinement.
func (r *run) icg(epsilon float64) (Answer, error) {
	k := r.Core.K
	degree := make([]int32, r.g.NodeCount())
	var peeled []graph.Node
	for v := range graph.Node(len(degree)) {
		if degree[v] = int32(r.g.Degree(v)); degree[v] < k {
			peeled = append(peeled, v)
		}
	}
	for _, v := range r.Core.Without {
		if degree[v] >= k {
			degree[v] = 0
			peeled = append(peeled, v)
		}
	}
	for i := 0; i < len(peeled); i++ {
		for _, arc := range r.g.Neighbors(peeled[i]) {
			if degree[arc.To]--; degree[arc.To] == k-1 {
				peeled = append(peeled, arc.To)
			}
		}
	}
	r.set.Fill(r.Query[:1])
	for i := 0; i < len(r.set.Nodes); i++ {
		if err := r.ctx.Err(); err != nil {
			return Answer{}, err
		}
		for _, arc := range r.g.Neighbors(r.set.Nodes[i]) {
			if degree[arc.To] >= k {
				r.set.Add(arc.To)
			}
		}
	}
	return r.refine(epsilon)
}
