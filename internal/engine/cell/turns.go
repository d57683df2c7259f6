package cell

import (
	"math"

	"github.com/ccasim/ccasim/internal/host/unchecked"
)

// Most prune steps find a diffusion that is always wanted, and only move it to the back of its queue.
// While a queue holds no other kind, its cell has a quota of such steps, which the fast engine's network
// only counts down. The queue is turned when it is next used, and the whole rounds are left out.

const fullQuota = math.MaxUint8

// turns is how many steps a diffusion queue has yet to be turned by, apart from those taken off its
// quota. If the queue holds diffusions that are not always wanted, it is minus their number instead.
type turns int32

// doubt is 1 for a diffusion that is not always wanted, and otherwise 0.
func doubt(diffusion link) turns { return turns(^diffusion / alwaysWanted % 2) }

// SetPruneQuotas gives the machine a counter for each cell's quota. It comes before any runner is made.
func (m *Machine) SetPruneQuotas(quotas []*uint8) {
	for _, quota := range quotas {
		*quota = fullQuota
	}
	m.quotas = quotas
}

// catchUp makes the turns that a cell's diffusion queue is behind by. [Runner.renewQuota] must follow.
func (r *Runner) catchUp(cell uint32, s *State) {
	if r.quotas != nil && s.turns >= 0 {
		r.pool.next.turn(&s.Diffusions, uint32(s.turns)+fullQuota-uint32(**unchecked.At(r.quotas, cell)))
		s.turns = 0
	}
}

// renewQuota is for a cell whose turns include those that were taken off its quota.
func (r *Runner) renewQuota(cell uint32, s *State) {
	if r.quotas != nil {
		**unchecked.At(r.quotas, cell) = ^uint8(s.turns >> 31) // full, or else 0
	}
}

// turnLater is the step of a cell that has used up its quota.
func (r *Runner) turnLater(cell uint32, s *State) {
	s.turns = (s.turns + fullQuota + 1) % turns(s.Diffusions.length)
	r.renewQuota(cell, s)
}
