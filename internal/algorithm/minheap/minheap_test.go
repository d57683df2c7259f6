package minheap

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestTheNearestComesFirst(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	queue, waiting := From(0), []int{0}
	for step := 0; len(waiting) > 0; step++ {
		for pushes := 1 + random.IntN(3); step < 300 && pushes > 0; pushes-- {
			vertex := random.IntN(100)
			queue.Push(vertex, float64(vertex))
			waiting = append(waiting, vertex)
		}
		slices.Sort(waiting)
		if vertex, distance := queue.Pop(); vertex != waiting[0] || distance != float64(vertex) {
			t.Fatalf("step %d: got %d at %v, want %d", step, vertex, distance, waiting[0])
		}
		waiting = waiting[1:]
	}
	if !queue.Empty() {
		t.Error("the queue holds more than was pushed")
	}
}
