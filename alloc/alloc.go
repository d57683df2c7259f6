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
	a := &Allocator{policy: anywhere(config.Chip)}
	if config.Alloc.Policy == configs.Vicinity {
		a.policy = newVicinity(config).choose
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

func anywhere(chip configs.Chip) policy {
	return func(_ int, random uint64) int { return int(random % uint64(chip.Cells())) }
}

// Deal places n objects of the given size, one to each cell in turn, in the order
// that vertex.placement gives. Object number first goes to cell 0.
func Deal(chip *sim.Chip, n, first, bytes int) ([]action.Address, error) {
	if n < 0 {
		return nil, fmt.Errorf("%d objects cannot be dealt", n)
	}
	config := chip.Config()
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
		var err error
		if addresses[object], err = chip.Place(i%config.Chip.Cells(), bytes); err != nil {
			return nil, err
		}
		dealt[object] = cell.Address(addresses[object])
	}
	(*cell.Machine)(chip.Registry()).SetDealt(dealt)
	return addresses, nil
}
