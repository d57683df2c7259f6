package report

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/streaming"
)

// PresetOf returns the preset that a configuration is told against: the one that it is
// named after, or else the default, which supplies the keys that a file leaves out.
func PresetOf(configName string) string {
	if name := strings.TrimSuffix(filepath.Base(configName), ".toml") + ".toml"; slices.Contains(configs.Presets(), name) {
		return name
	}
	return configs.DefaultPreset
}

// presetLine names a run's preset and every setting that is not the preset's. It is empty for the paper's chip.
func presetLine(r *streaming.Result) string {
	name := PresetOf(r.Preset)
	preset, _ := configs.Preset(name) // PresetOf names one that exists
	var changes []string
	for _, key := range configs.Keys() {
		usual, _ := preset.Get(key) // every key of Keys is known
		if value, _ := r.Config.Get(key); value != usual {
			changes = append(changes, key+"="+cmp.Or(value, `""`))
		}
	}
	line := "preset " + strings.TrimSuffix(name, ".toml")
	if changes != nil {
		return line + " with " + strings.Join(changes, ", ")
	} else if name != configs.DefaultPreset {
		return line
	}
	return ""
}
