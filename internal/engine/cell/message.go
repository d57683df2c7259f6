// Package cell is the inside of a compute cell: its queues, its memory and the
// core that runs handlers. Package action shows it to handlers, and package sim
// drives it; each sees only its own side.
package cell

import "unsafe"

// messageBytes is the size of a flit, and what a queued or parked message takes.
const messageBytes = 32

// Address names an object: its slot in a cell's memory above the cell's site.
// Slot 0 stands for the cell itself.
type Address uint32

// Message is one flit.
type Message struct {
	to      Address
	tag     uint32 // the kind, and above it the sender's site
	payload words
}

// words is not an array, so that a message can travel in registers.
type words struct{ A, B, C uint64 }

// PayloadBytes is the most that a message can carry.
const PayloadBytes = unsafe.Sizeof(words{})

const kindBits = 8

// Kind numbers the actions of a chip, and apart from them its diffusions.
type Kind uint8

// NewMessage returns a message with an empty payload.
func NewMessage(to Address, kind Kind) Message { return Message{to: to, tag: uint32(kind)} }

// To returns the object that the message is for.
func (m *Message) To() Address { return m.to }

// CopyTo is an assignment in two wide moves, which the compiler would make field by field.
func (m *Message) CopyTo(to *Message) {
	type halves [2][messageBytes / 2]byte
	from, into := (*halves)(unsafe.Pointer(m)), (*halves)(unsafe.Pointer(to))
	into[0] = from[0]
	into[1] = from[1]
}

func (m *Message) kind() Kind     { return Kind(m.tag) }
func (m *Message) sender() uint32 { return m.tag >> kindBits }

// Payload returns a message's payload as a T, which must fit and hold no pointer.
func Payload[T any](m *Message) *T { return (*T)(unsafe.Pointer(&m.payload)) }
