package chart

import (
	"fmt"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/ccasim/ccasim/internal/output/film"
)

const (
	mapSide = 64 // the most blocks along a side of a map
	shades  = 20

	keyHeight              = 36
	abovePanel, belowPanel = 15, 15 // for the labels
	axisNameRoom           = 11
)

// Maps is a heat map for each of several measures of one grid, on one scale.
// The frame's Y describes the values. A large grid is drawn in blocks, each with its highest value.
type Maps struct {
	Frame
	Width, Height         int
	Across, Down          string // the names of the coordinates
	TileWidth, TileHeight int    // if given, a border is drawn around each tile of so many cells
	Panels                []Panel
	EveryCell             bool // draws no blocks, however large the grid
	NoCSV                 bool // the values are in some other file
}

// Panel has a value for each cell, row by row from the top left; NaN leaves a gap.
type Panel struct {
	Name   string
	Values []float64
}

func (m Maps) figure() *figure {
	f, grid := newFigure(m.Frame), film.NewGrid(m.Width, m.Height, mapSide)
	if m.EveryCell {
		grid = film.NewGrid(m.Width, m.Height, max(m.Width, m.Height))
	}
	if grid.Binned() {
		f.Note += fmt.Sprintf(" A block of %d×%d cells shows its highest.", grid.BlockWidth, grid.BlockHeight)
	}
	for _, panel := range m.Panels {
		f.y.include(panel.Values...)
	}
	const panelsHeight = 190
	f.heightFor = func(width vg.Length) vg.Length {
		boxes := m.arrange(vg.Rectangle{Max: vg.Point{X: width - axisNameRoom, Y: max(panelsHeight, panelsHeight/4*vg.Length(len(m.Panels)+2))}})
		if len(boxes) == 0 {
			return 0
		}
		return boxes[0].Max.Y - boxes[len(boxes)-1].Min.Y
	}
	f.withoutAxes = func(c draw.Canvas) {
		low, high := drawKey(c, f.y)
		boxes := m.arrange(draw.Crop(c, axisNameRoom, 0, keyHeight+axisNameRoom, 0).Rectangle)
		m.drawAxisNames(c, boxes)
		for i, box := range boxes {
			m.drawPanel(draw.Canvas{Canvas: c.Canvas, Rectangle: box}, m.Panels[i], grid, low, high)
		}
	}
	return f
}

// arrange returns a box for each panel, in as many columns as make them largest.
func (m Maps) arrange(room vg.Rectangle) (boxes []vg.Rectangle) {
	const left, right, above, below = 24, 4, abovePanel, belowPanel
	shape := vg.Length(min(max(float64(m.Width)/float64(m.Height), 1.0/4), 8)) // a long, thin grid is stretched across
	var columns int
	var side vg.Length
	for tried := 1; tried <= len(m.Panels); tried++ {
		rows := (len(m.Panels) + tried - 1) / tried
		if fits := min(room.Size().X/vg.Length(tried)-left-right, (room.Size().Y/vg.Length(rows)-above-below)*shape); fits > side {
			columns, side = tried, fits
		}
	}
	if columns == 0 {
		return nil
	}
	rows := (len(m.Panels) + columns - 1) / columns
	across, down := room.Size().X/vg.Length(columns), side/shape+above+below
	top := room.Max.Y - (room.Size().Y-down*vg.Length(rows))/2 - above
	for i := range m.Panels {
		x, y := room.Min.X+across*vg.Length(i%columns)+(across-side+left-right)/2, top-down*vg.Length(i/columns)
		boxes = append(boxes, vg.Rectangle{Min: vg.Point{X: x, Y: y - side/shape}, Max: vg.Point{X: x + side, Y: y}})
	}
	return boxes
}

func (m Maps) drawPanel(c draw.Canvas, panel Panel, grid film.Grid, low, high float64) {
	const overlap = 0.2 // hides the seams between blocks
	blocks := slices.Repeat([]int{-1}, grid.Columns*grid.Rows)
	for cell, value := range panel.Values {
		if block := grid.Block(cell); m.Y.shows(value) {
			blocks[block] = max(blocks[block], min(int((value-low)/(high-low)*shades), shades-1))
		}
	}
	var runs [shades][]vg.Rectangle
	w, h := c.Size().X/vg.Length(grid.Columns), c.Size().Y/vg.Length(grid.Rows)
	for start, end := 0, 0; start < len(blocks); start = end {
		for end = start + 1; end%grid.Columns != 0 && blocks[end] == blocks[start]; {
			end++
		}
		if shade := blocks[start]; shade >= 0 {
			x, y := c.Min.X+w*vg.Length(start%grid.Columns), c.Max.Y-h*vg.Length(start/grid.Columns)
			run := vg.Rectangle{Min: vg.Point{X: x, Y: y - h - overlap}, Max: vg.Point{X: x + w*vg.Length(end-start) + overlap, Y: y}}
			runs[shade] = append(runs[shade], run)
		}
	}
	var path vg.Path // one for each shade keeps the files small
	for shade, boxes := range runs {
		path = path[:0]
		for _, box := range boxes {
			path = appendBox(path, box)
		}
		if boxes != nil {
			c.SetColor(shadeColor(shade))
			c.Fill(path)
		}
	}
	cell := vg.Point{X: w / vg.Length(grid.BlockWidth), Y: h / vg.Length(grid.BlockHeight)}
	m.drawBorders(c, cell)
	m.drawCoordinates(c, cell)
	style := lettering(tickSize, ink)
	style.XAlign = draw.XCenter
	c.FillText(style, vg.Point{X: c.Center().X, Y: c.Max.Y + 2}, panel.Name)
}

// drawKey draws the scale along the foot, and returns the values at its ends.
func drawKey(c draw.Canvas, values scale) (low, high float64) {
	const foot, thickness = 24, 7
	length := min(240, c.Size().X-50)
	values.endsAtData = true
	low, high, ticks := values.layout(min(6, values.ticksAlong(length)))
	left, style := c.Center().X-length/2, lettering(tickSize, ink)
	for shade := range shades {
		fillBox(c, shadeColor(shade), left+length*vg.Length(shade)/shades, c.Min.Y+foot, left+length, c.Min.Y+foot+thickness)
	}
	style.XAlign = draw.XCenter
	for _, tick := range ticks {
		x := left + length*vg.Length((tick.Value-low)/(high-low))
		c.StrokeLine2(stroke(muted, 0.6), x, c.Min.Y+foot, x, c.Min.Y+foot-2)
		c.FillText(style, vg.Point{X: x, Y: c.Min.Y + 11}, tick.Label)
	}
	c.FillText(style, vg.Point{X: c.Center().X, Y: c.Min.Y}, fit(style, values.heading(), c.Size().X))
	return low, high
}

// shadeColor goes from light to dark, as the page's heat maps do.
func shadeColor(shade int) color.Color {
	ramp := [][3]float64{{252, 250, 214}, {170, 220, 180}, {70, 175, 195}, {30, 100, 170}, {12, 30, 85}}
	place := float64(shade*(len(ramp)-1)) / (shades - 1)
	below := min(int(place), len(ramp)-2)
	mix := func(channel int) uint8 {
		return uint8(math.Round(ramp[below][channel] + (place-float64(below))*(ramp[below+1][channel]-ramp[below][channel])))
	}
	return color.RGBA{R: mix(0), G: mix(1), B: mix(2), A: 0xff}
}
