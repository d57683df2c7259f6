package policies

import (
	"math"

	"github.com/ccasim/ccasim/policy"
)

// balanced gives a message to an IO cell in its cell's row or column: a near one, unless that has had more than its
// share of the batch so far. With nearest, the middle of a side sends twice the mean, and a corner almost nothing.
// It assumes what nearest does, and does not look ahead.
type balanced struct {
	chip          policy.Chip
	ioCells       []policy.Point
	columns, rows [][]int // the numbers of the IO cells at the ends of each
	dealt         []int   // by IO cell, in this batch
}

func newBalanced(chip policy.Chip) (policy.Dealer, error) {
	size := chip.Config.Chip
	b := &balanced{chip: chip, ioCells: chip.IOCells(), columns: make([][]int, size.Width), rows: make([][]int, size.Height)}
	b.dealt = make([]int, len(b.ioCells))
	for number, at := range b.ioCells {
		if at.Y < 0 || at.Y == size.Height {
			b.columns[at.X] = append(b.columns[at.X], number)
		} else {
			b.rows[at.Y] = append(b.rows[at.Y], number)
		}
	}
	return b, nil
}

func (b *balanced) Deal(i, _, to int) (ioCell int) {
	if i == 0 {
		clear(b.dealt)
	}
	const headStart = 16 // messages for each IO cell, so that the first few of a batch do not count as a heavy share
	at, size := b.chip.Point(to), b.chip.Config.Chip
	share := i/len(b.ioCells) + headStart
	stepsForShare := (size.Width + size.Height) * 3 / 8 // how much further to go, to avoid an IO cell that is a whole share ahead
	least := math.MaxInt
	for _, line := range [...][]int{b.columns[at.X], b.rows[at.Y]} {
		for _, number := range line {
			dx, dy := b.ioCells[number].X-at.X, b.ioCells[number].Y-at.Y
			if cost := (max(dx, -dx)+max(dy, -dy))*share + b.dealt[number]*stepsForShare; cost < least {
				ioCell, least = number, cost
			}
		}
	}
	b.dealt[ioCell]++
	return ioCell
}
