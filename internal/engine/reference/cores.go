package reference

// Step is what a core does in a cycle.
type Step uint8

// The steps, the reasons for taking none, and the hop, which is an [Event] too.
const (
	idle Step = iota
	Send
	Act
	Diffuse
	Prune
	busy
	throttled
	blocked
	Hop
)

// queues is the lengths of a cell's queues.
type queues struct{ actions, diffusions, outbox int }

// cores is what the cells' queues hold, and what their steps do. The chip decides
// when a step is taken. Cells are given as indexes of its tiles.
type cores interface {
	queues(id int) queues
	// deliver adds a message to a cell's action queue.
	deliver(id int, m *message)
	// send takes the oldest message of an outbox, and returns the cell that it is for.
	send(id int, into *message) (to int, sent bool)
	// drop is for a message that a hook has dropped at a cell.
	drop(id int, m *message)
	// run takes any other step, and returns the extra cycles that it costs.
	run(id int, s Step) (owed uint32)
}
