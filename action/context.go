package action

import "github.com/ccasim/ccasim/internal/engine/cell"

// Context is the step of a cell that a handler runs in. It is good only until the handler returns.
type Context cell.Runner

func (c *Context) runner() *cell.Runner { return (*cell.Runner)(c) }

// These are here, and not in generic code, because the compiler inlines that only from a direct import.

func (c *Context) begin(m *cell.Message)                       { c.runner().Begin(m) }
func (c *Context) touch(region cell.Regions) (id, slot uint32) { return c.runner().Touch(region) }
func (c *Context) endPrune(wanted bool)                        { c.runner().EndPrune(wanted) }
func (c *Context) machine() *cell.Machine                      { return c.runner().Machine() }

// Self returns the object that the action was sent to, or that deferred the diffusion.
func (c *Context) Self() Address { return Address(c.runner().Self()) }

// Cell returns the id of the cell: y·width + x.
func (c *Context) Cell() int { return c.runner().Cell() }

// Cycle returns the cycle in which the step is taken. It is for debugging, and costs nothing.
func (c *Context) Cycle() int64 { return c.runner().Cycle() }

// CellAddress returns the address of a cell itself, for actions that need no
// object. It has fields like any object.
func (c *Context) CellAddress(id int) Address { return Address(c.machine().CellAddress(id)) }

// Busy adds cycles to the one that the step takes.
func (c *Context) Busy(cycles int) { c.runner().Busy(cycles) }

// Predicate returns holds. If that is false the action counts as run but not as
// worked, and is charged no write. To the branch predictor it is one branch.
func (c *Context) Predicate(holds bool) bool { return c.runner().Predicate(holds) }

// Rand returns the next number from the cell's own generator, which the seed decides.
func (c *Context) Rand() uint64 { return c.runner().Rand() }

// NewObject makes an object in this cell, and charges the cell's memory for it.
func (c *Context) NewObject(bytes int) Address { return Address(c.runner().NewObject(bytes)) }

// NewObjectWith is [Context.NewObject], and then calls first with the new object as the current one. That
// gives it its first state within this step, and it may send. Pointers into the fields of the step's own
// object must be fetched again afterwards.
func (c *Context) NewObjectWith(bytes int, first func(c *Context)) Address {
	object := c.NewObject(bytes)
	c.runner().Within(cell.Address(object), func() { first(c) })
	return object
}

// FreeObject frees the current object, and gives back the bytes that it was charged. The cell's next
// new object takes its address, with every field at its initial value. So by then no message or
// diffusion may be on its way to the old one; until then those still run.
func (c *Context) FreeObject(bytes int) { c.runner().FreeObject(bytes) }

// Reserve charges the cell's memory for more bytes, or for fewer if negative. Giving
// back more than the cell's objects are charged is an error of the run.
func (c *Context) Reserve(bytes int) { c.runner().Reserve(bytes) }
