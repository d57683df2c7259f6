package traffic

import (
	"context"
	"fmt"
	"math"

	"github.com/ccasim/ccasim/internal/engine/topology"
)

// sample is the messages created in one half of the measurement.
type sample struct {
	created, arrived int64
	hops             int64
	unloaded         int64 // the cycles that they would take with no waiting
	// latency sums arrivals less births. It is a float because on a large saturated chip it can pass 2⁶³.
	latency float64
}

func (s sample) meanWait() float64 { return (s.latency - float64(s.unloaded)) / float64(s.created) }

// meter follows the messages that are created between two cycles.
type meter struct {
	start, end int64
	halves     [2]sample
	accepted   int64 // arrivals between those cycles, whenever created
	longest    int64
}

// half returns the sample that a message belongs to, if any.
func (t *meter) half(m message) *sample {
	if m.born < t.start || m.born >= t.end {
		return nil
	}
	return &t.halves[2*(m.born-t.start)/(t.end-t.start)]
}

func (t *meter) arrive(m message, cycle int64) {
	if cycle >= t.start && cycle < t.end {
		t.accepted++
	}
	if s := t.half(m); s != nil {
		s.arrived++
		s.latency += float64(cycle)
		t.longest = max(t.longest, cycle-m.born)
	}
}

func (t *meter) created() int64 { return t.halves[0].created + t.halves[1].created }
func (t *meter) missing() int64 { return t.created() - t.halves[0].arrived - t.halves[1].arrived }

// census notes every message to be measured before any is sent, because a cell that
// falls behind never gets to its last ones. It returns how many cells send.
func (t *meter) census(ctx context.Context, e *Experiment, next source) (senders int, err error) {
	grid, drawn := topology.Of(e.Config), 0
	for cell := range e.Config.Chip.Cells() {
		m := next(cell)
		if m.born != never {
			senders++
		}
		for ; m.born < t.end; m = next(cell) {
			if s := t.half(m); s != nil {
				s.created++
				s.hops += int64(grid.Hops(int(m.from), int(m.to))) // every routing rule takes a shortest way
				s.unloaded += int64(topology.UnloadedCycles(&e.Config, int(m.from), int(m.to)))
				s.latency -= float64(m.born)
			}
			if drawn++; drawn%(1<<16) == 0 && ctx.Err() != nil { // one cell may create a billion
				break
			}
		}
		if ctx.Err() != nil {
			return 0, ctx.Err()
		}
	}
	return senders, nil
}

// saturated reports whether the network fails to keep up: in all, with a few cells
// whose messages never come, or so narrowly that only the growing wait shows it.
func (t *meter) saturated() bool {
	const shortfall, growth, slackCycles = 0.05, 1.5, 10
	created := float64(t.created())
	return float64(t.accepted) < (1-shortfall)*created-3*math.Sqrt(created) ||
		t.missing() > 0 ||
		t.halves[1].meanWait() > growth*t.halves[0].meanWait()+slackCycles
}

// measure runs one load through warm-up, measurement and drain. The cells keep
// creating messages to the end, so that the last measured ones meet the same traffic.
func (e *Experiment) measure(ctx context.Context, choose pattern, rate float64, phases Phases) (Point, error) {
	rateOf := func(int) float64 { return rate }
	if e.Pattern == PairsPattern {
		rateOf = e.Pairs.scaledTo(rate)
	}
	messages := func() source { return bernoulli(choose, rateOf, e.Config.Chip.Cells(), e.Seed) }
	t := &meter{start: phases.Warmup, end: phases.Warmup + phases.Measure}
	senders, err := t.census(ctx, e, messages())
	if err != nil {
		return Point{}, err
	}
	d, err := newDriver(e.Config, e.Host, messages(), t.arrive)
	if err != nil {
		return Point{}, err
	}
	err = d.runUntil(ctx, func() bool { return d.now >= t.end && t.missing() == 0 || d.now >= t.end+phases.Drain })
	if err != nil {
		return Point{}, fmt.Errorf("at rate %v: %w", rate, err)
	}

	for i := range t.halves {
		s := &t.halves[i] // the missing count as if they came now
		s.latency += float64(float64(s.created-s.arrived) * float64(d.now))
	}
	created := float64(max(t.created(), 1))
	return Point{
		Offered:         rate,
		Accepted:        float64(t.accepted) / float64(phases.Measure) / float64(senders),
		MeanLatency:     (t.halves[0].latency + t.halves[1].latency) / created,
		MaxLatency:      t.longest,
		MeanHops:        float64(t.halves[0].hops+t.halves[1].hops) / created,
		UnloadedLatency: float64(t.halves[0].unloaded+t.halves[1].unloaded) / created,
		Messages:        t.created(),
		Undelivered:     t.missing(),
		Saturated:       t.saturated(),
		Cycles:          d.now,
		Explain:         d.explain(t.saturated()),
	}, nil
}
