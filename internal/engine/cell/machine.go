package cell

import (
	"errors"
	"fmt"
	"math/bits"
	"math/rand/v2"
)

// Spec is what is fixed about a chip's cells.
type Spec struct {
	Sites       int      // a bound on sites
	SiteOf      []uint32 // of each compute cell, by id
	Width       int
	MemoryBytes int64
	Seed        uint64
	// BranchPenalty is the cost of a miss, if Predict is set.
	Predict       bool
	BranchPenalty int
	Acks          bool // detect termination by acknowledgements
	Observe       bool // keep each cell's peaks
}

// State is one cell. It fills one cache line.
type State struct {
	Actions, Diffusions, Outbox Queue
	objects                     uint32

	held int64 // bytes of objects and parked work
	ran  int64 // actions
	busy int64 // extra cycles of the step under way
	_    int64
}

func (s *State) bytes() int64 {
	return s.held + messageBytes*int64(s.Actions.length+s.Diffusions.length+s.Outbox.length)
}

// Handler takes the step of each message in turn, after [Core.Begin]. They are all of one kind.
type Handler func(*Core, []Message)

type actionKind struct {
	run       Handler
	predicate Branch
	name      string
}

type diffusionKind struct {
	wanted func(*Core, *Message) bool
	run    Handler
	test   Branch
}

// Machine is all the cells of a chip, and the code that they run.
type Machine struct {
	spec       Spec
	siteBits   uint32
	siteMask   uint32
	states     []State
	ids        []int32  // of the compute cells, by site
	parked     []uint32 // messages, by site
	random     []rand.PCG
	peaks      []Peaks   // nil unless observing
	counters   [][]uint8 // by branch and site; nil unless predicting
	debts      []debt    // nil without acks
	ack        Kind
	actions    []actionKind
	diffusions []diffusionKind
	regions    []Region
	running    bool
}

// NewMachine returns cells that hold nothing.
func NewMachine(spec Spec) *Machine {
	m := &Machine{
		spec:     spec,
		siteBits: uint32(bits.Len(uint(spec.Sites - 1))),
		states:   make([]State, spec.Sites),
		ids:      make([]int32, spec.Sites),
		parked:   make([]uint32, spec.Sites),
		random:   make([]rand.PCG, spec.Sites),
	}
	m.siteMask = 1<<m.siteBits - 1
	for id, site := range spec.SiteOf {
		m.ids[site] = int32(id)
		m.random[site].Seed(spec.Seed, uint64(id)+1)
	}
	if spec.Observe {
		m.peaks = make([]Peaks, spec.Sites)
	}
	if spec.Acks {
		m.debts = make([]debt, spec.Sites)
		m.ack = m.AddAction("ack", func(*Core, []Message) {}) // answer does its work
	}
	return m
}

// SetRunning shuts the host out of the cells' memory, or lets it back in.
func (m *Machine) SetRunning(running bool) { m.running = running }

// MustRest panics if the chip is running. what names the host's operation.
func (m *Machine) MustRest(what string) {
	if m.running {
		panic(errors.New(what + " is for the host, between runs: a handler can reach only the object that it was sent to"))
	}
}

// AddAction registers a kind of action.
func (m *Machine) AddAction(name string, run Handler) Kind {
	kind := m.nextKind(len(m.actions))
	m.actions = append(m.actions, actionKind{run, m.AddBranch(), name})
	return kind
}

// AddDiffusion registers a kind of diffusion. run tests and sends; wanted only tests, and may be nil.
func (m *Machine) AddDiffusion(wanted func(*Core, *Message) bool, run Handler) Kind {
	kind := m.nextKind(len(m.diffusions))
	m.diffusions = append(m.diffusions, diffusionKind{wanted, run, m.AddBranch()})
	return kind
}

func (m *Machine) nextKind(kinds int) Kind {
	m.MustRest("registering code")
	if kinds == 1<<kindBits {
		panic(fmt.Errorf("a chip has at most %d kinds of action, and as many of diffusion", kinds))
	}
	return Kind(kinds)
}

// ActionNames returns the names of the actions, by kind.
func (m *Machine) ActionNames() []string {
	names := make([]string, len(m.actions))
	for kind, action := range m.actions {
		names[kind] = action.name
	}
	return names
}

// Sites returns a bound on sites.
func (m *Machine) Sites() int { return m.spec.Sites }

// Site returns the site of the cell that holds an object.
func (m *Machine) Site(a Address) uint32 { return uint32(a) & m.siteMask }

// Slot returns the place of an object among those of its cell.
func (m *Machine) Slot(a Address) uint32 { return uint32(a) >> (m.siteBits % 32) }

// CellAddress returns the address of the compute cell with the given id.
func (m *Machine) CellAddress(id int) Address { return Address(m.spec.SiteOf[id]) }

// Describe names the compute cell at a site.
func (m *Machine) Describe(site uint32) string {
	id := int(m.ids[site])
	return fmt.Sprintf("cell %d at (%d, %d)", id, id%m.spec.Width, id/m.spec.Width)
}

// States returns the cells, by site.
func (m *Machine) States() []State { return m.states }

// State returns the cell at a site.
func (m *Machine) State(site uint32) *State { return &m.states[site] }

// Objects returns how many objects the cell holds.
func (s *State) Objects() uint32 { return s.objects }

// Parked returns how many messages wait in a cell's waitlists.
func (m *Machine) Parked(site uint32) uint32 { return m.parked[site] }

// Ran returns how many actions the cell has run.
func (s *State) Ran() int64 { return s.ran }

// CellOf returns the id of the compute cell that holds an object.
func (m *Machine) CellOf(a Address) int { return int(m.ids[m.Site(a)]) }
