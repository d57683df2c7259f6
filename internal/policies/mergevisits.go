package policies

import "github.com/ccasim/ccasim/policy"

// mergeVisits makes one message of two visits to the same object that meet in a router. Only the
// lower offer can matter, in BFS, shortest paths and components alike. It leaves other actions alone.
type mergeVisits struct{}

func newMergeVisits(policy.Chip) (policy.Hook, error) { return mergeVisits{}, nil }

func (mergeVisits) Keep(_ int, arriving policy.Message, waiting []policy.Message) bool {
	if arriving.Action() != "visit" {
		return true
	}
	for _, other := range waiting {
		if other.Object() == arriving.Object() && other.Action() == "visit" {
			return !keepLower[uint32](other, arriving) && !keepLower[float64](other, arriving)
		}
	}
	return true
}

// keepLower leaves the lower of two offers in the first, and reports whether they are of type T.
func keepLower[T uint32 | float64](kept, dropped policy.Message) bool {
	a, b := policy.Payload[T](kept), policy.Payload[T](dropped)
	if a == nil || b == nil {
		return false
	}
	*a = min(*a, *b)
	return true
}
