package triad

import (
	"context"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/apps/internal/trie"
)

// The triangles that deletions open are found as those that inserts close are. The edges that have lost
// their last copy are made new again, their triangles are marked and settled as losses, and they are purged.

func (f *Finder[D]) registerRemoval() {
	f.retire = f.newPass("retire", func(c *action.Context, _ action.Address) {
		f.Retire(c, func(edge *Edge[D]) { edge.Data.retire() })
	})
	f.purge = f.newPass("purge", f.Purge)
}

// newPass registers an action that does something at every object of a vertex. It carries the object's parent.
func (f *Finder[D]) newPass(name string, do func(c *action.Context, parent action.Address)) (pass action.Action[uint32]) {
	pass = action.New(f.job.Chip.Registry(), name, func(c *action.Context, parent uint32) {
		trie.Relay(c, f.Graph, pass, uint32(c.Self()))
		f.each.Loop(c, len(f.Edges(c)))
		do(c, action.Address(parent))
	})
	return pass
}

// wakeForDeletions starts each sweep in turn at the vertices that the increment's deletions named.
func (f *Finder[D]) wakeForDeletions(ctx context.Context, sweeps ...action.Action[uint32]) error {
	deleted := f.job.Graph.Deleted(f.job.Increment)
	named := make([]uint32, len(deleted))
	for i, edge := range deleted {
		named[i] = f.job.Graph.Edges()[edge].From
	}
	return f.wakeNamed(ctx, named, sweeps...)
}
