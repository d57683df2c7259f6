// Package label names a chip's cells, objects and payloads in the terms of the user's graph.
package label

import (
	"fmt"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/internal/engine/cell"
	"github.com/ccasim/ccasim/internal/engine/topology"
	"github.com/ccasim/ccasim/streaming"
)

// Labels names the parts of one job's chip. It may be used in the middle of a cycle.
type Labels struct {
	job     *streaming.Job
	machine *cell.Machine
	grid    topology.Grid
	io      []topology.IOCell
	placed  []uint32 // by cell, how many objects the host made; those after them are ghosts
}

// New is for a job that has been set up and has yet to run.
func New(job *streaming.Job) *Labels {
	grid := topology.Of(job.Chip.Config())
	l := &Labels{job: job, machine: (*cell.Machine)(job.Chip.Registry()), grid: grid, io: grid.IOCells(), placed: make([]uint32, grid.Cells())}
	for id := range l.placed {
		l.placed[id] = l.machine.State(uint32(id)).Objects()
	}
	return l
}

// Cell names a compute cell, or an IO cell counted on from the last of those.
func (l *Labels) Cell(id int) string {
	if k := id - l.grid.Cells(); k >= 0 {
		return fmt.Sprintf("IO %d %v", k, l.io[k].At)
	}
	return fmt.Sprintf("cell %d %v", id, l.grid.Point(id))
}

// Vertex returns the index of the vertex that an object belongs to, if it belongs to one.
func (l *Labels) Vertex(object action.Address) (index int, ok bool) {
	index, ok = l.job.Chip.Owner(object)
	return index, ok && index < l.job.Graph.Vertices()
}

// VertexID is [Labels.Vertex] as the id that the input gave.
func (l *Labels) VertexID(object action.Address) (id string, ok bool) {
	if index, ok := l.Vertex(object); ok {
		return l.job.Graph.ID(index), true
	}
	return "", false
}

// Object names an object by its vertex. A ghost, or one of several roots, has its cell and its number there too.
func (l *Labels) Object(object action.Address) string {
	address := cell.Address(object)
	if object == 0 {
		return "none"
	} else if !l.machine.Exists(address) {
		return fmt.Sprintf("bad address %d", object)
	}
	at, slot := l.machine.CellOf(address), l.machine.Slot(address)
	id, owned := l.VertexID(object)
	switch {
	case slot == 0:
		return fmt.Sprintf("cell %d", at)
	case !owned:
		return fmt.Sprintf("object %d.%d", at, slot)
	case slot > l.placed[at]:
		return fmt.Sprintf("vertex %s ghost %d.%d", id, at, slot)
	case l.job.Chip.Config().Vertex.Rhizomes > 1:
		return fmt.Sprintf("vertex %s root %d.%d", id, at, slot)
	}
	return "vertex " + id
}

// ObjectFrom is [Labels.Object] with the object's cell, unless that is the given one.
func (l *Labels) ObjectFrom(from int, object action.Address) string {
	address := cell.Address(object)
	if object == 0 || !l.machine.Exists(address) || int(l.machine.CellOf(address)) == from {
		return l.Object(object)
	}
	return l.Object(object) + " at " + l.grid.Point(int(l.machine.CellOf(address))).String()
}

// Sender is [Labels.Object] for the object that made a message.
func (l *Labels) Sender(object action.Address) string {
	if object == 0 {
		return "host"
	}
	return l.Object(object)
}

// Edge names an edge of the job's graph. It is empty for -1.
func (l *Labels) Edge(index int) string {
	graph := l.job.Graph
	if index < 0 || index >= len(graph.Edges()) {
		return ""
	}
	edge := graph.Edges()[index]
	return graph.ID(int(edge.From)) + "→" + graph.ID(int(edge.To))
}

// Kinds returns the names of the chip's actions and diffusions.
func (l *Labels) Kinds() (names []string) {
	for _, codes := range [][]cell.Code{l.machine.Actions(), l.machine.Diffusions()} {
		for _, code := range codes {
			names = append(names, code.Name)
		}
	}
	return names
}
