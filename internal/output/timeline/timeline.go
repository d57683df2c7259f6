// Package timeline writes a run's steps as Chrome trace-event JSON, which Perfetto opens.
// A cell is a thread, and a cycle is a microsecond. Nothing is kept from one step to the next.
package timeline

import (
	"encoding/json"
	"fmt"
	"io"
	"slices"

	"github.com/ccasim/ccasim/internal/engine/topology"
	"github.com/ccasim/ccasim/internal/output/label"
	"github.com/ccasim/ccasim/internal/textio/suggest"
	"github.com/ccasim/ccasim/sim"
	"github.com/ccasim/ccasim/streaming"
)

// format is the version of what ccasim puts in a timeline.
const format = 1

// endBytes is room for what closes the file.
const endBytes = 128

// Limits choose the steps.
type Limits struct {
	From, To int64    // the first and last cycles in which a step may begin
	Cells    []bool   // as [label.ParseCells] returns; nil for all
	Kinds    []string // of actions and diffusions; nil for all
	Bytes    int64    // the largest file
}

// Writer writes one timeline. End it with [Writer.Close].
type Writer struct {
	out    io.Writer
	labels *label.Labels
	limits Limits

	pending      []byte // events that go in together or not at all
	bytes        int64
	steps, flows int64
	full         bool
	fullAt       int64 // the cycle
	err          error
}

// event is an entry of traceEvents.
type event struct {
	Phase    string `json:"ph"`
	Name     string `json:"name"`
	Category string `json:"cat,omitempty"`
	Process  int    `json:"pid"`
	Thread   int    `json:"tid"`
	Time     int64  `json:"ts"`
	Duration int    `json:"dur,omitempty"`
	Flow     int64  `json:"id,omitempty"`
	Binding  string `json:"bp,omitempty"`
	Args     args   `json:"args,omitzero"`
}

type args struct {
	Name      string `json:"name,omitempty"`
	SortIndex int    `json:"sort_index,omitempty"`

	Step    sim.Step `json:"step,omitempty"`
	Vertex  string   `json:"vertex,omitempty"`
	Object  string   `json:"object,omitempty"`
	From    string   `json:"from,omitempty"`
	Edge    string   `json:"edge,omitempty"`
	Payload string   `json:"payload,omitempty"`
	Worked  *bool    `json:"worked,omitempty"`
}

// category is one for steps and flows alike, because Chrome's own viewer joins only events that share it.
const category = "step"

// process is the chip's id.
const process = 1

// threadOf avoids thread 0, which Perfetto takes for the idle task.
func threadOf(cell int) int { return cell + 1 }

// New begins the timeline of a job that has yet to run. It refuses a kind that the chip lacks.
func New(out io.Writer, job *streaming.Job, title string, limits Limits) (*Writer, error) {
	w := &Writer{out: out, labels: label.New(job), limits: limits}
	for _, kind := range limits.Kinds {
		if known := w.labels.Kinds(); !slices.Contains(known, kind) {
			return nil, fmt.Errorf("the application has no action or diffusion %q%s", kind, suggest.Hint(kind, known))
		}
	}
	first, err := json.Marshal(event{Phase: "M", Name: "process_name", Process: process, Args: args{Name: title + "; 1 µs is one cycle"}})
	if err != nil {
		return nil, err
	}
	w.write(append([]byte("{\"traceEvents\":[\n"), first...))
	grid := topology.Of(job.Chip.Config())
	for cell := range grid.Cells() + len(grid.IOCells()) {
		if w.showsCell(cell) && !w.full {
			w.add(event{Phase: "M", Name: "thread_name", Thread: threadOf(cell), Args: args{Name: w.labels.Cell(cell)}})
			w.add(event{Phase: "M", Name: "thread_sort_index", Thread: threadOf(cell), Args: args{SortIndex: threadOf(cell)}})
			w.commit(0)
		}
	}
	return w, nil
}

// Step adds a step, if it is within the limits. It is for [sim.Trace].
func (w *Writer) Step(e *sim.Event) {
	if w.full || w.err != nil || !w.shows(e.Cycle, e.Cell) || w.limits.Kinds != nil && !slices.Contains(w.limits.Kinds, e.Name) {
		return
	}
	about := args{Step: e.Step, Object: w.labels.Object(e.Object), Edge: w.labels.Edge(e.Edge), Payload: w.labels.Payload(&e.Work)}
	about.Vertex, _ = w.labels.VertexID(e.Object)
	if e.Step == sim.Send || e.Step == sim.Act {
		about.From = w.labels.Sender(e.Sender)
	}
	if e.Step != sim.Send {
		about.Worked = &e.Worked
	}
	w.add(event{Phase: "X", Name: e.Name, Category: category, Thread: threadOf(e.Cell), Time: e.Cycle, Duration: 1 + e.Busy, Args: about})
	// Both ends of a flow are written with its action, so no limit and no early end can leave one without the other.
	if e.Step == sim.Act && w.shows(e.Sent, e.SentBy) {
		w.flows++
		w.add(event{Phase: "s", Name: e.Name, Category: category, Thread: threadOf(e.SentBy), Time: e.Sent, Flow: w.flows})
		w.add(event{Phase: "f", Name: e.Name, Category: category, Thread: threadOf(e.Cell), Time: e.Cycle, Flow: w.flows, Binding: "e"})
	}
	if w.commit(e.Cycle); !w.full {
		w.steps++
	}
}

func (w *Writer) shows(cycle int64, cell int) bool {
	return cycle >= w.limits.From && cycle <= w.limits.To && w.showsCell(cell)
}

func (w *Writer) showsCell(cell int) bool { return w.limits.Cells == nil || w.limits.Cells[cell] }

func (w *Writer) add(e event) {
	e.Process = process
	text, err := json.Marshal(e)
	if err != nil {
		w.err = err
	}
	w.pending = append(append(w.pending, ",\n"...), text...)
}

// commit writes the pending events, or ends the timeline at the given cycle if they do not fit.
func (w *Writer) commit(cycle int64) {
	if w.bytes+int64(len(w.pending))+endBytes > w.limits.Bytes {
		w.full, w.fullAt = true, cycle
	} else {
		w.write(w.pending)
	}
	w.pending = w.pending[:0]
}

func (w *Writer) write(text []byte) {
	if w.err == nil {
		_, w.err = w.out.Write(text)
		w.bytes += int64(len(text))
	}
}

// Steps returns how many have been written.
func (w *Writer) Steps() int64 { return w.steps }

// Full reports whether the timeline reached its size, and in which cycle.
func (w *Writer) Full() (cycle int64, full bool) { return w.fullAt, w.full }

// Close ends the JSON, and returns the first error of all the writing.
func (w *Writer) Close() error {
	w.write(fmt.Appendf(nil, "\n],\"otherData\":{\"format\":%d,\"truncated\":%t}}\n", format, w.full))
	return w.err
}
