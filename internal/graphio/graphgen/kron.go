package graphgen

import (
	"context"
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/ccasim/ccasim/internal/graphio/edgelist"
	"github.com/ccasim/ccasim/internal/host/hostmem"
)

// Stars is a Kronecker product of star graphs. If each star has a loop, the
// product has one too, which is removed.
type Stars struct {
	leaves []int64 // of each star
	loop   string  // where a star has it
}

const (
	noLoop     = "none"
	centerLoop = "center"
	leafLoop   = "leaf"

	mostStars  = 200
	mostLeaves = 1e18
)

func parseKronecker(s *settings) Generator {
	stars := &Stars{}
	list := s.text("stars", required)
	for text := range strings.SplitSeq(list, "x") {
		leaves, err := strconv.ParseInt(text, 10, 64)
		if err != nil || leaves < 1 || leaves > mostLeaves {
			s.fail("stars is %q; it must be like 3x4x5, with from 1 to 10^18 leaves for each", list)
		}
		stars.leaves = append(stars.leaves, leaves)
	}
	if len(stars.leaves) > mostStars {
		s.fail("%d stars are more than the limit of %d", len(stars.leaves), mostStars)
	}
	stars.loop = s.choice("loop", noLoop, centerLoop, leafLoop)
	g := Generator{Simple: true, Stars: stars, generate: stars.generate}
	if len(stars.leaves) <= mostStars && stars.checkSize("") == nil {
		g.vertices, g.edges = int(stars.Vertices().Int64()), int(stars.Nonzeros().Int64())
	}
	return g
}

func (s *Stars) checkSize(spec string) error {
	vertices, nonzeros := s.Vertices(), s.Nonzeros()
	if vertices.Cmp(big.NewInt(edgelist.MaxVertices)) > 0 || nonzeros.Cmp(big.NewInt(edgelist.MaxEdges)) > 0 {
		return fmt.Errorf("%s: %v vertices and %v edges are past the limit of %d and %d; \"ccasim gen -describe\" counts it without generating it",
			spec, vertices, nonzeros, edgelist.MaxVertices, edgelist.MaxEdges)
	}
	return nil
}

// starEdge returns nonzero i of a star whose centre is vertex 0. Its loop is the last.
func (s *Stars) starEdge(leaves, i uint32) (from, to uint32) {
	switch {
	case i < leaves:
		return 0, i + 1
	case i < 2*leaves:
		return i - leaves + 1, 0
	case s.loop == leafLoop:
		return leaves, leaves
	}
	return 0, 0
}

// generate makes each edge from its index alone, whose digits choose a nonzero
// of each star. The last index would be the loop.
func (s *Stars) generate(ctx context.Context) (edgelist.List, error) {
	count := int(s.Nonzeros().Int64())
	list := edgelist.List{Edges: hostmem.MakeHuge[edgelist.Edge](count), Ends: []int{count},
		IDs: edgelist.Range(1, int(s.Vertices().Int64())), Undirected: true}
	loops := oneIf(s.loop != noLoop)
	return list, inPieces(ctx, count, func(_, start, end int) {
		for i := start; i < end; i++ {
			var e edgelist.Edge
			index, stride := uint32(i), uint32(1)
			for k := len(s.leaves) - 1; k >= 0; k-- {
				leaves := uint32(s.leaves[k])
				nonzeros := 2*leaves + loops
				from, to := s.starEdge(leaves, index%nonzeros)
				e.From, e.To = e.From+from*stride, e.To+to*stride
				index, stride = index/nonzeros, stride*(leaves+1)
			}
			list.Edges[i] = e
		}
	})
}
