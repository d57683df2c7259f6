package sim

import (
	"sync"

	"github.com/ccasim/ccasim/internal/engine/cell"
)

// ticketOffice keeps each message while the network carries its ticket. Tickets
// are taken in one band and given back in another, so workers trade them in bundles.
// Which ticket a message gets changes nothing.
type ticketOffice struct {
	messages []cell.Message
	bundle   int

	mutex    sync.Mutex
	returned []uint32
	issued   int
}

const largestBundle = 256

// share sizes the bundles so that what the workers keep in hand, at most two
// each, stays within the network's spare ninth.
func (o *ticketOffice) share(workers int) {
	o.bundle = max(min(len(o.messages)/9/(2*workers), largestBundle), 1)
}

// refill adds a bundle to a hand.
func (o *ticketOffice) refill(hand []uint32) []uint32 {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	if keep := len(o.returned) - o.bundle; keep >= 0 {
		hand, o.returned = append(hand, o.returned[keep:]...), o.returned[:keep]
		return hand
	}
	if o.issued == len(o.messages) {
		panic("sim: the network holds more tickets than it said it could")
	}
	for end := min(o.issued+o.bundle, len(o.messages)); o.issued < end; o.issued++ {
		hand = append(hand, uint32(o.issued))
	}
	return hand
}

// trim takes bundles from a hand that holds two or more, and leaves the tickets used last.
func (o *ticketOffice) trim(hand []uint32) []uint32 {
	if len(hand) < 2*o.bundle {
		return hand
	}
	o.mutex.Lock()
	defer o.mutex.Unlock()
	surplus := (len(hand)/o.bundle - 1) * o.bundle
	o.returned = append(o.returned, hand[:surplus]...)
	return append(hand[:0], hand[surplus:]...)
}
