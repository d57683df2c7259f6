package graphgen

import (
	"fmt"
	"maps"
	"math/big"
	"slices"
	"testing"

	"github.com/ccasim/ccasim/internal/graphio/edgelist"
)

func TestKroneckerCountsOfThePaper(t *testing.T) {
	for spec, want := range map[string]string{ // vertices, nonzeros, triangles
		"5x3,loop=center":                      "24 76 15",
		"5x3,loop=leaf":                        "24 76 1",
		"3x4x5x9x16x25":                        "530400 13824000 0",
		"3x4x5x9x16x25x81x256,loop=center":     "11177649600 1853002140758 6777007252427",
		"3x4x5x9x16x25x81x256x625,loop=center": "6997208649600 2318105678089508 12720651636552427",
		"3x4x5x7x9x11x16x25x49x81x121x256x625x2401x14641,loop=leaf": "144111718793178936483840000 2705963586782877716483871216764 178940587",
	} {
		s := parse(t, "kron:stars="+spec).Stars
		if got := fmt.Sprint(s.Vertices(), s.Nonzeros(), s.Triangles()); got != want {
			t.Errorf("%s: got %s, want %s", spec, got, want)
		}
		vertices, nonzeros := new(big.Int), new(big.Int)
		for _, d := range s.Degrees() {
			vertices.Add(vertices, d.Vertices)
			nonzeros.Add(nonzeros, new(big.Int).Mul(d.Degree, d.Vertices))
		}
		if got := fmt.Sprint(vertices, nonzeros, s.Triangles()); got != want {
			t.Errorf("%s: the degrees add up to %s, want %s", spec, got, want)
		}
	}
}

// adjacent is the definition of the product, before its loop is removed.
func adjacent(s *Stars, u, v int) bool {
	for _, m := range slices.Backward(s.leaves) {
		size := int(m) + 1
		a, b := u%size, v%size
		looped := s.loop == centerLoop && a == 0 || s.loop == leafLoop && a == size-1
		if (a == 0) == (b == 0) && (a != b || !looped) {
			return false
		}
		u, v = u/size, v/size
	}
	return true
}

func TestSmallKroneckerProductsByBruteForce(t *testing.T) {
	for _, stars := range []string{"1", "4", "1x1", "2x2", "5x3", "1x2x3", "3x4x5", "2x1x2x4"} {
		for _, loop := range []string{noLoop, centerLoop, leafLoop} {
			spec := "kron:stars=" + stars + ",loop=" + loop
			s, list := parse(t, spec).Stars, generate(t, spec)
			n, nonzeros, triangles, degrees := list.IDs.Len(), 0, 0, map[int]int{}
			for u := range n {
				degree := 0
				for v := range n {
					if u == v || !adjacent(s, u, v) {
						continue
					}
					if degree++; !slices.Contains(list.Edges, edgelist.Edge{From: uint32(u), To: uint32(v)}) {
						t.Fatalf("%s lacks the edge from %d to %d", spec, u, v)
					}
					for w := range min(u, v) {
						triangles += int(oneIf(u < v && adjacent(s, u, w) && adjacent(s, v, w)))
					}
				}
				nonzeros += degree
				degrees[degree]++
			}
			var distribution [][2]int
			for _, degree := range slices.Sorted(maps.Keys(degrees)) {
				distribution = append(distribution, [2]int{degree, degrees[degree]})
			}
			var counted [][2]*big.Int
			for _, d := range s.Degrees() {
				counted = append(counted, [2]*big.Int{d.Degree, d.Vertices})
			}
			got, want := fmt.Sprint(len(list.Edges), s.Nonzeros(), s.Triangles(), counted), fmt.Sprint(nonzeros, nonzeros, triangles, distribution)
			if got != want {
				t.Errorf("%s: got %s, want %s", spec, got, want)
			}
		}
	}
}
