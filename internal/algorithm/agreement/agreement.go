// Package agreement scores a partition against the true one, with GraphChallenge's measures.
package agreement

import (
	"cmp"
	"maps"
	"slices"
)

// Scores are shares from 0 to 1. Precision and recall are 1 if there is no pair to be wrong about.
type Scores struct {
	Precision float64 // of the pairs of vertices in one found block, those in one true block
	Recall    float64 // of the pairs in one true block, those in one found block
	Accuracy  float64 // of the vertices, those whose blocks the best one-to-one matching joins
}

// overlap is a true block and a found one.
type overlap struct{ truth, found int }

// Of scores some vertices, at least one. Each has a block in both lists, and blocks count from 0.
func Of(truth, found []int) Scores {
	shared := map[overlap]int{}
	trueSizes, foundSizes := make([]int, slices.Max(truth)+1), make([]int, slices.Max(found)+1)
	for v := range truth {
		shared[overlap{truth[v], found[v]}]++
		trueSizes[truth[v]]++
		foundSizes[found[v]]++
	}
	rows := make([][]entry, len(trueSizes))
	for _, o := range slices.SortedFunc(maps.Keys(shared), func(a, b overlap) int { return cmp.Compare(a.found, b.found) }) {
		rows[o.truth] = append(rows[o.truth], entry{o.found, shared[o]})
	}
	right := pairs(slices.Collect(maps.Values(shared)))
	return Scores{
		Precision: share(right, pairs(foundSizes)),
		Recall:    share(right, pairs(trueSizes)),
		Accuracy:  float64(heaviestMatching(rows, len(foundSizes))) / float64(len(truth)),
	}
}

// pairs counts the pairs of vertices that share a group.
func pairs(sizes []int) (total int64) {
	for _, size := range sizes {
		total += int64(size) * int64(size-1) / 2
	}
	return total
}

func share(part, whole int64) float64 {
	if whole == 0 {
		return 1
	}
	return float64(part) / float64(whole)
}
