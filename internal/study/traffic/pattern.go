package traffic

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/textio/suggest"
)

// HotspotPattern is the one pattern that [Hotspot] applies to.
const HotspotPattern = "hotspot"

// Hotspot is a cell that is sent a share of all messages, on top of uniform traffic.
type Hotspot struct {
	X     int     `json:"x"`
	Y     int     `json:"y"`
	Share float64 `json:"share"`
}

// pattern chooses where a cell's next message goes. A cell that it maps onto itself never sends.
type pattern func(from int, random *rand.Rand) (to int)

func patterns() map[string]func(*Experiment) (pattern, error) {
	return map[string]func(*Experiment) (pattern, error){
		"uniform": uniform, "transpose": transpose, "bit-complement": bitComplement,
		"neighbour": neighbour, HotspotPattern: hotspot,
	}
}

// Patterns returns the names of the patterns, sorted.
func Patterns() []string { return slices.Sorted(maps.Keys(patterns())) }

func (e *Experiment) pattern() (pattern, error) {
	build, known := patterns()[e.Pattern]
	if !known {
		return nil, fmt.Errorf("unknown pattern %q%s", e.Pattern, suggest.Hint(e.Pattern, Patterns()))
	}
	if e.Config.Chip.Cells() < 2 {
		return nil, errors.New("a chip of one cell has no network to measure")
	}
	return build(e)
}

// uniform sends to any other cell.
func uniform(e *Experiment) (pattern, error) {
	cells := e.Config.Chip.Cells()
	return func(from int, random *rand.Rand) int { return (from + 1 + random.IntN(cells-1)) % cells }, nil
}

// transpose sends from (x, y) to (y, x).
func transpose(e *Experiment) (pattern, error) {
	width, height := e.Config.Chip.Width, e.Config.Chip.Height
	if width != height {
		return nil, fmt.Errorf("transpose sends from (x, y) to (y, x), so it needs a square chip; this one is %d×%d", width, height)
	}
	return func(from int, _ *rand.Rand) int { return from%width*width + from/width }, nil
}

// bitComplement sends through the centre to the opposite cell. Where the sides are
// powers of two, that inverts every bit of the id.
func bitComplement(e *Experiment) (pattern, error) {
	last := e.Config.Chip.Cells() - 1
	return func(from int, _ *rand.Rand) int { return last - from }, nil
}

// neighbour sends over any one link.
func neighbour(e *Experiment) (pattern, error) {
	width, height := e.Config.Chip.Width, e.Config.Chip.Height
	torus := e.Config.Network.Topology == configs.Torus
	return func(from int, random *rand.Rand) int {
		for {
			step := [...][2]int{{-1, 0}, {0, -1}, {1, 0}, {0, 1}}[random.IntN(4)]
			x, y := from%width+step[0], from/width+step[1]
			if torus {
				x, y = (x+width)%width, (y+height)%height
			}
			if to := y*width + x; x >= 0 && x < width && y >= 0 && y < height && to != from {
				return to
			}
		}
	}, nil
}

func hotspot(e *Experiment) (pattern, error) {
	chip, hot := e.Config.Chip, e.Hotspot
	if hot.X < 0 || hot.X >= chip.Width || hot.Y < 0 || hot.Y >= chip.Height {
		return nil, fmt.Errorf("the hotspot (%d, %d) is not on the chip, whose last cell is (%d, %d)", hot.X, hot.Y, chip.Width-1, chip.Height-1)
	}
	if !(hot.Share >= 0 && hot.Share <= 1) {
		return nil, fmt.Errorf("the hotspot's share is %v; it must be from 0 to 1", hot.Share)
	}
	anywhere, err := uniform(e)
	cell := hot.Y*chip.Width + hot.X
	return func(from int, random *rand.Rand) int {
		if from != cell && random.Float64() < hot.Share {
			return cell
		}
		return anywhere(from, random)
	}, err
}

// bernoulli has each cell create a message in each cycle with probability rate. A
// cell has its own generator, so its messages do not depend on when they are asked for.
func bernoulli(choose pattern, rate float64, cells int, seed uint64) source {
	type sender struct {
		generator rand.PCG
		free      int64 // the first cycle after its last message
	}
	senders := make([]sender, cells)
	seeds := rand.New(rand.NewPCG(seed, 0))
	for cell := range senders {
		senders[cell].generator.Seed(seeds.Uint64(), seeds.Uint64())
	}
	var current rand.PCG
	random, logIdle := rand.New(&current), math.Log1p(-rate)
	return func(cell int) message {
		s := &senders[cell]
		current = s.generator
		idleCycles := int64(math.Log(1-random.Float64()) / logIdle) // geometric
		m := message{born: s.free + idleCycles, from: int32(cell), to: int32(choose(cell, random))}
		s.generator, s.free = current, m.born+1
		if m.to == m.from {
			m.born = never
		}
		return m
	}
}
