package action

import "github.com/ccasim/ccasim/internal/engine/cell"

// Context is the step of a cell that a handler runs in. It is good only until the handler returns.
type Context cell.Core

func (c *Context) core() *cell.Core { return (*cell.Core)(c) }

// These are here, and not in generic code, because the compiler inlines that only from a direct import.

func (c *Context) begin(m *cell.Message)                         { c.core().Begin(m) }
func (c *Context) touch(region cell.Regions) (site, slot uint32) { return c.core().Touch(region) }

// Self returns the object that the action was sent to, or that deferred the diffusion.
func (c *Context) Self() Address { return Address(c.core().Self()) }

// Cell returns the id of the cell: y·width + x.
func (c *Context) Cell() int { return c.core().Cell() }

// CellAddress returns the address of a cell itself, for actions that need no
// object. It has fields like any object.
func (c *Context) CellAddress(id int) Address { return Address(c.core().Machine().CellAddress(id)) }

// Busy adds cycles to the one that the step takes.
func (c *Context) Busy(cycles int) { c.core().Busy(cycles) }

// Predicate returns holds. If that is false the action counts as run but not as
// worked, and is charged no write. To the branch predictor it is one branch.
func (c *Context) Predicate(holds bool) bool { return c.core().Predicate(holds) }

// Rand returns the next number from the cell's own generator, which the seed decides.
func (c *Context) Rand() uint64 { return c.core().Rand() }

// NewObject makes an object in this cell, and charges the cell's memory for it.
func (c *Context) NewObject(bytes int) Address { return Address(c.core().NewObject(bytes)) }

// Reserve charges the cell's memory for more bytes, or for fewer if negative.
func (c *Context) Reserve(bytes int) { c.core().Reserve(bytes) }
