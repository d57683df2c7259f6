package cell

// An error or a trace should name a vertex, where the chip knows only an address. So the
// machine is told of the objects that were dealt by number, and of the object that
// each other one was made for. It works out the owners only when it is asked.

// offspring is an object, and the one that it was made for.
type offspring struct{ object, parent Address }

type owners struct {
	dealt   []Address // by number
	numbers map[Address]int
	parents map[Address]Address
	pending []offspring // placed by the host
}

// SetDealt numbers some objects from 0. Only the first list counts.
func (m *Machine) SetDealt(objects []Address) {
	if m.owners.dealt == nil {
		m.owners.dealt = objects
	}
}

// HasDealt reports whether some objects have numbers.
func (m *Machine) HasDealt() bool { return m.owners.dealt != nil }

// PlacedFor notes that the host placed an object for another.
func (m *Machine) PlacedFor(object, parent Address) {
	m.owners.pending = append(m.owners.pending, offspring{object, parent})
}

// MadeFor notes that the object which the step has just made is for another than the step's own.
func (r *Runner) MadeFor(parent Address) { r.made[len(r.made)-1].parent = parent }

// Owner returns the number of the dealt object that an object is, or was made for. No runner may be running beside the caller.
func (m *Machine) Owner(object Address) (number int, ok bool) {
	o := &m.owners
	if len(o.numbers) < len(o.dealt) {
		o.numbers = make(map[Address]int, len(o.dealt))
		for number, object := range o.dealt {
			o.numbers[object] = number
		}
	}
	o.learn(&o.pending)
	for _, r := range m.runners {
		o.learn(&r.made)
	}
	for range len(o.parents) + 1 { // addresses are used again, so the parents could form a circle
		if number, ok = o.numbers[object]; ok {
			return number, true
		}
		object = o.parents[object]
	}
	return 0, false
}

func (o *owners) learn(list *[]offspring) {
	if o.parents == nil {
		o.parents = map[Address]Address{}
	}
	for _, made := range *list {
		o.parents[made.object] = made.parent
	}
	*list = (*list)[:0]
}
