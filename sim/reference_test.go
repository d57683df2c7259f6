package sim

import (
	"context"
	"errors"
	"testing"

	"github.com/ccasim/ccasim/action"
)

func TestTheReferenceEngineCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	chip := newChip(t, Options{Engine: Reference, Progress: func(int64, int) { cancel() }}, "run.max_cycles=100000")
	if err := chip.Run(ctx, storm(chip)(1, 60)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestTheReferenceEngineCrossesALargeChip(t *testing.T) {
	chip := newChip(t, Options{Engine: Reference}, "chip.width=256", "chip.height=256")
	ping := action.New(chip.Registry(), "ping", func(*action.Context, none) {})
	// The message starts below the south-east corner. It takes a cycle to come in, and one to run.
	mustRun(t, chip, Messages(ping.Message(chip.CellAddress(0), none{})))
	if got, want := chip.Counts(), (Counts{Cycles: 512, Hops: 510, Actions: 1, ActionsWorked: 1, ActiveCellCycles: 511}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}
