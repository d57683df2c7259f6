// Actfirst is ccasim with one more scheduler, which runs a waiting action before it sends.
package main

import (
	"github.com/ccasim/ccasim"
	"github.com/ccasim/ccasim/policy"
)

type actFirst struct{}

func (actFirst) Choose(core policy.Core) policy.Step {
	if core.Can(policy.Act) {
		return policy.Act
	}
	return core.Usual
}

func main() {
	ccasim.MainWith(policy.Set{Schedulers: map[string]policy.Maker[policy.Scheduler]{
		"act-first": func(policy.Chip) (policy.Scheduler, error) { return actFirst{}, nil },
	}})
}
