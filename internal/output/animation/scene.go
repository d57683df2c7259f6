package animation

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"slices"

	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansregular"

	"github.com/ccasim/ccasim/internal/output/film"
	"github.com/ccasim/ccasim/internal/textio/digits"
)

// The layout, at DefaultSize: the chip on the left, and a panel on the right.
const (
	chipLeft, chipTop, chipSide = 48, 54, 456
	panelLeft, panelRight       = 544, 932
	legendTop, legendStep       = 126, 24
	barLeft, barRight           = 710, 876
	ioLegendTop, noteLine       = 250, 289
	curveTop, curveBottom       = 344, 484
)

// scene draws frames over a backdrop that holds all that does not move.
type scene struct {
	canvas
	film                  *film.Film
	chip                  chipView
	curve                 curveView
	backdrop              []uint8
	heading, body, remark pen
}

func newScene(f *film.Film, title string, size int) (*scene, error) {
	s := &scene{canvas: newCanvas(size), film: f}
	var errs [3]error
	s.heading, errs[0] = s.newPen(liberationsansbold.TTF, 23, black)
	s.body, errs[1] = s.newPen(liberationsansregular.TTF, 18, black)
	s.remark, errs[2] = s.newPen(liberationsansregular.TTF, 15, muted)
	if err := errors.Join(errs[:]...); err != nil {
		return nil, err
	}
	s.write(s.heading, s.at(20, 35), alignLeft, s.heading.fit(title, s.px(panelRight-20)))

	s.chip = newChipView(s.canvas, f.Grid)
	for _, box := range []image.Rectangle{s.chip.nth(0), s.chip.nth(f.Columns * (f.Rows + 1))} {
		if !box.Empty() {
			s.write(s.remark, image.Pt(s.chip.bounds.Min.X-s.px(6), (box.Min.Y+box.Max.Y)/2+s.px(5)), alignRight, "IO")
		}
	}
	caption := fmt.Sprintf("%d×%d compute cells", f.Width, f.Height)
	if f.DieWidth+f.DieHeight > 0 {
		caption += fmt.Sprintf(", on dies of %d×%d", cmp.Or(f.DieWidth, f.Width), cmp.Or(f.DieHeight, f.Height))
	}
	if f.Binned() {
		caption += fmt.Sprintf(", in blocks of %d×%d", f.BlockWidth, f.BlockHeight)
	}
	under := image.Pt((s.chip.bounds.Min.X+s.chip.bounds.Max.X)/2, s.chip.bounds.Max.Y+s.px(19))
	s.write(s.remark, under, alignCentre, caption)

	for look := range film.Look(film.Looks) {
		top := legendTop + legendStep*int(look)
		s.fill(s.box(panelLeft, top, panelLeft+18, top+18), firstLook+uint8(look))
		s.write(s.body, s.at(panelLeft+27, top+15), alignLeft, look.String())
	}
	s.write(s.body, s.at(panelLeft, ioLegendTop+15), alignLeft, "IO cells:")
	for look := range film.IOLook(film.IOLooks) {
		left := [film.IOLooks]int{625, 702, 812}[look]
		s.fill(s.box(left, ioLegendTop, left+18, ioLegendTop+18), firstIOLook+uint8(look))
		s.write(s.body, s.at(left+25, ioLegendTop+15), alignLeft, look.String())
	}
	s.write(s.remark, s.at(panelLeft, noteLine), alignLeft, "Active: holds a message or is busy; its core may be idle.")
	s.curve = newCurveView(s.box(panelLeft+34, curveTop, panelRight, curveBottom), f)
	s.drawCurve()
	s.backdrop = slices.Clone(s.Pix)
	return s, nil
}

func (s *scene) draw(frame film.Frame) {
	copy(s.Pix, s.backdrop)
	for i, look := range frame.Blocks {
		if s.film.IsIO(i) {
			s.fill(s.chip.nth(i), firstIOLook+uint8(look.OfIO()))
		} else {
			s.fill(s.chip.nth(i), firstLook+uint8(look))
		}
	}
	for _, border := range s.chip.dieBorders() {
		s.fill(border, black)
	}
	cells := float64(s.film.Cells())
	percent := func(count int) string {
		if count > 0 && float64(count) < cells/100 {
			return "<1%"
		}
		return digits.Fixed(100*float64(count)/cells, 0) + "%"
	}
	s.write(s.heading, s.at(panelLeft, 80), alignLeft, "Cycle "+digits.Count(frame.Cycle))
	s.write(s.body, s.at(panelLeft, 108), alignLeft, "Increment "+digits.Count(frame.Increment+1))
	s.write(s.body, s.at(panelRight, 108), alignRight, percent(frame.Active)+" active")
	for look, count := range frame.Counts {
		top := legendTop + legendStep*look
		bar := s.box(barLeft, top+4, barRight, top+14)
		bar.Max.X = bar.Min.X + int(float64(bar.Dx())*float64(count)/cells)
		s.fill(bar, firstLook+uint8(look))
		s.write(s.body, s.at(panelRight, top+15), alignRight, percent(count))
	}
	x := s.curve.x(frame.Cycle)
	s.fill(image.Rect(x-s.px(2)/2, s.curve.Min.Y-s.px(2), x+(s.px(2)+1)/2, s.curve.Max.Y), firstLook+uint8(film.Congested))
}
