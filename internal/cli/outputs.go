package cli

import (
	"flag"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/report"
	"github.com/ccasim/ccasim/sim"
	"github.com/ccasim/ccasim/streaming"
)

// outputFlags choose what a run records besides its result.
type outputFlags struct{}

func (f *outputFlags) define(*flag.FlagSet) {}

// outputs are the files of one run. End it with finish or abort.
type outputs struct {
	folder string
}

// start fails, before the run, if a file could not be written. An empty folder
// means none. title heads the trace and the animation.
func (f *outputFlags) start(folder string, _ configs.Config, _ string) (*outputs, error) {
	if folder != "" {
		if err := report.Probe(folder); err != nil {
			return nil, badInput(err)
		}
	}
	return &outputs{folder: folder}, nil
}

// endIncrement marks the end of an increment.
func (o *outputs) endIncrement(int, streaming.Increment) {}

// finish writes everything, result.json first. The result may be partial.
func (o *outputs) finish(result *streaming.Result, _ []sim.CellCounts) error {
	if o.folder == "" {
		return nil
	}
	return report.SaveResult(o.folder, result)
}

// abort ends a run that has no result.
func (o *outputs) abort() {}
