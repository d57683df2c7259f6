package report

import (
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/engine/topology"
	"github.com/ccasim/ccasim/internal/output/film"
	"github.com/ccasim/ccasim/sim"
	"github.com/ccasim/ccasim/traces"
)

// What the plots and the page keep of a run.
const (
	curveSpans = 1 << 17 // a run up to this long is plotted cycle by cycle
	pageSide   = 128     // blocks along a side of the player and of a heat map
	// The player has fewer frames if they are large, or slow to take.
	minPageFrames, maxPageFrames = 128, 1024
	pageBlocks, pageCells        = 1 << 22, 1 << 26 // over all frames
)

// Recorder fills a film as a run goes.
type Recorder struct {
	Film             *film.Film
	cycle, increment int64
	states           []traces.State
}

// NewRecorder records what [Save] needs, of a run that streams in so many edges, or more.
func NewRecorder(config configs.Config, edges int) *Recorder {
	grid := film.NewGrid(config.Chip.Width, config.Chip.Height, pageSide)
	grid.Layout = LayoutOf(config)
	frames := min(maxPageFrames, pageBlocks/(grid.Columns*(grid.Rows+2)), pageCells/grid.Cells())
	fewestCycles := int64(edges / len(topology.Of(config).IOCells())) // each sends at most one in a cycle
	return &Recorder{Film: film.New(grid, film.Options{Stride: 1, MaxFrames: max(frames, minPageFrames), MaxSpans: curveSpans, FewestCycles: fewestCycles})}
}

// LayoutOf returns where a chip's IO cells and dies are.
func LayoutOf(config configs.Config) film.Layout {
	die := topology.Die(&config)
	return film.Layout{
		NoSouth: config.IO.Sides == configs.North, WestEast: config.IO.Sides == configs.AllSides,
		DieWidth: die.X % config.Chip.Width, DieHeight: die.Y % config.Chip.Height,
	}
}

// Record adds the next cycle, as [traces.Writer.Record] does.
func (r *Recorder) Record(active int, fill func([]traces.State)) {
	if r.Film.AddCycle(r.cycle, active, r.increment) {
		if r.states == nil {
			r.states = make([]traces.State, r.Film.States())
		}
		fill(r.states)
		film.Capture(r.Film, r.states)
	}
	r.cycle++
}

// Unsampled returns how many of the next cycles will have no frame.
func (r *Recorder) Unsampled() int64 { return r.Film.UntilFrame(r.cycle) }

// Observe makes a Recorder a [sim.Observer] by itself.
func (r *Recorder) Observe(chip *sim.Chip, _ int64, active int) { r.Record(active, chip.States) }

// EndIncrement makes the cycles that follow belong to the next increment.
func (r *Recorder) EndIncrement() { r.increment++ }
