package sweep

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/version"
)

// folderFormat is the version of a sweep's folder.
const folderFormat = 1

// manifest is sweep.json: all that decides a sweep's results.
type manifest struct {
	Format  int                    `json:"format"`
	Version string                 `json:"version"` // of ccasim
	Axes    []axis                 `json:"axes"`
	Configs map[string]savedConfig `json:"configs"`
	Graphs  []savedGraph           `json:"graphs"` // one for each input
	// Placements has a digest of each file of place, place_blocks and true_partition.
	Placements map[string]string `json:"placements,omitempty"`
}

type savedGraph struct {
	Graph   string `json:"graph"`
	StandIn bool   `json:"stand_in"`
	Digest  string `json:"digest"`
}

type savedConfig struct{ configs.Config }

// UnmarshalJSON gives its default to a key that the writer did not know.
func (c *savedConfig) UnmarshalJSON(text []byte) error {
	c.Config = configs.Default()
	return json.Unmarshal(text, &c.Config)
}

func (s *Sweep) manifest() manifest {
	m := manifest{Format: folderFormat, Version: version.Number, Axes: s.axes, Configs: map[string]savedConfig{}, Placements: s.placeDigests()}
	for name, config := range s.configs {
		m.Configs[name] = savedConfig{config}
	}
	for _, in := range s.inputs {
		m.Graphs = append(m.Graphs, savedGraph{in.spec, in.source.StandIn, in.digest})
	}
	return m
}

func readManifest(path string) (m manifest, err error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return m, err
	}
	err = json.Unmarshal(text, &m)
	switch {
	case m.Format > folderFormat:
		return m, fmt.Errorf("%s has format %d; this release reads format %d", path, m.Format, folderFormat)
	case err != nil:
		return m, fmt.Errorf("%s is damaged: %w", path, err)
	case m.Format < 1:
		return m, errors.New(path + " is not the record of a ccasim sweep")
	}
	return m, nil
}

// difference says how m differs from an earlier manifest, or returns "".
func (m manifest) difference(earlier manifest) string {
	now, then := m.lists(), earlier.lists()
	for _, a := range slices.Concat(m.Axes, earlier.Axes) {
		if !slices.Equal(now[a.Key], then[a.Key]) {
			return fmt.Sprintf("%s was %s, and is now %s", a.column(), showList(then[a.Key]), showList(now[a.Key]))
		}
	}
	for _, name := range slices.Sorted(maps.Keys(m.Configs)) {
		for _, key := range configs.Keys() {
			is, _ := m.Configs[name].Get(key)
			if was, _ := earlier.Configs[name].Get(key); was != is && now[setPrefix+key] == nil {
				return fmt.Sprintf("%s in %s was %s, and is now %s", key, name, was, is)
			}
		}
	}
	if name := changedPlaceFile(m.Placements, earlier.Placements); name != "" {
		return "the contents of " + name + " have changed"
	}
	if len(m.Graphs) != len(earlier.Graphs) {
		return "it has other graphs"
	}
	for i, is := range m.Graphs {
		switch was := earlier.Graphs[i]; {
		case was.StandIn && !is.StandIn:
			return is.Graph + " was a generated stand-in, and is now the real graph"
		case is.StandIn && !was.StandIn:
			return is.Graph + " was the real graph, whose files are now missing (see -data)"
		case was != is:
			return "the contents of " + is.Graph + " have changed"
		}
	}
	return ""
}

func (m manifest) lists() map[string][]string {
	lists := map[string][]string{}
	for _, a := range m.Axes {
		lists[a.Key] = a.Values
	}
	return lists
}

func showList(values []string) string {
	const most = 8
	switch {
	case len(values) == 0:
		return "not given"
	case len(values) > most:
		return fmt.Sprintf("[%s, … %d in all]", strings.Join(values[:most], ", "), len(values))
	}
	return "[" + strings.Join(values, ", ") + "]"
}
