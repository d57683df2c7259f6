package hostmem

import (
	"slices"
	"testing"
)

func TestMakeIsLikeMake(t *testing.T) {
	type odd [5]uint32 // its size does not divide a page
	for _, n := range []int{0, 1, Large / 20, Large/20 + 1, 200_000} {
		got := MakeHuge[odd](n)
		if len(got) != n || cap(got) != n || slices.ContainsFunc(got, func(x odd) bool { return x != odd{} }) {
			t.Errorf("Make(%d) has length %d and capacity %d, or is not zero", n, len(got), cap(got))
		}
	}
}
