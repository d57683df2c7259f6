package streaming

import (
	"context"
	"errors"
	"fmt"

	"github.com/ccasim/ccasim/sim"
)

// Stop says where and why a run ended early.
type Stop struct {
	Cause Cause `json:"cause"`
	// Increment is the one under way, from 1. Cycles counts all that were run, with those of that increment.
	Increment int   `json:"increment"`
	Cycles    int64 `json:"cycles"`
	// Vertex is the id of the one to look at first: the one whose handler failed, or the first that is wrong.
	Vertex string `json:"vertex,omitempty"`
	// Summary is the application's finite totals at a requested stop.
	Summary map[string]float64 `json:"summary,omitempty"`
	// Differences is set for a wrong answer whose values pair off with the host's.
	Differences *Differences `json:"differences,omitempty"`
}

// Cause is why a run ended early.
type Cause string

// The causes.
const (
	Requested   Cause = "requested" // by [Options.StopAfter]
	Interrupted Cause = "interrupted"
	Failed      Cause = "failed"
	WrongAnswer Cause = "wrong_answer"
)

// nameVertex adds to the fault of a handler the vertex that it ran for.
func (r *run) nameVertex(err error) error {
	if id := r.faultyVertex(err); id != "" {
		return fmt.Errorf("vertex %s: %w", id, err)
	}
	return err
}

// nameHook adds to a wrong answer the routers' hook, the only policy that can cause one.
func (r *run) nameHook(err error) error {
	hook := r.options.Config.Network.Hook
	if _, wrong := errors.AsType[*MismatchError](err); wrong && hook != "" && hook != "none" {
		return fmt.Errorf("with the policy network.hook=%s: %w", hook, err)
	}
	return err
}

// faultyVertex returns the id of the vertex whose handler failed, or "".
func (r *run) faultyVertex(err error) string {
	if fault, ok := errors.AsType[*sim.Fault](err); ok {
		if vertex, ok := r.job.Chip.Owner(fault.Object); ok && vertex < r.job.Graph.Vertices() {
			return r.job.Graph.ID(vertex)
		}
	}
	return ""
}

// recordStop makes an outcome partial, and keeps what is known of the error that ended the run.
func (r *run) recordStop(outcome *Outcome, err error) {
	stop := &Stop{Cause: Failed, Increment: r.job.Increment + 1, Cycles: r.job.Chip.Counts().Cycles, Vertex: r.faultyVertex(err)}
	outcome.Answer, r.result.Partial, r.result.Stop = Answer{}, true, stop
	_, wrong := errors.AsType[*MismatchError](err)
	switch {
	case errors.Is(err, sim.ErrStopped):
		stop.Cause = Requested
		r.readUnfinished(outcome)
	case errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded):
		stop.Cause = Interrupted
	case wrong && r.verifier != nil && r.verifier.wrong != nil:
		stop.Cause, r.result.Error = WrongAnswer, err.Error()
		if outcome.Pairs, stop.Differences = r.verifier.wrong.differences(); stop.Differences != nil {
			stop.Vertex = stop.Differences.First[0].Vertex
		}
	default:
		r.result.Error = err.Error()
	}
}

// readUnfinished reads the answer of a stopped chip. An application need not expect that, so it may fail.
func (r *run) readUnfinished(outcome *Outcome) {
	answer, err := guardAnswer(r.result.App, "Program.Answer", r.job.Graph.Vertices(), r.program.Answer)
	if err == nil {
		err = r.checkLength(answer)
	}
	if err != nil {
		if r.options.Notice != nil {
			r.options.Notice("the answer so far cannot be read: " + err.Error())
		}
		return
	}
	outcome.Unfinished, r.result.Stop.Summary = &answer, finiteTotals(answer.Summary)
}
