package partition

import (
	"fmt"
	"math"

	"github.com/ccasim/ccasim/streaming"
)

// recount counts the block matrix on the host, from the edges and the chip's blocks. Every
// worker's copy must equal it, and the number of blocks and the description length must follow from it.
func (p *partitioner) recount(g *streaming.Snapshot, answer streaming.Answer) *streaming.MismatchError {
	mismatch := func(subject string, chip, host float64) *streaming.MismatchError {
		return &streaming.MismatchError{Subject: subject, Chip: fmt.Sprint(chip), Host: fmt.Sprint(host)}
	}
	counts, ends := make([][maxBlocks]float64, maxBlocks), map[uint32]bool{}
	for _, edge := range g.Edges() {
		from, to := answer.Values[edge.From], answer.Values[edge.To]
		if math.IsInf(from+to, 0) {
			return &streaming.MismatchError{Subject: "the block of a vertex with an edge", Chip: "none", Host: "a number"}
		}
		counts[int(from)][int(to)]++
		ends[edge.From], ends[edge.To] = true, true
	}
	for _, cell := range p.cells {
		m := &(*p.workers.At(cell)).matrix
		var held float64
		for i, e := range m.entries {
			from, to := i/m.size, i%m.size
			if held += float64(e.edges); max(from, to) < maxBlocks && float64(e.edges) != counts[from][to] {
				return mismatch(fmt.Sprintf("the count of edges from block %d to block %d", from, to), float64(e.edges), counts[from][to])
			}
		}
		if held != float64(len(g.Edges())) {
			return mismatch("the sum of the block matrix", held, float64(len(g.Edges())))
		}
	}
	blocks, length := describe(counts, float64(len(ends)), float64(len(g.Edges())))
	if got := answer.Summary["blocks"]; got != blocks {
		return mismatch(`"blocks"`, got, blocks)
	}
	if got := answer.Summary["description_length"]; !(math.Abs(got-length) <= 1e-9*(1+length)) {
		return mismatch(`"description_length"`, got, length)
	}
	return nil
}

// describe returns the number of blocks and the description length, as the challenge writes it.
func describe(counts [][maxBlocks]float64, vertices, edges float64) (blocks, length float64) {
	if edges == 0 {
		return 0, 0
	}
	var out, in [maxBlocks]float64
	for r := range counts {
		for s, m := range counts[r] {
			out[r], in[s] = out[r]+m, in[s]+m
		}
	}
	for r := range counts {
		if out[r]+in[r] > 0 {
			blocks++
		}
		for s, m := range counts[r] {
			if m > 0 {
				length -= m * math.Log(m/(out[r]*in[s]))
			}
		}
	}
	x := blocks * blocks / edges
	return blocks, length + edges*((1+x)*math.Log(1+x)-x*math.Log(x)) + vertices*math.Log(blocks)
}
