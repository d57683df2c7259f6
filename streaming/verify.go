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
	stream   *graph.Stream
	program  *Program
	snapshot *Snapshot
	expected chan expectation
}

type expectation struct {
	answer Answer
	err    error
}

func newVerifier(stream *graph.Stream, program *Program) *verifier {
	return &verifier{stream: stream, program: program, expected: make(chan expectation, 1)}
}

// start begins on the graph of the stream's first so many edges.
func (v *verifier) start(edges int) {
	go func() {
		defer func() {
			if cause := recover(); cause != nil {
				v.expected <- expectation{err: fmt.Errorf("the host verifier panicked: %v", cause)}
			}
		}()
		if v.snapshot == nil {
			v.snapshot = newSnapshot(v.stream)
		}
		v.snapshot.advance(edges)
		v.expected <- expectation{answer: v.program.Expected(v.snapshot)}
	}()
}

// check waits for the host's answer, and compares the chip's with it.
func (v *verifier) check(ctx context.Context, increment int, got Answer) error {
	select {
	case <-ctx.Done():
		return ctx.Err()
	case want := <-v.expected:
		if want.err != nil {
			return want.err
		}
		if mismatch := v.compare(got, want.answer); mismatch != nil {
			mismatch.Increment = increment + 1
			return mismatch
		}
		return nil
	}
}

func (v *verifier) compare(got, want Answer) *MismatchError {
	for i := range min(len(got.Edges), len(want.Edges)) {
		if got.Edges[i] != want.Edges[i] {
			return &MismatchError{Subject: fmt.Sprintf("entry %d", i+1), Chip: got.subject(v.stream, i), Host: want.subject(v.stream, i)}
		}
	}
	if len(got.Values) != len(want.Values) {
		return &MismatchError{Subject: "the number of values", Chip: strconv.Itoa(len(got.Values)), Host: strconv.Itoa(len(want.Values))}
	}
	tolerance := v.program.Tolerance
	for i, value := range got.Values {
		if value != want.Values[i] && !tolerance.allows(value, want.Values[i]) {
			return &MismatchError{Subject: got.subject(v.stream, i), Chip: got.Text(v.stream, i), Host: want.Text(v.stream, i)}
		}
	}
	for _, key := range slices.Sorted(maps.Keys(want.Summary)) {
		if chip, host := got.Summary[key], want.Summary[key]; chip != host && !tolerance.allows(chip, host) {
			return &MismatchError{Subject: strconv.Quote(key), Chip: number(chip), Host: number(host)}
		}
	}
	return nil
}

func (t Tolerance) allows(got, want float64) bool {
	return !math.IsInf(want, 0) && math.Abs(got-want) <= t.Absolute+t.Relative*math.Abs(want)
}
