package sweep

import (
	"context"

	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/graphio/truth"
)

// truePartition returns that of a point whose application finds blocks.
func (s *Sweep) truePartition(ctx context.Context, p *point, stream *graph.Stream) (truth.Partition, error) {
	if !p.app.Blocks {
		return truth.Partition{}, nil
	}
	given := p.truth
	if given != "" && given != truth.None {
		given = s.besidePlan(given)
	}
	return truth.Load(ctx, given, s.locate(p.graph.spec), p.graph.options.DataDir, stream)
}

// checkTruePartitions tries on a graph each one that it is to be scored against.
func (s *Sweep) checkTruePartitions(ctx context.Context, in *input, stream *graph.Stream) error {
	tried := map[string]bool{}
	for _, p := range in.points {
		if !p.app.Blocks || tried[p.truth] {
			continue
		}
		tried[p.truth] = true
		if _, err := s.truePartition(ctx, p, stream); err != nil && p.truth == "" {
			return s.axis(keyGraph).wrap(err)
		} else if err != nil {
			return s.axis(keyTruePartition).wrap(err)
		}
	}
	return nil
}
