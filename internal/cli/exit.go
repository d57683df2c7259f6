package cli

import (
	"context"
	"errors"

	"github.com/ccasim/ccasim/internal/study/ssca2"
	"github.com/ccasim/ccasim/streaming"
)

// Exit statuses. Scripts depend on them.
const (
	exitDone        = 0
	exitFailed      = 1
	exitBadInput    = 2
	exitWrongAnswer = 3
	exitInterrupted = 130
)

// inputError marks a fault in flags, configuration or input.
type inputError struct{ error }

func (e inputError) Unwrap() error { return e.error }

// badInput makes err, if there is one, exit with status 2.
func badInput(err error) error {
	if err == nil {
		return nil
	}
	return inputError{err}
}

// exitStatus reports err and returns the status that it stands for.
func (e *env) exitStatus(err error) int {
	if err == nil {
		return exitDone
	}
	if errors.Is(err, context.Canceled) {
		e.notice("ccasim: interrupted")
		return exitInterrupted
	}
	e.notice("ccasim: " + err.Error())
	if _, ok := errors.AsType[inputError](err); ok {
		return exitBadInput
	}
	if _, ok := errors.AsType[*streaming.InputError](err); ok {
		return exitBadInput
	}
	if _, ok := errors.AsType[*streaming.MismatchError](err); ok {
		return exitWrongAnswer
	}
	if _, ok := errors.AsType[*ssca2.WrongError](err); ok {
		return exitWrongAnswer
	}
	return exitFailed
}
