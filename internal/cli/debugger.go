package cli

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/output/report"
	"github.com/ccasim/ccasim/internal/output/timeline"
	"github.com/ccasim/ccasim/internal/output/watch"
	"github.com/ccasim/ccasim/internal/textio/atomicfile"
	"github.com/ccasim/ccasim/internal/textio/digits"
	"github.com/ccasim/ccasim/sim"
	"github.com/ccasim/ccasim/streaming"
)

// debugger does for one run what the debug flags ask.
type debugger struct {
	*debugFlags
	env     *env
	console io.Writer // standard output, unless that is for JSON

	watcher  *watch.Watcher
	steps    *timeline.Writer
	writeErr error // of the timeline or the console, which does not end the run
}

// simulate is [env.simulate] with the timeline and the watcher. A requested stop is no error.
func (d *debugger) simulate(ctx context.Context, app streaming.App, stream *graph.Stream, options streaming.Options) (outcome *streaming.Outcome, err error) {
	if d.timeline == "" && !d.prints() && d.stopAt == 0 {
		return d.env.simulate(ctx, app, stream, options)
	}
	if d.timeline == "" {
		return d.run(ctx, app, stream, options, nil)
	}
	// The file takes its name only once it is whole, and a refused run leaves an earlier one as it was.
	began := false
	fileErr := atomicfile.Write(d.timeline, func(file io.Writer) error {
		began = true
		if outcome, err = d.run(ctx, app, stream, options, file); outcome == nil {
			return err
		}
		return d.steps.Close()
	})
	if !began {
		return nil, badInput(fileErr)
	}
	if d.writeErr = errors.Join(d.writeErr, fileErr); fileErr == nil {
		d.describeTimeline()
	}
	return outcome, err
}

// run takes a nil file for no timeline.
func (d *debugger) run(ctx context.Context, app streaming.App, stream *graph.Stream, options streaming.Options, file io.Writer) (*streaming.Outcome, error) {
	options.OnStart = func(job *streaming.Job) error {
		subjects, err := d.subjects(job, stream)
		if err != nil {
			return err
		}
		d.watcher = watch.New(d.console, job, subjects)
		if job.Mode == streaming.Static && !app.NoGraph && options.Trace.Step != nil {
			d.env.notice("-mode static loads the edges before cycle 0, untraced, so only the solving is shown")
		}
		if file != nil {
			if d.steps, err = timeline.New(file, job, report.TitleOf(app.Name, stream.Name(), stream.Generated()), d.limits); err != nil {
				return fmt.Errorf("-timeline-kinds: %w", err)
			}
		}
		return nil
	}
	if options.Trace.Step != nil {
		options.Trace.Step = d.step
	}
	if d.followHops {
		options.Trace.Hop = func(e *sim.Event) { d.watcher.Event(e) }
	}
	simulate := d.env.simulate
	if d.prints() {
		simulate = streaming.Run // a progress bar would break up the lines
	}
	outcome, err := simulate(ctx, app, stream, options)
	if outcome != nil {
		d.writeErr = d.watcher.Close()
	}
	if errors.Is(err, sim.ErrStopped) {
		return outcome, nil
	}
	return outcome, err
}

func (d *debugger) step(e *sim.Event) {
	if d.watcher.Event(e); d.steps != nil {
		d.steps.Step(e)
	}
}

// subjects finds what is to be watched and followed. input is the graph before the application had its way with it.
func (d *debugger) subjects(job *streaming.Job, input *graph.Stream) (watch.Subjects, error) {
	subjects := watch.Subjects{Edge: watch.NoEdge}
	for _, id := range d.watch {
		vertex, err := watch.FindVertex(job.Graph, id)
		if err != nil {
			return subjects, fmt.Errorf("-watch: %w", err)
		}
		subjects.Vertices = append(subjects.Vertices, vertex)
	}
	if d.follow == "" {
		return subjects, nil
	}
	copies, err := watch.FindEdge(job.Graph, d.follow)
	if err != nil {
		return subjects, fmt.Errorf("-follow: %w", err)
	}
	if d.followCopy < 1 || d.followCopy > len(copies) {
		return subjects, fmt.Errorf("-follow-copy is %d, but the copies of that edge run from 1 to %d", d.followCopy, len(copies))
	}
	subjects.Edge = copies[d.followCopy-1]
	if len(copies) > 1 {
		d.env.notice(fmt.Sprintf("that edge arrives %d times; this is copy %d, and -follow-copy N takes another", len(copies), d.followCopy))
	}
	if job.Graph.Undirected() && !input.Undirected() {
		d.env.notice("the application inserts each edge both ways; swap the ids to follow the other insert")
	}
	if job.Mode == streaming.Recompute {
		d.env.notice("-mode recompute solves from scratch, which no edge sets off, so only the insert is followed")
	}
	return subjects, nil
}

func (d *debugger) describeTimeline() {
	text := fmt.Sprintf("the timeline of %s steps is in %s", digits.Count(d.steps.Steps()), d.timeline)
	if cycle, full := d.steps.Full(); full {
		text += fmt.Sprintf("; it reached %d MB and ends in cycle %d. Narrow it with -timeline-from, -timeline-to, "+
			"-timeline-cells or -timeline-kinds, or raise -timeline-mb", d.timelineMB, cycle)
	}
	d.env.notice(text)
}

// showStop prints the answer and the queues at -stop-at, or says that the run did not get there.
func (d *debugger) showStop(outcome *streaming.Outcome) error {
	if d.stopAt == 0 {
		return nil
	}
	if stop := outcome.Result.Stop; stop == nil || stop.Cause != streaming.Requested {
		d.env.notice(fmt.Sprintf("the run ended after %s cycles, so it did not stop at cycle %s",
			digits.Count(outcome.Chip.Counts().Cycles), digits.Count(d.stopAt)))
		return nil
	}
	_, err := io.WriteString(d.console, "\n"+report.StopText(outcome.Result))
	return errors.Join(err, d.watcher.Queues(d.queueCells))
}
