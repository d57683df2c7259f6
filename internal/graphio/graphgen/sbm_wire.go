package graphgen

import (
	"context"
	"slices"
	"sync"

	"github.com/ccasim/ccasim/internal/host/hostmem"
)

// wire gives each out-edge a target, and each vertex its in-degree.
func (m *blockModel) wire(ctx context.Context) error {
	out, in := make([]int, m.blocks()), make([]int, m.blocks())
	for v, b := range m.block {
		out[b] += int(m.start[v+1] - m.start[v])
		in[b] += int(m.inDegree[v])
	}
	between, err := m.drawBlockPairs(ctx, out, in)
	if err != nil {
		return err
	}

	// A block's out-edges start as a run for each block that they lead to.
	runs := make([][]int, m.blocks())
	position := 0
	for from, row := range between {
		for _, count := range row {
			runs[from] = append(runs[from], position)
			position += count
		}
	}
	m.targets = hostmem.MakeHuge[uint32](position)
	buffers := sync.Pool{New: func() any { return new(make([]uint32, 0, slices.Max(in))) }}
	err = inParallel(ctx, m.blocks(), func(to int) {
		buffer := buffers.Get().(*[]uint32)
		defer buffers.Put(buffer)
		slots := m.shuffledSlots(to, *buffer)
		for from := range runs {
			count := between[from][to]
			copy(m.targets[runs[from][to]:], slots[:count])
			slots = slots[count:]
		}
	})
	if err != nil {
		return err
	}

	unmended := make([]bool, m.blocks())
	err = inParallel(ctx, m.blocks(), func(b int) {
		r := newRandom(m.seed, forTargets, b)
		start, end := m.row(b)
		r.shuffle(m.targets[start:end])
		m.forEachFault(b, func(v, edge int) {
			if !m.swapAway(v, edge, start, end, true, &r) {
				unmended[b] = true
			}
		})
	})
	if err == nil {
		m.repairAcrossBlocks(unmended)
	}
	return err
}

// drawBlockPairs returns the number of edges from each block to each. Every
// out-edge draws a block; those that find it full are paired at random with the
// in-slots that are left.
func (m *blockModel) drawBlockPairs(ctx context.Context, out, in []int) ([][]int, error) {
	odds := blockOdds(out, in)
	between := make([][]int, m.blocks())
	err := inParallel(ctx, m.blocks(), func(from int) {
		between[from] = make([]int, m.blocks())
		if out[from] > 0 {
			r := newRandom(m.seed, forBlockPairs, from)
			drawCounts(between[from], newWeighted(odds[from]), from, out[from], r)
		}
	})
	if err != nil {
		return nil, err
	}
	r := newRandom(m.seed, forLeftovers, 0)
	var leftEdges, leftSlots []uint32
	for to, slots := range in {
		wanted := 0
		for _, row := range between {
			wanted += row[to]
		}
		for ; wanted > slots; wanted-- {
			from := 0
			for loser := r.below(wanted); loser >= between[from][to]; from++ {
				loser -= between[from][to]
			}
			between[from][to]--
			leftEdges = append(leftEdges, uint32(from))
		}
		leftSlots = append(leftSlots, slices.Repeat([]uint32{uint32(to)}, slots-wanted)...)
	}
	r.shuffle(leftSlots)
	for i, from := range leftEdges {
		between[from][leftSlots[i]]++
	}
	return between, nil
}

// drawCounts tallies draws from odds. Most fall on the index likely, and need no search.
func drawCounts(counts []int, odds weighted, likely, draws int, r random) {
	low := uint64(0)
	if likely > 0 {
		low = odds[likely-1]
	}
	width := odds[likely] - low
	var others [256]uint64
	for draws > 0 {
		batch, n := min(draws, len(others)), 0
		for range batch {
			x := r.next() >> 11
			others[n] = x
			if x-low >= width {
				n++
			}
		}
		for _, x := range others[:n] {
			counts[odds.find(x)]++
		}
		counts[likely] += batch - n
		draws -= batch
	}
}

// shuffledSlots fills an empty slice with each vertex of a block, once for each of its in-edges.
func (m *blockModel) shuffledSlots(b int, slots []uint32) []uint32 {
	for v := m.first[b]; v < m.first[b+1]; v++ {
		for range m.inDegree[v] {
			slots = append(slots, uint32(v))
		}
	}
	r := newRandom(m.seed, forSlots, b)
	r.shuffle(slots)
	return slots
}

// forEachFault calls repair for each out-edge of a block that is a loop or a repeat.
func (m *blockModel) forEachFault(b int, repair func(v, edge int)) {
	// stamps is a hash filter: a match says that v may have the target already, and a scan of its earlier
	// targets decides.
	var stamps [1 << 14]uint32
	for v := m.first[b]; v < m.first[b+1]; v++ {
		targets, stamp := m.targetsOf(v), uint32(v+1)
		stamps[v%len(stamps)] = stamp
		for i, target := range targets {
			if stamps[int(target)%len(stamps)] == stamp && (int(target) == v || slices.Contains(targets[:i], target)) {
				repair(v, int(m.start[v])+i)
				target = targets[i]
			}
			stamps[int(target)%len(stamps)] = stamp
		}
	}
}

// swapAway swaps the target of v's faulty edge with that of another from start
// to end, making no new fault. With sameBlock the two targets share a block.
func (m *blockModel) swapAway(v, edge, start, end int, sameBlock bool, r *random) bool {
	bad := m.targets[edge]
	for range 2000 {
		other := start + r.below(end-start)
		target := m.targets[other]
		if sameBlock && m.block[target] != m.block[bad] || !m.mayLink(v, target) {
			continue
		}
		after, _ := slices.BinarySearch(m.start, uint32(other+1))
		if m.mayLink(after-1, bad) {
			m.targets[edge], m.targets[other] = target, bad
			return true
		}
	}
	return false
}

func (m *blockModel) mayLink(v int, target uint32) bool {
	return int(target) != v && !slices.Contains(m.targetsOf(v), target)
}

// repairAcrossBlocks removes the loops and repeats that no swap within a block could: in a small graph,
// a block may have fewer vertices than one of them has edges.
func (m *blockModel) repairAcrossBlocks(unmended []bool) {
	r := newRandom(m.seed, forMending, 0)
	for b := range unmended {
		if !unmended[b] {
			continue
		}
		m.forEachFault(b, func(v, edge int) {
			if m.swapAway(v, edge, 0, len(m.targets), true, &r) || m.swapAway(v, edge, 0, len(m.targets), false, &r) {
				return
			}
			target := m.targets[edge]
			for !m.mayLink(v, target) {
				target = uint32(r.below(m.vertices()))
			}
			m.targets[edge] = target
		})
	}
}
