package streaming

import "fmt"

const expectedFunction = "Program.Expected"

// panicError is a panic in one of an application's functions.
type panicError struct{ app, function, cause string }

func (e *panicError) Error() string {
	if e.function == expectedFunction {
		return fmt.Sprintf("the host verifier panicked, in %s of %s: %s", e.function, e.app, e.cause)
	}
	return fmt.Sprintf("%s of %s panicked: %s", e.function, e.app, e.cause)
}

// guard calls the named function of an application, and returns a panic in it as an error.
func guard(app, function string, call func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = &panicError{app, function, fmt.Sprint(cause)}
		}
	}()
	return call()
}

// guardAnswer is [guard] for a function that returns an answer about a graph of so
// many vertices. It also refuses an answer whose edges cannot be shown.
func guardAnswer(app, function string, vertices int, call func() Answer) (answer Answer, err error) {
	err = guard(app, function, func() error {
		answer = call()
		if err := answer.checkEdges(vertices); err != nil {
			return fmt.Errorf("%s of %s returned %w", function, app, err)
		}
		return nil
	})
	return answer, err
}
