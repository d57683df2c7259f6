// Package action is the programming model of the chip: addresses, messages,
// handlers, and what a handler may do.
//
// Work goes to data. An [Action] is sent to the [Address] of an object, and its
// handler runs on the cell that holds the object. It may test a predicate, change
// the object's [Field] values, send more actions, or put sending off as a
// [Diffusion] that is dropped if it is no longer wanted when its turn comes.
//
// A handler must keep its state in fields and arrays. They give it the object that
// it was sent to and no other, which is the machine's rule, and is what lets the
// host step cells on several threads. It may read what no handler writes.
//
// Mistakes in a program panic: at registration, on the host; in a handler, as
// the error of the run.
package action

import (
	"reflect"

	"github.com/ccasim/ccasim/internal/engine/cell"
)

// Address names an object on the chip. The zero value names none. Its value
// depends only on the chip's size, the cell, and how many objects that had before.
type Address uint32

// Message is an action on its way: one 256-bit flit, with no pointer in it.
type Message cell.Message

// Registry is the code of one chip. Everything is registered before a run or between runs.
type Registry cell.Machine

func (r *Registry) machine() *cell.Machine { return (*cell.Machine)(r) }

// Action is a kind of message that carries a T. It can itself be carried in a message.
// Sending one that [New] did not return for this chip is an error of the run.
type Action[T any] struct{ opcode cell.Opcode }

// New registers an action. Results count it under its name. T takes at most 24
// bytes and holds no pointer. A step takes one cycle, and whatever the handler
// adds with [Context.Busy].
func New[T any](r *Registry, name string, handler func(c *Context, payload T)) Action[T] {
	mustFit[T](name)
	run := func(c *cell.Runner, batch []cell.Message) {
		for i := range batch {
			(*Context)(c).begin(&batch[i])
			handler((*Context)(c), *cell.Payload[T](&batch[i]))
		}
	}
	return Action[T]{r.machine().AddAction(cell.Code{Name: name, Payload: reflect.TypeFor[T](), Run: run})}
}

// Send adds the action to the outbox of the cell.
func (a Action[T]) Send(c *Context, to Address, payload T) {
	*cell.Payload[T](c.runner().Post(cell.Address(to), a.opcode)) = payload
}

// Message returns the action as a message that the host can give to the IO cells.
func (a Action[T]) Message(to Address, payload T) Message {
	m := hostMessage(to, a.opcode)
	*cell.Payload[T](&m) = payload
	return Message(m)
}

// hostMessage is not generic, so that it can be inlined; see [Context.begin].
func hostMessage(to Address, action cell.Opcode) cell.Message {
	return cell.HostMessage(cell.Address(to), action)
}
