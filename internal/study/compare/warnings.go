package compare

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ccasim/ccasim/internal/textio/digits"
	"github.com/ccasim/ccasim/streaming"
)

// warnings says why a run may not be a fair match for the first.
func warnings(s, first saved) (all []string) {
	if s.Partial {
		all = append(all, fmt.Sprintf("%s stopped early (increments finished: %d), so its totals are not compared", s.name, len(s.Increments)))
	}
	if s.Result == first.Result {
		return all
	}
	both := s.name + " and " + first.name
	if differences := graphDifferences(s.Result, first.Result); differences != nil {
		all = append(all, "the graphs of "+both+" differ: "+strings.Join(differences, "; "))
	}
	if !incrementsPair(s.Result, first.Result) {
		all = append(all, "the increments of "+both+" do not correspond, so they are not compared one by one")
	}
	return all
}

// notes says if a run's graph seems to be the first's, and that cannot be shown.
func notes(s, first saved) []string {
	if s.Result == first.Result || s.Graph.Source == streaming.NoSource ||
		s.Graph.Checksum != "" && first.Graph.Checksum != "" || graphDifferences(s.Result, first.Result) != nil {
		return nil
	}
	return []string{"The graphs of " + s.name + " and " + first.name + " match in name and size; an earlier release left no checksum of the edges."}
}

// graphDifferences goes by the checksums where both results have one, so a renamed file is the same graph.
func graphDifferences(r, first *streaming.Result) (differences []string) {
	a, b := r.Graph, first.Graph
	summed := a.Checksum != "" && b.Checksum != ""
	if summed && a.Checksum == b.Checksum {
		return nil
	}
	for _, fact := range [][3]string{
		{"they are named %s and %s", a.Name, b.Name},
		{"their sources are %q and %q", string(a.Source), string(b.Source)},
		{"they have %s and %s vertices", digits.Count(a.Vertices), digits.Count(b.Vertices)},
		{"they have %s and %s edges", digits.Count(a.Edges), digits.Count(b.Edges)},
		{"they have %s and %s deletions", digits.Count(a.Deletions), digits.Count(b.Deletions)},
	} {
		if fact[1] != fact[2] {
			differences = append(differences, fmt.Sprintf(fact[0], fact[1], fact[2]))
		}
	}
	switch {
	case differences != nil:
		return differences
	case showsIncrements(r) && showsIncrements(first) && !slices.EqualFunc(r.Increments, first.Increments, sameSize):
		return []string{"they are cut into different increments"}
	case summed && deleteSeed(r) != deleteSeed(first):
		return []string{"they have different delete seeds"}
	case summed:
		return []string{"they have the same name and size, but other edges, weights or deletions, or another order"}
	}
	return nil
}

// showsIncrements reports whether a result has a row for each increment of its graph.
func showsIncrements(r *streaming.Result) bool { return !r.Partial && r.Mode != streaming.Static }
