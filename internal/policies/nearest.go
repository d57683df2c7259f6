package policies

import "github.com/ccasim/ccasim/policy"

// nearest gives a message to the IO cell that is the fewest steps from its cell, with no wrapping;
// in a tie, to the lowest number. It assumes a host that knows the placement, and reaches any IO cell at no cost.
type nearest struct {
	chip    policy.Chip
	numbers map[policy.Point]int // of the IO cells
}

func newNearest(chip policy.Chip) (policy.Dealer, error) {
	n := &nearest{chip, map[policy.Point]int{}}
	for number, at := range chip.IOCells() {
		n.numbers[at] = number
	}
	return n, nil
}

// Deal tries the IO cell straight out on each side, in the order of their numbers.
func (n *nearest) Deal(_, _, to int) (ioCell int) {
	at, size := n.chip.Point(to), n.chip.Config.Chip
	fewest := size.Width + size.Height + 1
	for _, side := range [...]struct {
		io    policy.Point
		steps int
	}{
		{policy.Point{X: at.X, Y: -1}, at.Y + 1}, {policy.Point{X: at.X, Y: size.Height}, size.Height - at.Y},
		{policy.Point{X: -1, Y: at.Y}, at.X + 1}, {policy.Point{X: size.Width, Y: at.Y}, size.Width - at.X},
	} {
		if side.steps >= fewest {
			continue
		}
		if number, exists := n.numbers[side.io]; exists {
			ioCell, fewest = number, side.steps
		}
	}
	return ioCell
}
