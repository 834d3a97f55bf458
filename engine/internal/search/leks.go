package search

// leks is Algorithm 2: link the query nodes, expand that seed to a candidate, and refine it.
func leks(plant func(*run) (seed, error), layers func(*run) layerer) func(*run) (Answer, error) {
	return func(r *run) (Answer, error) {
		edges, err := plant(r)
		if err != nil {
			return Answer{}, err
		}
		r.set.Fill(r.Query)
		for _, edge := range edges {
			r.set.Add(edge[0])
			r.set.Add(edge[1])
		}
		r.findRequired()
		if r.Listen != nil {
			r.Listen(Event{Type: EventSeed, Nodes: r.set.Nodes, Edges: edges, Protected: r.requiredAmong(r.set.Nodes),
				Size: len(r.set.Nodes), Ties: len(edges), Weight: edges.weight(r.g)})
		}
		if err := r.expand(layers(r)); err != nil {
			return Answer{}, err
		}
		return r.refine(r.Epsilon)
	}
}
