package report

import (
	"fmt"
	"image/color"
	"math"

	"github.com/ccasim/ccasim/internal/output/film"
)

// playerSpans is about a span for each pixel of the player's curve.
const playerSpans = 1200

// pageData is what the page's scripts read.
type pageData struct {
	Grid  film.Grid    `json:"grid"`
	Looks []playerLook `json:"looks"`
	// IOLooks is how an IO cell is shown for each of Looks.
	IOLooks []playerLook  `json:"ioLooks"`
	Frames  []playerFrame `json:"frames"`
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

func newPlayerLook(name string, c color.RGBA) playerLook {
	return playerLook{name, fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B)}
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
		data.Looks = append(data.Looks, newPlayerLook(look.String(), look.Color()))
		data.IOLooks = append(data.IOLooks, newPlayerLook(look.OfIO().String(), look.OfIO().Color()))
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
	packed := make([]byte, (len(looks)+2)/3)
	for i := range len(looks) / 3 {
		three := looks[3*i : 3*i+3]
		packed[i] = byte(three[0] + film.Looks*(three[1]+film.Looks*three[2]))
	}
	for i, weight := len(looks)/3*3, film.Look(1); i < len(looks); i, weight = i+1, weight*film.Looks {
		packed[i/3] += byte(looks[i] * weight)
	}
	return packed
}
