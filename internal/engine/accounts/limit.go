package accounts

import (
	"fmt"
	"slices"

	"github.com/ccasim/ccasim/explain"
	"github.com/ccasim/ccasim/internal/engine/reference"
	"github.com/ccasim/ccasim/internal/engine/topology"
)

// usage is what one increment asked of each link, core and IO cell.
type usage struct {
	grid          topology.Grid
	links         []reference.LinkMeter
	work, ioSends []int64
	arrivalCycles int64
}

// linkBound returns the fewest cycles in which a link could have carried its messages.
func linkBound(l reference.LinkMeter) int64 {
	return max((slices.Max(l.ByChannel[:])-1)*l.Interval+1, 0)
}

func (u *usage) bounds() explain.Bounds {
	b := explain.Bounds{Core: slices.Max(u.work), IO: slices.Max(u.ioSends)}
	for _, l := range u.links {
		b.Link = max(b.Link, linkBound(l))
	}
	b.Cycles = max(b.Link, b.Core, b.IO)
	return b
}

// nearly reports whether a load is within a tenth of the greatest.
func nearly(load, greatest int64) bool { return 10*load >= 9*greatest }

// limit returns what set the time of an increment, and where that is.
func (u *usage) limit(a explain.Accounts) (explain.Limit, string) {
	switch b := a.Bounds; {
	case max(b.Cycles, u.arrivalCycles) <= 1 || 3*max(b.Cycles, u.arrivalCycles) < a.Cycles: // one message loads nothing
		return explain.NoLimit, ""
	case u.arrivalCycles > b.Cycles:
		return explain.ArrivalLimit, ""
	case nearly(b.IO, b.Cycles) && b.IO >= b.Core:
		// The links that lead in from an IO cell carry what it sends and a little more, but are not the cause.
		return explain.IOLimit, u.busiestIO(b.IO)
	case b.Core >= b.Link:
		return explain.CoreLimit, u.busiestCores(b.Core)
	}
	return explain.LinkLimit, u.busiestLinks(a.Bounds.Link)
}

func count(loads []int64, greatest int64) (near int) {
	for _, load := range loads {
		if nearly(load, greatest) {
			near++
		}
	}
	return near
}

func (u *usage) busiestIO(bound int64) string {
	if near := count(u.ioSends, bound); near > 1 {
		if near == len(u.ioSends) {
			return fmt.Sprintf("at all %d IO cells", near)
		}
		return fmt.Sprintf("at %d of the %d IO cells", near, len(u.ioSends))
	}
	return "at the IO cell at " + u.grid.IOCells()[slices.Index(u.ioSends, bound)].At.String()
}

func (u *usage) busiestCores(bound int64) string {
	where := "at cell " + u.grid.Point(slices.Index(u.work, bound)).String()
	if near := count(u.work, bound); near > 1 {
		where += fmt.Sprintf(", with %d more nearly as busy", near-1)
	}
	return where
}

// busiestLinks says where the links lie that are nearly as busy as the busiest.
func (u *usage) busiestLinks(bound int64) string {
	var near []reference.LinkMeter
	var busiest reference.LinkMeter
	for _, l := range u.links {
		if nearly(linkBound(l), bound) {
			near = append(near, l)
		}
		if linkBound(l) == bound && busiest.Messages == 0 {
			busiest = l
		}
	}
	one := fmt.Sprintf("from %v to %v", u.grid.Point(busiest.From), u.grid.Point(busiest.To))
	if len(near) == 1 {
		return "at the link " + one
	}
	return fmt.Sprintf("at %d %s, the busiest %s", len(near), describeLinks(u.grid, near), one)
}

// span is where a link lies: along a row or a column, and between which positions of it.
type span struct {
	along, across topology.Axis
	vertical      bool
	narrow        bool // it cannot carry a message in every cycle
	line          int  // the row or column
	from, to      int
}

func spanOf(g topology.Grid, l reference.LinkMeter) span {
	from, to := g.Point(l.From), g.Point(l.To)
	if from.X == to.X {
		return span{g.Y, g.X, true, l.Interval > 1, from.X, from.Y, to.Y}
	}
	return span{g.X, g.Y, false, l.Interval > 1, from.Y, from.X, to.X}
}

func (s span) alongEdge() bool {
	return s.across.Length > 3 && (s.line == 0 || s.line == s.across.Length-1)
}

// inMiddle reports whether the link's own middle is in the central two fifths of its row or column.
func (s span) inMiddle() bool {
	twiceOff := s.from + s.to - (s.along.Length - 1)
	return !s.along.Ring && 5*max(twiceOff, -twiceOff) <= 2*s.along.Length
}

// describeLinks names what nine in ten of some links have in common, or all of them if there are few.
func describeLinks(g topology.Grid, links []reference.LinkMeter) string {
	most := func(has func(span) bool) bool {
		var n int64
		for _, l := range links {
			if has(spanOf(g, l)) {
				n++
			}
		}
		return nearly(n, int64(len(links)))
	}
	kind, lines := "links", "rows and columns"
	switch {
	case most(func(s span) bool { return s.vertical }):
		kind, lines = "north–south links", "columns"
	case most(func(s span) bool { return !s.vertical }):
		kind, lines = "east–west links", "rows"
	}
	narrow := ""
	if most(func(s span) bool { return s.narrow }) {
		narrow = "narrow "
	}
	switch {
	case most(span.alongEdge):
		return narrow + "links along the edge " + lines
	case most(span.inMiddle):
		return narrow + kind + " across the middle of the chip"
	}
	return narrow + kind
}
