package prefetch

import (
	"math"
	"slices"
	"testing"
	"unsafe"
)

func TestAskingForAnyPlaceChangesNothing(t *testing.T) {
	values := []int{7, 8}
	indexes := []uint32{1, 0, 2, math.MaxUint32}                                  // only the first two are in bounds
	list := []uintptr{uintptr(unsafe.Pointer(&values[0])), 0, 1, ^uintptr(0) - 8} // only the first is valid
	indexesBefore, listBefore := slices.Clone(indexes), slices.Clone(list)
	for count := range len(list) + 1 {
		Elements(values, indexes[:count])
		Elements([]int(nil), indexes[:count])
		ElementsToRead(values, indexes[:count])
		ToRead(&values[0])
		ToWrite(&values[1])
		Addresses(list[:count], 8)
	}
	if !slices.Equal(values, []int{7, 8}) || !slices.Equal(indexes, indexesBefore) || !slices.Equal(list, listBefore) {
		t.Errorf("the values are %v, the indexes %v and the addresses %v", values, indexes, list)
	}
}
