package traffic

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"path/filepath"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/textio/digits"
)

const lowestRate = 1e-9

// Phases are the lengths of a run's parts, in cycles.
type Phases struct {
	Warmup  int64 `json:"warmup"`  // fills the network
	Measure int64 `json:"measure"` // the messages created now are the ones measured
	Drain   int64 `json:"drain"`   // the longest wait for them afterwards
}

// Experiment is one pattern on one chip, at several loads.
type Experiment struct {
	Config  configs.Config
	Pattern string
	Hotspot Hotspot
	Pairs   *Pairs // for [PairsPattern]
	// Rates are in messages for each sending cell and cycle. Without any, Run
	// takes even steps to past saturation, or a table of pairs as it is.
	Rates  []float64
	Phases Phases
	Seed   uint64

	Host    Host
	Workers int // rates that run at once; 0 chooses
	// OnPoint, if set, is called as each of so many rates is done, from any goroutine.
	OnPoint func(rates int)
}

// Check reports what is wrong with the experiment, and takes no memory.
func (e *Experiment) Check() error {
	const longestPhase = 1_000_000_000
	if err := e.Host.Check(e.Config); err != nil {
		return err
	}
	if _, err := e.pattern(); err != nil {
		return err
	}
	for _, rate := range e.Rates {
		if !(rate >= lowestRate && rate <= 1) {
			return fmt.Errorf("the rate %v is not from %v to 1; a cell sends at most one message a cycle", rate, lowestRate)
		}
		if e.Pattern == PairsPattern {
			if err := e.Pairs.checkScale(rate); err != nil {
				return err
			}
		}
	}
	for i, cycles := range []int64{e.Phases.Warmup, e.Phases.Measure, e.Phases.Drain} {
		if least := crossing(e.Config); cycles < least || cycles > longestPhase {
			return fmt.Errorf("-%s is %d cycles; it must be from %d, the time to cross this chip, to %s",
				[]string{"warmup", "measure", "drain"}[i], cycles, least, digits.Count(longestPhase))
		}
	}
	return nil
}

// Run measures every rate, each on an empty network.
func (e *Experiment) Run(ctx context.Context) (*Result, error) {
	if err := e.Check(); err != nil {
		return nil, err
	}
	choose, _ := e.pattern()
	rates := e.Rates
	if len(rates) == 0 && e.Pattern == PairsPattern {
		rates = []float64{e.Pairs.meanRate()}
	} else if len(rates) == 0 {
		top, err := e.findSaturation(ctx, choose)
		if err != nil {
			return nil, err
		}
		rates = stepsTo(top)
	}

	result := newResult(e.Config)
	result.Pattern, result.Seed, result.Phases = e.Pattern, e.Seed, e.Phases
	switch e.Pattern {
	case HotspotPattern:
		result.Hotspot = &e.Hotspot
	case PairsPattern:
		result.File = filepath.Base(e.Pairs.name)
	}
	result.Points = make([]Point, len(rates))
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(e.workers())
	for i, rate := range slices.Backward(rates) { // as a rule, the slowest first
		group.Go(func() (err error) {
			result.Points[i], err = e.measure(ctx, choose, rate, e.Phases)
			if e.OnPoint != nil {
				e.OnPoint(len(rates))
			}
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	result.trimExplanations()
	return result, nil
}

// workers keeps the networks that exist at once to about a gigabyte.
func (e *Experiment) workers() int {
	const slotsAtOnce = 1 << 23
	fit := slotsAtOnce / (e.Config.Chip.Cells() * e.Config.Network.Buffer)
	return max(cmp.Or(e.Workers, min(runtime.GOMAXPROCS(0), fit)), 1)
}

// findSaturation raises the rate, in shorter runs, until the network saturates.
func (e *Experiment) findSaturation(ctx context.Context, choose pattern) (float64, error) {
	short := max(e.Phases.Measure/4, crossing(e.Config))
	plain := *e
	plain.Host.Explain = false
	for rate := 0.5 / float64(e.Config.Chip.Cells()); rate < 1; rate *= 1.5 {
		point, err := plain.measure(ctx, choose, rate, Phases{e.Phases.Warmup, short, min(short, e.Phases.Drain)})
		if err != nil || point.Saturated {
			return rate, err
		}
	}
	return 1, nil
}

// stepsTo returns from 8 to 20 round rates, the last of them at least top.
func stepsTo(top float64) (rates []float64) {
	const mostSteps, exact = 20, 1e12
	step := digits.RoundStep(top / mostSteps)
	for i, rate := 1.0, 0.0; rate < top; i++ {
		rate = min(math.Round(i*step*exact)/exact, 1)
		rates = append(rates, rate)
	}
	return rates
}
