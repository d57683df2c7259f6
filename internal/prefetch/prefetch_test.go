package prefetch

import (
	"testing"
	"unsafe"
)

func TestFetchEmptiesTheListAndTouchesNothing(t *testing.T) {
	for _, count := range []int{0, 1, 2, capacity - 1, capacity, capacity + 1, 3 * capacity} {
		var list List
		value := 7
		addresses := []uintptr{uintptr(unsafe.Pointer(&value)), 0, 1, ^uintptr(0)} // only the first is valid
		for i := range count {
			list.Add(addresses[i%len(addresses)])
		}
		before := list.addresses
		list.Fetch()
		if list.count != 0 || list.addresses != before || value != 7 {
			t.Errorf("after %d addresses: %d are left, and the value is %d", count, list.count, value)
		}
	}
}
