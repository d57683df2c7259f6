package graph_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/graph"
)

func openText(t *testing.T, text string, options graph.Options) *graph.Stream {
	t.Helper()
	options.Stdin = strings.NewReader(text)
	s, err := graph.Open(t.Context(), "-", options)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// liveWeights returns, after each increment, the weights of the edges that are left, in order of arrival.
func liveWeights(s *graph.Stream) (after [][]float64) {
	var live []int
	for k := range s.Increments() {
		for i, end := s.Increment(k); i < end; i++ {
			live = append(live, i)
		}
		live = slices.DeleteFunc(live, func(i int) bool { return slices.Contains(s.Deleted(k), uint32(i)) })
		var weights []float64
		for _, i := range live {
			weights = append(weights, s.Weight(i))
		}
		after = append(after, weights)
	}
	return after
}

// The model keeps a plain list of edges. Each weighs its line's number, which tells copies apart.
func TestUpdatesAndAWindowAgreeWithAList(t *testing.T) {
	type edge struct{ from, to, line, increment int }
	r := rand.New(rand.NewPCG(3, 4))
	for range 200 {
		const perIncrement = 6
		options := graph.Options{Increments: 1 + r.IntN(6), Undirected: r.IntN(2) == 0, Window: r.IntN(4)}
		var live []edge
		var want [][]float64
		text, unmatched := "", 0
		for k := range options.Increments {
			live = slices.DeleteFunc(live, func(e edge) bool { return options.Window > 0 && e.increment == k-options.Window })
			for line := k * perIncrement; line < (k+1)*perIncrement; line++ {
				from, to, operation := r.IntN(3), r.IntN(3), "ad"[min(line, r.IntN(2))]
				text += fmt.Sprintf("%c %d %d %d\n", operation, from, to, line)
				oldest := slices.IndexFunc(live, func(e edge) bool {
					return e.from == from && e.to == to || options.Undirected && e.from == to && e.to == from
				})
				switch {
				case operation == 'a':
					live = append(live, edge{from, to, line, k})
				case oldest < 0:
					unmatched++
				default:
					live = slices.Delete(live, oldest, oldest+1)
				}
			}
			var weights []float64
			for _, e := range live {
				if weights = append(weights, float64(e.line)); options.Undirected {
					weights = append(weights, float64(e.line))
				}
			}
			want = append(want, weights)
		}
		s := openText(t, text, options)
		if got := liveWeights(s); !slices.EqualFunc(got, want, slices.Equal) || s.Unmatched() != unmatched {
			t.Fatalf("%s%+v leaves %v with %d unmatched, want %v with %d", text, options, got, s.Unmatched(), want, unmatched)
		}
	}
}

func TestRandomDeletions(t *testing.T) {
	const symmetric = "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 3\n1 1\n2 1\n3 2\n"
	if s := openText(t, symmetric, graph.Options{DeleteLast: 3}); len(s.Deleted(1)) != 5 || len(s.Merged().Edges()) != 0 {
		t.Errorf("deleting all of a symmetric matrix deletes %v", s.Deleted(1))
	}
	for ways, undirected := range map[int]bool{1: false, 2: true} {
		open := func(seed uint64) *graph.Stream {
			options := graph.Options{Increments: 4, Undirected: undirected, DeleteShare: 0.1, DeleteLast: 30, DeleteSeed: seed}
			s, err := graph.Open(t.Context(), "rmat:scale=4,edgefactor=25", options)
			if err != nil {
				t.Fatal(err)
			}
			return s
		}
		s := open(1)
		live := liveWeights(s)
		for k := 1; k < 4; k++ {
			want := ways * int(math.Round(0.1*float64(len(live[k-1])/ways)))
			if start, _ := s.Increment(k); len(s.Deleted(k)) != want || int(slices.Max(s.Deleted(k))) >= start {
				t.Errorf("increment %d deletes %v, want %d edges from before %d", k, s.Deleted(k), want, start)
			}
		}
		if s.Increments() != 5 || len(live[3])-len(live[4]) != 30*ways {
			t.Errorf("the last of %d increments deletes %d edges", s.Increments(), len(live[3])-len(live[4]))
		}
		if !slices.Equal(s.Deleted(4), open(1).Deleted(4)) || slices.Equal(s.Deleted(4), open(2).Deleted(4)) {
			t.Error("the deletions do not follow the seed")
		}
	}
}
