// Package jaccard keeps each edge's Jaccard coefficient as edges arrive, on the
// undirected graph without loops or repeats: the neighbours that its ends share,
// over the neighbours that either has.
//
// The shared neighbours are the edge's triangles. After an increment the new ones
// are found as for package triangles. Then each vertex whose degree has grown
// revises its edges: those to higher vertices in place, and the others by a message
// to the lower end, which keeps the coefficient. A revision adds four cycles.
package jaccard

import (
	"cmp"
	"slices"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/apps/internal/triad"
	"github.com/ccasim/ccasim/apps/internal/trie"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/streaming"
)

const scoreBytes, revisionCycles = 16, 4

// App returns the application.
func App() streaming.App {
	return streaming.App{Name: "jaccard", Summary: "the Jaccard coefficient of each edge", Undirected: true, Deletes: true, New: newProgram}
}

// score is kept at the lower end of an edge.
type score struct {
	coefficient       float64
	shared, farDegree uint32
}

// revise adds new triangles and divides anew. If both ends of the edge have grown it runs
// twice, and the second call, which knows both degrees, leaves the right coefficient.
func (s *score) revise(c *action.Context, degree uint32, marks int32) {
	c.Busy(revisionCycles)
	s.shared += uint32(marks)
	s.coefficient = float64(s.shared) / float64(degree+s.farDegree-s.shared)
}

// revisionMessage is what the higher end of an edge tells the lower.
type revisionMessage struct {
	from, farDegree uint32
	marks           int32
	degree          uint32 // of the lower end, which its root fills in
}

func newProgram(job *streaming.Job) (*streaming.Program, error) {
	var (
		g      *triad.Finder[score]
		revise action.Action[revisionMessage]
	)
	revise = action.New(job.Chip.Registry(), "revise", func(c *action.Context, n revisionMessage) {
		n.degree = max(n.degree, g.Degree(c))
		if edge, ghost := g.Find(c, n.from); c.Predicate(edge != nil) {
			edge.Data.App.farDegree = n.farDegree
			edge.Data.App.revise(c, n.degree, n.marks)
		} else {
			revise.Send(c, ghost, n)
		}
	})
	settle := func(c *action.Context, degree uint32, edges []triad.Edge[score]) {
		own := g.Owner(c).Index
		for i := range edges {
			if edge := &edges[i]; edge.Data.Gone() {
				c.Busy(1)
			} else if own < edge.To.Index {
				edge.Data.App.revise(c, degree, edge.Data.Marks())
			} else {
				revise.Send(c, edge.To.Root, revisionMessage{from: own, farDegree: degree, marks: edge.Data.Marks()})
			}
		}
	}
	g, err := triad.New(job, triad.Spec[score]{Bytes: trie.Bytes{Edge: scoreBytes}, Settle: settle})
	if err != nil {
		return nil, err
	}
	return &streaming.Program{
		Insert: g.Insert, Delete: g.Delete, Update: g.Update, UpdateIsLocal: true, Solve: g.Solve,
		Answer:   func() streaming.Answer { return read(g) },
		Expected: expected,
	}, nil
}

// emptyAnswer has room for the pairs of so many edges, which come both ways.
func emptyAnswer(edges int) streaming.Answer {
	return streaming.Answer{Edges: make([]graph.Edge, 0, edges/2), Values: make([]float64, 0, edges/2)}
}

func read(g *triad.Finder[score]) streaming.Answer {
	answer := emptyAnswer(g.Held())
	var higher []*triad.Edge[score]
	for v := range uint32(g.Vertices()) {
		higher = higher[:0]
		for edge := range g.Stored(int(v)) {
			if v < edge.To.Index {
				higher = append(higher, edge)
			}
		}
		slices.SortFunc(higher, func(a, b *triad.Edge[score]) int { return cmp.Compare(a.To.Index, b.To.Index) })
		for _, edge := range higher {
			answer.Edges = append(answer.Edges, graph.Edge{From: v, To: edge.To.Index})
			answer.Values = append(answer.Values, edge.Data.App.coefficient)
		}
	}
	answer.Summary = map[string]float64{"pairs": float64(len(answer.Edges))}
	return answer
}
