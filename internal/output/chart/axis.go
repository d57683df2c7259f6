package chart

import (
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"

	"github.com/ccasim/ccasim/internal/textio/digits"
)

// Axis describes one direction of a chart. Its range follows the data.
type Axis struct {
	Label string
	Unit  string // shown in brackets after the label
	Log   bool
	// Tight lets a linear axis start near the data, not at zero. Bars ignore it.
	Tight bool
	// AtLeast is a value that the axis must reach, such as 100 for a percentage.
	AtLeast float64
	// Ticks, if given, ascend and take the place of round numbers on a log axis.
	Ticks []float64
}

func (a Axis) heading() string {
	if a.Unit == "" {
		return a.Label
	}
	return a.Label + " (" + a.Unit + ")"
}

// shows also refuses magnitudes at which the arithmetic of ticks would overflow.
func (a Axis) shows(value float64) bool {
	const limit = 1e150
	return math.Abs(value) < limit && (!a.Log || value > 1/limit)
}

// scale is an axis and the extent of the data on it.
type scale struct {
	Axis
	low, high  float64
	fractional bool // some value is not a whole number, so ticks need not be
	endsAtData bool // end at the data, not at the next tick
	padded     bool // leave room for a dot at either end
}

func newScale(a Axis) scale {
	s := scale{Axis: a, low: math.Inf(1), high: math.Inf(-1)}
	if a.AtLeast != 0 {
		s.include(a.AtLeast)
	}
	return s
}

func (s *scale) include(values ...float64) {
	for _, value := range values {
		if s.shows(value) {
			s.low, s.high = min(s.low, value), max(s.high, value)
			s.fractional = s.fractional || value != math.Trunc(value)
		}
	}
}

// layout returns the range to draw and about count ticks within it.
func (s scale) layout(count float64) (low, high float64, ticks []plot.Tick) {
	if s.low > s.high {
		s.low, s.high = 1, 1
	}
	if s.Log {
		return s.logLayout(count)
	}
	low, high = s.low, s.high
	if !s.Tight {
		low, high = min(low, 0), max(high, 0)
	}
	if size := max(math.Abs(low), math.Abs(high)); size < 1e-150 {
		low, high = 0, 1
	} else if high-low < size*1e-9 {
		low, high = low-size/10, high+size/10
	}
	step := digits.RoundStep((high - low) / count)
	if !s.fractional {
		step = max(step, 1)
	}
	const slack = 1e-6 // of a step, for rounding error
	if margin := (high - low) * 0.04; s.padded {
		if high += margin; low != 0 {
			low -= margin
		}
	} else if !s.endsAtData {
		low, high = math.Floor(low/step+slack)*step, math.Ceil(high/step-slack)*step
	}
	decimals := max(0, -int(math.Floor(math.Log10(step)+slack)))
	for i := int64(math.Ceil(low/step - slack)); float64(i) <= high/step+slack; i++ {
		value := float64(i) * step
		ticks = append(ticks, plot.Tick{Value: min(max(value, low), high), Label: tickLabel(value, decimals, high-low >= 1e8)})
	}
	return low, high, ticks
}

// ticksAlong returns the most ticks, up to seven, whose labels stand apart side by side.
func (s scale) ticksAlong(length vg.Length) float64 {
	const most, gap = 7, 10
	style := lettering(tickSize, ink)
	for count := float64(most); count > 2; count-- {
		_, _, ticks := s.layout(count)
		ticks = slices.DeleteFunc(ticks, plot.Tick.IsMinor)
		var width vg.Length
		for _, tick := range ticks {
			width = max(width, style.Width(tick.Label))
		}
		if (width+gap)*vg.Length(len(ticks)) <= length {
			return count
		}
	}
	return 2
}

// logLayout labels powers of ten, and also 2 and 5 times them if there are few.
func (s scale) logLayout(count float64) (low, high float64, ticks []plot.Tick) {
	margin := max(math.Pow(s.high/s.low, 0.05), 1.1)
	low, high = s.low/margin, s.high*margin
	if high/low < 5 {
		low, high = low/1.6, high*1.6
	}
	if s.Ticks != nil {
		for i := 0; i < len(s.Ticks); i += int(math.Ceil(float64(len(s.Ticks)) / count)) {
			ticks = append(ticks, plot.Tick{Value: s.Ticks[i], Label: tickLabel(s.Ticks[i], -1, high >= 1e8)})
		}
		return low, high, ticks
	}
	decades := math.Log10(high / low)
	every := int(math.Ceil(decades / count))
	for power := int(math.Floor(math.Log10(low))); math.Pow10(power) <= high; power++ {
		for digit := 1; digit <= 9; digit++ {
			tick := plot.Tick{Value: float64(digit) * math.Pow10(power)}
			if digit == 1 && power%every == 0 || decades < min(2.5, count/2) && (digit == 2 || digit == 5) {
				tick.Label = tickLabel(tick.Value, max(0, -power), high >= 1e8)
			}
			if tick.Value >= low && tick.Value <= high && (tick.Label != "" || every == 1) {
				ticks = append(ticks, tick)
			}
		}
	}
	return low, high, ticks
}

// tickLabel abbreviates millions and more if short is set.
func tickLabel(value float64, decimals int, short bool) string {
	size := math.Abs(value)
	switch {
	case size >= 1e15 || decimals > 6:
		return strconv.FormatFloat(value, 'g', 10, 64)
	case short && size >= 1e6:
		group := int(math.Log10(size)+1e-9) / 3
		return strconv.FormatFloat(value/math.Pow10(3*group), 'g', 10, 64) + []string{"M", "G", "T", "P"}[group-2]
	}
	return digits.Fixed(value, decimals)
}

// widen extends the range at both ends by a share of its length, but not down through zero.
func (s *scale) widen(share float64) {
	if s.low >= s.high {
		return
	}
	if s.Log {
		factor := math.Pow(s.high/s.low, share)
		s.include(s.low/factor, s.high*factor)
		return
	}
	room := (s.high - s.low) * share
	s.low, s.high = max(s.low-room, min(s.low, 0)), s.high+room
}
