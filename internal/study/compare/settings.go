package compare

import (
	"fmt"
	"maps"
	"slices"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/streaming"
)

// setting is a key, named as in a sweep's tables, and each run's value. A run that lacks the key has "".
type setting struct {
	Key    string   `json:"key"`
	Values []string `json:"values"`
}

func differingSettings(results []saved) []setting {
	differing := []setting{}
	add := func(key string, of func(*streaming.Result) string) {
		var values []string
		for _, s := range results {
			values = append(values, of(s.Result))
		}
		if slices.Min(values) != slices.Max(values) {
			differing = append(differing, setting{key, values})
		}
	}
	add("graph", func(r *streaming.Result) string { return r.Graph.Name })
	add("graph_source", func(r *streaming.Result) string { return string(r.Graph.Source) })
	add("window", func(r *streaming.Result) string { return fmt.Sprint(r.Graph.Window) })
	add("delete_share", func(r *streaming.Result) string { return fmt.Sprint(r.Graph.DeleteShare) })
	add("delete_last", func(r *streaming.Result) string { return fmt.Sprint(r.Graph.DeleteLast) })
	add("delete_seed", deleteSeed)
	add("app", func(r *streaming.Result) string { return r.App })
	add("root", func(r *streaming.Result) string { return r.Root })
	add("true_partition", func(r *streaming.Result) string { return r.TruePartition })
	params := map[string]string{}
	for _, s := range results {
		maps.Copy(params, s.Params)
	}
	for _, name := range slices.Sorted(maps.Keys(params)) {
		add("param."+name, func(r *streaming.Result) string { return r.Params[name] })
	}
	add("mode", func(r *streaming.Result) string { return string(r.Mode) })
	add("place_blocks", func(r *streaming.Result) string { return r.PlaceBlocks })
	add("place", func(r *streaming.Result) string { return r.Place })
	for _, key := range configs.Keys() {
		add(key, func(r *streaming.Result) string {
			value, _ := r.Config.Get(key) // every key of Keys is known
			return value
		})
	}
	add("seed", func(r *streaming.Result) string { return fmt.Sprint(r.Seed) })
	add("version", func(r *streaming.Result) string { return r.Version })
	return differing
}

// deleteSeed is empty for a run with no random deletions.
func deleteSeed(r *streaming.Result) string {
	if r.Graph.DeleteShare == 0 && r.Graph.DeleteLast == 0 {
		return ""
	}
	return fmt.Sprint(r.Graph.DeleteSeed)
}
