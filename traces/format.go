package traces

import (
	"fmt"
	"slices"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/output/film"
)

// The format is described in docs/outputs.md.
const (
	magic = "CCATRACE"
	// Format 2 adds the sides and the dies. It is written only for a chip that needs it.
	plainVersion, version = 1, 2

	maxSide       = 4096
	maxCells      = 1 << 20
	maxTitleBytes = 1024
	maxCycles     = 1 << 60 // far beyond any run, and far from overflow
)

// The kinds of record.
const (
	endRecord   = 0
	spanRecord  = 1
	frameRecord = 2 // a span, then the states after its last cycle
)

// Header describes the run that a trace is of.
type Header struct {
	Width, Height int // in compute cells
	Title         string
	// Sides is where the IO cells are. A reader leaves it empty for [configs.NorthSouth].
	Sides configs.Sides
	// DieWidth and DieHeight are in cells, or 0 for the whole side.
	DieWidth, DieHeight int
}

// sidesByCode returns the sides in the order of their numbers in a file.
func sidesByCode() []configs.Sides { return []configs.Sides{"", configs.North, configs.AllSides} }

func (h Header) layout() film.Layout {
	return film.Layout{NoSouth: h.Sides == configs.North, WestEast: h.Sides == configs.AllSides, DieWidth: h.DieWidth, DieHeight: h.DieHeight}
}

// states counts the compute cells and the IO cells.
func (h Header) states() int {
	return film.Grid{Width: h.Width, Height: h.Height, Layout: h.layout()}.States()
}

func (h Header) validate() error {
	if h.Width < 1 || h.Width > maxSide || h.Height < 1 || h.Height > maxSide || h.Width*h.Height > maxCells {
		return fmt.Errorf("a chip cannot have %d×%d cells", h.Width, h.Height)
	}
	if h.Sides != configs.NorthSouth && !slices.Contains(sidesByCode(), h.Sides) {
		return fmt.Errorf("a chip cannot have IO cells on the sides %q", h.Sides)
	}
	if min(h.DieWidth, h.DieHeight) < 0 || max(h.DieWidth, h.DieHeight) > maxSide {
		return fmt.Errorf("a die cannot have %d×%d cells", h.DieWidth, h.DieHeight)
	}
	return nil
}

// Sample is consecutive cycles of one increment. In a trace that keeps every
// cycle, it is one cycle.
type Sample struct {
	Cycle     int64 // the last of them, counted from 0 through the run
	Cycles    int64 // how many
	Increment int64 // counted from 0

	// The least and greatest number of active compute cells, and their sum over the cycles.
	MinActive, MaxActive int
	ActiveCellCycles     int64

	// States is every cell after Cycle, row by row: the top IO row, the compute
	// cells, the bottom IO row, which is idle if the chip has none. With [configs.AllSides] the west and
	// then the east IO cells follow. It is nil if the sample was only closed because an increment or the run ended.
	States []State
}

// pack puts two states in a byte, the first in the low half.
func pack(packed []byte, states []State) {
	for i := range len(states) / 2 {
		packed[i] = byte(states[2*i]&7 | states[2*i+1]&7<<4)
	}
	if len(states)%2 == 1 {
		packed[len(packed)-1] = byte(states[len(states)-1] & 7)
	}
}

func unpack(states []State, packed []byte) {
	for i := range states {
		states[i] = State(packed[i/2] >> (i % 2 * 4) & 7)
	}
}
