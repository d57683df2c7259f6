// Package alloc decides where objects go: those that the host places before a
// run, and those that the chip makes as it runs, with the allocate action.
package alloc

import (
	"fmt"
	"math/rand/v2"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/engine/cell"
	"github.com/ccasim/ccasim/lco"
	"github.com/ccasim/ccasim/sim"
)

// Allocator makes objects of one size, where alloc.policy says.
type Allocator struct {
	policy   policy
	allocate action.Action[request]
}

type request struct {
	then      lco.Continuation[action.Address]
	requester action.Address // so that a trace can name the new object's vertex
}

// policy chooses the cell for an object that the given cell asks for, from one random number.
type policy func(cell int, random uint64) int

// New registers the allocate action for objects of the given size.
func New(chip *sim.Chip, bytes int) *Allocator {
	config := chip.Config()
	a := &Allocator{policy: machine(chip).Allocator()}
	switch config.Alloc.Policy {
	case configs.Vicinity:
		a.policy = newVicinity(config).choose
	case configs.Random:
		a.policy = anywhere(config.Chip)
	}
	a.allocate = action.New(chip.Registry(), "allocate", func(c *action.Context, r request) {
		object := c.NewObject(bytes)
		(*cell.Runner)(c).MadeFor(cell.Address(r.requester))
		r.then.Resume(c, object)
	})
	return a
}

// Allocate asks a cell for a new object, whose address goes to the continuation.
func (a *Allocator) Allocate(c *action.Context, then lco.Continuation[action.Address]) {
	a.allocate.Send(c, c.CellAddress(a.policy(c.Cell(), c.Rand())), request{then, c.Self()})
}

func machine(chip *sim.Chip) *cell.Machine { return (*cell.Machine)(chip.Registry()) }

func anywhere(chip configs.Chip) policy {
	return func(_ int, random uint64) int { return int(random % uint64(chip.Cells())) }
}

// Deal places n objects of the given size, one to each cell in turn, in the order
// that vertex.placement gives. Object number first goes to cell 0. If the objects are
// the vertices of a run, a placement policy or the user may have chosen their cells instead.
func Deal(chip *sim.Chip, n, first, bytes int) ([]action.Address, error) {
	if n < 0 {
		return nil, fmt.Errorf("%d objects cannot be dealt", n)
	}
	if err := machine(chip).CheckRoom(n, bytes); err != nil {
		return nil, err
	}
	config := chip.Config()
	chosen := machine(chip).TakeDeal(n)
	if placement := config.Vertex.Placement; chosen == nil && n > 0 && placement != configs.Shuffled && placement != configs.Ordered && !machine(chip).HasDealt() {
		return nil, fmt.Errorf("vertex.placement=%s places the vertices of a stream, and these %d objects are not those", placement, n)
	}
	order := make([]uint32, n)
	for i := range order {
		order[i] = uint32(i)
	}
	if config.Vertex.Placement == configs.Shuffled {
		rand.New(rand.NewPCG(chip.Seed(), 0)).Shuffle(n, func(i, j int) { order[i], order[j] = order[j], order[i] })
	}
	for i, object := range order {
		if int(object) == first {
			order[0], order[i] = order[i], order[0]
			break
		}
	}
	addresses, dealt := make([]action.Address, n), make([]cell.Address, n)
	for i, object := range order {
		id := i % config.Chip.Cells()
		if chosen != nil && chosen[object] != cell.DealtAsUsual {
			id = chosen[object]
		}
		var err error
		if addresses[object], err = chip.Place(id, bytes); err != nil {
			return nil, err
		}
		dealt[object] = cell.Address(addresses[object])
	}
	machine(chip).SetDealt(dealt)
	return addresses, nil
}
