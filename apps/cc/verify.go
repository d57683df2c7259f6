package cc

import "github.com/ccasim/ccasim/streaming"

// unionFind joins the ends of each edge, keeping the lower vertex as the leader.
func unionFind(g *streaming.Snapshot) streaming.Answer {
	parents := make([]label, g.Vertices())
	for v := range parents {
		parents[v] = label(v)
	}
	leader := func(v label) label {
		for parents[v] != v {
			parents[v] = parents[parents[v]]
			v = parents[v]
		}
		return v
	}
	for _, edge := range g.Edges() {
		a, b := leader(edge.From), leader(edge.To)
		parents[max(a, b)] = min(a, b)
	}
	for v := range parents {
		parents[v] = leader(label(v))
	}
	return answer(parents)
}
