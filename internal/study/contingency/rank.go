// Package contingency ranks a power grid's branches by weighted edge betweenness on
// the chip, after Jin and others, and compares the ranking with that of a full
// outage analysis.
package contingency

import (
	"context"
	"fmt"
	"math"

	"github.com/ccasim/ccasim/apps/betweenness"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/study/contingency/powergrid"
	"github.com/ccasim/ccasim/streaming"
)

const (
	// leastFlowMW is the least flow that puts a branch in the graph.
	leastFlowMW = 1e-6
	// lengthScale makes lengths whole numbers, whose sums are exact, so that ties are found.
	lengthScale = 1e9
)

// pair returns a branch's buses, the lower first. Parallel branches have the same pair.
func pair(b powergrid.Branch) graph.Edge {
	return graph.Edge{From: uint32(min(b.Ends[0], b.Ends[1])), To: uint32(max(b.Ends[0], b.Ends[1]))}
}

func carries(b powergrid.Branch) bool { return b.InService && math.Abs(b.FlowMW) >= leastFlowMW }

// hyperlinks is the grid with parallel branches merged.
type hyperlinks struct {
	pairs  []graph.Edge // in order of first branch
	flowMW map[graph.Edge]float64
}

func merge(grid *powergrid.Grid) hyperlinks {
	h := hyperlinks{flowMW: map[graph.Edge]float64{}}
	for _, b := range grid.Branches {
		if !carries(b) {
			continue
		}
		if h.flowMW[pair(b)] == 0 {
			h.pairs = append(h.pairs, pair(b))
		}
		h.flowMW[pair(b)] += math.Abs(b.FlowMW)
	}
	return h
}

// stream returns the graph: each hyperlink both ways, with a length that falls as its flow rises.
func (h hyperlinks) stream(grid *powergrid.Grid) (*graph.Stream, error) {
	if len(h.pairs) == 0 {
		return nil, fmt.Errorf("%s: no branch carries power, so there is nothing to rank", grid.Path)
	}
	var edges []graph.Edge
	var lengths []float64
	for _, p := range h.pairs {
		length := max(math.Round(lengthScale/h.flowMW[p]), 1)
		edges, lengths = append(edges, p, graph.Edge{From: p.To, To: p.From}), append(lengths, length, length)
	}
	return graph.New(grid.Name(), len(grid.Buses), [][]graph.Edge{edges}, lengths)
}

// Runner is [streaming.Run], or something that wraps it.
type Runner func(context.Context, streaming.App, *graph.Stream, streaming.Options) (*streaming.Outcome, error)

// Rank streams a solved grid into the chip and scores its branches. The result lists the top so many.
func Rank(ctx context.Context, grid *powergrid.Grid, top int, run Runner, options streaming.Options) (*Result, error) {
	links := merge(grid)
	stream, err := links.stream(grid)
	if err != nil {
		return nil, &streaming.InputError{Err: err}
	}
	options.Params = map[string]string{"of": "edges", "weighted": "true"}
	outcome, err := run(ctx, betweenness.App(), stream, options)
	if err != nil {
		return nil, err
	}
	// The chip scores ordered pairs of buses, so one direction of a hyperlink has the
	// score over unordered pairs.
	scores := map[graph.Edge]float64{}
	for i, edge := range outcome.Answer.Edges {
		scores[edge] = outcome.Answer.Values[i]
	}
	branches := make([]Branch, len(grid.Branches))
	for i, b := range grid.Branches {
		branches[i] = Branch{Row: i + 1, From: b.From, To: b.To, FlowMW: b.FlowMW}
		if carries(b) {
			branches[i].Score = scores[pair(b)] * (math.Abs(b.FlowMW) / links.flowMW[pair(b)])
		}
	}
	info := GridInfo{grid.Name(), len(grid.Buses), len(grid.Branches), len(links.pairs)}
	return newResult(info, branches, top, outcome.Result), nil
}
