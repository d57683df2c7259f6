package topology

import "github.com/ccasim/ccasim/configs"

// UnloadedCycles returns how long a message that nothing holds up takes between two compute cells. Every
// shortest way crosses the same borders of dies, so the routing rule does not matter.
func UnloadedCycles(config *configs.Config, from, to int) (cycles int) {
	g := Of(*config)
	if slowest := SlowestLink(*config); !slowest.BetweenDies {
		return g.Hops(from, to) * int(slowest.Cycles)
	}
	for at, end := g.Point(from), g.Point(to); at != end; {
		next := at
		if at.Y != end.Y {
			next.Y = g.Y.next(at.Y, end.Y, g.express)
		} else {
			next.X = g.X.next(at.X, end.X, g.express)
		}
		cycles += int(LinkBetween(config, at, next).Cycles)
		at = next
	}
	return cycles
}

// next returns the position after one hop toward another.
func (a Axis) next(from, to, express int) int {
	steps := 1
	if express > 0 && a.Distance(from, to) >= express {
		steps = express
	}
	if a.Offset(from, to) < 0 {
		steps = -steps
	}
	next, _ := a.move(from, steps)
	return next
}
