package film

import "slices"

// Span is the number of active compute cells over consecutive cycles.
type Span struct {
	First, Cycles int64
	Low, High     int32
	Sum           float64
}

// Last returns the span's last cycle.
func (s Span) Last() int64 { return s.First + s.Cycles - 1 }

// Mean returns the mean number of active cells.
func (s Span) Mean() float64 { return s.Sum / float64(s.Cycles) }

// Merge extends s, which may be empty, by the span that follows it.
func (s *Span) Merge(next Span) {
	if s.Cycles == 0 {
		*s = next
		return
	}
	s.Cycles += next.Cycles
	s.Low, s.High = min(s.Low, next.Low), max(s.High, next.High)
	s.Sum += next.Sum
}

// Curve is a run's activation in a bounded number of spans. They are single
// cycles at first, and double in length whenever there are too many.
type Curve struct {
	Spans []Span
	limit int
	shift uint // spans that start in the same 1<<shift cycles are merged
}

// add takes the span that follows the last one.
func (c *Curve) add(s Span) {
	c.extend(s)
	for len(c.Spans) > c.limit {
		c.coarsen()
	}
}

func (c *Curve) extend(s Span) {
	if n := len(c.Spans); n > 0 && c.Spans[n-1].First>>c.shift == s.First>>c.shift {
		c.Spans[n-1].Merge(s)
		return
	}
	if len(c.Spans) == cap(c.Spans) { // append would grow a long curve in many small steps
		c.Spans = slices.Grow(c.Spans, min(len(c.Spans), c.limit+1-len(c.Spans)))
	}
	c.Spans = append(c.Spans, s)
}

func (c *Curve) coarsen() {
	fine := c.Spans
	c.Spans, c.shift = fine[:0], c.shift+1
	for _, s := range fine {
		c.extend(s)
	}
}

// Range returns the first and the last cycle, or zeros if there are none.
func (c *Curve) Range() (first, last int64) {
	if len(c.Spans) == 0 {
		return 0, 0
	}
	return c.Spans[0].First, c.Spans[len(c.Spans)-1].Last()
}

// Reduced returns a copy in at most limit spans, which must be 2 or more.
func (c *Curve) Reduced(limit int) *Curve {
	reduced := &Curve{limit: limit, shift: c.shift}
	for _, s := range c.Spans {
		reduced.add(s)
	}
	return reduced
}
