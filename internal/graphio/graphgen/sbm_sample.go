package graphgen

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/ccasim/ccasim/internal/graphio/edgelist"
	"github.com/ccasim/ccasim/internal/host/hostmem"
)

// stages is the number of increments of a block-model stream.
const stages = 10

// While it is sampled, a target carries its edge's stage in its top bits.
const (
	stageShift = 28
	vertexMask = 1<<stageShift - 1
)

// stream deals the edges into increments. Each increment gives its new vertices
// the next ids, and lists its edges by source; both in the order of drawing.
func (m *blockModel) stream(ctx context.Context, snowball bool) (edgelist.List, error) {
	sample := m.sampleEdges
	if snowball {
		sample = m.sampleSnowball
	}
	arrival, err := sample(ctx)
	if err != nil {
		return edgelist.List{}, err
	}
	n := m.vertices()
	var nextID [stages + 1]uint32
	for _, stage := range arrival {
		nextID[stage+1]++
	}
	for stage := range stages {
		nextID[stage+1] += nextID[stage]
	}
	ids, rank := hostmem.MakeHuge[uint32](n), hostmem.MakeHuge[uint32](n)
	for i, v := range m.drawn {
		ids[v], rank[v] = nextID[arrival[v]], uint32(i)
		nextID[arrival[v]]++
	}

	m.ids = ids
	next, err := m.relabel(ctx, ids, rank)
	if err != nil {
		return edgelist.List{}, err
	}
	list := edgelist.List{Edges: hostmem.MakeHuge[edgelist.Edge](len(m.targets)), Ends: countsToPositions(next), IDs: edgelist.Range(1, n)}
	return list, inPieces(ctx, n, func(piece, start, end int) {
		at, edges := next[piece], list.Edges
		for _, v := range m.drawn[start:end] {
			id := ids[v]
			for _, target := range m.targetsOf(int(v)) {
				edges[at[target>>stageShift]] = edgelist.Edge{From: id, To: target & vertexMask}
				at[target>>stageShift]++
			}
		}
	})
}

// byStage is a number for each increment.
type byStage [stages]uint32

// relabel turns targets into ids, and counts the edges of each piece of the
// sources, which are in the order of rank.
func (m *blockModel) relabel(ctx context.Context, ids, rank []uint32) ([]byStage, error) {
	totals := make([]byStage, pieces(len(ids)))
	return totals, inPieces(ctx, len(ids), func(_, start, end int) {
		counts := make([]byStage, len(totals))
		for v := start; v < end; v++ {
			targets, count := m.targetsOf(v), &counts[rank[v]/pieceSize]
			for i, target := range targets {
				targets[i] = target&^vertexMask | ids[target&vertexMask]
				count[target>>stageShift]++
			}
		}
		for piece := range counts {
			for stage, count := range counts[piece] {
				atomic.AddUint32(&totals[piece][stage], count)
			}
		}
	})
}

// countsToPositions lays edges out by stage and then by piece, and returns where the stages end.
func countsToPositions(counts []byStage) (ends []int) {
	position := uint32(0)
	for stage := range stages {
		for piece := range counts {
			counts[piece][stage], position = position, position+counts[piece][stage]
		}
		ends = append(ends, int(position))
	}
	return ends
}

// sampleEdges gives each edge a random stage, and returns the first stage of each vertex.
func (m *blockModel) sampleEdges(ctx context.Context) ([]uint32, error) {
	arrival := slices.Repeat([]uint32{stages - 1}, m.vertices())
	lower := func(v, stage uint32) {
		for old := atomic.LoadUint32(&arrival[v]); stage < old; old = atomic.LoadUint32(&arrival[v]) {
			atomic.CompareAndSwapUint32(&arrival[v], old, stage)
		}
	}
	return arrival, inPieces(ctx, m.vertices(), func(piece, start, end int) {
		r := newRandom(m.seed, forSampling, piece)
		for v := start; v < end; v++ {
			targets, first := m.targetsOf(v), uint32(stages)
			for i, target := range targets {
				stage := uint32(r.below(stages))
				targets[i] |= stage << stageShift
				first = min(first, stage)
				lower(target, stage)
			}
			lower(uint32(v), first)
		}
	})
}

// sampleSnowball grows a ball from the vertex of highest degree, by a tenth of
// the graph in each stage. An edge arrives with its later end.
func (m *blockModel) sampleSnowball(ctx context.Context) ([]uint32, error) {
	n, r := m.vertices(), newRandom(m.seed, forSampling, 0)
	degree := func(v uint32) uint32 { return m.inDegree[v] + m.start[v+1] - m.start[v] }
	hub := slices.MaxFunc(m.drawn, func(a, b uint32) int { return int(degree(a)) - int(degree(b)) })
	ball := snowball{model: m, place: make([]place, n), fringe: append(hostmem.MakeHuge[uint32](n)[:0], hub)}
	arrival := hostmem.MakeHuge[uint32](n)
	size := 0
	for stage := range stages {
		for goal := (stage + 1) * n / stages; size < goal; {
			taken := ball.take(goal-size, &r)
			for _, v := range taken {
				arrival[v] = uint32(stage)
			}
			size += len(taken)
			if err := ball.widen(ctx, taken); err != nil {
				return nil, err
			}
		}
	}
	return arrival, inPieces(ctx, n, func(_, start, end int) {
		for v := start; v < end; v++ {
			targets := m.targetsOf(v)
			for i, target := range targets {
				targets[i] |= max(arrival[v], arrival[target]) << stageShift
			}
		}
	})
}

// snowball is a set of vertices, and the fringe of their neighbours in either direction.
type snowball struct {
	model  *blockModel
	place  []place
	fringe []uint32
}

type place uint8

const (
	outside place = iota
	onFringe
	inside
)

// take moves the fringe inside, or a random sample of it if it is larger than room.
func (s *snowball) take(room int, r *random) []uint32 {
	if len(s.fringe) == 0 { // the graph is not connected
		s.fringe = []uint32{uint32(slices.Index(s.place, outside))}
	}
	room = min(room, len(s.fringe))
	for i := range room {
		j := i + r.below(len(s.fringe)-i)
		s.fringe[i], s.fringe[j] = s.fringe[j], s.fringe[i]
		s.place[s.fringe[i]] = inside
	}
	taken := s.fringe[:room]
	s.fringe = s.fringe[room:]
	return taken
}

// widen adds the neighbours of the vertices just taken to the fringe. There is
// no list of in-edges, so each vertex outside looks for an edge into the ball;
// after a few rounds hardly any are left to look.
func (s *snowball) widen(ctx context.Context, taken []uint32) error {
	if !slices.Contains(s.place, outside) {
		return ctx.Err()
	}
	for _, v := range taken {
		for _, target := range s.model.targetsOf(int(v)) {
			if s.place[target] == outside {
				s.place[target] = onFringe
				s.fringe = append(s.fringe, target)
			}
		}
	}
	found := make([][]uint32, pieces(len(s.place)))
	err := inPieces(ctx, len(s.place), func(piece, start, end int) {
		place := s.place
		isInside := func(v uint32) bool { return place[v] == inside }
		for v := start; v < end; v++ {
			if place[v] == outside && slices.ContainsFunc(s.model.targetsOf(v), isInside) {
				found[piece] = append(found[piece], uint32(v))
			}
		}
	})
	for _, v := range slices.Concat(found...) {
		s.place[v] = onFringe
		s.fringe = append(s.fringe, v)
	}
	return err
}
