package report

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/ccasim/ccasim/internal/output/chart"
	"github.com/ccasim/ccasim/internal/output/film"
	"github.com/ccasim/ccasim/internal/textio/digits"
	"github.com/ccasim/ccasim/sim"
	"github.com/ccasim/ccasim/streaming"
)

const (
	cellsFile  = "cells.csv"
	heatPrefix = "heat-"
)

// measure is one count that every compute cell has.
type measure struct {
	column, figure, title, unit string
	of                          func(*sim.CellCounts) *int64
}

func measures() []measure {
	return []measure{
		{"actions", "actions", "Actions run", "actions", func(c *sim.CellCounts) *int64 { return &c.Actions }},
		{"hops", "hops", "Hops out of the cell", "hops", func(c *sim.CellCounts) *int64 { return &c.Hops }},
		{"throttled_cycles", "throttled", "Time throttled", "cycles", func(c *sim.CellCounts) *int64 { return &c.ThrottledCycles }},
		{"peak_memory_bytes", "memory", "Peak memory", "bytes", func(c *sim.CellCounts) *int64 { return &c.PeakMemoryBytes }},
		{"peak_action_queue", "action-queue", "Longest action queue", "actions", func(c *sim.CellCounts) *int64 { return &c.PeakActions }},
		{"peak_diffusion_queue", "diffusion-queue", "Longest diffusion queue", "diffusions", func(c *sim.CellCounts) *int64 { return &c.PeakDiffusions }},
		{"peak_outbox", "outbox", "Longest outbox", "messages", func(c *sim.CellCounts) *int64 { return &c.PeakOutbox }},
	}
}

// heatMap is a measure over the chip.
type heatMap struct {
	Title   string  `json:"title"`
	Unit    string  `json:"unit"`
	Finding string  `json:"-"`
	Blocks  []int64 `json:"blocks"` // the highest in each, so that one hot cell is not averaged away

	file string
	of   func(cell int) int64
}

func heatMaps(grid film.Grid, cells []sim.CellCounts) []heatMap {
	if len(cells) != grid.Cells() {
		return nil
	}
	var all []heatMap
	for _, m := range measures() {
		all = append(all, newHeatMap(grid, m.figure, m.title, m.unit, func(cell int) int64 { return *m.of(&cells[cell]) }))
	}
	return all
}

func newHeatMap(grid film.Grid, name, title, unit string, of func(cell int) int64) heatMap {
	heat := heatMap{file: heatPrefix + name, of: of, Title: title, Unit: unit, Finding: "None in any cell.", Blocks: make([]int64, grid.Columns*grid.Rows)}
	var hottest int
	var highest int64
	var sum float64
	for cell := range grid.Cells() {
		value := of(cell)
		if value == 0 {
			continue
		}
		block := grid.Block(cell)
		heat.Blocks[block] = max(heat.Blocks[block], value)
		if sum += float64(value); value > highest {
			hottest, highest = cell, value
		}
	}
	if highest > 0 {
		heat.Finding = fmt.Sprintf("Highest at (%d, %d): %s, or %s times the mean.", hottest%grid.Width, hottest/grid.Width,
			digits.Count(highest), digits.Fixed(float64(highest)*float64(grid.Cells())/sum, 1))
	}
	return heat
}

// chart has the page's scale, from the lowest value to the highest. Its data is in the tables of cells.
func (h heatMap) chart(r *streaming.Result) chart.Maps {
	chip, axis := r.Config.Chip, chart.Axis{Label: h.Title, Unit: h.Unit, Tight: true}
	if strings.HasPrefix(strings.ToLower(h.Title), h.Unit) {
		axis.Unit = ""
	}
	values := make([]float64, chip.Cells())
	for cell := range values {
		values[cell] = float64(h.of(cell))
	}
	picture := chart.Maps{Frame: frame(r, h.Title, chart.Axis{}, axis), Width: chip.Width, Height: chip.Height, Panels: []chart.Panel{{Values: values}}, NoCSV: true}
	picture.Note = h.Finding
	return picture
}

// cellCSV has only numbers, and up to a million rows, so it does without package safecsv.
func cellCSV(width int, cells []sim.CellCounts) []byte {
	all := measures()
	text := append(make([]byte, 0, 32*len(cells)), "x,y"...)
	for _, m := range all {
		text = append(append(text, ','), m.column...)
	}
	for cell := range cells {
		text = strconv.AppendInt(append(text, '\n'), int64(cell%width), 10)
		text = strconv.AppendInt(append(text, ','), int64(cell/width), 10)
		for _, m := range all {
			text = strconv.AppendInt(append(text, ','), *m.of(&cells[cell]), 10)
		}
	}
	return append(text, '\n')
}

// heatFiles returns the names of the pictures of every heat map, with those of an explanation.
func heatFiles() (names []string) {
	figures := []string{"work", "halted", "refusals", "latency"}
	for _, m := range measures() {
		figures = append(figures, m.figure)
	}
	for _, figure := range figures {
		names = append(names, heatPrefix+figure+".png", heatPrefix+figure+".svg", heatPrefix+figure+".pdf")
	}
	return names
}
