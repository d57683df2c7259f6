package reference

import (
	"iter"
	"math/bits"
)

// cellSet has a bit for each cell.
type cellSet []uint64

func newCellSet(cells int) cellSet { return make(cellSet, (cells+63)/64) }

func (s cellSet) add(id int)    { s[uint(id)/64] |= 1 << (uint(id) % 64) }
func (s cellSet) remove(id int) { s[uint(id)/64] &^= 1 << (uint(id) % 64) }

// all yields the ids in ascending order. One that is added meanwhile may or may not be among them.
func (s cellSet) all() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(64*i + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// count returns how many ids are below a bound, and how many there are in all.
func (s cellSet) count(bound int) (below, all int) {
	for i, word := range s {
		if i == bound/64 {
			below = all + bits.OnesCount64(word&(1<<(bound%64)-1))
		}
		all += bits.OnesCount64(word)
	}
	return below, all
}
