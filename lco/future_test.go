package lco_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/lco"
	"github.com/ccasim/ccasim/sim"
)

// withFuture runs a handler with an empty future.
func withFuture(t *testing.T, handler func(*action.Context, *lco.Future[int, int])) error {
	t.Helper()
	chip, err := sim.New(configs.Default(), sim.Options{Workers: 1})
	if err != nil {
		t.Fatal(err)
	}
	future := action.NewField(chip.Registry(), lco.Future[int, int]{})
	start := action.New(chip.Registry(), "start", func(c *action.Context, _ int) { handler(c, future.Of(c)) })
	return chip.Run(t.Context(), sim.Messages(start.Message(chip.CellAddress(0), 0)))
}

func TestAFutureResumesAnyAmountOfWorkOldestFirst(t *testing.T) {
	var parked, resumed []int
	err := withFuture(t, func(c *action.Context, f *lco.Future[int, int]) {
		for work := range 5000 {
			if _, set := f.Get(); set || f.Pending() != (work > 0) || f.Park(c, work) != (work == 0) {
				t.Errorf("wrong state before work %d", work)
			}
			parked = append(parked, work)
		}
		f.Set(c, 9, func(work int) { resumed = append(resumed, work) })
		if value, set := f.Get(); value != 9 || !set || f.Pending() {
			t.Errorf("once set: %d, %v, pending %v", value, set, f.Pending())
		}
	})
	if err != nil || !slices.Equal(resumed, parked) {
		t.Errorf("%v; resumed %d of %d", err, len(resumed), len(parked))
	}
}

func TestASetFutureRefusesMore(t *testing.T) {
	for want, misuse := range map[string]func(*action.Context, *lco.Future[int, int]){
		"set twice":            func(c *action.Context, f *lco.Future[int, int]) { f.Set(c, 2, nil) },
		"a future that is set": func(c *action.Context, f *lco.Future[int, int]) { f.Park(c, 2) },
	} {
		err := withFuture(t, func(c *action.Context, f *lco.Future[int, int]) {
			f.Set(c, 1, nil)
			misuse(c, f)
		})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
