package pagerank

import (
	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/lco"
	"github.com/ccasim/ccasim/sim"
)

const topCell = 0

// node is a cell's place in the tree that orders go down and tallies come up.
type node struct {
	parent       action.Address // none at the top
	cells, roots []action.Address
	uncharged    int // bytes, of the node and its vertices, until the first round

	gate   lco.Gate
	phase  phase
	sum    tally
	rounds int // of iteration, since the chip started
}

// A node is charged this much, and an address for each child.
const nodeBytes, addressBytes = 48, 4

// buildTree joins the cells that hold vertices. Like placing the vertices it costs no cycle.
func (p *ranker) buildTree(chip *sim.Chip) {
	at := func(cell int) *node { return p.nodes.At(chip.CellAddress(cell)) }
	at(topCell).uncharged = nodeBytes
	for v := range p.graph.Vertices() {
		root := p.graph.Root(v)
		cell := chip.CellOf(root)
		at(cell).roots = append(at(cell).roots, root)
		at(cell).uncharged += vertexBytes + addressBytes
		for cell != topCell && at(cell).parent == 0 {
			parent := parentOf(cell, chip.Config().Chip.Width)
			at(cell).parent = chip.CellAddress(parent)
			at(cell).uncharged += nodeBytes
			at(parent).cells = append(at(parent).cells, chip.CellAddress(cell))
			at(parent).uncharged += addressBytes
			cell = parent
		}
	}
}

// parentOf returns a cell's parent in a quadtree, whose node for each square is its north-west cell. A
// tree of neighbours would be deeper, and each level waits behind the round's shares.
func parentOf(cell, width int) int {
	x, y := cell%width, cell/width
	side := (x | y) & -(x | y) // of the largest square whose north-west corner is the cell
	return (y&^side)*width + x&^side
}

func (p *ranker) openRound(c *action.Context, o order) {
	c.Busy(1)
	n := p.nodes.Of(c)
	c.Reserve(n.uncharged)
	n.uncharged, n.phase, n.sum = 0, o.phase, tally{}
	if o.phase == iterate {
		n.rounds++
	}
	n.gate.Arm(len(n.cells) + len(n.roots)) // it cannot fire yet: every node has a child
	for _, cell := range n.cells {
		p.round.Send(c, cell, o)
	}
	for _, root := range n.roots {
		p.begin.Send(c, root, o)
	}
}

func (p *ranker) addReport(c *action.Context, t tally) {
	c.Busy(2)
	n := p.nodes.Of(c)
	n.sum = tally{n.sum.change + t.change, n.sum.dangling + t.dangling}
	switch {
	case !n.gate.Signal():
	case n.parent != 0:
		p.report.Send(c, n.parent, n.sum)
	case n.phase != iterate || n.sum.change > settled:
		c.Busy(3)
		base := (whole - damped(whole) + damped(n.sum.dangling)) / p.count
		p.round.Send(c, c.Self(), order{base, iterate})
	}
}
