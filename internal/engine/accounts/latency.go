package accounts

import (
	"slices"

	"github.com/ccasim/ccasim/explain"
	"github.com/ccasim/ccasim/internal/engine/reference"
)

// edgeLatencies follows each arriving edge to the last action that descends from it.
type edgeLatencies struct {
	edges []edge // by number, from 1
	ended int    // how many belong to increments that have ended
}

type edge struct {
	arrived, lastAction int64
	cell                int32 // of its first action
	ran                 bool
}

// record is for an action that descends from an edge. The first is the one that the IO cell sent.
func (l *edgeLatencies) record(action *reference.Event) {
	number := int(action.History.Edge)
	if missing := number - len(l.edges); missing > 0 {
		l.edges = append(l.edges, make([]edge, missing)...)
	}
	e := &l.edges[number-1]
	if !e.ran {
		*e = edge{arrived: action.History.Made, cell: int32(action.Cell), ran: true}
	}
	e.lastAction = action.Cycle
}

func (l *edgeLatencies) endIncrement() { l.ended = len(l.edges) }

func (l *edgeLatencies) ofIncrement() []int64 { return sorted(l.edges[l.ended:]) }

// arrivalCycles returns how long the edges of the increment under way took to arrive.
func (l *edgeLatencies) arrivalCycles() int64 {
	edges := l.edges[l.ended:]
	if first := slices.IndexFunc(edges, func(e edge) bool { return e.ran }); first >= 0 {
		return edges[len(edges)-1].arrived - edges[first].arrived + 1
	}
	return 0
}

// sorted leaves out the edges that a failed run never came to.
func sorted(edges []edge) []int64 {
	latencies := make([]int64, 0, len(edges))
	for _, e := range edges {
		if e.ran {
			latencies = append(latencies, e.lastAction-e.arrived)
		}
	}
	slices.Sort(latencies)
	return latencies
}

// percentile returns the ⌈p·m/100⌉th lowest of m sorted values, or the lowest if p is 0.
func percentile(sorted []int64, p int) int64 {
	if len(sorted) == 0 {
		return 0
	}
	return sorted[max((p*len(sorted)+99)/100, 1)-1]
}

func percentiles(sorted []int64) explain.Latency {
	return explain.Latency{P50: percentile(sorted, 50), P90: percentile(sorted, 90), P99: percentile(sorted, 99), Max: percentile(sorted, 100)}
}

// report adds the latencies of the whole run, and of each cell.
func (l *edgeLatencies) report(r *explain.Report) {
	all := sorted(l.edges)
	r.EdgeLatency = percentiles(all)
	for p := 0; p <= 100 && len(all) > 0; p++ {
		r.LatencyPercentiles = append(r.LatencyPercentiles, percentile(all, p))
	}
	byCell := make([][]int64, len(r.Cells))
	for _, e := range l.edges {
		if e.ran {
			byCell[e.cell] = append(byCell[e.cell], e.lastAction-e.arrived)
		}
	}
	for id, latencies := range byCell {
		slices.Sort(latencies)
		r.Cells[id].EdgeLatency = percentiles(latencies)
	}
}
