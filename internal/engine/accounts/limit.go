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
func linkBound(l reference.LinkMeter) int64 { return max((l.Messages-1)*l.Interval+1, 0) }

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
	case a.Cycles == 0 || 3*max(b.Cycles, u.arrivalCycles) < a.Cycles:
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
		return fmt.Sprintf("at %d of the %d IO cells", near, len(u.ioSends))
	}
	return "at the IO cell at " + u.grid.IOCells()[slices.Index(u.ioSends, bound)].At.String()
}

func (u *usage) busiestCores(bound int64) string {
	where := "at cell " + u.grid.Point(slices.Index(u.work, bound)).String()
	if near := count(u.work, bound); near > 1 {
		where += fmt.Sprintf(" and %d more", near-1)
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
	for _, r := range regions(u.grid) {
		inside := 0
		for _, l := range near {
			if r.has(l) {
				inside++
			}
		}
		if len(near) > 1 && nearly(int64(inside), int64(len(near))) {
			return fmt.Sprintf("%s, such as that %s", r.name, one)
		}
	}
	if len(near) > 1 {
		return fmt.Sprintf("%s and %d more", one, len(near)-1)
	}
	return one
}

// region is a part of the chip that has a name.
type region struct {
	name string
	has  func(reference.LinkMeter) bool
}

// regions lists the more telling first.
func regions(g topology.Grid) []region {
	ends := func(l reference.LinkMeter) (from, to topology.Point) { return g.Point(l.From), g.Point(l.To) }
	atEdge := func(position int, a topology.Axis) bool {
		return a.Length > 3 && (position == 0 || position == a.Length-1)
	}
	// A link is in the middle if its own middle is in the central half of the axis that it runs along.
	inMiddle := func(from, to int, a topology.Axis) bool {
		twiceOff := from + to - (a.Length - 1)
		return from != to && !a.Ring && 2*max(twiceOff, -twiceOff) <= a.Length
	}
	return []region{
		{"along the edge rows", func(l reference.LinkMeter) bool {
			from, to := ends(l)
			return from.Y == to.Y && atEdge(from.Y, g.Y)
		}},
		{"along the edge columns", func(l reference.LinkMeter) bool {
			from, to := ends(l)
			return from.X == to.X && atEdge(from.X, g.X)
		}},
		{"across the middle of the chip", func(l reference.LinkMeter) bool {
			from, to := ends(l)
			return inMiddle(from.X, to.X, g.X) || inMiddle(from.Y, to.Y, g.Y)
		}},
		{"in the columns", func(l reference.LinkMeter) bool {
			from, to := ends(l)
			return from.X == to.X
		}},
		{"in the rows", func(l reference.LinkMeter) bool {
			from, to := ends(l)
			return from.Y == to.Y
		}},
	}
}
