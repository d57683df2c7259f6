package report

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/engine/topology"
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
			digits.Of(highest, strings.TrimSuffix(unit, "s"), unit), digits.Fixed(float64(highest)*float64(grid.Cells())/sum, 1))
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
	heading := frame(r, h.Title, chart.Axis{}, axis)
	heading.Note = h.Finding
	picture := chipMap(r.Config, heading)
	picture.Panels, picture.NoCSV = []chart.Panel{{Values: values}}, true
	return picture
}

// chipMap returns a map of a chip's cells and dies, with no panels yet.
func chipMap(config configs.Config, heading chart.Frame) chart.Maps {
	const mostDies = 32 // along a side; the borders of more would hide the cells
	chip, die := config.Chip, topology.Die(&config)
	m := chart.Maps{Frame: heading, Width: chip.Width, Height: chip.Height, Across: "x", Down: "y"}
	if die.X*die.Y < chip.Cells() && chip.Width <= mostDies*die.X && chip.Height <= mostDies*die.Y {
		m.TileWidth, m.TileHeight = die.X, die.Y
		m.Note += " Lines are the borders of dies."
	}
	return m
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
