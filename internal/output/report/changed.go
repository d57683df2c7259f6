package report

import "github.com/ccasim/ccasim/configs"

// Changed lists, as KEY=VALUE, where a chip is not a published one. It is never nil.
func Changed(published, config configs.Config) []string {
	changed := []string{}
	published.Run.MaxCycles = config.Run.MaxCycles // a limit changes no run that ends
	for _, key := range configs.Keys() {
		ours, _ := config.Get(key)
		if theirs, _ := published.Get(key); ours != theirs {
			changed = append(changed, key+"="+ours)
		}
	}
	return changed
}
