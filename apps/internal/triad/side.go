package triad

// Side is what one direction of an edge holds.
type Side[D any] struct {
	App   D
	state int32 // the marks, above two flags; edges are most of the host's memory
}

const (
	old = 1 << iota
	gone
	oneMark
)

// Marks counts triangles that have yet to be settled. A triangle marks only one
// direction of each side, and that is always at a vertex with a new edge.
// They are negative when settled if the triangles have been lost.
func (s *Side[D]) Marks() int32 { return s.state &^ (old | gone) / oneMark }

// Gone reports whether the edge has been deleted, and is about to be purged.
func (s *Side[D]) Gone() bool { return s.state&gone != 0 }

func (s *Side[D]) isOld() bool { return s.state&old != 0 }

func (s *Side[D]) mark(triangles int32) { s.state += triangles * oneMark }

// settle clears the marks, and makes the edge old.
func (s *Side[D]) settle() { s.state = s.state&gone | old }

// retire makes a deleted edge new again.
func (s *Side[D]) retire() { s.state = s.state&^old | gone }
