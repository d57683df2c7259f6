package streaming

import "fmt"

// InputError is a fault in the options or the graph, and not in the run. An
// application returns one from New to refuse its input.
type InputError struct{ Err error }

func (e *InputError) Error() string { return e.Err.Error() }
func (e *InputError) Unwrap() error { return e.Err }

// MismatchError says that the chip's answer is not the host's.
type MismatchError struct {
	Increment  int    // from 1
	Subject    string // such as "vertex 17"
	Chip, Host string // the two values
}

func (e *MismatchError) Error() string {
	return fmt.Sprintf("wrong answer after increment %d: %s is %s on the chip, and %s on the host",
		e.Increment, e.Subject, e.Chip, e.Host)
}
