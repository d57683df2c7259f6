package policy

import (
	"strconv"
	"strings"
)

// Allocator chooses where a new object, such as a ghost, is made.
type Allocator interface {
	// Choose returns the compute cell that is to make an object for the given one. It is
	// given the next number of that cell's generator.
	Choose(cell int, random uint64) int
}

// Scheduler chooses a core's step.
type Scheduler interface {
	// Choose returns one of the core's possible steps, or [Wait]. It is called in each
	// cycle in which the core is not busy and has some step that it could take.
	Choose(core Core) Step
}

// Step is what a core does in a cycle. Several can be joined with |.
type Step uint8

// The steps, with when each is possible.
const (
	Wait    Step = 0
	Send    Step = 1 << 0 // the outbox has a message, staging is empty and the cell is not throttled
	Act     Step = 1 << 1 // an action waits
	Diffuse Step = 1 << 2 // a diffusion waits, whatever the outbox holds
	Prune   Step = 1 << 3 // a diffusion waits, and core.prune is set
)

// Core is a compute cell's core as its scheduler sees it.
type Core struct {
	Cell  int
	Cycle int64
	// The lengths of its queues.
	Actions, Diffusions, Outbox int
	Possible                    Step
	// Usual is the step that the paper's scheduler would take.
	Usual Step
}

// Can reports whether a step is possible.
func (c Core) Can(step Step) bool { return c.Possible&step != 0 }

func (s Step) String() string {
	var names []string
	for i, name := range []string{"send", "act", "diffuse", "prune"} {
		if s&(1<<i) != 0 {
			names = append(names, name)
		}
	}
	if s == Wait {
		return "wait"
	}
	if s > Send|Act|Diffuse|Prune {
		return "step " + strconv.Itoa(int(s))
	}
	return strings.Join(names, "|")
}
