package ssca2

import (
	"testing"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/sim"
)

// On one cell nothing overlaps, so a change in the cycles that any action charges shows in its kernel's total.
func TestActionsKeepTheirCycleCosts(t *testing.T) {
	input, err := Generate(t.Context(), 4, 4, 1)
	must(t, err)
	config := configs.Default()
	config.Chip.Width, config.Chip.Height, config.Vertex.Edges = 1, 1, 2
	result, err := Run(t.Context(), input, config, sim.Options{Seed: 1})
	must(t, err)
	for i, want := range []int64{725, 472, 4843, 22149} {
		if got := result.Kernels[i].Cycles; got != want {
			t.Errorf("kernel %d took %d cycles, want %d", i+1, got, want)
		}
	}
}
