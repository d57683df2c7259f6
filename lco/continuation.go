package lco

import "github.com/ccasim/ccasim/action"

// Sequel is the code that carries on once a result of type R has come back.
type Sequel[R any] struct{ resume action.Action[outcome[R]] }

type outcome[R any] struct {
	result R
	tag    uint32
}

// NewSequel registers a sequel as an action of the given name. R takes at most
// 16 bytes, or 20 if no part of it takes 8.
func NewSequel[R any](r *action.Registry, name string, resume func(c *action.Context, tag uint32, result R)) Sequel[R] {
	return Sequel[R]{action.New(r, name, func(c *action.Context, o outcome[R]) { resume(c, o.tag, o.result) })}
}

// Here returns a continuation that runs the sequel on the current object. The tag
// comes back with the result, to tell one request from another.
func (s Sequel[R]) Here(c *action.Context, tag uint32) Continuation[R] {
	return Continuation[R]{c.Self(), tag, s}
}

// Continuation is where to carry on with a result. It takes 12 bytes of a
// message, so the callee needs to know nothing of the caller.
type Continuation[R any] struct {
	object action.Address
	tag    uint32
	sequel Sequel[R]
}

// Resume sends the result back.
func (k Continuation[R]) Resume(c *action.Context, result R) {
	k.sequel.resume.Send(c, k.object, outcome[R]{result, k.tag})
}
