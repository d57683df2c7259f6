package rhizome

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/textio/suggest"
)

// Graph is the authors' input, edge for edge.
const Graph = "er:vertices=262144,edges=2359296,seed=133,sampling=networkx"

// Published is one of the authors' chips, and what they counted on it.
type Published struct {
	Topology              configs.Topology
	Side, Throttle        int
	Cycles, Hops, Actions Runs
}

// Runs is a count from each of the authors' runs, which differ in where the vertices lie.
type Runs []int64

// Chips returns the authors' chips. The counts are from the run logs in their
// CCA-Simulator repository, Papers/ICPP_2024/Runs/er18_bfs.
func Chips() []Published {
	return []Published{
		{configs.Mesh, 16, 22, Runs{142033, 138709, 139707, 142131},
			Runs{41357077, 39919886, 41331939, 40902150}, Runs{3897533, 3759852, 3890546, 3856787}},
		{configs.Mesh, 32, 45, Runs{71721, 72721, 70839, 69860},
			Runs{78787702, 77217184, 78180234, 77083448}, Runs{3687094, 3613089, 3659649, 3606544}},
		{configs.Mesh, 64, 90, Runs{33996, 32706, 35435, 33813},
			Runs{149635866, 150736643, 151854863, 150354605}, Runs{3489717, 3515622, 3543622, 3505221}},
		{configs.Mesh, 128, 181, Runs{17086, 15379, 16613, 15991},
			Runs{313022995, 293420121, 304337368, 314905388}, Runs{3647515, 3419587, 3545929, 3665766}},
		{configs.Torus, 16, 11, Runs{68882, 67557, 69007, 67033},
			Runs{27144243, 26426218, 26965648, 26282123}, Runs{3393523, 3303619, 3371224, 3285550}},
		{configs.Torus, 32, 22, Runs{35758, 34624, 35228, 35083},
			Runs{53248983, 52418228, 52014915, 51797249}, Runs{3329876, 3277412, 3252343, 3236725}},
		{configs.Torus, 64, 45, Runs{17770, 17784, 18372, 17820},
			Runs{101375424, 101330174, 104755893, 102857401}, Runs{3167942, 3167100, 3275014, 3213704}},
		{configs.Torus, 128, 90, Runs{9192, 8919, 8803, 8865},
			Runs{208233414, 200616523, 199309633, 199179980}, Runs{3251741, 3134078, 3114755, 3114072}},
	}
}

// Name is as in "torus16".
func (p Published) Name() string { return fmt.Sprint(p.Topology, p.Side) }

// Choose returns the chips of some names with commas between, in the order of [Chips].
func Choose(list string) ([]Published, error) {
	var known, chosen []string
	for _, p := range Chips() {
		known = append(known, p.Name())
	}
	for name := range strings.SplitSeq(list, ",") {
		if name = strings.TrimSpace(name); !slices.Contains(known, name) {
			return nil, fmt.Errorf("unknown chip %q%s", name, suggest.Hint(name, known))
		}
		chosen = append(chosen, name)
	}
	return slices.DeleteFunc(Chips(), func(p Published) bool { return !slices.Contains(chosen, p.Name()) }), nil
}

// Config returns the chip as the authors set it up. Memory, which changes no count, stays
// at the default: theirs held only the vertices, and ours holds the queues too.
func (p Published) Config() configs.Config {
	c := configs.Default()
	c.Chip.Width, c.Chip.Height = p.Side, p.Side
	c.Network.Topology, c.Network.Routing, c.Network.Buffer, c.Network.Throttle = p.Topology, "xy", 4, p.Throttle
	c.Core.ActionQueue, c.Core.DiffusionQueue = 4096, 16384
	c.Vertex.Edges, c.Vertex.Ghosts, c.Alloc.Radius = 20, 3, 1
	return c
}
