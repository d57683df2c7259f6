package streaming

import (
	"context"
	"fmt"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/sim"
)

// checkDeletions refuses a stream that deletes edges, unless the application can.
func checkDeletions(app App, stream *graph.Stream) error {
	if stream.Shrinks() && !app.Deletes {
		return &InputError{fmt.Errorf("%s deletes edges, and %s can only add them; an application that can delete sets App.Deletes", stream.Name(), app.Name)}
	}
	return nil
}

// sendDeletions streams the increment's deletions into a chip that is quiet.
func (r *run) sendDeletions(ctx context.Context) error {
	deleted, remove := r.job.Graph.Deleted(r.job.Increment), r.program.Delete
	err := r.job.Chip.Stream(ctx, sim.Batch{Len: len(deleted), Message: func(i int) action.Message { return remove(int(deleted[i])) }})
	r.deleted += len(deleted)
	return err
}

// renumber has a trace give a deletion the number of the edge that it deletes. The chip numbers all that is streamed in turn.
func (r *run) renumber(trace func(*sim.Event)) func(*sim.Event) {
	if trace == nil || !r.job.Graph.Shrinks() {
		return trace
	}
	return func(e *sim.Event) {
		if _, end := r.job.Graph.Increment(r.job.Increment); e.Edge >= 0 {
			if e.Edge -= r.deleted; e.Edge >= end {
				e.Edge = int(r.job.Graph.Deleted(r.job.Increment)[e.Edge-end])
			}
		}
		trace(e)
	}
}
