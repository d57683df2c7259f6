package ssca2

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/internal/algorithm/brandes"
)

// Each verifier reads a kernel's output from the chip, compares it with what the
// host finds from the tuples alone, and notes it in the result.

// WrongError says that a kernel's output on the chip is not the host's.
type WrongError struct {
	Kernel int
	Err    error
}

func (e *WrongError) Error() string {
	return fmt.Sprintf("wrong answer from kernel %d: %v", e.Kernel, e.Err)
}

func compareTuples(a, b Tuple) int {
	return cmp.Or(cmp.Compare(a.Source, b.Source), cmp.Compare(a.Target, b.Target), cmp.Compare(a.Weight, b.Weight))
}

// tuples returns the input, sorted.
func (b *benchmark) tuples() []Tuple {
	tuples := make([]Tuple, len(b.Tuples.Edges()))
	for i, edge := range b.Tuples.Edges() {
		tuples[i] = Tuple{int(edge.From), int(edge.To), b.Tuples.Weight(i)}
	}
	slices.SortFunc(tuples, compareTuples)
	return tuples
}

func (b *benchmark) verticesByRoot() map[action.Address]int {
	vertices := make(map[action.Address]int, b.graph.Vertices())
	for v := range b.graph.Vertices() {
		vertices[b.graph.Root(v)] = v
	}
	return vertices
}

// sameTuples sorts the chip's tuples, and compares them with the host's.
func sameTuples(chip, host []Tuple) error {
	slices.SortFunc(chip, compareTuples)
	for i := range min(len(chip), len(host)) {
		if chip[i] != host[i] {
			return fmt.Errorf("the chip has the edge %+v where the host has %+v", chip[i], host[i])
		}
	}
	if len(chip) != len(host) {
		return fmt.Errorf("the chip has %d edges, and the host %d", len(chip), len(host))
	}
	return nil
}

func (b *benchmark) verifyGraph(*Result) error {
	var stored []Tuple
	vertexAt := b.verticesByRoot()
	for v := range b.graph.Vertices() {
		for _, edges := range b.graph.Objects(v) {
			for _, edge := range edges {
				stored = append(stored, Tuple{v, vertexAt[edge.To], edge.Data})
			}
		}
	}
	return sameTuples(stored, b.tuples())
}

// heaviestOnChip returns kernel 2's edges in the order that numbers the subgraphs.
func (b *benchmark) heaviestOnChip() (found []Tuple) {
	vertexAt := b.verticesByRoot()
	for _, edge := range b.heaviest.maxima() {
		found = append(found, Tuple{vertexAt[edge.tail], vertexAt[edge.head], edge.value})
	}
	return found
}

func (b *benchmark) verifyHeaviest(*Result) error {
	tuples, greatest := b.tuples(), 0.0
	for _, tuple := range tuples {
		greatest = max(greatest, tuple.Weight)
	}
	return sameTuples(b.heaviestOnChip(), slices.DeleteFunc(tuples, func(t Tuple) bool { return t.Weight < greatest }))
}

func (b *benchmark) verifySubgraphs(result *Result) error {
	targets := make([][]int, b.graph.Vertices())
	for _, edge := range b.Tuples.Edges() {
		targets[edge.From] = append(targets[edge.From], int(edge.To))
	}
	for i, first := range b.heaviestOnChip() {
		found := map[int]int32{}
		for v := range b.graph.Vertices() {
			if hopsLeft, ok := (*b.subgraphs.marks.At(b.graph.Root(v)))[uint32(i)]; ok {
				found[v] = hopsLeft
			}
		}
		if want := searchFrom(first, targets); !maps.Equal(found, want) {
			return fmt.Errorf("the subgraphs from %+v differ: %d vertices on the chip, and %d on the host", first, len(found), len(want))
		}
		result.Subgraphs = append(result.Subgraphs, Subgraph{Tuple{id(first.Source), id(first.Target), first.Weight}, len(found)})
	}
	slices.SortFunc(result.Subgraphs, func(a, b Subgraph) int { return compareTuples(a.Tuple, b.Tuple) })
	return nil
}

// searchFrom returns the vertices of a subgraph, each with the hops that are left there.
func searchFrom(first Tuple, targets [][]int) map[int]int32 {
	hopsLeft := map[int]int32{first.Source: 0}
	hopsLeft[first.Target] = pathLength
	for queue := []int{first.Target}; len(queue) > 0 && hopsLeft[queue[0]] > 0; queue = queue[1:] {
		for _, target := range targets[queue[0]] {
			if _, seen := hopsLeft[target]; !seen {
				hopsLeft[target] = hopsLeft[queue[0]] - 1
				queue = append(queue, target)
			}
		}
	}
	return hopsLeft
}

func (b *benchmark) verifyScores(result *Result) error {
	result.Scores = b.central.Answer().Values
	want := brandes.Expected(b.Tuples.Vertices(), b.Tuples.Edges(), b.Tuples.Weight, b.problem, b.sources).Values
	result.HighestScore = slices.Max(result.Scores)
	var highest []int
	for v, score := range result.Scores {
		if near := math.Abs(score-want[v]) <= brandes.RelativeError*want[v]; !near {
			return fmt.Errorf("vertex %d scores %v on the chip, and %v on the host", id(v), score, want[v])
		}
		if score == result.HighestScore {
			highest = append(highest, id(v))
		}
	}
	vertexAt := b.verticesByRoot()
	for _, winner := range b.central.maxima() {
		result.MostCentral = append(result.MostCentral, id(vertexAt[winner.tail]))
	}
	if slices.Sort(result.MostCentral); !slices.Equal(result.MostCentral, highest) {
		return fmt.Errorf("the most central vertices are %v on the chip, and %v on the host", result.MostCentral, highest)
	}
	return nil
}
