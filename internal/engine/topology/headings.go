package topology

// Headings is which way to go along each axis, worked out for every difference of positions.
type Headings struct{ x, y []Ports }

// Headings returns the grid's.
func (g Grid) Headings() Headings {
	return Headings{g.X.headings(West, East, g.express), g.Y.headings(North, South, g.express)}
}

// headings has no difference in the middle.
func (a Axis) headings(back, forward Port, express int) []Ports {
	ways := make([]Ports, 2*a.Length+1)
	for i := range ways {
		ways[i] = Toward(a.Offset(a.Length, i), back, forward)
		if express > 0 && a.Distance(a.Length, i) >= express {
			ways[i] |= ways[i] << Sides
		}
	}
	return ways
}

// Nearer returns the directions that bring a message nearer: none, one or two. With one
// goes its express port, if the message has that far to go.
func (h *Headings) Nearer(from, to Point) Ports {
	return h.x[len(h.x)/2+to.X-from.X] | h.y[len(h.y)/2+to.Y-from.Y]
}

// Toward returns which of an axis's two ports shortens an offset along it, if either.
func Toward(offset int, back, forward Port) Ports {
	switch {
	case offset < 0:
		return back.Bit()
	case offset > 0:
		return forward.Bit()
	}
	return 0
}
