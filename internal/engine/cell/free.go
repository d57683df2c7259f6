package cell

import "errors"

// freeSlots is the objects that a row's cells have freed, whose slots the next objects take.
type freeSlots struct {
	byCell map[uint32][]Address
	isFree map[Address]bool
}

// FreeObject frees the object of the step, and gives back so many bytes.
func (r *Runner) FreeObject(bytes int) {
	f := &r.row().free
	switch {
	case r.slot == 0:
		panic(errors.New("FreeObject: a cell is no object, and cannot be freed"))
	case f.isFree[r.self]:
		panic(errors.New("FreeObject: the object has been freed already"))
	case bytes < 0:
		panic(errors.New("FreeObject: an object cannot have a negative size"))
	case f.isFree == nil:
		*f = freeSlots{map[uint32][]Address{}, map[Address]bool{}}
	}
	r.Reserve(-bytes)
	f.isFree[r.self], f.byCell[r.cell] = true, append(f.byCell[r.cell], r.self)
	r.counts.Objects--
}

// reuseObject makes an object in the slot that the cell freed last. It returns 0 if there is none.
func (r *Runner) reuseObject(bytes int) Address {
	f := &r.row().free
	freed := f.byCell[r.cell]
	if len(freed) == 0 || bytes < 0 {
		return 0
	}
	object := freed[len(freed)-1]
	f.byCell[r.cell] = freed[:len(freed)-1]
	delete(f.isFree, object)
	for _, region := range r.machine.regions {
		region.clear(r.cell, r.slotOf(object))
	}
	r.state.charge(bytes)
	return object
}
