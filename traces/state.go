// Package traces records what every cell is doing, cycle by cycle, reads such a
// record back and animates it.
package traces

// State is what a cell is doing after a cycle: a set of the bits below.
type State uint8

// A cell with none of these bits is idle.
const (
	Communicating State = 1 << iota // a buffer, a latch or staging holds a message
	Computing                       // a queue is occupied or the core is busy
	Congested                       // the cell is throttled in the next cycle
)
