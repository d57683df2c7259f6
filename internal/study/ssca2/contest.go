package ssca2

import (
	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/sim"
)

// contest finds the entries of greatest value, wherever on the chip they are made.
// An entry goes to its own cell, then to the first cell of its row, then to cell
// 0. Each passes it on only if it has seen none greater, so few get far.
type contest struct {
	chip     *sim.Chip
	width    int
	judge    action.Action[entry]
	greatest *action.Field[float64]
	leaders  *action.Field[[]entry] // in cell 0
}

// entry is an edge, or with no head a vertex. Its value is not negative.
type entry struct {
	value      float64
	tail, head action.Address
}

const entryBytes = 16

func newContest(chip *sim.Chip, name string) *contest {
	r := chip.Registry()
	t := &contest{chip: chip, width: chip.Config().Chip.Width, greatest: action.NewField(r, 0.0), leaders: action.NewField[[]entry](r, nil)}
	t.judge = action.New(r, name, t.onJudge)
	return t
}

func (t *contest) enter(c *action.Context, e entry) { t.judge.Send(c, c.CellAddress(c.Cell()), e) }

func (t *contest) onJudge(c *action.Context, e entry) {
	c.Busy(1)
	greatest := t.greatest.Of(c)
	if !c.Predicate(e.value >= *greatest) {
		return
	}
	c.Busy(1)
	switch column := c.Cell() % t.width; {
	case column > 0:
		t.judge.Send(c, c.CellAddress(c.Cell()-column), e)
	case c.Cell() > 0:
		t.judge.Send(c, c.CellAddress(0), e)
	default:
		leaders := t.leaders.Of(c)
		if e.value > *greatest {
			c.Reserve(-entryBytes * len(*leaders))
			*leaders = nil
		}
		c.Reserve(entryBytes)
		*leaders = append(*leaders, e)
	}
	*greatest = e.value
}

// winners is for the host, once the chip is quiet.
func (t *contest) winners() []entry { return *t.leaders.At(t.chip.CellAddress(0)) }
