package agreement

import (
	"math/rand/v2"
	"testing"
)

// mostMatched tries every matching of the true blocks, from the given one on, with the found blocks not yet taken.
func mostMatched(shared *[6][6]int, block, taken int) (most int) {
	if block == len(shared) {
		return 0
	}
	for found, count := range shared[block] {
		if taken>>found&1 == 0 {
			most = max(most, count+mostMatched(shared, block+1, taken|1<<found))
		}
	}
	return most
}

func TestScoresAreThoseOfBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		n, trueBlocks, foundBlocks := 1+random.IntN(60), 1+random.IntN(6), 1+random.IntN(6)
		truth, found := make([]int, n), make([]int, n)
		var shared [6][6]int
		pairsByKind := map[[2]bool]int64{} // in one true block, and in one found block
		for v := range n {
			truth[v], found[v] = random.IntN(trueBlocks), random.IntN(foundBlocks)
			shared[truth[v]][found[v]]++
			for u := range v {
				pairsByKind[[2]bool{truth[u] == truth[v], found[u] == found[v]}]++
			}
		}
		both := pairsByKind[[2]bool{true, true}]
		want := Scores{
			Precision: share(both, both+pairsByKind[[2]bool{false, true}]),
			Recall:    share(both, both+pairsByKind[[2]bool{true, false}]),
			Accuracy:  float64(mostMatched(&shared, 0, 0)) / float64(n),
		}
		if got := Of(truth, found); got != want {
			t.Fatalf("%v and %v score %+v, want %+v", truth, found, got, want)
		}
	}
}

func TestABlockForEachVertex(t *testing.T) {
	alone := rand.New(rand.NewPCG(1, 2)).Perm(20_000)
	if got := Of(alone, alone); got != (Scores{1, 1, 1}) {
		t.Errorf("against itself it scores %+v", got)
	}
	if got := Of(make([]int, len(alone)), alone); got != (Scores{1, 0, 1.0 / 20_000}) {
		t.Errorf("against one block it scores %+v", got)
	}
}
