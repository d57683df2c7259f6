package action

import (
	"reflect"

	"github.com/ccasim/ccasim/internal/engine/cell"
)

// Waitlist is work parked in an object, oldest first. Each entry takes a message's
// worth of the cell's memory. The zero value is empty. Keep it in a [Field] or
// an [Array] and do not copy it: using both a list and its copy is an error
// of the run. T is limited as in [New].
//
// A run that goes quiet with work still parked has failed.
type Waitlist[T any] struct{ entries cell.Queue }

// Len returns the number of entries.
func (w *Waitlist[T]) Len() int { return int(w.entries.Len()) }

// Park adds an entry.
func (w *Waitlist[T]) Park(c *Context, work T) {
	if w.Len() == 0 && c.runner().FirstToPark(reflect.TypeFor[T]()) {
		mustFit[T]("parked work")
	}
	*cell.Payload[T](c.runner().Park(&w.entries)) = work
}

// Take removes the oldest entry, if there is one.
func (w *Waitlist[T]) Take(c *Context) (work T, ok bool) {
	if w.Len() == 0 {
		c.runner().NothingParked()
		return work, false
	}
	return *cell.Payload[T](c.runner().Unpark(&w.entries)), true
}
