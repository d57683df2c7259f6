// Package watch prints, as a run goes, the steps at some vertices or those that one arriving
// edge set off; and, once a run has stopped, what its cells hold.
package watch

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/ccasim/ccasim/internal/output/label"
	"github.com/ccasim/ccasim/internal/output/report"
	"github.com/ccasim/ccasim/sim"
	"github.com/ccasim/ccasim/streaming"
)

// NoEdge is the [Subjects.Edge] that follows none.
const NoEdge = -1

// Subjects are what to print, by their indexes in the job's graph.
type Subjects struct {
	Vertices []int
	Edge     int
}

// Watcher prints a line for each event that concerns its subjects. End it with [Watcher.Close].
type Watcher struct {
	out      *bufio.Writer
	job      *streaming.Job
	labels   *label.Labels
	subjects Subjects

	headed    bool
	increment int          // of the last line, from 1
	seen      map[int]bool // by vertex
	followed  bool
}

// New is for a job that has yet to run.
func New(out io.Writer, job *streaming.Job, subjects Subjects) *Watcher {
	return &Watcher{out: bufio.NewWriter(out), job: job, labels: label.New(job), subjects: subjects, seen: map[int]bool{}}
}

// Event takes a step or a hop. It is for [sim.Trace].
func (w *Watcher) Event(e *sim.Event) {
	if e.Step == sim.Prune && e.Worked { // it changed nothing, and may recur in every cycle
		return
	}
	followed := e.Edge == w.subjects.Edge && e.Edge != NoEdge
	w.followed = w.followed || followed
	watched := false
	if e.Step != sim.Send && e.Step != sim.Hop {
		var vertex int
		if vertex, watched = w.watches(&e.Work); watched {
			w.seen[vertex] = true
		}
	}
	if followed || watched {
		w.print(e)
	}
}

// watches reports whether some work is for a watched vertex, and for which.
func (w *Watcher) watches(work *sim.Work) (vertex int, watched bool) {
	if len(w.subjects.Vertices) == 0 {
		return 0, false
	}
	vertex, ok := w.labels.Vertex(work.Object)
	return vertex, ok && slices.Contains(w.subjects.Vertices, vertex)
}

func (w *Watcher) print(e *sim.Event) {
	if !w.headed {
		w.headed = true
		w.row("cycle", "cell", "step", "object", "from", "edge", "worked", "payload")
	}
	if w.job.Graph.Increments() > 1 && w.increment <= w.job.Increment {
		w.increment = w.job.Increment + 1
		w.say("increment " + strconv.Itoa(w.increment))
	}
	from, worked, payload := w.labels.Sender(e.Sender), "no", w.labels.Payload(&e.Work)
	if e.Worked {
		worked = "yes"
	}
	switch e.Step {
	case sim.Send:
		worked = "-"
	case sim.Hop:
		worked, payload = "-", "on to "+w.labels.Cell(e.Next)
	case sim.Diffuse, sim.Prune:
		from = "-"
	}
	w.row(strconv.FormatInt(e.Cycle, 10), w.labels.Cell(e.Cell), string(e.Step)+" "+e.Name,
		w.labels.Object(e.Object), from, cmp.Or(w.labels.Edge(e.Edge), "-"), worked, payload)
}

// row has fixed widths, because the lines are not kept. They suit the graph's last id and the chip's last cell.
func (w *Watcher) row(cycle, cell, step, object, from, edge, worked, payload string) {
	const longestID = 12
	graph, lastCell := w.job.Graph, w.job.Chip.Config().Chip.Cells()-1
	id := min(len(graph.ID(graph.Vertices()-1)), longestID)
	objects := len("vertex  ghost .0") + id + len(strconv.Itoa(lastCell))
	line := fmt.Sprintf("%6s  %-*s  %-14s  %-*s  %-*s  %-*s  %-6s  %s",
		cycle, len(w.labels.Cell(lastCell)), cell, step, objects, object, objects, from, max(2*id+1, len("edge")), edge, worked, payload)
	w.say(strings.TrimRight(line, " "))
}

// say leaves any error for Flush to report.
func (w *Watcher) say(lines ...string) { _, _ = w.out.WriteString(report.Text(lines...)) }

// Close says of each subject that nothing happened to it, if so, and returns the first error of the writing.
func (w *Watcher) Close() error {
	for _, vertex := range w.subjects.Vertices {
		if !w.seen[vertex] {
			w.say("No action ran at vertex " + w.job.Graph.ID(vertex) + ".")
		}
	}
	if w.subjects.Edge != NoEdge && !w.followed {
		w.say("The run ended before the edge " + w.labels.Edge(w.subjects.Edge) + " entered the chip.")
	}
	if w.headed {
		w.say("")
	}
	return w.out.Flush()
}
