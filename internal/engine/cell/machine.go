package cell

import (
	"errors"
	"fmt"
	"math/bits"
	"math/rand/v2"
	"reflect"
)

// Spec is what is fixed about a chip's cells.
type Spec struct {
	Width, Height int
	MemoryBytes   int64
	Seed          uint64
	// BranchPenalty is the cost of a miss, if Predict is set.
	Predict       bool
	BranchPenalty int
	Acks          bool                              // detect termination by acknowledgements
	Observe       bool                              // keep each cell's peaks
	ExtraCycles   map[string]int                    // for actions, by name
	Allocator     func(cell int, random uint64) int // nil unless it is a policy
}

// State is one cell. It fills one cache line.
type State struct {
	Actions, Diffusions, Outbox Queue
	objects                     uint32
	turns                       turns

	held    int64 // bytes of objects and parked work
	ran     int64 // actions
	busy    int64 // extra cycles of the step under way
	audited bounds
}

// Objects returns how many objects the cell holds.
func (s *State) Objects() uint32 { return s.objects }

// Ran returns how many actions the cell has run.
func (s *State) Ran() int64 { return s.ran }

func (s *State) bytes() int64 {
	return s.held + messageBytes*int64(s.Actions.length+s.Diffusions.length+s.Outbox.length)
}

// layout is how an address is made of a slot and a cell. It depends only on the number of cells.
type layout struct{ cellBits, cellMask uint32 }

// A layout's methods are private, or they would be promoted to the public types that are made from a Machine and a Runner.

func (l layout) cellOf(a Address) uint32 { return uint32(a)&l.cellMask - 1 }

func (l layout) slotOf(a Address) uint32 { return uint32(a) >> (l.cellBits % 32) }

func (l layout) address(cell, slot uint32) Address { return Address(slot<<l.cellBits | (cell + 1)) }

// CellOf returns the cell that holds an object.
func (m *Machine) CellOf(a Address) uint32 { return m.cellOf(a) }

// Slot returns the place of an object among those of its cell.
func (m *Machine) Slot(a Address) uint32 { return m.slotOf(a) }

// CellOf is [Machine.CellOf], from the runner's own memory.
func (r *Runner) CellOf(a Address) uint32 { return r.cellOf(a) }

// Machine is all the cells of a chip, and the code that they run.
type Machine struct {
	layout
	spec     Spec
	states   []State
	quotas   []*uint8 // of prune steps, by cell; nil unless the engine counts them down
	parked   []uint32 // messages, by cell
	rows     []row
	random   []rand.PCG
	peaks    []Peaks   // nil unless observing
	counters [][]uint8 // by branch and cell; nil unless predicting
	debts    []debt    // nil without acks
	ack      Kind
	regions  []Region
	runners  []*Runner
	placed   int64 // objects
	running  bool
	dealTo   []int
	owners   owners

	actions, diffusions codeTable
}

// NewMachine returns cells that hold nothing.
func NewMachine(spec Spec) *Machine {
	cells := spec.Width * spec.Height
	cellBits := uint32(bits.Len(uint(cells)))
	m := &Machine{
		layout:  layout{cellBits, 1<<cellBits - 1},
		spec:    spec,
		states:  make([]State, cells),
		parked:  make([]uint32, cells),
		rows:    make([]row, spec.Height),
		random:  make([]rand.PCG, cells),
		actions: newCodeTable(), diffusions: newCodeTable(),
	}
	for id := range m.random {
		m.random[id].Seed(spec.Seed, uint64(id)+1)
	}
	if spec.Observe {
		m.peaks = make([]Peaks, cells)
	}
	if spec.Acks {
		m.debts = make([]debt, cells)
		nothing := func(*Runner, []Message) {} // Runner.acknowledgeAll does an ack's work
		m.ack = m.AddAction(Code{Name: "ack", Payload: reflect.TypeFor[struct{}](), Run: nothing}).kind()
	}
	return m
}

// SetRunning shuts the host out of the cells' memory, or lets it back in.
func (m *Machine) SetRunning(running bool) { m.running = running }

// Running reports whether the host is shut out.
func (m *Machine) Running() bool { return m.running }

// MustRest panics if the chip is running. what names the host's operation.
func (m *Machine) MustRest(what string) {
	if m.running {
		panic(errors.New(what + " is for the host, between runs: a handler can reach only the object that it was sent to"))
	}
}

// Cells returns the number of compute cells.
func (m *Machine) Cells() int { return len(m.states) }

// checkID refuses a number that is no cell's id.
func (m *Machine) checkID(id int) error {
	if uint(id) >= uint(len(m.states)) {
		return fmt.Errorf("there is no cell %d: the chip's ids run from 0 to %d", id, len(m.states)-1)
	}
	return nil
}

// CellAddress returns the address of the cell with the given id. It panics if there is none.
func (m *Machine) CellAddress(id int) Address {
	if err := m.checkID(id); err != nil {
		panic(err)
	}
	return m.address(uint32(id), 0)
}

// OnChip reports whether an address lies in one of the chip's cells.
func (m *Machine) OnChip(a Address) bool { return m.cellOf(a) < uint32(len(m.states)) }

// Exists reports whether an address is that of a cell or of one of its objects.
func (m *Machine) Exists(a Address) bool {
	return m.OnChip(a) && m.slotOf(a) <= m.states[m.cellOf(a)].objects
}

// Describe names a cell.
func (m *Machine) Describe(cell uint32) string {
	id := int(cell)
	return fmt.Sprintf("cell %d at (%d, %d)", id, id%m.spec.Width, id/m.spec.Width)
}

// States returns the cells by id.
func (m *Machine) States() []State { return m.states }

// State returns one cell.
func (m *Machine) State(cell uint32) *State { return &m.states[cell] }

// Parked returns how many messages wait in a cell's waitlists.
func (m *Machine) Parked(cell uint32) uint32 { return m.parked[cell] }
