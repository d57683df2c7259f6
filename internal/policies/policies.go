// Package policies has the policies that come with ccasim, one to a file. They use only the
// public API, as those of an outside module do. Package configs lists their names too.
package policies

import "github.com/ccasim/ccasim/policy"

// All returns them.
func All() policy.Set {
	return policy.Set{
		Placements: map[string]policy.Maker[policy.Placement]{"local": newLocal, "local-online": newLocalOnline},
		Dealers:    map[string]policy.Maker[policy.Dealer]{"nearest": newNearest, "balanced": newBalanced},
		Routings:   map[string]policy.Maker[policy.Routing]{"odd-even": newOddEven},
		Throttles:  map[string]policy.Maker[policy.Throttle]{"adaptive": newAdaptive},
		Hooks:      map[string]policy.Maker[policy.Hook]{"merge-visits": newMergeVisits},
	}
}
