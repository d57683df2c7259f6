package action_test

import (
	"slices"
	"testing"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/sim"
)

const objectBytes = 1000

type idleObserver struct{}

func (idleObserver) Observe(*sim.Chip, int64, int) {}

// heap makes and frees one object in each cell of a chip.
type heap struct {
	chip       *sim.Chip
	newest     *action.Field[action.Address] // in a cell
	field      *action.Field[int]
	array      *action.Array[int]
	make, free action.Action[int]
}

func newHeap(t *testing.T, options sim.Options) *heap {
	t.Helper()
	config := configs.Default()
	config.Chip.Width, config.Chip.Height = 4, 16
	options.Observer = idleObserver{} // for the peaks
	chip, err := sim.New(config, options)
	if err != nil {
		t.Fatal(err)
	}
	r := chip.Registry()
	h := &heap{chip: chip, newest: action.NewField[action.Address](r, 0), field: action.NewField(r, 7), array: action.NewArray[int](r, 3)}
	h.make = action.New(r, "make", func(c *action.Context, bytes int) { *h.newest.Of(c) = c.NewObject(bytes) })
	h.free = action.New(r, "free", func(c *action.Context, bytes int) { c.FreeObject(bytes) })
	return h
}

func (h *heap) makeObjects(t *testing.T) (objects []action.Address) {
	t.Helper()
	cells := h.chip.Config().Chip.Cells()
	if err := h.chip.Run(t.Context(), sim.Batch{Len: cells, Message: func(id int) action.Message {
		return h.make.Message(h.chip.CellAddress(id), objectBytes)
	}}); err != nil {
		t.Fatal(err)
	}
	for id := range cells {
		objects = append(objects, *h.newest.At(h.chip.CellAddress(id)))
	}
	return objects
}

func (h *heap) freeObjects(t *testing.T, bytes int, objects ...action.Address) error {
	return h.chip.Run(t.Context(), sim.Batch{Len: len(objects), Message: func(i int) action.Message { return h.free.Message(objects[i], bytes) }})
}

func TestAFreedObjectsAddressAndMemoryAreUsedAgain(t *testing.T) {
	for _, options := range []sim.Options{{Engine: sim.Reference}, {Engine: sim.Fast, Workers: 1}, {Engine: sim.Fast, Workers: 2}, {Engine: sim.Fast, Workers: 4}} {
		h := newHeap(t, options)
		first, kept := h.makeObjects(t), h.makeObjects(t)
		for range 3 {
			for _, object := range slices.Concat(first, kept) {
				*h.field.At(object) = 1
				copy(h.array.At(object), []int{1, 2, 3})
			}
			if err := h.freeObjects(t, objectBytes, first...); err != nil || h.chip.Objects() != int64(len(kept)) {
				t.Fatalf("%+v: %v, with %d objects left", options, err, h.chip.Objects())
			}
			if again := h.makeObjects(t); !slices.Equal(again, first) || h.chip.Objects() != int64(2*len(kept)) {
				t.Fatalf("%+v: the new objects are %v, want %v; there are %d", options, again, first, h.chip.Objects())
			}
			for id, counts := range h.chip.CellCounts() {
				if field, array := *h.field.At(first[id]), h.array.At(first[id]); field != 7 || !slices.Equal(array, []int{0, 0, 0}) {
					t.Fatalf("%+v: a new object has %d and %v", options, field, array)
				}
				if field, array := *h.field.At(kept[id]), h.array.At(kept[id]); field != 1 || !slices.Equal(array, []int{1, 2, 3}) {
					t.Fatalf("%+v: its neighbour is left with %d and %v", options, field, array)
				}
				if counts.PeakMemoryBytes/objectBytes != 2 {
					t.Fatalf("%+v: a cell with two objects has peaked at %d bytes", options, counts.PeakMemoryBytes)
				}
			}
		}
	}
}

func TestFreeObjectRefusesMisuse(t *testing.T) {
	onBothEngines(t, func(t *testing.T, engine sim.Engine) {
		for want, free := range map[string]func(h *heap, object action.Address) error{
			"has been freed already": func(h *heap, object action.Address) error { return h.freeObjects(t, 0, object, object) },
			"a cell is no object":    func(h *heap, _ action.Address) error { return h.freeObjects(t, 0, h.chip.CellAddress(0)) },
			"a negative size":        func(h *heap, object action.Address) error { return h.freeObjects(t, -1, object) },
			"would give back more":   func(h *heap, object action.Address) error { return h.freeObjects(t, objectBytes+1, object) },
		} {
			h := newHeap(t, sim.Options{Engine: engine})
			wantError(t, free(h, h.makeObjects(t)[0]), want)
		}
	})
}
