package report

import (
	"fmt"
	"math"
	"slices"

	"github.com/ccasim/ccasim/internal/output/film"
)

// playerSpans is about a span for each pixel of the player's curve.
const playerSpans = 1200

// pageData is what the page's scripts read.
type pageData struct {
	Grid   film.Grid     `json:"grid"`
	Looks  []playerLook  `json:"looks"`
	Frames []playerFrame `json:"frames"`
	// Curve has the first cycle, and the least, mean and greatest active cells, of each span.
	Curve     [][4]float64 `json:"curve"`
	Ceiling   float64      `json:"ceiling"` // the top of the curve's axis, as a percentage
	LastCycle int64        `json:"lastCycle"`
	Starts    []int64      `json:"starts"`
	Heat      []heatMap    `json:"heat"`
}

type playerLook struct {
	Name  string `json:"name"`
	Color string `json:"color"`
}

type playerFrame struct {
	Cycle     int64           `json:"cycle"`
	Increment int64           `json:"increment"` // from 1
	Active    int             `json:"active"`
	Counts    [film.Looks]int `json:"counts"`
	Blocks    []byte          `json:"blocks"` // three looks to a byte, as digits in base 5, the first lowest
}

func newPageData(f *film.Film, heat []heatMap) pageData {
	data := pageData{Grid: f.Grid, Ceiling: f.Ceiling(), Heat: heat}
	for look := range film.Look(film.Looks) {
		c := look.Color()
		data.Looks = append(data.Looks, playerLook{look.String(), fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B)})
	}
	for _, frame := range f.Frames {
		data.Frames = append(data.Frames, playerFrame{frame.Cycle, frame.Increment + 1, frame.Active, frame.Counts, packLooks(frame.Blocks)})
	}
	for _, span := range f.Reduced(playerSpans).Spans {
		data.Curve = append(data.Curve, [4]float64{float64(span.First), float64(span.Low), math.Round(100*span.Mean()) / 100, float64(span.High)})
	}
	_, data.LastCycle = f.Range()
	for _, start := range f.Starts {
		data.Starts = append(data.Starts, start.Cycle)
	}
	return data
}

func packLooks(looks []film.Look) []byte {
	packed := make([]byte, 0, len(looks)/3+1)
	for three := range slices.Chunk(looks, 3) {
		var digits byte
		for _, look := range slices.Backward(three) {
			digits = digits*film.Looks + byte(look)
		}
		packed = append(packed, digits)
	}
	return packed
}
