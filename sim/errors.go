package sim

import (
	"errors"
	"fmt"

	"github.com/ccasim/ccasim/action"
)

// ErrStopped ends a run that has got as far as [Options.StopAfter].
var ErrStopped = errors.New("the run was stopped")

// Fault is the error of a run in which a cell failed. Of several it is the earliest, in the cell with the lowest id.
type Fault struct {
	Cycle int64
	Cell  int
	// Object is the one whose handler failed. It is 0 if the fault was no handler's, as when memory runs out.
	Object action.Address
	Err    error
}

func (f *Fault) Error() string { return fmt.Sprintf("cycle %d: %v", f.Cycle, f.Err) }
func (f *Fault) Unwrap() error { return f.Err }
