package parity

import (
	"fmt"
	"math/bits"
	"math/rand/v2"
	"testing"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/streaming"
)

// Property runs so many random cases against the application's own verifier.
func Property(t *testing.T, app streaming.App, cases int) {
	t.Helper()
	for _, c := range Random(t, app, cases) {
		c.Run(t, app)
	}
}

// Random returns so many small streams on tiny chips, the same ones every time.
// They take every mode that the application has, and rhizomes if it has them.
func Random(t *testing.T, app streaming.App, count int) []Case {
	t.Helper()
	cases := make([]Case, count)
	for i := range cases {
		cases[i] = Case{StreamFor(t, app, uint64(i)), RandomOptions(app, uint64(i))}
	}
	return cases
}

// StreamFor returns a [RandomStream] or, for half the seeds if the application can delete, [RandomUpdates].
func StreamFor(t *testing.T, app streaming.App, seed uint64) *graph.Stream {
	t.Helper()
	if app.Deletes && bits.OnesCount64(seed)%2 == 1 {
		return RandomUpdates(t, seed)
	}
	return RandomStream(t, seed)
}

// RandomStream returns up to 30 vertices and up to four increments, some perhaps
// empty. It may have hubs, repeats, loops and vertices with no edge. Weights are
// quarters from ¼ to 4, so that sums are exact and paths tie.
func RandomStream(t *testing.T, seed uint64) *graph.Stream {
	t.Helper()
	random := rand.New(rand.NewPCG(seed, 1))
	vertices, skewed := 1+random.IntN(30), random.IntN(2) == 0
	vertex := func() uint32 {
		if skewed {
			return uint32(vertices - 1 - random.IntN(1+random.IntN(1+random.IntN(vertices))))
		}
		return uint32(random.IntN(vertices))
	}
	increments, weights := make([][]graph.Edge, 1+random.IntN(4)), []float64{}
	for k := range increments {
		for range random.IntN(1 + 2*vertices) {
			increments[k] = append(increments[k], graph.Edge{From: vertex(), To: vertex()})
			weights = append(weights, float64(1+random.IntN(16))/4)
		}
	}
	stream, err := graph.New(fmt.Sprint("random", seed), vertices, increments, weights)
	must(t, err)
	return stream
}

// RandomOptions returns a mode and a chip of up to 6×6 cells, with objects, buffers
// and queues so small that messages are blocked and overtake one another.
func RandomOptions(app streaming.App, seed uint64) streaming.Options {
	random := rand.New(rand.NewPCG(seed, 2))
	config := configs.Default()
	config.Chip.Width, config.Chip.Height = 1+random.IntN(6), 1+random.IntN(6)
	config.Network = configs.Network{
		Topology:       oneOf(random, configs.Mesh, configs.Mesh, configs.Torus),
		Routing:        oneOf(random, "yx", "xy"),
		Buffer:         oneOf(random, 1, 1, 2, 4),
		Throttle:       oneOf(random, 0, 3, 45),
		RouteWhileBusy: oneOf(random, false, true),
	}
	if config.Network.Topology == configs.Mesh {
		config.Network.Routing = oneOf(random, "yx", "xy", "west-first")
	}
	config.Core = configs.Core{
		ActionQueue:     oneOf(random, 1, 2, 512),
		DiffusionQueue:  oneOf(random, 1, 3, 1024),
		Prune:           oneOf(random, false, true),
		BranchPredictor: oneOf(random, false, false, true),
	}
	if config.Core.BranchPredictor {
		config.Core.BranchPenalty = random.IntN(4)
	}
	config.Vertex.Edges, config.Vertex.Ghosts = oneOf(random, 1, 2, 3, 25), 1+random.IntN(3)
	config.Vertex.Placement = oneOf(random, configs.Shuffled, configs.Ordered)
	config.Alloc = configs.Alloc{Policy: oneOf(random, configs.Vicinity, configs.Random), Radius: random.IntN(3)}
	config.IO.Deal = oneOf(random, configs.Blocks, configs.Interleaved)
	config.Run = configs.Run{Termination: oneOf(random, configs.Quiet, configs.Acks), MaxCycles: 50_000_000}

	options := streaming.Options{Config: config, Seed: seed, Workers: 1 + random.IntN(2)}
	if !app.StreamOnly {
		options.Mode = oneOf(random, streaming.Stream, streaming.Stream, streaming.Recompute, streaming.Static)
	}
	if app.Rhizomes {
		options.Config.Vertex.Rhizomes, options.Config.Vertex.RhizomeCutoff = oneOf(random, 1, 2, 5), 1+random.IntN(4)
	}
	options.Config.IO.Deal = oneOf(random, config.IO.Deal, config.IO.Deal, configs.Nearest)
	if random.IntN(3) == 0 { // the rest are left for the fast engine
		Extend(random, &options.Config)
	}
	return options
}

// Extend adds some of what the paper's chip lacks: other links, chiplets and IO, and the policies that come with ccasim.
func Extend(random *rand.Rand, config *configs.Config) {
	network := &config.Network
	network.LinkCycles, network.LinkInterval = oneOf(random, 1, 1, 2, 4), oneOf(random, 1, 1, 2, 3)
	network.ThrottlePolicy, network.Hook = oneOf(random, "fixed", "adaptive"), oneOf(random, "none", "merge-visits")
	if network.Topology == configs.Mesh && network.Routing != "west-first" {
		network.Express = oneOf(random, 0, 2, 3)
	}
	if network.Topology == configs.Mesh && network.Express == 0 {
		network.Routing = oneOf(random, network.Routing, "odd-even")
	}
	network.Channels = configs.OneChannel
	if network.Express == 0 && (network.Routing == "yx" || network.Routing == "xy") {
		network.Channels = oneOf(random, configs.OneChannel, configs.VirtualChannels, configs.PhysicalChannels)
	}
	config.Chiplet = configs.Chiplet{
		Width: oneOf(random, 0, 0, 1, 2, 3), Height: oneOf(random, 0, 0, 2),
		LinkCycles: oneOf(random, 1, 4), LinkInterval: oneOf(random, 1, 2),
	}
	config.IO.Sides, config.IO.Rate = oneOf(random, configs.North, configs.NorthSouth, configs.AllSides), oneOf(random, 0, 0, 0.3, 2.5)
}

func oneOf[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }
