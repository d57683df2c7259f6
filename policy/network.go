package policy

import (
	"reflect"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/mesh"
)

// Routing is a routing rule that sees where it is, and how busy its neighbours are.
// Freedom from deadlock is up to the rule.
type Routing interface {
	// Route returns some of the directions in Nearer. The message takes the first of them whose latch is
	// free, in the order west, north, east, south. It is asked again in each cycle that the message waits.
	Route(r *Route) mesh.Directions
}

// Route is a message at a router that is not its last. It is good only during the call.
type Route struct {
	Here, Source, Destination Point // the source of an IO cell's message is the cell that it came in by
	// Nearer is the one or two directions that bring the message nearer.
	Nearer mesh.Directions
	// Waiting is, for west, north, east and south, the messages between this router and the neighbour's
	// as the cycle began: in the output latch, on the link and in the neighbour's input buffer.
	Waiting [4]int
	Cycle   int64
}

// LeastWaiting returns the one of some directions with the fewest messages waiting, or both in a tie.
func (r *Route) LeastWaiting(among mesh.Directions) (least mesh.Directions) {
	fewest := 0
	for i, waiting := range r.Waiting {
		switch direction := mesh.Directions(1) << i; {
		case among&direction == 0:
		case least == 0 || waiting < fewest:
			least, fewest = direction, waiting
		case waiting == fewest:
			least |= direction
		}
	}
	return least
}

// Throttle decides how long a cell stops sending when it meets congestion.
type Throttle interface {
	// Pause is called each time that a link refuses a message. It returns for how many of the next cycles the
	// cell may not send, from 0 to 100,000. That lengthens a pause under way, but never shortens it.
	Pause(r Refusal) (cycles int)
}

// Refusal is a link turning away the message in its latch.
type Refusal struct {
	// Cell is the id of a compute cell or, for IO cell k, the number of compute cells plus k.
	Cell   int
	Cycle  int64
	Times  int // that this message has been refused in this latch, from 1
	Outbox int // the messages that the cell has yet to send
}

// Hook is logic in each router that may drop messages, or merge one into another. The
// answer must not depend on what it drops. It is charged energy.hook_transistors for each
// slot of the input buffers, and energy.hook_pj for each waiting message that it is shown.
type Hook interface {
	// Keep is called as a message comes to a compute cell's input buffer, with those that wait in any of
	// that cell's. To merge, change the payload of a waiting message and return false. It never sees an ack.
	Keep(cell int, arriving Message, waiting []Message) bool
}

// Message is an action in the network. It is good only during the call that it is given to.
type Message interface {
	Action() string         // its name
	Object() action.Address // that it is for
	// Payload can be set. [Payload] is easier where its type is known.
	Payload() reflect.Value
}

// Payload returns a message's payload to be read or changed, or nil if that is not a T.
func Payload[T any](m Message) *T {
	payload, _ := reflect.TypeAssert[*T](m.Payload().Addr())
	return payload
}
