package mesh

import (
	"slices"
	"testing"

	"github.com/ccasim/ccasim/configs"
)

func TestAMessageTakesThePathOfItsRule(t *testing.T) {
	type xy = [2]int
	eastFirst := func(nearer Directions) Directions {
		if nearer&East != 0 {
			return East
		}
		return nearer
	}
	cases := map[string]struct {
		topology configs.Topology
		routing  string
		rule     Rule
		path     []xy
	}{
		"yx":                 {configs.Mesh, "yx", nil, []xy{{0, 0}, {0, 1}, {1, 1}}},
		"xy":                 {configs.Mesh, "xy", nil, []xy{{1, 1}, {0, 1}, {0, 0}}},
		"west-first":         {configs.Mesh, "west-first", nil, []xy{{1, 0}, {0, 0}, {0, 1}}},
		"a custom rule":      {configs.Mesh, "yx", eastFirst, []xy{{0, 1}, {1, 1}, {1, 0}}},
		"the shorter way":    {configs.Torus, "yx", nil, []xy{{0, 0}, {0, 3}, {3, 3}}},
		"a tie to the east":  {configs.Torus, "yx", nil, []xy{{0, 1}, {1, 1}, {2, 1}}},
		"a tie to the west":  {configs.Torus, "yx", nil, []xy{{3, 1}, {2, 1}, {1, 1}}},
		"a tie to the south": {configs.Torus, "yx", nil, []xy{{1, 0}, {1, 1}, {1, 2}}},
		"a tie to the north": {configs.Torus, "yx", nil, []xy{{1, 3}, {1, 2}, {1, 1}}},
	}
	eachKernel(t, func(t *testing.T, kernel Kernel) {
		for name, c := range cases {
			config := configs.Default()
			config.Chip.Width, config.Chip.Height, config.Network.Topology, config.Network.Routing = 4, 4, c.topology, c.routing
			n := mustNew(t, config, Options{Kernel: kernel, Rule: c.rule, Observe: true})
			last := len(c.path) - 1
			from, to := n.Site(c.path[0][0], c.path[0][1]), n.Site(c.path[last][0], c.path[last][1])
			if arrived := sendAndDrain(t, n, []Site{from}, func(*Band) { n.Send(from, to, 7) }); len(arrived) != 1 {
				t.Errorf("%s: tickets %v arrived", name, arrived)
			}
			for cell := range 16 {
				at := xy{cell % 4, cell / 4}
				if got, want := n.Traffic(n.Site(at[0], at[1])).Hops, int64(bit(slices.Contains(c.path[:last], at))); got != want {
					t.Errorf("%s: %d hops from cell %v, want %d", name, got, at, want)
				}
			}
		}
	})
}
