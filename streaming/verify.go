package streaming

import (
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/ccasim/ccasim/graph"
)

// verifier finds each increment's answer on the host, on a goroutine of its own.
type verifier struct {
	app      string
	stream   *graph.Stream
	program  *Program
	snapshot *Snapshot
	expected chan expectation
	wrong    *comparison // the answers that differed, if two have
}

type expectation struct {
	answer Answer
	err    error
}

func newVerifier(app string, stream *graph.Stream, program *Program) *verifier {
	return &verifier{app: app, stream: stream, program: program, expected: make(chan expectation, 1)}
}

// start begins to find the answer after increment k.
func (v *verifier) start(k int) {
	go func() {
		// The send is deferred so that check does not wait for ever if Expected calls runtime.Goexit.
		want := expectation{err: fmt.Errorf("Program.Expected of %s did not return", v.app)}
		defer func() { v.expected <- want }()
		want.answer, want.err = guardAnswer(v.app, expectedFunction, v.stream.Vertices(), func() Answer {
			if v.snapshot == nil {
				v.snapshot = newSnapshot(v.stream)
			}
			if v.snapshot.advance(k); v.program.Expected == nil {
				return Answer{}
			}
			return v.program.Expected(v.snapshot)
		})
	}()
}

// check waits for the host's answer, and compares the chip's with it. Answers that
// do not differ are still not verified if there was too little to compare.
func (v *verifier) check(ctx context.Context, increment int, got Answer) (verified bool, err error) {
	select {
	case <-ctx.Done():
		return false, ctx.Err()
	case want := <-v.expected:
		if want.err != nil {
			return false, fmt.Errorf("increment %d: %w", increment+1, want.err)
		}
		if err := v.confirm(increment, got); err != nil || v.program.Expected == nil {
			return err == nil, err
		}
		if mismatch := v.compare(got, want.answer); mismatch != nil {
			mismatch.Increment = increment + 1
			v.wrong = &comparison{v.stream, got, want.answer, v.program.Tolerance}
			return false, mismatch
		}
		return confirms(want.answer, got), nil
	}
}

// confirm calls the program's own check, if it has one.
func (v *verifier) confirm(increment int, got Answer) error {
	if v.program.Confirm == nil {
		return nil
	}
	return guard(v.app, "Program.Confirm", func() error {
		if mismatch := v.program.Confirm(v.snapshot, got); mismatch != nil {
			mismatch.Increment = increment + 1
			return mismatch
		}
		return nil
	})
}

// confirms reports whether the host's answer states anything, and the chip's has every total that it states.
func confirms(want, got Answer) bool {
	for key := range want.Summary {
		if _, ok := got.Summary[key]; !ok {
			return false
		}
	}
	return len(want.Values) > 0 || want.Edges != nil || len(want.Summary) > 0
}

// compare returns the first difference between two answers that have passed [Answer.checkEdges].
func (v *verifier) compare(got, want Answer) *MismatchError {
	for i := range min(len(got.Edges), len(want.Edges)) {
		if got.Edges[i] != want.Edges[i] {
			return &MismatchError{Subject: fmt.Sprintf("entry %d", i+1), Chip: got.subject(v.stream, i), Host: want.subject(v.stream, i)}
		}
	}
	if len(got.Values) != len(want.Values) {
		return &MismatchError{Subject: "the number of values", Chip: strconv.Itoa(len(got.Values)), Host: strconv.Itoa(len(want.Values))}
	}
	if len(got.Values) > 0 && got.kind() != want.kind() {
		return &MismatchError{Subject: "the answer", Chip: got.kind(), Host: want.kind()}
	}
	tolerance, values := v.program.Tolerance, got.Values
	if got.Edges == nil {
		values = values[:min(len(values), v.stream.Vertices())] // any more have no vertex to name, and the run refuses them
	}
	for i, value := range values {
		if !tolerance.allows(value, want.Values[i]) {
			return &MismatchError{Subject: got.subject(v.stream, i), Chip: got.Text(v.stream, i), Host: want.Text(v.stream, i)}
		}
	}
	for _, key := range slices.Sorted(maps.Keys(want.Summary)) {
		// A total that the chip leaves out is no wrong answer if the host's is 0, but [confirms] does not count it as right.
		if chip, host := got.Summary[key], want.Summary[key]; !tolerance.allows(chip, host) {
			return &MismatchError{Subject: strconv.Quote(key), Chip: got.total(key), Host: number(host)}
		}
	}
	return nil
}

func (t Tolerance) allows(got, want float64) bool {
	return got == want || !math.IsInf(want, 0) && math.Abs(got-want) <= t.Absolute+t.Relative*math.Abs(want)
}
