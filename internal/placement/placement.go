// Package placement decides the cells of a graph's vertices where a policy or the user has a say.
package placement

import (
	"fmt"
	"slices"

	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/engine"
	"github.com/ccasim/ccasim/internal/engine/cell"
	"github.com/ccasim/ccasim/policy"
	"github.com/ccasim/ccasim/sim"
)

// Prepare tells a chip where alloc.Deal is to put the roots of a stream's vertices. That is where the
// policy of vertex.placement says, if it is one, but for those that moves gives a cell.
func Prepare(chip *sim.Chip, own policy.Set, stream *graph.Stream, source int, moves map[int]int) error {
	chosen, err := engine.ChoosePlacement(policy.Chip{Config: chip.Config(), Seed: chip.Seed()}, own)
	if err != nil || stream.Vertices() == 0 || !chosen.Set() && len(moves) == 0 {
		return err
	}
	cells, last := slices.Repeat([]int{cell.DealtAsUsual}, stream.Vertices()), chip.Config().Chip.Cells()-1
	if chosen.Set() {
		err = chosen.Guard(func() error {
			if cells = slices.Clone(chosen.Policy.Place(stream, source)); len(cells) != stream.Vertices() {
				return chosen.Blame("gave %d cells for %d vertices", len(cells), stream.Vertices())
			}
			if v := slices.IndexFunc(cells, func(id int) bool { return id < 0 || id > last }); v >= 0 {
				return chosen.Blame("put vertex %s in cell %d; the cells are numbered from 0 to %d", stream.ID(v), cells[v], last)
			}
			return nil
		})
		if err != nil {
			return err
		}
	}
	for vertex, id := range moves {
		if vertex < 0 || vertex >= len(cells) || id < 0 || id > last {
			return fmt.Errorf("the vertex of index %d cannot move to cell %d: there are %d vertices and %d cells", vertex, id, len(cells), last+1)
		}
		cells[vertex] = id
	}
	(*cell.Machine)(chip.Registry()).DealTo(cells)
	return nil
}
