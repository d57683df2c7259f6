package jaccard

import (
	"github.com/ccasim/ccasim/apps/internal/triad"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/streaming"
)

// expected intersects the neighbours of each edge's ends, from scratch.
func expected(s *streaming.Snapshot) streaming.Answer {
	answer := emptyAnswer(len(s.Edges()))
	triad.Common(s, func(u, v uint32, degreeU, degreeV, shared int) {
		answer.Edges = append(answer.Edges, graph.Edge{From: u, To: v})
		answer.Values = append(answer.Values, float64(shared)/float64(degreeU+degreeV-shared))
	})
	return answer
}
