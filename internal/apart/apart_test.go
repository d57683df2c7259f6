package apart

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

func TestCopyKeepsItsRoomWhileThatIsEnough(t *testing.T) {
	first := Copy(nil, []int{1, 2, 3})
	second := Copy(first, []int{4, 5})
	if !slices.Equal(second, []int{4, 5}) || &second[0] != &first[0] {
		t.Errorf("a shorter copy is %v, at %p and not %p", second, second, first)
	}
	long := make([]int, cap(first)+1)
	if third := Copy(second, long); !slices.Equal(third, long) || first[0] != 4 {
		t.Errorf("a longer copy is %v, and the old room holds %v", third, first)
	}
}
