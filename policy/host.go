package policy

import "github.com/ccasim/ccasim/graph"

// These two are the host's decisions. They cost no cycles, and run on either engine.

// Placement chooses the cells of the vertices' roots, before the first cycle.
type Placement interface {
	// Place returns a compute cell for each vertex, by index. It is given the whole stream, as
	// the application will meet it, and the index of the source vertex.
	Place(stream *graph.Stream, source int) (cells []int)
}

// Dealer shares the host's messages among the IO cells.
type Dealer interface {
	// Deal returns the number of the IO cell that sends message i of a batch of n, which is for the
	// given compute cell. It is called for each message in order. An IO cell sends its own in that order.
	Deal(i, n, to int) (ioCell int)
}
