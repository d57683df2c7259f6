package cli

import (
	"context"
	"flag"
	"fmt"
	"slices"
	"strings"

	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/streaming"
)

// openGraph loads the application's graph. If it takes none, the flags that speak of one are refused.
func (f *runFlags) openGraph(ctx context.Context, e *env, app streaming.App) (_ *graph.Stream, err error) {
	if !app.NoGraph {
		return f.graph.open(ctx, e)
	}
	ofGraph := flag.NewFlagSet("", flag.ContinueOnError)
	new(graphFlags).define(ofGraph)
	f.all.Visit(func(given *flag.Flag) {
		family, _, _ := strings.Cut(given.Name, "-")
		if ofGraph.Lookup(given.Name) != nil || slices.Contains([]string{"root", "mode", "values", "watch", "follow", "place"}, family) {
			err = fmt.Errorf("%s takes no graph, so -%s does not apply", app.Name, given.Name)
		}
	})
	return graph.None(), badInput(err)
}
