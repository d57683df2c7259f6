package graphgen

import (
	"context"
	"math"
	"math/big"
	"slices"
	"strconv"

	"github.com/ccasim/ccasim/internal/graphio/edgelist"
	"github.com/ccasim/ccasim/internal/host/hostmem"
)

// meanDegree is a little above the mean of the block model's degrees.
const meanDegree = 21

// mostBlocks bounds the tables that have an entry for each pair of blocks.
const mostBlocks = 1024

func parseBlockModel(s *settings) Generator {
	n := s.count("vertices", required, 20, edgelist.MaxEdges/meanDegree)
	snowball := s.choice("sampling", "snowball", "edge") == "snowball"
	ring := s.choice("structure", "communities", "ring") == "ring"
	blocks := s.count("blocks", strconv.Itoa(blockCount(n)), 1+int(oneIf(ring)), min(n/4, mostBlocks))
	seed := s.seed()
	draw := func(ctx context.Context) (*blockModel, edgelist.List, error) {
		m := newBlockModel(n, blocks, ring, seed)
		wire := m.wire
		if ring {
			wire = m.wireRing
		}
		if err := wire(ctx); err != nil {
			return nil, edgelist.List{}, err
		}
		list, err := m.stream(ctx, snowball)
		return m, list, err
	}
	return Generator{Increments: stages, Simple: true, vertices: n, edges: n * meanDegree,
		generate: func(ctx context.Context) (edgelist.List, error) {
			_, list, err := draw(ctx)
			return list, err
		},
		Blocks: func(ctx context.Context) ([]int, error) {
			m, _, err := draw(ctx) // the ids follow the order of arrival, and so the edges
			if err != nil {
				return nil, err
			}
			byID := make([]int, n)
			for v, id := range m.ids {
				byID[id] = int(m.block[v])
			}
			return byID, nil
		}}
}

// blockModel is GraphChallenge's degree-corrected stochastic block model. Its
// vertices are numbered block by block, so that most edges stay in the cache.
type blockModel struct {
	seed     uint64
	drawn    []uint32 // the vertices in the order in which they were drawn
	block    []uint16 // of each vertex
	first    []int    // each block's first vertex, and then the number of vertices
	inDegree []uint32
	start    []uint32 // each vertex's first out-edge, and then the number of edges
	targets  []uint32
	ids      []uint32 // of each vertex in the stream, from 0
}

func (m *blockModel) blocks() int   { return len(m.first) - 1 }
func (m *blockModel) vertices() int { return len(m.block) }

// targetsOf returns the targets of one vertex's out-edges.
func (m *blockModel) targetsOf(v int) []uint32 { return m.targets[m.start[v]:m.start[v+1]] }

// row returns the bounds of a block's out-edges.
func (m *blockModel) row(b int) (start, end int) {
	return int(m.start[m.first[b]]), int(m.start[m.first[b+1]])
}

// newBlockModel draws each vertex's block and degrees. Even blocks differ in size by at most one vertex.
func newBlockModel(n, blocks int, even bool, seed uint64) *blockModel {
	r := newRandom(seed, forVertices, 0)
	m := &blockModel{seed: seed, drawn: hostmem.MakeHuge[uint32](n), block: hostmem.MakeHuge[uint16](n), first: make([]int, blocks+1),
		inDegree: hostmem.MakeHuge[uint32](n), start: hostmem.MakeHuge[uint32](n + 1)}

	shares := blockShares(blocks, &r)
	for i := range m.drawn {
		if m.drawn[i] = uint32(shares.draw(&r)); even {
			m.drawn[i] = uint32(i % blocks)
		}
		m.first[m.drawn[i]+1]++
	}
	if even {
		r.shuffle(m.drawn)
	}
	for b := range blocks {
		m.first[b+1] += m.first[b]
	}
	next := slices.Clone(m.first)
	for i, b := range m.drawn {
		m.drawn[i], m.block[next[b]] = uint32(next[b]), uint16(b)
		next[b]++
	}

	least, most := min(10, n/(4*blocks)), min(100, n/blocks)
	var odds []float64
	for d := least; d <= most; d++ {
		odds = append(odds, 1/(float64(d*d)*math.Sqrt(float64(d))))
	}
	degrees := newWeighted(odds)
	for v := range n {
		m.inDegree[v] = uint32(least + degrees.draw(&r))
		m.start[v+1] = m.start[v] + m.inDegree[v]
	}
	// The in-degrees are the out-degrees in another order: independent of them, but with the same total.
	r.shuffle(m.inDegree)
	return m
}

// blockCount returns ⌊n^0.35⌋, the largest b with b²⁰ ≤ n⁷.
func blockCount(n int) int {
	power := func(base int, exponent int64) *big.Int {
		return new(big.Int).Exp(big.NewInt(int64(base)), big.NewInt(exponent), nil)
	}
	b := 1
	for power(b+1, 20).Cmp(power(n, 7)) <= 0 {
		b++
	}
	return b
}

// blockShares draws from Dirichlet(10, …, 10): the gaps between every tenth of
// 10·blocks − 1 uniform points have that distribution.
func blockShares(blocks int, r *random) weighted {
	points := make([]uint64, 10*blocks)
	for i := range points {
		points[i] = r.next() >> 11
	}
	points[0] = 1 << 53
	slices.Sort(points)
	shares := make(weighted, blocks)
	for b := range shares {
		shares[b] = points[10*b+9]
	}
	return shares
}

// blockOdds returns how many edges to expect from each block to each: five times
// as many within blocks as between them, scaled to fit the blocks' degrees.
func blockOdds(out, in []int) [][]float64 {
	blocks := len(out)
	table := make([][]float64, blocks)
	for from := range table {
		table[from] = slices.Repeat([]float64{1 / float64(5*(blocks-1))}, blocks)
		table[from][from] = 1
	}
	for range 100 {
		columns := make([]float64, blocks)
		for from, row := range table {
			total := 0.0
			for _, x := range row {
				total += x
			}
			for to := range row {
				row[to] = float64(row[to] * (float64(out[from]) / max(total, 1e-9))) // a block may be empty
				columns[to] += row[to]
			}
		}
		for _, row := range table {
			for to := range row {
				row[to] = float64(row[to] * (float64(in[to]) / max(columns[to], 1e-9)))
			}
		}
	}
	return table
}
