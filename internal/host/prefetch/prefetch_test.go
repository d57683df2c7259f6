package prefetch

import (
	"math"
	"slices"
	"testing"
)

func TestAskingForAnyPlaceChangesNothing(t *testing.T) {
	values := []int{7, 8}
	indexes := []uint32{1, 0, 2, math.MaxUint32} // only the first two are in bounds
	table := Table{Rows: [][]struct{}{make([]struct{}, 1), nil, nil}, EntryBytes: 200, RowBits: 2}
	list := [][2]uint32{{1}, {3}, {5<<2 | 2}, {math.MaxUint32}} // every row exists, but no entry
	indexesBefore, listBefore := slices.Clone(indexes), slices.Clone(list)
	for count := range len(list) + 1 {
		Elements(values, indexes[:count])
		Elements([]int(nil), indexes[:count])
		ElementsToRead(values, indexes[:count])
		ToRead(&values[0])
		ToWrite(&values[1])
		Entries(&table, list[:count])
		Slice(indexes[:count])
	}
	if !slices.Equal(values, []int{7, 8}) || !slices.Equal(indexes, indexesBefore) || !slices.Equal(list, listBefore) {
		t.Errorf("the values are %v, the indexes %v and the records %v", values, indexes, list)
	}
}
