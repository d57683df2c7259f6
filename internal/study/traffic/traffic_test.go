package traffic

import (
	"context"
	"errors"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/mesh"
	"github.com/ccasim/ccasim/sim"
)

func chip(width, height int, topology configs.Topology) configs.Config {
	config := configs.Default()
	config.Chip.Width, config.Chip.Height, config.Network.Topology = width, height, topology
	config.Network.Throttle = 0
	return config
}

func experiment(config configs.Config, pattern string, rates ...float64) *Experiment {
	return &Experiment{Config: config, Pattern: pattern, Rates: rates, Seed: 1, Phases: Phases{300, 1500, 300}}
}

func points(t *testing.T, e *Experiment) []Point {
	t.Helper()
	result, err := e.Run(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return result.Points
}

func within(got, want, share float64) bool { return math.Abs(got-want) <= share*want }

func TestHopsAndZeroLoadLatencyFollowTheory(t *testing.T) {
	const k = 8.0
	for _, c := range []struct {
		pattern string
		config  configs.Config
		hops    float64
	}{
		{"uniform", chip(k, k, configs.Mesh), 2 * k / 3},
		{"uniform", chip(k, k, configs.Torus), k / 2 * k * k / (k*k - 1)},
		{"uniform", chip(7, 3, configs.Mesh), (7 + 3) / 3.0},
		{"transpose", chip(k, k, configs.Mesh), 2 * (k + 1) / 3},
		{"transpose", chip(k, k, configs.Torus), k / 2 * k / (k - 1)},
		{"bit-complement", chip(k, k, configs.Mesh), k},
		{"bit-complement", chip(k, k, configs.Torus), k / 2},
		{"bit-complement", chip(5, 3, configs.Mesh), (3*12 + 5*4) / 14.0}, // the centre is silent
		{"tornado", chip(k, k, configs.Torus), 2 * (k/2 - 1)},
		{"tornado", chip(k, k, configs.Mesh), 2 * (5*3 + 3*5) / k},
		{"neighbour", chip(k, k, configs.Mesh), 1},
		{"neighbour", chip(1, 5, configs.Torus), 1},
		{"hotspot", chip(k, k, configs.Mesh), 0.75*2*k/3 + 0.25*(k-1)*k*k/(k*k-1)}, // a quarter to a corner
	} {
		t.Run(c.pattern+" on a "+string(c.config.Network.Topology), func(t *testing.T) {
			t.Parallel()
			e := experiment(c.config, c.pattern, 0.01)
			e.Hotspot.Share, e.Phases.Measure = 0.25, 400_000/int64(c.config.Chip.Cells())
			p := points(t, e)[0]
			// A hop takes one cycle, and nothing else takes any.
			if !within(p.MeanHops, c.hops, 0.03) || p.MeanLatency < p.MeanHops || p.MeanLatency > 1.02*p.MeanHops {
				t.Errorf("%+v; want %.3f hops, and as many cycles", p, c.hops)
			}
			if p.Saturated || !within(p.Accepted, p.Offered, 0.05) {
				t.Errorf("%+v; want all of the load accepted", p)
			}
		})
	}
}

func TestThroughputNearsTheBisectionBound(t *testing.T) {
	// The k links that lead across the middle of a mesh serve k²/2 cells. A torus has twice as many.
	const k, crossing = 8, 32.0 / 63 // the share of uniform traffic that crosses
	for _, c := range []struct {
		pattern  string
		topology configs.Topology
		bound    float64
	}{
		{"uniform", configs.Mesh, 2.0 / k / crossing},
		{"uniform", configs.Torus, 4.0 / k / crossing},
		{"bit-complement", configs.Mesh, 2.0 / k},
		{"bit-complement", configs.Torus, 4.0 / k},
	} {
		t.Run(c.pattern+" on a "+string(c.topology), func(t *testing.T) {
			t.Parallel()
			got := points(t, experiment(chip(k, k, c.topology), c.pattern, 0.55*c.bound, min(1.1*c.bound, 1)))
			if below := got[0]; below.Saturated || !within(below.Accepted, below.Offered, 0.03) {
				t.Errorf("below the bound: %+v", below)
			}
			if above := got[1]; !above.Saturated || above.Accepted > 1.01*c.bound || above.MeanLatency < 10*got[0].MeanLatency {
				t.Errorf("above the bound of %.3f: %+v", c.bound, above)
			}
		})
	}
}

// Under transpose, k−1 cells share the busiest link while the others go on unharmed.
func TestSaturationOfOneLinkIsSeen(t *testing.T) {
	got := points(t, experiment(chip(8, 8, configs.Mesh), "transpose", 0.85/7, 1.1/7))
	if got[0].Saturated || !got[1].Saturated || got[1].Accepted < 0.95*got[1].Offered {
		t.Errorf("%+v; want only the second saturated, though nearly all of it is accepted", got)
	}
}

func TestSaturatedRunIsBounded(t *testing.T) {
	e := experiment(chip(4, 4, configs.Mesh), HotspotPattern, 1)
	e.Hotspot.Share = 1
	p := points(t, e)[0]
	if !p.Saturated || p.Undelivered == 0 || p.Messages != 16*1500 || p.Cycles != 300+1500+300 {
		t.Errorf("%+v; want it cut off after the drain", p)
	}

	choose, _ := e.pattern()
	d, err := newDriver(e.Config, Host{}, bernoulli(choose, func(int) float64 { return 1 }, 16, 1), func(message, int64) {})
	if err == nil {
		err = d.runUntil(t.Context(), func() bool { return d.now == 2000 })
	}
	if err != nil || len(d.carried) > d.config.Chip.Cells()*(4*d.config.Network.Buffer+5) {
		t.Errorf("%v; %d messages are in memory, and the network holds at most %d", err, len(d.carried), d.config.Chip.Cells()*(4*d.config.Network.Buffer+5))
	}
}

func TestChosenRatesEndPastSaturation(t *testing.T) {
	got := points(t, experiment(chip(16, 1, configs.Mesh), "uniform"))
	if len(got) < 8 || got[len(got)/2-1].Saturated || !got[len(got)-1].Saturated {
		t.Errorf("%+v; want a curve that ends in saturation", got)
	}
}

func TestOnlyTheSeedChangesAResult(t *testing.T) {
	for _, topology := range []configs.Topology{configs.Mesh, configs.Torus} {
		e := experiment(chip(6, 5, topology), "uniform", 0.1, 0.9)
		e.Config.Network.Throttle, e.Config.Core.ActionQueue, e.Phases.Measure = 5, 2, 300
		want := points(t, e)
		for i, kernel := range mesh.Kernels() {
			if e.Host.Kernel, e.Workers = kernel, i+1; !slices.Equal(points(t, e), want) {
				t.Errorf("%s: the %s kernel differs", topology, kernel)
			}
		}
		if e.Host = (Host{Engine: sim.Reference}); !slices.Equal(points(t, e), want) {
			t.Errorf("%s: the reference engine differs", topology)
		}
		if e.Seed++; reflect.DeepEqual(points(t, e), want) {
			t.Error("another seed gave the same result")
		}
	}
}

func TestRefusals(t *testing.T) {
	for want, spoil := range map[string]func(*Experiment){
		`did you mean "neighbour"`: func(e *Experiment) { e.Pattern = "neighbor" },
		"needs a square chip":      func(e *Experiment) { e.Pattern = "transpose" },
		"one cell has no network":  func(e *Experiment) { e.Config = chip(1, 1, configs.Mesh) },
		"is not on the chip":       func(e *Experiment) { e.Pattern, e.Hotspot.Y = HotspotPattern, 3 },
		"share is NaN":             func(e *Experiment) { e.Pattern, e.Hotspot.Share = HotspotPattern, math.NaN() },
		"the rate 1.5":             func(e *Experiment) { e.Rates = []float64{0.1, 1.5} },
		"the rate 0 ":              func(e *Experiment) { e.Rates = []float64{0} },
		"-drain is 6 cycles":       func(e *Experiment) { e.Phases.Drain = 6 },
	} {
		e := experiment(chip(4, 3, configs.Mesh), "uniform", 0.1)
		spoil(e)
		if _, err := e.Run(t.Context()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestRunStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := experiment(chip(4, 4, configs.Mesh), "uniform", 0.1).Run(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkUniform(b *testing.B) {
	var hops float64
	for b.Loop() {
		result, err := experiment(configs.Default(), "uniform", 0.08).Run(b.Context())
		if err != nil {
			b.Fatal(err)
		}
		p := result.Points[0]
		hops += p.Accepted * p.MeanHops * float64(p.Cycles) * float64(result.Config.Chip.Cells())
	}
	b.ReportMetric(hops/b.Elapsed().Seconds(), "hops/s")
}
