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

// Die returns the columns and rows of a die, which without chiplets is the whole chip.
func Die(config *configs.Config) Point {
	chip, die := config.Chip, config.Chiplet
	return Point{min(cmp.Or(die.Width, chip.Width), chip.Width), min(cmp.Or(die.Height, chip.Height), chip.Height)}
}

// LinkBetween returns the timing of a link between two compute cells.
func LinkBetween(config *configs.Config, from, to Point) Link {
	if die := Die(config); from.X/die.X != to.X/die.X || from.Y/die.Y != to.Y/die.Y {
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
