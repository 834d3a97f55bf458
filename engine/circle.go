package engine

import "slices"

// circle is a set of nodes, each with its neighbours in the set.
type circle map[NodeID][]NodeID

func (g *Graph) circleOf(names []string) (circle, error) {
	members := make(circle, len(names))
	for _, name := range names {
		v, err := g.Find(name)
		if err != nil {
			return nil, err
		}
		members[v] = nil
	}
	for v := range members {
		for _, arc := range g.graph.Neighbors(v) {
			if members.has(arc.To) {
				members[v] = append(members[v], arc.To)
			}
		}
	}
	return members, nil
}

func (c circle) has(v NodeID) bool {
	_, ok := c[v]
	return ok
}

func (c circle) isGroup(k int, query []NodeID) bool {
	for _, neighbours := range c {
		if len(neighbours) < k {
			return false
		}
	}
	return !slices.ContainsFunc(query, func(v NodeID) bool { return !c.has(v) }) && len(c.reach(query[0], nil)) == len(c)
}

// peel gives v and all who would fall below k ties once it is gone.
func (c circle) peel(k int, v NodeID) map[NodeID]bool {
	gone, lost := map[NodeID]bool{v: true}, map[NodeID]int{}
	for queue := []NodeID{v}; len(queue) > 0; queue = queue[1:] {
		for _, u := range c[queue[0]] {
			if lost[u]++; !gone[u] && len(c[u])-lost[u] < k {
				gone[u], queue = true, append(queue, u)
			}
		}
	}
	return gone
}

// reach gives all who are connected to v by paths that avoid the gone.
func (c circle) reach(v NodeID, gone map[NodeID]bool) map[NodeID]bool {
	reached := map[NodeID]bool{v: true}
	for queue := []NodeID{v}; len(queue) > 0; queue = queue[1:] {
		for _, u := range c[queue[0]] {
			if !gone[u] && !reached[u] {
				reached[u], queue = true, append(queue, u)
			}
		}
	}
	return reached
}
