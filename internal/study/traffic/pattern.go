package traffic

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"math/bits"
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
		"tornado": tornado, "shuffle": shuffle, "bit-reverse": bitReverse, PairsPattern: pairs,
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

// tornado sends just short of half way round in each dimension, the farthest that a ring's messages all go one way.
func tornado(e *Experiment) (pattern, error) {
	width, height := e.Config.Chip.Width, e.Config.Chip.Height
	if max(width, height) < 3 {
		return nil, fmt.Errorf("tornado needs a side of 3 cells or more; on this %d×%d chip every cell would send to itself", width, height)
	}
	ahead := func(place, side int) int { return (place + (side-1)/2) % side }
	return func(from int, _ *rand.Rand) int { return ahead(from/width, height)*width + ahead(from%width, width) }, nil
}

// shuffle rotates the id's bits one place to the left.
func shuffle(e *Experiment) (pattern, error) {
	length, err := e.idBits()
	return func(from int, _ *rand.Rand) int { return (from<<1 | from>>(length-1)) & (1<<length - 1) }, err
}

// bitReverse reads the id's bits backwards.
func bitReverse(e *Experiment) (pattern, error) {
	length, err := e.idBits()
	return func(from int, _ *rand.Rand) int { return int(bits.Reverse32(uint32(from)) >> (32 - length)) }, err
}

// idBits returns the bits in a cell's id, for a pattern that puts them in another order.
func (e *Experiment) idBits() (int, error) {
	chip := e.Config.Chip
	if cells := uint(chip.Cells()); cells >= 4 && bits.OnesCount(cells) == 1 {
		return bits.TrailingZeros(cells), nil
	}
	return 0, fmt.Errorf("%s reorders the bits of a cell's id, so it needs 4 cells or more, and sides that are powers of two; this chip is %d×%d",
		e.Pattern, chip.Width, chip.Height)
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

// bernoulli has each cell create a message in each cycle with the probability of its rate. A
// cell has its own generator, so its messages do not depend on when they are asked for.
func bernoulli(choose pattern, rate func(cell int) float64, cells int, seed uint64) source {
	const negligible = 1e-16 // at a lower rate the wait could overflow
	type sender struct {
		generator rand.PCG
		free      int64   // the first cycle after its last message
		logIdle   float64 // of the chance that it creates none in a cycle
	}
	senders := make([]sender, cells)
	seeds := rand.New(rand.NewPCG(seed, 0))
	for cell := range senders {
		senders[cell].generator.Seed(seeds.Uint64(), seeds.Uint64())
		senders[cell].logIdle = math.Log1p(-max(rate(cell), negligible))
	}
	var current rand.PCG
	random := rand.New(&current)
	return func(cell int) message {
		s := &senders[cell]
		current = s.generator
		idleCycles := int64(math.Log(1-random.Float64()) / s.logIdle) // geometric
		m := message{born: s.free + idleCycles, from: int32(cell), to: int32(choose(cell, random))}
		s.generator, s.free = current, m.born+1
		if m.to == m.from {
			m.born = never
		}
		return m
	}
}
