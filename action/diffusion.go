package action

import (
	"reflect"

	"github.com/ccasim/ccasim/internal/engine/cell"
)

// Diffusion is sending that an action puts off until the cell's outbox is empty.
type Diffusion[T any] struct {
	opcode  cell.Opcode
	verdict cell.Verdict
}

// NewDiffusion registers a diffusion. When its turn comes, wanted tests it and
// emit sends its messages. A core that cannot send may test it any number of times
// before that, so wanted must change nothing; it states its cost with
// [Context.Busy]. A nil wanted always holds. T is limited as in [New].
func NewDiffusion[T any](r *Registry, name string, wanted func(c *Context, payload T) bool, emit func(c *Context, payload T)) Diffusion[T] {
	mustFit[T](name)
	code := cell.Code{Name: name, Payload: reflect.TypeFor[T]()}
	code.Run = func(c *cell.Runner, batch []cell.Message) {
		for i := range batch {
			(*Context)(c).begin(&batch[i])
			if payload := *cell.Payload[T](&batch[i]); wanted == nil || c.Test(wanted((*Context)(c), payload)) {
				emit((*Context)(c), payload)
			}
		}
	}
	if wanted == nil {
		return Diffusion[T]{r.machine().AddDiffusion(code), cell.Wanted}
	}
	code.Prune = func(c *cell.Runner, batch []cell.Message) {
		for i := range batch {
			(*Context)(c).begin(&batch[i])
			(*Context)(c).endPrune(wanted((*Context)(c), *cell.Payload[T](&batch[i])))
		}
	}
	return Diffusion[T]{r.machine().AddDiffusion(code), cell.Untested}
}

// Defer queues the diffusion for the current object.
func (d Diffusion[T]) Defer(c *Context, payload T) {
	*cell.Payload[T](c.runner().Defer(d.opcode, d.verdict)) = payload
}

// DeferIf is [Diffusion.Defer] for a diffusion that may be known in advance not to
// be wanted. It is queued either way, and takes a step to drop.
func (d Diffusion[T]) DeferIf(c *Context, wanted bool, payload T) {
	verdict := d.verdict
	if !wanted {
		verdict = cell.Unwanted
	}
	*cell.Payload[T](c.runner().Defer(d.opcode, verdict)) = payload
}
