package agreement

import (
	"slices"

	"github.com/ccasim/ccasim/internal/algorithm/minheap"
)

// entry is a weight in a row of a sparse table.
type entry struct{ column, weight int }

// matching is the Hungarian method, with Dijkstra's algorithm for each augmenting path. A cost is minus a weight.
// It is sparse because both partitions may have nearly a block for each vertex.
type matching struct {
	rows                    [][]entry
	rowPrices, columnPrices []int // a matched entry costs their sum, and no other less
	columnOf, rowOf         []int
}

const unmatched = -1

// heaviestMatching returns the greatest sum of entries of which no two share a row or a column.
func heaviestMatching(rows [][]entry, columns int) (weight int) {
	all := columns + len(rows)
	m := matching{
		rowPrices: make([]int, len(rows)), columnPrices: make([]int, all),
		columnOf: slices.Repeat([]int{unmatched}, len(rows)), rowOf: slices.Repeat([]int{unmatched}, all),
	}
	for row, entries := range rows {
		m.rows = append(m.rows, append(slices.Clip(entries), entry{columns + row, 0})) // a column of its own leaves the row out
		m.add(row)
	}
	for row, entries := range m.rows {
		weight += entries[slices.IndexFunc(entries, func(e entry) bool { return e.column == m.columnOf[row] })].weight
	}
	return weight
}

// step is how the cheapest known path comes to a column.
type step struct{ row, cost int }

// add matches one more row, by the cheapest path from it to a free column.
func (m *matching) add(first int) {
	queue, steps := &minheap.Queue{}, map[int]step{}
	var settled []int
	column, cost := unmatched, 0
	for row := first; row != unmatched; row = m.rowOf[column] {
		for _, e := range m.rows[row] {
			onward := cost - e.weight - m.rowPrices[row] - m.columnPrices[e.column]
			if known, ok := steps[e.column]; !ok || onward < known.cost {
				steps[e.column] = step{row, onward}
				queue.Push(e.column, float64(onward))
			}
		}
		for stale := true; stale; stale = cost > steps[column].cost {
			var distance float64
			column, distance = queue.Pop()
			cost = int(distance)
		}
		settled = append(settled, column)
	}

	m.rowPrices[first] = cost
	for _, passed := range settled[:len(settled)-1] {
		slack := cost - steps[passed].cost
		m.columnPrices[passed] -= slack
		m.rowPrices[m.rowOf[passed]] += slack
	}
	for column != unmatched {
		row := steps[column].row
		m.rowOf[column] = row
		column, m.columnOf[row] = m.columnOf[row], column
	}
}
