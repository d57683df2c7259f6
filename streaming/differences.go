package streaming

import (
	"cmp"
	"iter"
	"maps"
	"slices"

	"github.com/ccasim/ccasim/graph"
)

// mostListed is how many differences a result lists.
const mostListed = 10

// Differences says how much of an answer is wrong.
type Differences struct {
	Count    int    `json:"count"`
	Compared int    `json:"compared"`
	First    []Pair `json:"first"` // at least one, and at most ten
}

// Pair is a value on the chip beside the host's, each as in [Answer.Text] or "missing".
// It belongs to a vertex, to the edge from Vertex to Target, or to a total of the summary.
type Pair struct {
	Vertex  string `json:"vertex,omitempty"`
	Target  string `json:"target,omitempty"`
	Total   string `json:"total,omitempty"`
	Chip    string `json:"chip"`
	Host    string `json:"host"`
	Differs bool   `json:"differs"`
}

// comparison is two answers that have passed [Answer.checkEdges].
type comparison struct {
	stream     *graph.Stream
	chip, host Answer
	tolerance  Tolerance
}

// differences pairs off the values or, if those agree, the totals. It returns nil if no pair differs.
func (c *comparison) differences() (iter.Seq[Pair], *Differences) {
	for _, pairs := range []iter.Seq[Pair]{c.values, c.totals} {
		var d Differences
		for pair := range pairs {
			if d.Compared++; pair.Differs {
				if d.Count++; d.Count <= mostListed {
					d.First = append(d.First, pair)
				}
			}
		}
		if d.Count > 0 {
			return pairs, &d
		}
	}
	return nil, nil
}

// values merges the two answers by vertex or by edge, since one may have what the other lacks.
func (c *comparison) values(yield func(Pair) bool) {
	chipLength, hostLength := c.length(c.chip), c.length(c.host)
	if chipLength > 0 && hostLength > 0 && c.chip.kind() != c.host.kind() {
		return
	}
	for i, j := 0, 0; i < chipLength || j < hostLength; {
		order := 0
		switch {
		case j == hostLength:
			order = -1
		case i == chipLength:
			order = 1
		case c.chip.Edges != nil:
			order = cmp.Or(cmp.Compare(c.chip.Edges[i].From, c.host.Edges[j].From), cmp.Compare(c.chip.Edges[i].To, c.host.Edges[j].To))
		}
		pair := Pair{Chip: missing, Host: missing, Differs: order != 0 || !c.tolerance.allows(c.chip.Values[i], c.host.Values[j])}
		if order <= 0 {
			pair.Vertex, pair.Target = c.chip.ids(c.stream, i)
			pair.Chip = c.chip.Text(c.stream, i)
			i++
		}
		if order >= 0 {
			pair.Vertex, pair.Target = c.host.ids(c.stream, j)
			pair.Host = c.host.Text(c.stream, j)
			j++
		}
		if !yield(pair) {
			return
		}
	}
}

// length leaves out any values that have no vertex to name.
func (c *comparison) length(a Answer) int {
	if a.Edges != nil {
		return len(a.Values)
	}
	return min(len(a.Values), c.stream.Vertices())
}

func (c *comparison) totals(yield func(Pair) bool) {
	for _, key := range slices.Sorted(maps.Keys(c.host.Summary)) {
		differs := !c.tolerance.allows(c.chip.Summary[key], c.host.Summary[key])
		if !yield(Pair{Total: key, Chip: c.chip.total(key), Host: c.host.total(key), Differs: differs}) {
			return
		}
	}
}
