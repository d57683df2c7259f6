// Package lco holds local control objects: the ways in which work on the chip
// waits for other work without blocking a core.
//
// A [Future] holds a value that is not there yet, and the work that needs it. A
// [Continuation] carries on an action when a remote result comes back. A [Gate]
// fires when all of a number of signals have come. Futures and gates live in an
// object's memory, as an [action.Field] or an [action.Array].
package lco

import "github.com/ccasim/ccasim/action"

// Future is a V that may not be known yet, with parked work of type W. It is
// empty, then pending once work has parked on it, then set. The zero value is empty.
type Future[V, W any] struct {
	value  V
	set    bool
	parked action.Waitlist[W]
}

// Get returns the value, if the future is set.
func (f *Future[V, W]) Get() (value V, set bool) { return f.value, f.set }

// Pending reports whether work is waiting for the value.
func (f *Future[V, W]) Pending() bool { return f.parked.Len() > 0 }

// Park makes work wait on a future that is not set. It reports whether the future
// was empty, in which case the caller must see to it that the value comes.
func (f *Future[V, W]) Park(c *action.Context, work W) (first bool) {
	if f.set {
		panic("lco: work parked on a future that is set")
	}
	first = !f.Pending()
	f.parked.Park(c, work)
	return first
}

// Set gives the future its value, and resumes the parked work, oldest first.
func (f *Future[V, W]) Set(c *action.Context, value V, resume func(work W)) {
	if f.set {
		panic("lco: a future was set twice")
	}
	f.value, f.set = value, true
	for work, ok := f.parked.Take(c); ok; work, ok = f.parked.Take(c) {
		resume(work)
	}
}
