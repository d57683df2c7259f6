package streaming

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/algorithm/agreement"
)

// mostBlocks bounds a result's block matrix.
const mostBlocks = 128

// BlockMatrix counts the edges between the blocks of an answer, the largest block first.
// It leaves out all but the 128 largest.
type BlockMatrix struct {
	Blocks   []float64 `json:"blocks"`   // the value that names each
	Vertices []int     `json:"vertices"` // in each
	Edges    [][]int   `json:"edges"`    // by the source's block, and then the target's
	Omitted  int       `json:"omitted_blocks,omitempty"`
}

func checkTrueBlocks(app App, stream *graph.Stream, truth []int) error {
	outside := func(block int) bool { return block < 0 || block >= len(truth) }
	switch {
	case truth == nil:
		return nil
	case !app.Blocks:
		return &InputError{fmt.Errorf("%s finds no blocks, so a true partition cannot score it", app.Name)}
	case len(truth) != stream.Vertices() || slices.ContainsFunc(truth, outside):
		return &InputError{fmt.Errorf("a true partition of %s needs a block from 0 to %d for each of its vertices", stream.Name(), stream.Vertices()-1)}
	}
	return nil
}

// rankBlocks returns the blocks of some values, the largest first, with their sizes and their places in that order.
func rankBlocks(values []float64) (blocks []float64, sizes, places map[float64]int) {
	sizes, places = map[float64]int{}, map[float64]int{}
	for _, value := range values {
		if isFinite(value) {
			sizes[value]++
		}
	}
	blocks = slices.SortedFunc(maps.Keys(sizes), func(a, b float64) int { return cmp.Or(sizes[b]-sizes[a], cmp.Compare(a, b)) })
	for place, block := range blocks {
		places[block] = place
	}
	return blocks, sizes, places
}

// scoredSummary returns a copy of an answer's summary, which the program never sees. With a true
// partition it has the scores of the vertices that are in a block so far.
func scoredSummary(answer Answer, truth []int) map[string]float64 {
	summary := map[string]float64{}
	maps.Copy(summary, answer.Summary)
	if truth == nil || answer.Edges != nil {
		return summary
	}
	_, _, places := rankBlocks(answer.Values)
	var expected, found []int
	for v, value := range answer.Values {
		if place, ok := places[value]; ok {
			expected, found = append(expected, truth[v]), append(found, place)
		}
	}
	if len(found) > 0 {
		scores := agreement.Of(expected, found)
		summary["precision"], summary["recall"], summary["accuracy"] = scores.Precision, scores.Recall, scores.Accuracy
	}
	return summary
}

// countBlockMatrix is for the answer after a stream's last increment. It returns nil if no vertex has a block.
func countBlockMatrix(stream *graph.Stream, answer Answer) *BlockMatrix {
	blocks, sizes, places := rankBlocks(answer.Values)
	if len(blocks) == 0 || answer.Edges != nil {
		return nil
	}
	kept := min(len(blocks), mostBlocks)
	m := &BlockMatrix{Blocks: blocks[:kept], Omitted: len(blocks) - kept}
	for _, block := range m.Blocks {
		m.Vertices, m.Edges = append(m.Vertices, sizes[block]), append(m.Edges, make([]int, kept))
	}
	for _, edge := range stream.Merged().Edges() {
		from, hasFrom := places[answer.Values[edge.From]]
		to, hasTo := places[answer.Values[edge.To]]
		if hasFrom && hasTo && max(from, to) < kept {
			m.Edges[from][to]++
		}
	}
	return m
}
