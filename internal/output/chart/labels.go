package chart

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
)

// segment is a straight piece of a line.
type segment struct{ from, to vg.Point }

// labelLayout finds places for the labels of dots, where each is legible and plainly belongs to its own.
type labelLayout struct {
	bounds vg.Rectangle
	dots   []vg.Point
	lines  []segment      // of the data, and the leaders so far
	boxes  []vg.Rectangle // of the labels so far
}

const dotReach = 3

// label is the text of one dot. arrange gives it a place, unless there is none.
type label struct {
	text      string
	key       bool // its leader may cross lines and dots, if nothing else will do
	dot, size vg.Point
	placed    bool
	box       vg.Rectangle
	leader    *segment // nil if the label stands beside its dot
}

// arrange places labels, given with the most wanted first. Since one label can
// shut in another's dot, it tries again with those that it left out going first.
func (l labelLayout) arrange(labels []label) []label {
	const tries = 8
	var best []label
	mostKeys, mostPlaced := -1, -1
	order := make([]int, len(labels))
	for i := range order {
		order[i] = i
	}
	for range tries {
		layout, trial := labelLayout{l.bounds, l.dots, slices.Clone(l.lines), nil}, slices.Clone(labels)
		var placed, left []int
		keys := 0
		for _, i := range order {
			if layout.place(&trial[i], layout.isClear) || trial[i].key && layout.place(&trial[i], layout.missesLabels) {
				if placed = append(placed, i); trial[i].key {
					keys++
				}
			} else {
				left = append(left, i)
			}
		}
		if keys > mostKeys || keys == mostKeys && len(placed) > mostPlaced {
			best, mostKeys, mostPlaced = trial, keys, len(placed)
		}
		if order = append(left, placed...); left == nil {
			break
		}
	}
	return best
}

// place finds room for a label. One that could be taken for another dot's, or
// that stands far off, gets a leader line to its own, which must be allowed.
func (l *labelLayout) place(label *label, allowed func(leader segment, own vg.Point) bool) bool {
	const beside = dotReach + 2
	for _, gap := range []vg.Length{beside, 13, 22, 33, 46, 62} {
		for _, box := range boxesAround(label.dot, label.size, gap) {
			if !l.isFree(box) || l.isNearAnotherDot(box, label.dot, beside+1) {
				continue
			}
			if leader := leaderTo(box, label.dot); gap > beside && allowed(leader, label.dot) {
				label.leader, l.lines = &leader, append(l.lines, leader)
			} else if gap > beside || l.isNearAnotherDot(box, label.dot, 3*beside) {
				continue
			}
			label.placed, label.box, l.boxes = true, box, append(l.boxes, box)
			return true
		}
	}
	return false
}

// boxesAround returns boxes whose nearest edge or corner is gap from a dot, the easiest to read first.
func boxesAround(dot, size vg.Point, gap vg.Length) (boxes []vg.Rectangle) {
	for _, degrees := range []float64{0, 180, 45, 225, 315, 135, 90, 270, 20, 200, 340, 160, 70, 250, 290, 110} {
		sin, cos := math.Sincos(degrees * math.Pi / 180)
		start := func(along float64, length vg.Length) vg.Length {
			switch {
			case math.Abs(along) < 0.01:
				return -length / 2
			case along < 0:
				return gap*vg.Length(along) - length
			}
			return gap * vg.Length(along)
		}
		corner := dot.Add(vg.Point{X: start(cos, size.X), Y: start(sin, size.Y)})
		boxes = append(boxes, vg.Rectangle{Min: corner, Max: corner.Add(size)})
	}
	return boxes
}

func (l *labelLayout) isFree(box vg.Rectangle) bool {
	spaced, inRow := grown(box, 2), grown(box, 1)
	inRow.Min.X, inRow.Max.X = box.Min.X-10, box.Max.X+10 // or two labels would read as one
	return within(l.bounds, spaced.Min) && within(l.bounds, spaced.Max) &&
		!slices.ContainsFunc(l.boxes, func(other vg.Rectangle) bool { return overlap(inRow, other) }) &&
		!slices.ContainsFunc(l.lines, func(line segment) bool { return line.crosses(spaced) })
}

// isNearAnotherDot passes over dots that the label's own all but hides, since no place could tell those apart.
func (l *labelLayout) isNearAnotherDot(box vg.Rectangle, own vg.Point, reach vg.Length) bool {
	return slices.ContainsFunc(l.dots, func(dot vg.Point) bool {
		return distance(dot, nearestIn(box, dot)) < reach && distance(dot, own) > 1
	})
}

func (l *labelLayout) missesLabels(leader segment, _ vg.Point) bool {
	return !slices.ContainsFunc(l.boxes, func(box vg.Rectangle) bool { return leader.crosses(grown(box, 2)) })
}

// isClear reports whether a leader meets no label, no line, and no dot but those that touch its own.
func (l *labelLayout) isClear(leader segment, own vg.Point) bool {
	return l.missesLabels(leader, own) && !slices.ContainsFunc(l.lines, leader.meets) &&
		!slices.ContainsFunc(l.dots, func(dot vg.Point) bool {
			// The leader must also start nearer to its own dot than to any other.
			return distance(dot, own) > 1 && (distance(dot, leader.from) < dotReach ||
				distance(dot, own) > 2*dotReach && leader.crosses(grown(vg.Rectangle{Min: dot, Max: dot}, dotReach)))
		})
}

// leaderTo runs from the rim of a dot to just short of a box.
func leaderTo(box vg.Rectangle, dot vg.Point) segment {
	end := nearestIn(grown(box, 1), dot)
	return segment{dot.Add(end.Sub(dot).Scale(dotReach / distance(end, dot))), end}
}

func (s segment) crosses(box vg.Rectangle) bool {
	topLeft, bottomRight := vg.Point{X: box.Min.X, Y: box.Max.Y}, vg.Point{X: box.Max.X, Y: box.Min.Y}
	return within(box, s.from) || within(box, s.to) || s.meets(segment{box.Min, box.Max}) || s.meets(segment{topLeft, bottomRight})
}

func (s segment) meets(other segment) bool { return s.divides(other) && other.divides(s) }

// divides reports whether the ends of another segment lie on opposite sides of this one's line.
func (s segment) divides(other segment) bool {
	side := func(p vg.Point) vg.Length { return (s.to.X-s.from.X)*(p.Y-s.from.Y) - (s.to.Y-s.from.Y)*(p.X-s.from.X) }
	return side(other.from)*side(other.to) < 0
}

func grown(box vg.Rectangle, by vg.Length) vg.Rectangle {
	return vg.Rectangle{Min: box.Min.Sub(vg.Point{X: by, Y: by}), Max: box.Max.Add(vg.Point{X: by, Y: by})}
}

func nearestIn(box vg.Rectangle, p vg.Point) vg.Point {
	return vg.Point{X: min(max(p.X, box.Min.X), box.Max.X), Y: min(max(p.Y, box.Min.Y), box.Max.Y)}
}

func within(box vg.Rectangle, p vg.Point) bool { return nearestIn(box, p) == p }

func overlap(a, b vg.Rectangle) bool {
	return a.Min.X < b.Max.X && b.Min.X < a.Max.X && a.Min.Y < b.Max.Y && b.Min.Y < a.Max.Y
}

func distance(a, b vg.Point) vg.Length {
	return vg.Length(math.Sqrt(float64(a.Sub(b).Dot(a.Sub(b)))))
}
