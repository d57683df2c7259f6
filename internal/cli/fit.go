package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/engine/cell"
	"github.com/ccasim/ccasim/internal/graphio/graphgen"
	"github.com/ccasim/ccasim/streaming"
)

// checkGeneratorFits refuses a graph whose vertices the chip cannot hold, before gigabytes of edges are
// generated. Only the application knows what a vertex takes, so in doubt it is set up on the vertices alone.
// Every other fault is left for the run to report.
func checkGeneratorFits(ctx context.Context, spec string, app streaming.App, options streaming.Options) error {
	const slotBytes, kib = 8, 1024
	config, vertices := options.Config, generatedVertices(spec)
	if int64(vertices)*int64(config.Vertex.Edges)*slotBytes <= int64(config.Chip.Cells())*int64(config.Chip.MemoryKiB)*kib {
		return nil
	}
	edgeless, err := graph.New(spec, vertices, [][]graph.Edge{nil}, nil)
	if err != nil {
		return fmt.Errorf("%s: %w", spec, err)
	}
	config.Vertex.Placement = configs.Ordered
	ended, cancel := context.WithCancel(ctx)
	cancel()
	_, err = streaming.Run(ended, app, edgeless, streaming.Options{
		Config: config, Mode: options.Mode, Params: options.Params, Policies: options.Policies, SkipVerify: true,
	})
	if errors.Is(err, cell.ErrChipFull) {
		return fmt.Errorf("%s: %w", spec, err)
	}
	return nil
}

// generatedVertices returns 0 unless spec is a sound generator.
func generatedVertices(spec string) int {
	if generator, err := graphgen.Parse(spec); err == nil && generator.CheckSize(false) == nil {
		return generator.Vertices()
	}
	return 0
}
