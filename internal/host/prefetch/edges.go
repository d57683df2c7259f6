package prefetch

import "unsafe"

// EndpointsToRead prefetches, for reading, the elements of an array that the two ends of
// each edge index. The ends need not be in bounds.
func EndpointsToRead[T any](array []T, edges []struct{ From, To uint32 }) {
	if len(edges) > 0 {
		ElementsToRead(array, unsafe.Slice(&edges[0].From, 2*len(edges)))
	}
}
