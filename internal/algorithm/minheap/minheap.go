// Package minheap is the priority queue of Dijkstra's algorithm, for the host's verifiers.
package minheap

type candidate struct {
	vertex   int
	distance float64
}

// Queue gives out vertices, the nearest first.
type Queue struct{ heap []candidate }

// From returns a queue that holds a source, at distance 0.
func From(source int) *Queue { return &Queue{[]candidate{{source, 0}}} }

// Empty reports whether there is nothing to pop.
func (q *Queue) Empty() bool { return len(q.heap) == 0 }

// Push adds a vertex. Any earlier entry for it stays.
func (q *Queue) Push(vertex int, distance float64) {
	h := append(q.heap, candidate{vertex, distance})
	for i := len(h) - 1; h[i].distance < h[(i-1)/2].distance; i = (i - 1) / 2 {
		h[i], h[(i-1)/2] = h[(i-1)/2], h[i]
	}
	q.heap = h
}

// Pop removes the nearest vertex.
func (q *Queue) Pop() (vertex int, distance float64) {
	nearest, last := q.heap[0], len(q.heap)-1
	q.heap[0] = q.heap[last]
	h := q.heap[:last]
	for i, child := 0, 1; child < last; i, child = child, 2*child+1 {
		if child+1 < last && h[child+1].distance < h[child].distance {
			child++
		}
		if h[i].distance <= h[child].distance {
			break
		}
		h[i], h[child] = h[child], h[i]
	}
	q.heap = h
	return nearest.vertex, nearest.distance
}
