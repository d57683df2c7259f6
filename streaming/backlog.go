package streaming

import (
	"errors"
	"fmt"
	"strings"

	"github.com/ccasim/ccasim/internal/engine/cell"
)

// adviseOnBacklog adds, if waiting messages filled a cell, the settings that make room for them
// in this run. byIncrement says that the work that failed grows with the size of the increment.
func (r *run) adviseOnBacklog(err error, byIncrement bool) error {
	if _, backlog := errors.AsType[cell.BacklogError](err); !backlog {
		return err
	}
	var advice []string
	if increments := r.job.Graph.Increments(); byIncrement && increments == 1 {
		advice = append(advice, "smaller increments (-increments 20)")
	} else if byIncrement {
		advice = append(advice, fmt.Sprintf("smaller increments (-increments %d, if the graph has none of its own)", 10*increments))
	}
	if r.takesRhizomes && r.options.Config.Vertex.Rhizomes == 1 {
		advice = append(advice, "several roots for each hub (-set vertex.rhizomes=16)")
	}
	advice = append(advice, "a larger chip.memory_kib")
	return fmt.Errorf("%w; to get through, try %s", err, strings.Join(advice, ", or "))
}
