package graphgen

import (
	"math/big"
	"slices"
)

// product returns the product, over the stars, of a function of each star's number of leaves.
func (s *Stars) product(term func(leaves int64) int64) *big.Int {
	product := big.NewInt(1)
	for _, leaves := range s.leaves {
		product.Mul(product, big.NewInt(term(leaves)))
	}
	return product
}

func plus(x *big.Int, n int64) *big.Int  { return new(big.Int).Add(x, big.NewInt(n)) }
func times(x *big.Int, n int64) *big.Int { return new(big.Int).Mul(x, big.NewInt(n)) }

// Vertices returns the number of vertices.
func (s *Stars) Vertices() *big.Int { return s.product(func(m int64) int64 { return m + 1 }) }

// Nonzeros returns the number of entries in the adjacency matrix, two for each undirected edge.
func (s *Stars) Nonzeros() *big.Int {
	loops := int64(oneIf(s.loop != noLoop))
	return plus(s.product(func(m int64) int64 { return 2*m + loops }), -loops)
}

// Triangles returns the number of triangles: the closed walks of three steps,
// less those that take the loop, over the six ways to walk each.
func (s *Stars) Triangles() *big.Int {
	if s.loop == noLoop {
		return new(big.Int)
	}
	walks := s.product(func(m int64) int64 {
		if s.loop == centerLoop {
			return 3*m + 1
		}
		return 4
	})
	walks.Add(walks, plus(times(s.loopDegree(), -3), 2))
	return walks.Quo(walks, big.NewInt(6))
}

// loopDegree returns the degree of the vertex that has the loop, before it is removed.
func (s *Stars) loopDegree() *big.Int {
	if s.loop == centerLoop {
		return s.Vertices()
	}
	return s.product(func(int64) int64 { return 2 })
}

// Degree is how many vertices have one degree.
type Degree struct {
	Degree, Vertices *big.Int
}

// MostDegrees is the longest distribution that [Stars.Degrees] works out.
const MostDegrees = 1 << 19

// Degrees returns the degree distribution, ascending, or nil if it is longer than [MostDegrees].
func (s *Stars) Degrees() []Degree {
	all := []Degree{{big.NewInt(1), big.NewInt(1)}}
	for _, m := range s.leaves {
		star := [][2]int64{{1, m}, {m, 1}} // degree, vertices
		switch s.loop {
		case centerLoop:
			star = [][2]int64{{1, m}, {m + 1, 1}}
		case leafLoop:
			star = [][2]int64{{1, m - 1}, {2, 1}, {m, 1}}
		}
		var next []Degree
		for _, entry := range star {
			scaled := make([]Degree, len(all))
			for i, d := range all {
				scaled[i] = Degree{times(d.Degree, entry[0]), times(d.Vertices, entry[1])}
			}
			next = mergeDegrees(next, scaled)
		}
		if all = next; len(all) > MostDegrees {
			return nil
		}
	}
	if s.loop == noLoop {
		return all
	}
	looped := s.loopDegree()
	return mergeDegrees(all, []Degree{{plus(looped, -1), big.NewInt(1)}, {looped, big.NewInt(-1)}})
}

// mergeDegrees adds two ascending distributions.
func mergeDegrees(a, b []Degree) []Degree {
	sum := make([]Degree, 0, len(a)+len(b))
	for len(a) > 0 && len(b) > 0 {
		switch a[0].Degree.Cmp(b[0].Degree) {
		case -1:
			sum, a = append(sum, a[0]), a[1:]
		case 1:
			sum, b = append(sum, b[0]), b[1:]
		default:
			sum = append(sum, Degree{a[0].Degree, new(big.Int).Add(a[0].Vertices, b[0].Vertices)})
			a, b = a[1:], b[1:]
		}
	}
	return slices.DeleteFunc(append(append(sum, a...), b...), func(d Degree) bool { return d.Vertices.Sign() == 0 })
}
