package film

import (
	"math"
	"slices"
)

// Grid divides a chip's compute cells into blocks, few enough to be drawn.
// Blocks at the east and south edges may be smaller than the rest.
type Grid struct {
	Width       int `json:"width"` // in cells
	Height      int `json:"height"`
	BlockWidth  int `json:"blockWidth"`
	BlockHeight int `json:"blockHeight"`
	Columns     int `json:"columns"` // in blocks
	Rows        int `json:"rows"`
	Layout
}

// Layout is where a chip's IO cells and dies are. The zero value is the paper's chip: one die, with a row above and a row below.
type Layout struct {
	NoSouth  bool `json:"noSouth"`
	WestEast bool `json:"westEast"`
	// DieWidth and DieHeight are in cells, or 0 for the whole side.
	DieWidth  int `json:"dieWidth"`
	DieHeight int `json:"dieHeight"`
}

// States returns how many states describe the chip: its rows, an IO row above and below, and any IO cells at the west and east.
func (g Grid) States() int { return g.withIO(g.Width, g.Height) }

// Blocks is the same for the blocks of a frame.
func (g Grid) Blocks() int { return g.withIO(g.Columns, g.Rows) }

func (g Grid) withIO(columns, rows int) int {
	if g.WestEast {
		return columns*(rows+2) + 2*rows
	}
	return columns * (rows + 2)
}

// IsIO reports whether a frame's block of that index holds IO cells.
func (g Grid) IsIO(block int) bool { return block < g.Columns || block >= g.Columns*(g.Rows+1) }

// NewGrid returns the finest grid with at most side blocks each way.
func NewGrid(width, height, side int) Grid {
	divideUp := func(a, b int) int { return (a + b - 1) / b }
	g := Grid{Width: width, Height: height, BlockWidth: divideUp(width, side), BlockHeight: divideUp(height, side)}
	g.Columns, g.Rows = divideUp(width, g.BlockWidth), divideUp(height, g.BlockHeight)
	return g
}

// Cells returns the number of compute cells.
func (g Grid) Cells() int { return g.Width * g.Height }

// Block returns the index of the block that holds a compute cell.
func (g Grid) Block(cell int) int {
	return cell/g.Width/g.BlockHeight*g.Columns + cell%g.Width/g.BlockWidth
}

// Binned reports whether a block has more than one cell.
func (g Grid) Binned() bool { return g.BlockWidth > 1 || g.BlockHeight > 1 }

// stateCounts is how many cells are in each state.
type stateCounts [8]int32

// copyLooks gives each cell a block of its own, and adds the cells to total. It sums in the bytes of a
// register, since neighbours are often in one state, and each addition in memory would wait for the one before.
func copyLooks[S ~uint8](blocks []Look, cells []S, total *stateCounts) {
	ones := [len(total)]uint64{1, 1 << 8, 1 << 16, 1 << 24, 1 << 32, 1 << 40, 1 << 48, 1 << 56}
	for some := range slices.Chunk(cells, math.MaxUint8) {
		var sums uint64
		into := blocks[:len(some)]
		for i, state := range some {
			into[i], sums = lookOf(state), sums+ones[state&7]
		}
		for state := range total {
			total[state], sums = total[state]+int32(uint8(sums)), sums>>8
		}
		blocks = blocks[len(some):]
	}
}

// shrink fills one row of blocks from whole rows of cells, and adds the cells to total.
// A block takes the commonest look among its cells that are not idle, so that
// a little activity on a large chip can still be seen.
func shrink[S ~uint8](g Grid, blocks []Look, cells []S, total *stateCounts) {
	if len(cells) == len(blocks) {
		copyLooks(blocks, cells, total)
		return
	}
	for column := range blocks {
		left := column * g.BlockWidth
		right := min(left+g.BlockWidth, g.Width)
		var looks [Looks]int
		for row := 0; row < len(cells); row += g.Width {
			for _, state := range cells[row+left : row+right] {
				if state != 0 {
					looks[lookOf(state)]++
					total[state&7]++
				}
			}
		}
		commonest := Idle
		for look := Communicating; look <= Congested; look++ {
			if looks[look] > looks[commonest] {
				commonest = look
			}
		}
		blocks[column] = commonest
	}
}
