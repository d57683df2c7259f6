package cli

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/ccasim/ccasim/internal/engine/topology"
	"github.com/ccasim/ccasim/internal/output/label"
	"github.com/ccasim/ccasim/internal/output/timeline"
	"github.com/ccasim/ccasim/sim"
	"github.com/ccasim/ccasim/streaming"
)

// debugFlags look at the single steps of a run.
type debugFlags struct {
	timeline                     string
	timelineCells, timelineKinds string
	timelineMB                   int64
	limits                       timeline.Limits

	watch      []string
	follow     string
	followCopy int
	followHops bool

	stopAt     int64
	queues     string
	queueCells []bool
}

func (f *debugFlags) define(flags *flag.FlagSet) {
	flags.StringVar(&f.timeline, "timeline", "", "write every step to `FILE.json`, for Perfetto")
	flags.Int64Var(&f.limits.From, "timeline-from", 0, "the timeline's first `CYCLE`")
	flags.Int64Var(&f.limits.To, "timeline-to", 0, "the timeline's last `CYCLE` (default: the run's)")
	flags.StringVar(&f.timelineCells, "timeline-cells", "", "keep only these `CELLS`: ids (5,8-11), X:Y (0-3:2-4) or io")
	flags.StringVar(&f.timelineKinds, "timeline-kinds", "", "keep only the actions and diffusions of these `NAMES`: insert,visit")
	flags.Int64Var(&f.timelineMB, "timeline-mb", 200, "end the timeline at `N` megabytes")
	flags.Func("watch", "print every action at the vertex with this `ID`; may repeat", func(id string) error {
		f.watch = append(f.watch, id)
		return nil
	})
	flags.StringVar(&f.follow, "follow", "", "print all that the arriving edge `SOURCE,TARGET` sets off")
	flags.IntVar(&f.followCopy, "follow-copy", 1, "follow the `N`th copy of a repeated edge")
	flags.BoolVar(&f.followHops, "follow-hops", false, "print each hop of the followed messages too")
	flags.Int64Var(&f.stopAt, "stop-at", 0, "stop before this `CYCLE`, and show some queues and the answer so far")
	flags.StringVar(&f.queues, "queues", "", "at the stop, show all that these `CELLS` hold (default: the start of the fullest)")
}

// apply checks what can be checked without the graph, and has the options ask for the engine that the flags need.
func (f *debugFlags) apply(flags *flag.FlagSet, options *streaming.Options) error {
	var given []string
	flags.Visit(func(set *flag.Flag) { given = append(given, set.Name) })
	if err := f.validate(given, options.Mode); err != nil {
		return err
	}
	if err := f.parseLists(topology.Of(options.Config)); err != nil {
		return err
	}
	if options.StopAfter = f.stopAt; f.timeline != "" || f.prints() {
		options.Trace.Step = func(*sim.Event) {} // until the debugger has a chip to describe
	}
	return nil
}

// prints reports whether steps are printed as the run goes.
func (f *debugFlags) prints() bool { return f.watch != nil || f.follow != "" }

func (f *debugFlags) validate(given []string, mode streaming.Mode) error {
	for _, name := range given {
		switch {
		case strings.HasPrefix(name, "timeline") && f.timeline == "":
			return fmt.Errorf("-%s needs -timeline FILE.json", name)
		case strings.HasPrefix(name, "follow") && f.follow == "":
			return fmt.Errorf("-%s needs -follow SOURCE,TARGET", name)
		case name == "stop-at" && f.stopAt < 1:
			return fmt.Errorf("-stop-at is %d; it must be 1 or more", f.stopAt)
		}
	}
	if !slices.Contains(given, "timeline-to") {
		f.limits.To = math.MaxInt64
	}
	const megabyte, mostMB = 1e6, 1e6
	f.limits.Bytes = f.timelineMB * megabyte
	switch {
	case f.queues != "" && f.stopAt == 0:
		return errors.New("-queues needs -stop-at CYCLE")
	case f.limits.From < 0 || f.limits.To < f.limits.From:
		return errors.New("-timeline-from must be 0 or more, and -timeline-to no less")
	case f.timelineMB < 1 || f.timelineMB > mostMB:
		return fmt.Errorf("-timeline-mb is %d; it must be from 1 to %d", f.timelineMB, int(mostMB))
	case f.follow != "" && mode == streaming.Static:
		return errors.New("-follow has no edge to follow: -mode static loads the edges before cycle 0, untraced")
	}
	return nil
}

func (f *debugFlags) parseLists(grid topology.Grid) error {
	parse := func(name, list string, into *[]bool) (err error) {
		if list == "" {
			return nil
		}
		if *into, err = label.ParseCells(list, grid); err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		return nil
	}
	if f.timelineKinds != "" {
		f.limits.Kinds = strings.Split(f.timelineKinds, ",")
	}
	err := cmp.Or(parse("-timeline-cells", f.timelineCells, &f.limits.Cells), parse("-queues", f.queues, &f.queueCells))
	if f.queueCells != nil && slices.Contains(f.queueCells[grid.Cells():], true) {
		return errors.New("-queues shows only compute cells")
	}
	return err
}
