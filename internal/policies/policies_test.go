package policies_test

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/apps"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/policies"
	"github.com/ccasim/ccasim/internal/testutil/parity"
)

func TestConfigsListsExactlyTheShippedNames(t *testing.T) {
	enginesOwn := map[string][]string{
		"vertex.placement": {"shuffled", "ordered"}, "alloc.policy": {"vicinity", "random"}, "io.deal": {"blocks", "interleaved"},
		"core.scheduler": {"priority"}, "network.throttle_policy": {"fixed"}, "network.hook": {"none"},
	}
	shipped := policies.All().Names()
	delete(shipped, "network.routing") // its names are checked when a chip is made
	for section := range reflect.TypeFor[configs.Config]().Fields() {
		for field := range section.Type.Fields() {
			key := section.Tag.Get("json") + "." + field.Tag.Get("json")
			names, isPolicy := shipped[key]
			if delete(shipped, key); !isPolicy {
				continue
			}
			got, want := slices.Sorted(strings.SplitSeq(field.Tag.Get("choices"), ",")), slices.Concat(enginesOwn[key], names)
			if slices.Sort(want); !slices.Equal(got, want) {
				t.Errorf("%s lists %v, want %v", key, got, want)
			}
		}
	}
	if len(shipped) > 0 {
		t.Errorf("there are no settings for %v", shipped)
	}
}

func TestMergingVisitsKeepsEveryApplicationRight(t *testing.T) {
	for _, app := range apps.All() {
		for _, termination := range []configs.Termination{configs.Quiet, configs.Acks} {
			c := parity.Open(t, "ssca2:scale=5", graph.Options{Increments: 2})
			config := &c.Options.Config
			config.Chip.Width, config.Chip.Height, config.Network.Hook, config.Run.Termination = 3, 3, "merge-visits", termination
			_, result := c.Run(t, app)
			if _, visits := result.Kinds["visit"]; visits != (result.Total.Dropped > 0) || result.Total.HookChecks == 0 {
				t.Errorf("%s, %s: %d messages dropped after %d checks, with the actions %v", app.Name, termination, result.Total.Dropped, result.Total.HookChecks, result.Kinds)
			}
		}
	}
}
