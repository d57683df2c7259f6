package padded

import (
	"slices"
	"testing"
	"unsafe"
)

func TestValuesLieFarFromOneAnother(t *testing.T) {
	var places []uintptr
	var kept []*int
	for i := range 50 {
		kept = append(kept, New(i), &Make[int](1)[0])
	}
	for _, value := range kept {
		places = append(places, uintptr(unsafe.Pointer(value)))
	}
	slices.Sort(places)
	for i := 1; i < len(places); i++ {
		if gap := places[i] - places[i-1]; gap < guardBytes {
			t.Fatalf("two values are %d bytes apart", gap)
		}
	}
	if *kept[2] != 1 {
		t.Errorf("New(1) points to %d", *kept[2])
	}
}

func TestResizeKeepsTheRoomWhileThatIsEnough(t *testing.T) {
	var scratch []int
	first := Resize(&scratch, 3)
	if second := Resize(&scratch, 2); len(second) != 2 || len(scratch) != 2 || &second[0] != &first[0] {
		t.Errorf("a shorter list has length %d, at %p and not %p", len(second), second, first)
	}
	if third := Resize(&scratch, cap(first)+1); len(third) != cap(first)+1 {
		t.Errorf("a longer list has length %d", len(third))
	}
}
