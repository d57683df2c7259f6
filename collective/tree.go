// Package collective is broadcast, reduction and rounds, for algorithms in which every vertex
// takes a step and then all must agree on the next. They run over a quadtree of cells.
package collective

import (
	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/sim"
)

// topCell leads the whole chip.
const topCell = 0

// A node is charged this much, and an address for each child.
const nodeBytes, addressBytes = 48, 4

// Tree joins the cells that hold some objects, its members. The cell in the north-west corner is its top.
type Tree struct {
	chip  *sim.Chip
	nodes *action.Field[node]
}

// node is a cell's place in a tree.
type node struct {
	parent         action.Address // none at the top
	cells, members []action.Address
	uncharged      int // bytes, of the node and its members, until the tree is first used
}

// NewTree builds a tree, which like placing the members costs no cycle. A member may be a cell's own
// address. Each is charged memberBytes more, for the state that the application keeps in it.
func NewTree(chip *sim.Chip, members []action.Address, memberBytes int) *Tree {
	t := &Tree{chip, action.NewField(chip.Registry(), node{})}
	at := func(cell int) *node { return t.nodes.At(chip.CellAddress(cell)) }
	at(topCell).uncharged = nodeBytes
	for _, member := range members {
		cell := chip.CellOf(member)
		at(cell).members = append(at(cell).members, member)
		at(cell).uncharged += memberBytes + addressBytes
		for cell != topCell && at(cell).parent == 0 {
			parent := parentOf(cell, chip.Config().Chip.Width)
			at(cell).parent = chip.CellAddress(parent)
			at(cell).uncharged += nodeBytes
			at(parent).cells = append(at(parent).cells, chip.CellAddress(cell))
			at(parent).uncharged += addressBytes
			cell = parent
		}
	}
	return t
}

// parentOf makes a quadtree in which each square is led by its north-west cell. A tree
// of neighbours would be deeper, and each level waits behind the application's messages.
func parentOf(cell, width int) int {
	x, y := cell%width, cell/width
	side := (x | y) & -(x | y) // of the largest square that the cell leads
	return (y&^side)*width + x&^side
}

// Top returns the address of the top cell.
func (t *Tree) Top() action.Address { return t.chip.CellAddress(topCell) }

// Members returns, in the handler of a [Broadcast], the members that the cell holds.
func (t *Tree) Members(c *action.Context) []action.Address { return t.nodes.Of(c).members }

// enter returns the node of a step's cell, and charges for it the first time.
func (t *Tree) enter(c *action.Context) *node {
	n := t.nodes.Of(c)
	c.Reserve(n.uncharged)
	n.uncharged = 0
	return n
}
