package animation

import (
	"fmt"
	"image"
	"math"

	"github.com/ccasim/ccasim/internal/output/film"
	"github.com/ccasim/ccasim/internal/textio/digits"
)

// curveView maps cycles and numbers of active cells into a rectangle.
type curveView struct {
	image.Rectangle
	first, last int64
	top         float64 // active cells
}

func newCurveView(box image.Rectangle, f *film.Film) curveView {
	first, last := f.Range()
	return curveView{box, first, max(last, first+1), float64(f.Cells()) * f.Ceiling() / 100}
}

func (v curveView) x(cycle int64) int {
	return v.Min.X + int(float64(cycle-v.first)/float64(v.last-v.first)*float64(v.Dx()-1))
}

func (v curveView) y(active float64) int {
	return v.Max.Y - 1 - int(math.Round(active/v.top*float64(v.Dy()-1)))
}

func (s *scene) drawCurve() {
	v := s.curve
	s.write(s.body, s.at(panelLeft, curveTop-29), alignLeft, "Active cells (%)")
	for _, share := range []float64{0, 0.5, 1} {
		y := v.y(v.top * share)
		s.fill(image.Rect(v.Min.X, y, v.Max.X, y+1), faint)
		s.write(s.remark, image.Pt(v.Min.X-s.px(7), y+s.px(5)), alignRight, fmt.Sprintf("%.3g", share*s.film.Ceiling()))
	}
	s.drawStarts()
	s.drawActivation()
	s.drawCycleAxis()
}

// drawStarts marks and numbers as many increments as can be told apart.
func (s *scene) drawStarts() {
	v, free := s.curve, 0
	for _, start := range s.film.Starts {
		if x := v.x(start.Cycle); x >= free {
			label := digits.Count(start.Increment + 1)
			s.fill(image.Rect(x, v.Min.Y-s.px(4), x+1, v.Max.Y), faint+1)
			s.write(s.remark, image.Pt(min(x, s.Rect.Max.X-s.remark.width(label)), v.Min.Y-s.px(8)), alignLeft, label)
			free = x + s.remark.width(label) + s.px(3*len(label))
		}
	}
	if len(s.film.Starts) > 0 {
		s.write(s.remark, s.at(panelRight, curveTop-29), alignRight, "increments numbered")
	}
}

// drawActivation draws, for each column of pixels, the extremes as a band and the mean as a line.
func (s *scene) drawActivation() {
	v := s.curve
	columns := make([]film.Span, v.Dx())
	for _, span := range s.film.Spans {
		left := v.x(span.First)
		for x := left; x < min(max(v.x(span.Last()+1), left+1), v.Max.X); x++ {
			columns[x-v.Min.X].Merge(span)
		}
	}
	thickness := s.px(1)
	previous := v.y(columns[0].Mean())
	for i, column := range columns {
		if column.Cycles == 0 {
			continue
		}
		x, y := v.Min.X+i, v.y(column.Mean())
		s.fill(image.Rect(x, v.y(float64(column.High)), x+1, v.y(float64(column.Low))+1), curveBand)
		s.fill(image.Rect(x+1-thickness, min(y, previous)-thickness, x+1, max(y, previous)+1), curveLine)
		previous = y
	}
}

func (s *scene) drawCycleAxis() {
	v := s.curve
	s.fill(image.Rect(v.Min.X, v.Max.Y, v.Max.X, v.Max.Y+s.px(1)), rule)
	room := max(2, min(5, v.Dx()/(s.remark.width(digits.Count(v.last))*3/2)))
	step := max(1, int64(digits.RoundStep(float64(v.last-v.first)/float64(room))))
	for i := (v.first + step - 1) / step; i <= v.last/step; i++ {
		x, label := v.x(i*step), digits.Count(i*step)
		s.fill(image.Rect(x, v.Max.Y, x+s.px(1), v.Max.Y+s.px(5)), rule)
		s.write(s.remark, image.Pt(min(x, s.Rect.Max.X-s.remark.width(label)/2-2), v.Max.Y+s.px(21)), alignCentre, label)
	}
	s.write(s.remark, image.Pt((v.Min.X+v.Max.X)/2, v.Max.Y+s.px(42)), alignCentre, "Cycle")
}
