// Package cell is the inside of a compute cell: its queues, its memory and the
// core that runs handlers. Package action shows it to handlers, and both engines
// drive it: the reference engine one step at a time (step.go), and the fast engine
// in batches (batch_*.go). Cells are named by id, y·width + x.
package cell

import (
	"reflect"
	"unsafe"
)

// messageBytes is the size of a flit, and what a queued or parked message takes.
const messageBytes = 32

// Address names an object: its slot in a cell's memory, above the cell's id plus one.
// Slot 0 stands for the cell itself.
type Address uint32

// Message is one flit.
type Message struct {
	to      Address // first, where prefetching looks for it
	tag     uint32  // the kind, the sending cell above it, and the flags below
	payload words
}

// The flags in a tag.
const (
	fromIO     = 1 << 30 // the sender is the gateway of the IO cell that sent it
	newestWait = 1 << 31 // see [Runner.Park]
)

// words is not an array, so that a message can travel in registers.
type words struct {
	_       [0]uint64 // aligns any payload
	A, B, C halves
}

// halves are loaded one by one. A wider load would stall on the payload's own stores, which are often this narrow.
type halves struct{ Low, High uint32 }

// PayloadBytes is the most that a message can carry.
const PayloadBytes = unsafe.Sizeof(words{})

// HostMessage returns a message with an empty payload, for [Runner.Admit].
func HostMessage(to Address, action Opcode) Message { return Message{to: to, tag: uint32(action)} }

// To returns the object that the message is for.
func (m *Message) To() Address { return m.to }

// Kind returns which action the message is or, in a diffusion queue, which diffusion.
func (m *Message) Kind() Kind { return Kind(m.tag) }

// Sender returns the cell that sent the message. For an IO cell it is that cell's gateway.
func (m *Message) Sender() uint32 { return m.tag &^ fromIO >> kindBits }

// FromIO reports whether an IO cell sent the message.
func (m *Message) FromIO() bool { return m.tag&fromIO != 0 }

// CopyTo is an assignment in two wide moves, which the compiler would make field by field.
func (m *Message) CopyTo(to *Message) {
	type vectors [2][messageBytes / 2]byte
	from, into := (*vectors)(unsafe.Pointer(m)), (*vectors)(unsafe.Pointer(to))
	into[0] = from[0]
	into[1] = from[1]
}

// Payload returns a message's payload as a T, which must fit and hold no pointer.
func Payload[T any](m *Message) *T { return (*T)(unsafe.Pointer(&m.payload)) }

// PayloadAs returns a message's payload as a value, which can be set, of a type that fits.
func (m *Message) PayloadAs(t reflect.Type) reflect.Value {
	return reflect.NewAt(t, unsafe.Pointer(&m.payload)).Elem()
}
