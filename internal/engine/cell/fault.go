package cell

import (
	"errors"
	"fmt"
	"runtime"
	"strings"
)

// Fault is an error that ends a run. The cycle in which it happens is run to its
// end, so which fault is the first does not depend on the order of the cells.
type Fault struct {
	Err    error
	Cycle  int64
	Cell   uint32
	Object Address // whose handler failed, if one did
}

// before orders faults by cycle, and then by cell. nil comes last.
func (f *Fault) before(other *Fault) bool {
	return f != nil && (other == nil || f.Cycle < other.Cycle || f.Cycle == other.Cycle && f.Cell < other.Cell)
}

// Fail notes a fault at a cell.
func (r *Runner) Fail(cell uint32, err error) { r.fail(&Fault{Err: err, Cell: cell}) }

func (r *Runner) fail(fault *Fault) {
	if fault.Cycle = r.cycle; fault.before(r.fault) {
		r.fault = fault
	}
}

// Fault returns the first fault of the runner's cells, if there is one.
func (r *Runner) Fault() *Fault { return r.fault }

// FirstFault returns the first fault of all. A thread may have gone one cycle past
// it, so the counts are taken back to the end of the fault's cycle.
func (m *Machine) FirstFault() (first *Fault) {
	for _, r := range m.runners {
		if r.fault.before(first) {
			first = r.fault
		}
	}
	for _, r := range m.runners {
		if first != nil && r.cycle > first.Cycle {
			r.checkpoint.copyTo(&r.counts, MaxKinds)
			for _, cell := range r.batches.acted {
				m.states[cell].ran--
			}
			r.batches.acted = nil
		}
	}
	return first
}

// guard calls an application's handler. If it panics, guard notes the fault of its step and reports false.
func (r *Runner) guard(handler Handler, steps []Message) (returned bool) {
	defer func() {
		if !returned {
			err := fmt.Errorf("%s, in %q: %w", r.machine.Describe(r.cell), r.code.Name, PanicError("the handler", recover()))
			r.fail(&Fault{Err: err, Cell: r.cell, Object: r.self})
		}
	}()
	handler(r, steps)
	return true
}

// PanicError turns what a deferred function has recovered into an error. An error
// that was raised on purpose stays as it is. Any other panic gets the application's
// part of the stack, which unlike the whole is the same in every run.
func PanicError(subject string, cause any) error {
	err, ok := cause.(error)
	if _, bug := cause.(runtime.Error); ok && !bug {
		return err
	}
	text := fmt.Sprintf("%s panicked: %v", subject, cause)
	const mostFrames = 32
	callers, panicking := make([]uintptr, mostFrames), false
	frames := runtime.CallersFrames(callers[:runtime.Callers(0, callers)])
	for frame, more := frames.Next(); more; frame, more = frames.Next() {
		switch {
		case frame.Function == "runtime.gopanic":
			panicking = true
		case panicking && strings.Contains(frame.Function, "/internal/engine"):
			return errors.New(text)
		case panicking && !strings.HasPrefix(frame.Function, "runtime.") && !strings.Contains(frame.Function, "ccasim/action."):
			text += fmt.Sprintf("\n  %s\n      %s:%d", frame.Function, frame.File, frame.Line)
		}
	}
	return errors.New(text)
}
