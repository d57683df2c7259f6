package unchecked

import "testing"

func TestAtIsTheElementsAddress(t *testing.T) {
	list := make([][3]uint16, 9)[2:]
	for i := range list {
		if got := At(list, uint32(i)); got != &list[i] {
			t.Errorf("element %d is at %p, not %p", i, &list[i], got)
		}
	}
}
