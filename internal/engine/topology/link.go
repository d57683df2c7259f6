package topology

import (
	"cmp"

	"github.com/ccasim/ccasim/configs"
)

// cyclesBetweenDies is the default of chiplet.link_cycles, for a program that leaves it zero.
const cyclesBetweenDies = 4

// Link is the timing of a link.
type Link struct {
	Cycles      int32 // to cross it
	Interval    int32 // the least cycles between two messages
	BetweenDies bool
}

// IOLink returns the timing of every link from an IO cell.
func IOLink() Link { return Link{Cycles: 1, Interval: 1} }

// LinkBetween returns the timing of a link between two compute cells.
func LinkBetween(config *configs.Config, from, to Point) Link {
	die := func(at Point) Point {
		return Point{at.X / cmp.Or(config.Chiplet.Width, config.Chip.Width), at.Y / cmp.Or(config.Chiplet.Height, config.Chip.Height)}
	}
	if die(from) != die(to) {
		return Link{int32(cmp.Or(config.Chiplet.LinkCycles, cyclesBetweenDies)), int32(max(config.Chiplet.LinkInterval, 1)), true}
	}
	return Link{int32(max(config.Network.LinkCycles, 1)), int32(max(config.Network.LinkInterval, 1)), false}
}

// SlowestLink returns the most cycles and the longest interval that any link of a chip can have.
func SlowestLink(config configs.Config) Link {
	within := LinkBetween(&config, Point{}, Point{})
	across := LinkBetween(&config, Point{}, Point{config.Chip.Width - 1, config.Chip.Height - 1})
	return Link{max(within.Cycles, across.Cycles), max(within.Interval, across.Interval), across.BetweenDies}
}
