package sssp

import (
	"container/heap"
	"math"
	"slices"

	"github.com/ccasim/ccasim/streaming"
)

func dijkstra(g *streaming.Snapshot, root int) []float64 {
	distances := slices.Repeat([]float64{math.Inf(1)}, g.Vertices())
	distances[root] = 0
	for queue := (&frontier{{root, 0}}); queue.Len() > 0; {
		nearest := heap.Pop(queue).(candidate)
		if nearest.distance > distances[nearest.vertex] {
			continue
		}
		weights := g.Weights(nearest.vertex)
		for i, target := range g.Targets(nearest.vertex) {
			if distance := nearest.distance + weights[i]; distance < distances[target] {
				distances[target] = distance
				heap.Push(queue, candidate{int(target), distance})
			}
		}
	}
	return distances
}

type candidate struct {
	vertex   int
	distance float64
}

// frontier is a [heap.Interface] with the nearest first.
type frontier []candidate

func (f frontier) Len() int           { return len(f) }
func (f frontier) Less(i, j int) bool { return f[i].distance < f[j].distance }
func (f frontier) Swap(i, j int)      { f[i], f[j] = f[j], f[i] }
func (f *frontier) Push(c any)        { *f = append(*f, c.(candidate)) }

func (f *frontier) Pop() any {
	last := (*f)[len(*f)-1]
	*f = (*f)[:len(*f)-1]
	return last
}
