package policy_test

import (
	"context"
	"fmt"
	"log"

	"github.com/ccasim/ccasim/apps/bfs"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/policy"
	"github.com/ccasim/ccasim/streaming"
)

// actFirst runs a waiting action before anything else, even a send.
type actFirst struct{}

func (actFirst) Choose(core policy.Core) policy.Step {
	if core.Can(policy.Act) {
		return policy.Act
	}
	return core.Usual
}

func Example() {
	own := policy.Set{Schedulers: map[string]policy.Maker[policy.Scheduler]{
		"act-first": func(policy.Chip) (policy.Scheduler, error) { return actFirst{}, nil },
	}}
	config := configs.Default()
	config.Core.Scheduler = "act-first"
	stream, err := graph.Open(context.Background(), "rmat:scale=6", graph.Options{})
	if err != nil {
		log.Fatal(err)
	}
	outcome, err := streaming.Run(context.Background(), bfs.App(), stream, streaming.Options{Config: config, Policies: own})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(outcome.Result.Config.Core.Scheduler, outcome.Result.Host.Engine, outcome.Result.Verified)
	// Output: act-first reference true
}
