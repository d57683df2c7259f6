package streaming

import (
	"fmt"

	"github.com/ccasim/ccasim/graph"
)

// checkGraph refuses a graph for an application that takes none, and the other way about.
func checkGraph(app App, stream *graph.Stream) error {
	switch {
	case app.NoGraph && stream.Vertices() > 0:
		return &InputError{fmt.Errorf("%s takes no graph, and was given %s", app.Name, stream.Name())}
	case !app.NoGraph && stream.Vertices() == 0:
		return &InputError{fmt.Errorf("%s needs a graph, and was given no vertices", app.Name)}
	}
	return nil
}
