package ssca2

import (
	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/sim"
)

// maxReduction is a reduction over the chip that finds all the entries of greatest value. An entry goes to
// its own cell, then to the first cell of its row, then to cell 0. Each cell passes it on only if it
// has seen none greater, so few get far.
type maxReduction struct {
	chip            *sim.Chip
	width           int
	reduce          action.Action[entry]
	greatest        *action.Field[float64]
	greatestEntries *action.Field[[]entry] // in cell 0
}

// entry is an edge, or with no head a vertex. Its value is not negative.
type entry struct {
	value      float64
	tail, head action.Address
}

const entryBytes = 16

func newMaxReduction(chip *sim.Chip, name string) *maxReduction {
	r := chip.Registry()
	t := &maxReduction{chip: chip, width: chip.Config().Chip.Width, greatest: action.NewField(r, 0.0), greatestEntries: action.NewField[[]entry](r, nil)}
	t.reduce = action.New(r, name, t.onReduce)
	return t
}

func (t *maxReduction) submit(c *action.Context, e entry) {
	t.reduce.Send(c, c.CellAddress(c.Cell()), e)
}

func (t *maxReduction) onReduce(c *action.Context, e entry) {
	c.Busy(1)
	greatest := t.greatest.Of(c)
	if !c.Predicate(e.value >= *greatest) {
		return
	}
	c.Busy(1)
	switch column := c.Cell() % t.width; {
	case column > 0:
		t.reduce.Send(c, c.CellAddress(c.Cell()-column), e)
	case c.Cell() > 0:
		t.reduce.Send(c, c.CellAddress(0), e)
	default:
		greatestEntries := t.greatestEntries.Of(c)
		if e.value > *greatest {
			c.Reserve(-entryBytes * len(*greatestEntries))
			*greatestEntries = nil
		}
		c.Reserve(entryBytes)
		*greatestEntries = append(*greatestEntries, e)
	}
	*greatest = e.value
}

// maxima returns the entries of greatest value. It is for the host, once the chip is quiet.
func (t *maxReduction) maxima() []entry { return *t.greatestEntries.At(t.chip.CellAddress(0)) }
