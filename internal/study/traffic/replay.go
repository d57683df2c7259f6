package traffic

import (
	"context"
	"path/filepath"

	"github.com/ccasim/ccasim/internal/engine/topology"
)

const replayPattern = "file"

// period is the messages that a schedule creates in one stretch of cycles.
type period struct {
	start             int64
	messages, latency float64
}

// Replay sends every message of the schedule, and measures them all as one point.
func (s *Schedule) Replay(ctx context.Context, host Host) (*Result, error) {
	const mostPeriods = 50
	span := s.last - s.first + 1
	periodCycles := (span + mostPeriods - 1) / mostPeriods
	result := newResult(s.config)
	result.Pattern, result.File = replayPattern, filepath.Base(s.name)
	result.periods = make([]period, mostPeriods)

	var point Point
	d, err := newDriver(s.config, host, s.source(), func(m message, cycle int64) {
		i := (m.born - s.first) / periodCycles
		p := &result.periods[i]
		*p = period{s.first + i*periodCycles, p.messages + 1, p.latency + float64(cycle-m.born)}
		point.Messages++
		point.UnloadedLatency += float64(topology.UnloadedCycles(&s.config, int(m.from), int(m.to)))
		point.MaxLatency = max(point.MaxLatency, cycle-m.born)
	})
	if err != nil {
		return nil, err
	}
	err = d.runUntil(ctx, func() bool {
		d.skipIdle()
		return point.Messages == int64(len(s.messages))
	})
	if err != nil {
		return nil, err
	}

	messages, cells := float64(point.Messages), float64(s.config.Chip.Cells())
	for _, p := range result.periods {
		point.MeanLatency += p.latency
	}
	point.MeanLatency /= messages
	point.UnloadedLatency /= messages
	point.MeanHops = float64(d.hops) / messages
	point.Offered = messages / cells / float64(span)
	point.Accepted = messages / cells / float64(d.now-s.first)
	point.Cycles = d.now
	// A network that keeps up is done soon after the last message is created.
	point.Saturated = d.now-s.last > span/20+2*crossing(s.config)+int64(s.config.Network.Throttle)
	point.Explain = d.explain(point.Saturated)
	result.Points = []Point{point}
	return result, nil
}
