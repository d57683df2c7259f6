package graphgen

import (
	"context"
	"math/bits"

	"github.com/ccasim/ccasim/internal/graphio/edgelist"
	"github.com/ccasim/ccasim/internal/host/hostmem"
)

// rmat is the recursive matrix model: an edge descends the adjacency matrix, a quadrant at each level.
type rmat struct {
	scale, edges int
	odds         [4]float64 // of the quadrants, by row and then column
	ssca2        bool       // with SSCA#2's noise and weights
	seed         uint64
}

func parseGraph500(s *settings) Generator { return parseRMAT(s, false, "16", "0.57", "0.19") }
func parseSSCA2(s *settings) Generator    { return parseRMAT(s, true, "8", "0.55", "0.10") }

func parseRMAT(s *settings, ssca2 bool, edgeFactor, diagonal, offDiagonal string) Generator {
	m := rmat{ssca2: ssca2, scale: s.count("scale", required, 1, bits.Len(edgelist.MaxVertices)-1)}
	m.edges = s.count("edgefactor", edgeFactor, 1, edgelist.MaxEdges) << m.scale
	a, b, c := s.probability("a", diagonal), s.probability("b", offDiagonal), s.probability("c", offDiagonal)
	if a+b+c > 1+1e-9 {
		s.fail("a, b and c are %v, %v and %v; they must add up to at most 1", a, b, c)
	}
	m.odds, m.seed = [4]float64{a, b, c, max(1-a-b-c, 0)}, s.seed()
	return Generator{vertices: 1 << m.scale, edges: m.edges, generate: m.generate}
}

// generate needs no shuffle of the edges: they are independent, so any order is as likely as another.
func (m rmat) generate(ctx context.Context) (edgelist.List, error) {
	labels := hostmem.MakeHuge[uint32](1 << m.scale)
	for v := range labels {
		labels[v] = uint32(v)
	}
	r := newRandom(m.seed, forVertices, 0)
	r.shuffle(labels)

	list := edgelist.List{Edges: hostmem.MakeHuge[edgelist.Edge](m.edges), Ends: []int{m.edges}, IDs: edgelist.Range(1, len(labels))}
	if m.ssca2 {
		list.Weights = hostmem.MakeHuge[float64](m.edges)
	}
	return list, inPieces(ctx, m.edges, func(piece, start, end int) {
		r := newRandom(m.seed, forEdges, piece)
		for i := start; i < end; i++ {
			row, column := m.descend(&r)
			list.Edges[i] = edgelist.Edge{From: labels[row], To: labels[column]}
			if m.ssca2 {
				list.Weights[i] = float64(1 + r.below(len(labels)))
			}
		}
	})
}

func (m *rmat) descend(r *random) (row, column uint32) {
	odds := m.odds
	for level := range m.scale {
		if m.ssca2 && level > 0 {
			odds = perturbed(odds, r)
		}
		x := r.fraction()
		quadrant := oneIf(x >= odds[0]) + oneIf(x >= odds[0]+odds[1]) + oneIf(x >= odds[0]+odds[1]+odds[2])
		row, column = row<<1|quadrant>>1, column<<1|quadrant&1
	}
	return row, column
}

// perturbed multiplies each probability by its own factor from [0.95, 1.05), and renormalises.
func perturbed(odds [4]float64, r *random) [4]float64 {
	total := 0.0
	for i := range odds {
		odds[i] = float64(odds[i] * (0.95 + float64(0.1*r.fraction())))
		total += odds[i]
	}
	for i := range odds {
		odds[i] /= total
	}
	return odds
}

func oneIf(condition bool) uint32 {
	if condition {
		return 1
	}
	return 0
}
