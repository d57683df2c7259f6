package chart

import (
	"testing"

	"gonum.org/v1/plot/vg"
)

func TestLabelsAvoidLinesAndOtherDots(t *testing.T) {
	dots := []vg.Point{{X: 10, Y: 100}, {X: 14, Y: 96}, {X: 40, Y: 96}, {X: 60, Y: 104}, {X: 200, Y: 90}} // the first is hemmed in
	front := []segment{{dots[0], dots[1]}, {dots[1], dots[4]}}
	layout := labelLayout{bounds: vg.Rectangle{Max: vg.Point{X: 300, Y: 200}}, dots: dots, lines: front}
	var labels []label
	for _, dot := range dots {
		labels = append(labels, label{dot: dot, size: vg.Point{X: 60, Y: 9}})
	}
	for i, l := range layout.arrange(labels) {
		dot, box, leader := l.dot, l.box, l.leader
		if !l.placed {
			t.Fatalf("dot %d has no label", i)
		}
		if lone := i == len(dots)-1; (leader == nil) != lone && (i == 0 || lone) {
			t.Errorf("dot %d has the leader %v", i, leader)
		}
		for _, other := range dots {
			if leader == nil && distance(other, nearestIn(box, other)) < distance(dot, nearestIn(box, dot)) {
				t.Errorf("the label of dot %d is nearer to %v", i, other)
			}
		}
		for _, line := range front {
			for step := range 1000 {
				if within(box, line.from.Add(line.to.Sub(line.from).Scale(vg.Length(step)/1000))) {
					t.Fatalf("the label of dot %d is struck through", i)
				}
			}
		}
	}
}
