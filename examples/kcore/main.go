// Kcore finds each vertex's core number: the greatest k for which it lies in a subgraph
// whose degrees are all at least k. Edges have no direction, and loops and repeats do not count.
package main

import (
	"context"
	"math/bits"
	"slices"

	"github.com/ccasim/ccasim"
	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/alloc"
	"github.com/ccasim/ccasim/collective"
	"github.com/ccasim/ccasim/lco"
	"github.com/ccasim/ccasim/sim"
	"github.com/ccasim/ccasim/streaming"
)

func main() {
	ccasim.Main(streaming.App{Name: "kcore", Summary: "core numbers, by peeling", Undirected: true, New: newProgram})
}

type vertex struct {
	neighbours []action.Address // ascending
	degree     int              // counts the neighbours that are not yet peeled
	core       int
	peeled     bool
	told       lco.Gate // fires once every neighbour knows that this vertex is peeled
}

const vertexBytes, addressBytes = 32, 4

// tally counts the vertices that a round peeled, and those that it left.
type tally struct{ peeled, left int }

// restart is the order that puts every vertex back. Any other is a k.
const restart = -1

func newProgram(job *streaming.Job) (*streaming.Program, error) {
	chip, registry := job.Chip, job.Chip.Registry()
	objects, err := alloc.Deal(chip, job.Graph.Vertices(), job.Root, vertexBytes)
	if err != nil {
		return nil, err
	}
	vertices := action.NewField(registry, vertex{})
	link := action.New(registry, "link", func(c *action.Context, other action.Address) {
		v := vertices.Of(c)
		c.Busy(bits.Len(uint(len(v.neighbours))))
		if i, known := slices.BinarySearch(v.neighbours, other); c.Predicate(!known && other != c.Self()) {
			c.Busy((len(v.neighbours) - i) / 8) // a cycle moves eight addresses up
			c.Reserve(addressBytes)
			v.neighbours = slices.Insert(v.neighbours, i, other)
		}
	})

	var rounds *collective.Rounds[int, tally]
	noted := action.New(registry, "noted", func(c *action.Context, _ struct{}) {
		if vertices.Of(c).told.Signal() {
			rounds.Report(c, tally{peeled: 1})
		}
	})
	leave := action.New(registry, "leave", func(c *action.Context, peeled action.Address) {
		vertices.Of(c).degree--
		noted.Send(c, peeled, struct{}{})
	})
	begin := action.New(registry, "begin", func(c *action.Context, k int) {
		c.Busy(2)
		switch v := vertices.Of(c); {
		case k == restart:
			v.degree, v.peeled = len(v.neighbours), false
			rounds.Report(c, tally{left: 1})
		case v.peeled:
			rounds.Report(c, tally{})
		case v.degree > k:
			rounds.Report(c, tally{left: 1})
		default:
			v.core, v.peeled = k, true
			for _, neighbour := range v.neighbours {
				leave.Send(c, neighbour, c.Self())
			}
			if v.told.Arm(len(v.neighbours)) {
				rounds.Report(c, tally{peeled: 1})
			}
		}
	})

	rounds = collective.NewRounds(collective.NewTree(chip, objects, 0), collective.Spec[int, tally]{
		Begin:   begin,
		Combine: func(a, b tally) tally { return tally{a.peeled + b.peeled, a.left + b.left} },
		End: func(c *action.Context, k int, total tally) {
			if total.peeled == 0 {
				k++
			}
			if total.left > 0 {
				rounds.Start(c, k)
			}
		},
	})

	solve := func(ctx context.Context) error { return chip.Run(ctx, sim.Messages(rounds.Message(restart))) }
	return &streaming.Program{
		Insert: func(i int) action.Message {
			edge := job.Graph.Edges()[i]
			return link.Message(objects[edge.From], objects[edge.To])
		},
		Update: solve,
		Solve:  solve,
		Answer: func() streaming.Answer {
			cores := make([]float64, len(objects))
			for v, object := range objects {
				cores[v] = float64(vertices.At(object).core)
			}
			return streaming.Answer{Values: cores, Summary: map[string]float64{"degeneracy": slices.Max(cores)}}
		},
		Expected: onHost,
	}, nil
}

// onHost starts from the degrees, and lowers a vertex's k until k of its neighbours have as much.
func onHost(s *streaming.Snapshot) streaming.Answer {
	cores, neighbours := make([]float64, s.Vertices()), make([][]uint32, s.Vertices())
	for v := range cores {
		distinct := slices.Compact(slices.Sorted(slices.Values(s.Targets(v))))
		neighbours[v] = slices.DeleteFunc(distinct, func(u uint32) bool { return int(u) == v })
		cores[v] = float64(len(neighbours[v]))
	}
	for fell := true; fell; {
		fell = false
		for v := range cores {
			support := 0.0
			for _, u := range neighbours[v] {
				if cores[u] >= cores[v] {
					support++
				}
			}
			if support < cores[v] {
				cores[v], fell = cores[v]-1, true
			}
		}
	}
	return streaming.Answer{Values: cores}
}
