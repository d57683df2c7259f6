package sweep

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"reflect"
	"slices"
	"strings"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/version"
)

// folderFormat is the version of a sweep's folder. Format 1 is format 2 without together, baseline, skipped and numbers.
const folderFormat = 2

// manifest is sweep.json: all that decides a sweep's results.
type manifest struct {
	Format  int                    `json:"format"`
	Version string                 `json:"version"` // of ccasim
	Axes    []axis                 `json:"axes"`
	Configs map[string]savedConfig `json:"configs"`
	Graphs  []savedGraph           `json:"graphs"` // one for each input
	// Placements has a digest of each file of place, place_blocks and true_partition.
	Placements map[string]string `json:"placements,omitempty"`
	Together   []group           `json:"together,omitempty"`
	Baseline   []axis            `json:"baseline,omitempty"`
	Skipped    []skippedPoint    `json:"skipped,omitempty"`
	// Numbers has each run's number, in the plan's order. It is left out if they ascend, as they do until a sweep grows.
	Numbers []int `json:"numbers,omitempty"`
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
	m := manifest{Format: folderFormat, Version: version.Number, Axes: s.axes, Configs: map[string]savedConfig{}, Placements: s.placeDigests(),
		Together: s.together, Baseline: s.baseline, Skipped: s.skipped}
	if numbers := s.numbers(); !slices.IsSorted(numbers) {
		m.Numbers = numbers
	}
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
		return m, fmt.Errorf("%s has format %d; this release reads formats up to %d", path, m.Format, folderFormat)
	case err != nil:
		return m, fmt.Errorf("%s is damaged: %w", path, err)
	case m.Format < 1:
		return m, errors.New(path + " is not the record of a ccasim sweep")
	case !m.wellFormed():
		return m, errors.New(path + " is damaged: its lists do not fit together")
	}
	return m, nil
}

// wellFormed reports whether the lists have the shapes that a sweep gives them.
func (m manifest) wellFormed() bool {
	if len(m.Axes) == 0 || m.Axes[len(m.Axes)-1].Key != keySeed {
		return false
	}
	for _, g := range m.Together {
		if len(g.Rows) == 0 || slices.ContainsFunc(g.Rows, func(row []string) bool { return len(row) != len(g.Keys) }) {
			return false
		}
	}
	return !slices.ContainsFunc(slices.Concat(m.Axes, m.Baseline), func(a axis) bool { return len(a.Values) == 0 }) &&
		!slices.ContainsFunc(m.Skipped, func(p skippedPoint) bool { return len(p.Values) != len(m.Axes)-1 })
}

// samePlan reports whether two manifests list the same runs in the same order, with the same baseline.
func (m manifest) samePlan(other manifest) bool {
	sameAxis := func(a, b axis) bool { return a.Key == b.Key && slices.Equal(a.Values, b.Values) }
	return slices.EqualFunc(m.Axes, other.Axes, sameAxis) && slices.EqualFunc(m.Baseline, other.Baseline, sameAxis) &&
		reflect.DeepEqual(m.Together, other.Together) && len(m.Skipped) == len(other.Skipped)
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
