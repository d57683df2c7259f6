// Package streaming feeds a graph's increments through the IO cells into an
// application, checks its answer after each, and records what it cost.
package streaming

import (
	"context"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/sim"
)

// App is an algorithm that can be put on a chip.
type App struct {
	Name    string // as -app takes it
	Summary string // one line, for help
	// Undirected has each edge followed by its reverse, unless the graph is undirected already.
	Undirected bool
	// Rhizomes allows vertex.rhizomes above 1.
	Rhizomes bool
	// Deletes says that the program has Delete. Otherwise a stream that deletes edges is refused before any work.
	Deletes bool
	// StreamOnly says that the program has no Solve, so the other modes are refused before any work.
	StreamOnly bool
	// Blocks says that the answer is a partition: a vertex's value names its block, and +Inf is none. The result
	// then has a [BlockMatrix], and [Options.TrueBlocks] can score it.
	Blocks bool
	// NoGraph is for a program on the bare chip. Its stream is [graph.None] and its mode [Static], so Solve
	// runs once. It needs no Insert, and its answer is only a summary.
	NoGraph bool
	Params  []Param
	// New registers the application's actions and places its vertices.
	New func(job *Job) (*Program, error)
}

// Param is a setting of an application's own.
type Param struct {
	Name, Default string
	Usage         string
	// Check, if set, refuses a bad value.
	Check func(value string) error
}

// Job is what an application is set up for.
type Job struct {
	Chip   *sim.Chip
	Graph  *graph.Stream
	Root   int // the index of the source vertex
	Mode   Mode
	Params map[string]string // all of the application's, checked
	// Increment is the index of the one under way, for Update and Solve.
	Increment int

	notice func(text string)
}

// Notice gives the user a line, such as that part of the input goes unused. It is for
// the host's side of an application, and not for its handlers.
func (j *Job) Notice(text string) {
	if j.notice != nil {
		j.notice(text)
	}
}

// Program is an application on a chip. For each increment its edges are inserted. Once the chip
// is quiet its deletions are sent, and once it is quiet again Update runs in mode [Stream], or Solve in the others. Both may run the
// chip any number of times, and both may be nil. A panic in any of these functions
// ends the run with an error.
type Program struct {
	// Insert returns the message for the stream's ith edge. It is limited as [sim.Batch.Message] is.
	Insert func(edge int) action.Message
	// Delete returns the message that deletes the stream's ith edge, which the chip holds. It is limited as Insert is.
	Delete func(edge int) action.Message
	// Update brings the answer up to date, if the inserts have not done so themselves.
	Update func(ctx context.Context) error
	// UpdateIsLocal says that Update works only around an increment's edges. A run whose
	// messages outgrow a cell's memory during Update is then advised to use smaller increments.
	UpdateIsLocal bool
	// Solve finds the answer from scratch, on the edges that the chip holds.
	Solve func(ctx context.Context) error
	// Answer reads the answer out of the chip's memory, and computes nothing.
	Answer func() Answer
	// Expected finds the answer on the host. It may run while the chip does, and must not touch it.
	// An increment is verified only if Expected gives something to compare: values, a list of
	// edges (even an empty one) or a summary, whose every key the chip's answer has too.
	Expected func(g *Snapshot) Answer
	// Confirm is for an answer that the host cannot find but can check, such as a heuristic's. It runs
	// while the chip is at rest, so it may read the chip's memory. It returns nil if all is well.
	Confirm func(g *Snapshot, answer Answer) *MismatchError
	// Tolerance is how far Answer may be from Expected. The zero value wants them equal.
	Tolerance Tolerance
}

// Tolerance allows a value to be off by Absolute, plus Relative times the expected value.
type Tolerance struct{ Absolute, Relative float64 }
