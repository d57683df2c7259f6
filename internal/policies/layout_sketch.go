package policies

import (
	"cmp"
	"slices"
)

// The effort of a sketch. More gains little on the GraphChallenge graphs.
const sketchRounds, smoothingsInRound = 3, 10

// sketch gives the members first cells, in even numbers. Moving every vertex to the mean position of its neighbours
// draws each community towards a point, and spreading the vertices out again in that order gives it a region.
func (l *layout) sketch(members []member) {
	for _, m := range members {
		l.put(m.vertex, l.random.IntN(l.size[0]), l.random.IntN(l.size[1]))
	}
	points := make([]point, len(members))
	for range sketchRounds {
		for range smoothingsInRound {
			l.smooth(members)
		}
		for i, m := range members {
			points[i] = point{l.at[m.vertex], m.vertex}
		}
		l.spread(points, [2]int{}, l.size)
	}
}

func (l *layout) smooth(members []member) {
	for _, m := range members {
		x, y := l.at[m.vertex][0], l.at[m.vertex][1]
		for _, neighbour := range m.neighbours {
			x, y = x+l.at[neighbour][0], y+l.at[neighbour][1]
		}
		n := float32(len(m.neighbours) + 1)
		l.at[m.vertex] = position{x / n, y / n}
	}
}

type point struct {
	at     position
	vertex uint32
}

// spread shares points among the cells of a rectangle, by recursive bisection of its longer side.
func (l *layout) spread(points []point, corner, size [2]int) {
	if len(points) == 0 || size == [2]int{1, 1} {
		for _, p := range points {
			l.put(p.vertex, corner[0], corner[1])
		}
		return
	}
	axis := 0
	if size[1] > size[0] {
		axis = 1
	}
	slices.SortFunc(points, func(a, b point) int {
		switch {
		case a.at[axis] < b.at[axis]:
			return -1
		case a.at[axis] > b.at[axis]:
			return 1
		}
		return cmp.Compare(a.vertex, b.vertex)
	})
	first, second, middle := size, size, corner
	first[axis] /= 2
	second[axis] -= first[axis]
	middle[axis] += first[axis]
	cut := (len(points)*first[axis] + l.random.IntN(size[axis])) / size[axis] // rounded at random, so that no side is favoured
	l.spread(points[:cut], corner, first)
	l.spread(points[cut:], middle, second)
}
