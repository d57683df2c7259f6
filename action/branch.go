package action

import "github.com/ccasim/ccasim/internal/engine/cell"

// Branch is a conditional branch in a handler's code. With core.branch_predictor
// set, each cell has a 2-bit counter for it, and a miss costs core.branch_penalty
// cycles. Otherwise it costs nothing. Each action's [Context.Predicate] and each
// diffusion's test is a branch already.
type Branch struct{ number cell.Branch }

// NewBranch registers a branch.
func NewBranch(r *Registry) Branch { return Branch{r.machine().AddBranch()} }

// If takes the branch or not, and returns taken.
func (b Branch) If(c *Context, taken bool) bool { return c.runner().If(b.number, taken) }

// Loop is the test of a loop: taken before each round, and not taken at the end.
func (b Branch) Loop(c *Context, rounds int) { c.runner().Loop(b.number, rounds) }
