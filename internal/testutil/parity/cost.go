package parity

import (
	"strings"
	"testing"

	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/streaming"
)

// Cost is what an application takes to stream a small fixed graph, which has hubs, ghosts,
// repeats and loops, on a chip of one cell. Nothing overlaps there, so a change in the cycles
// that any action charges shows in the total. The same run from the command line is
//
//	ccasim -graph rmat:scale=4,edgefactor=4 -increments 2 -set chip.width=1 -set chip.height=1 -set vertex.edges=2
type Cost struct {
	// Set has further settings, as key=value with spaces between, and Params the application's own.
	Set    string
	Params map[string]string
	// Shrinks makes that 4 increments, with -window 1.
	Shrinks bool

	Cycles, Actions int64
}

// Check fails the test unless the application has exactly this cost.
func (want Cost) Check(t *testing.T, app streaming.App) {
	t.Helper()
	options := graph.Options{Increments: 2}
	if want.Shrinks {
		options = graph.Options{Increments: 4, Window: 1}
	}
	c := Open(t, "rmat:scale=4,edgefactor=4", options)
	for setting := range strings.FieldsSeq("chip.width=1 chip.height=1 vertex.edges=2 " + want.Set) {
		key, value, _ := strings.Cut(setting, "=")
		must(t, c.Options.Config.Set(key, value))
	}
	c.Options.Params = want.Params
	if _, result := c.Run(t, app); result.Total.Cycles != want.Cycles || result.Total.Actions != want.Actions {
		t.Errorf("%s took %d cycles for %d actions, want %+v", app.Name, result.Total.Cycles, result.Total.Actions, want)
	}
}
