// Package sweep runs every combination of a plan's settings, on this host or on
// a Slurm cluster, keeps each result in a folder, and compares them.
package sweep

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/textio/suggest"
	"github.com/ccasim/ccasim/internal/textio/tomlfile"
)

// planFormat is the version of the plan format, which a plan may state as "format".
const planFormat = "1"

// The keys of a plan, outside its tables.
const (
	keyGraph         = "graph"
	keyGraphFormat   = "graph_format"
	keyIncrements    = "increments"
	keyUndirected    = "undirected"
	keySource        = "source"
	keyTarget        = "target"
	keyBipartite     = "bipartite"
	keyDates         = "dates"
	keyWeight        = "weight"
	keyTime          = "time"
	keyWindow        = "window"
	keyDeleteShare   = "delete_share"
	keyDeleteLast    = "delete_last"
	keyDeleteSeed    = "delete_seed"
	keyApp           = "app"
	keyRoot          = "root"
	keyMode          = "mode"
	keyEngine        = "engine"
	keyVerify        = "verify"
	keyExplain       = "explain"
	keyConfig        = "config"
	keyPlace         = "place"
	keyPlaceBlocks   = "place_blocks"
	keyTruePartition = "true_partition"
	keySeed          = "seed"

	paramPrefix = "param."
	setPrefix   = "set."
)

// The keys of a plan that are not axes.
const (
	keyTogether    = "together"
	keySkipInvalid = "skip_invalid"
	baselinePrefix = "baseline."
)

// keyOrder is the order of columns and of runs, and is part of the folder format.
// The graph changes least often, so that few are in memory at once.
func keyOrder() []string {
	return []string{keyGraph, keyGraphFormat, keyIncrements, keyUndirected, keySource, keyTarget, keyBipartite, keyWeight, keyTime, keyDates,
		keyWindow, keyDeleteShare, keyDeleteLast, keyDeleteSeed,
		keyApp, keyRoot, keyTruePartition, paramPrefix, keyMode, keyEngine, keyVerify, keyExplain, keyConfig, keyPlaceBlocks, keyPlace, setPrefix, keySeed}
}

// axis is one key of a plan and the values that it takes.
type axis struct {
	Key    string   `json:"key"`
	Values []string `json:"values"`
	origin string   // "file:line", or a flag
	pinned bool     // by a flag, so a path is not relative to the plan
}

func (a axis) wrap(err error) error { return fmt.Errorf("%s: %w", a.origin, err) }

// column is the axis's name in tables.
func (a axis) column() string { return strings.TrimPrefix(a.Key, setPrefix) }

// rank is the axis's place in keyOrder, or -1.
func (a axis) rank() int {
	table, _, dotted := strings.Cut(a.Key, ".")
	if dotted {
		table += "."
	}
	return slices.Index(keyOrder(), table)
}

func rankOf(key string) int { return axis{Key: key}.rank() }

// Plan is a plan file, with each value checked on its own.
type Plan struct {
	file  string
	names configs.Names // of the program's own policies
	axes  []axis        // in keyOrder

	together    []group
	baseline    []axis // each has one value
	skipInvalid bool
}

// ReadPlan reads a plan file. Errors name the file and line.
func ReadPlan(file string, names configs.Names) (*Plan, error) {
	entries, err := tomlfile.Read(file)
	if err != nil {
		return nil, err
	}
	p := &Plan{file: file, names: names}
	// Some entries refer to the lists, which may come after them.
	for _, read := range []func(tomlfile.Entry) error{p.read, p.readReference} {
		for _, entry := range entries {
			if err := read(entry); err != nil {
				return nil, entry.Wrap(err)
			}
		}
	}
	if err := p.dropRepeats(); err != nil {
		return nil, err
	}
	if p.find(keyGraph) < 0 {
		return nil, fmt.Errorf(`%s: the plan names no graph; add a line such as graph = ["snowball5k"]`, file)
	}
	return p, nil
}

func originOf(entry tomlfile.Entry) string { return fmt.Sprintf("%s:%d", entry.File, entry.Line) }

func (p *Plan) readReference(entry tomlfile.Entry) error {
	if entry.Key == keyTogether {
		return p.readTogether(entry.Value)
	} else if strings.HasPrefix(entry.Key, baselinePrefix) {
		return p.readBaseline(entry)
	}
	return nil
}

func (p *Plan) read(entry tomlfile.Entry) error {
	switch {
	case entry.Key == "format" && entry.Value.Text != planFormat:
		return fmt.Errorf("format is %q; this release reads format %s (the format of graph files is %s)", entry.Value.Text, planFormat, keyGraphFormat)
	case entry.Key == "format", entry.Key == keyTogether, strings.HasPrefix(entry.Key, baselinePrefix):
		return nil
	case entry.Key == keySkipInvalid:
		value, err := p.canonical(entry.Key, entry.Value.Text)
		p.skipInvalid = value == "true"
		return err
	}
	return p.readAxis(entry)
}

func (p *Plan) readAxis(entry tomlfile.Entry) error {
	a := axis{Key: entry.Key, origin: originOf(entry)}
	if err := checkKey(a); err != nil {
		return err
	}
	if earlier := p.find(a.Key); earlier >= 0 { // TOML tells a.b from "a.b"
		return fmt.Errorf("%s is already given at %s", a.column(), p.axes[earlier].origin)
	}
	items := []tomlfile.Value{entry.Value}
	if entry.Value.Kind == tomlfile.List {
		items = entry.Value.Items
	}
	if len(items) == 0 {
		return fmt.Errorf("%s is an empty list, which leaves nothing to run", a.column())
	}
	if a.Key == keyExplain && len(items) > 1 {
		return errors.New("explain takes one value, since it changes no count")
	}
	for _, item := range items {
		if item.Kind == tomlfile.List || item.Kind == tomlfile.Other {
			return fmt.Errorf("a value of %s cannot be %s", a.column(), item.Kind)
		}
		value, err := p.canonical(a.Key, item.Text)
		if err != nil {
			return err
		}
		a.Values = append(a.Values, value)
	}
	p.put(a)
	return nil
}

func checkKey(a axis) error {
	plain := slices.DeleteFunc(keyOrder(), func(key string) bool { return strings.HasSuffix(key, ".") })
	plain = append(plain, keyTogether, keySkipInvalid)
	table, name, dotted := strings.Cut(a.Key, ".")
	switch {
	case a.rank() >= 0 && dotted && table == "set" && slices.Contains(plain, name):
		return fmt.Errorf("%s belongs above the first table, not in [set]", name)
	case a.rank() >= 0 && strings.TrimSpace(name) == name:
		return nil
	case a.rank() >= 0:
		return fmt.Errorf("the key %q has spaces around it", name)
	case a.Key == "set" || a.Key == "param" || a.Key == "baseline":
		return fmt.Errorf("%s is a table; write its keys under one line [%[1]s]", a.Key)
	case slices.Contains(configs.Keys(), a.Key):
		return fmt.Errorf("%s is a setting of the chip; put it under [set]", a.Key)
	case dotted:
		return fmt.Errorf("unknown table %q%s", table, suggest.Hint(table, []string{"set", "param", "baseline"}))
	}
	return fmt.Errorf("unknown key %q%s", a.Key, suggest.Hint(a.Key, plain))
}

// canonical checks a value and returns its one spelling, so that 8 and "8" are the same.
func (p *Plan) canonical(key, text string) (string, error) {
	if setting, ok := strings.CutPrefix(key, setPrefix); ok {
		var config configs.Config
		if err := p.names.Set(&config, setting, text); err != nil {
			return "", err
		}
		return config.Get(setting)
	}
	switch key {
	case keySeed, keyDeleteSeed:
		seed, err := strconv.ParseUint(text, 10, 64)
		if err != nil {
			return "", fmt.Errorf("%s is %q; it must be a whole number, 0 or more", key, text)
		}
		return strconv.FormatUint(seed, 10), nil
	case keyIncrements:
		return canonicalCount(key, text, 1)
	case keyWindow, keyDeleteLast:
		return canonicalCount(key, text, 0)
	case keyDeleteShare:
		share, err := strconv.ParseFloat(text, 64)
		if err != nil || !(share >= 0 && share <= 1) {
			return "", fmt.Errorf("%s is %q; it must be a number from 0 to 1", key, text)
		}
		return strconv.FormatFloat(share, 'g', -1, 64), nil
	case keyUndirected, keyBipartite, keyVerify, keyExplain, keySkipInvalid:
		truth, err := strconv.ParseBool(text)
		if err != nil {
			return "", fmt.Errorf("%s is %q; it must be true or false", key, text)
		}
		return strconv.FormatBool(truth), nil
	case keyGraph, keyApp, keyMode, keyConfig:
		if text == "" {
			return "", errors.New(key + " cannot be an empty string")
		}
	}
	return text, nil
}

func canonicalCount(key, text string, least int) (string, error) {
	count, err := strconv.Atoi(text)
	if err != nil || count < least {
		return "", fmt.Errorf("%s is %q; it must be a whole number, %d or more", key, text, least)
	}
	return strconv.Itoa(count), nil
}

// Pin gives a key one value, in place of any that the plan lists. The key is
// one of the plan's own, such as "seed", or "set." and a setting. flag names the origin in errors.
func (p *Plan) Pin(flag, key, text string) error {
	a := axis{Key: key, origin: flag, pinned: true}
	value, err := p.canonical(key, text)
	if err != nil {
		return a.wrap(err)
	}
	if groupOf(p.together, key).Keys != nil {
		return a.wrap(fmt.Errorf("%s moves together with other keys in %s; change their lists there", a.column(), p.file))
	}
	a.Values = []string{value}
	p.put(a)
	return nil
}

// Names reports whether the plan has a key.
func (p *Plan) Names(key string) bool { return p.find(key) >= 0 }

func (p *Plan) find(key string) int {
	return slices.IndexFunc(p.axes, func(a axis) bool { return a.Key == key })
}

func (p *Plan) put(a axis) {
	p.axes = append(slices.DeleteFunc(p.axes, func(old axis) bool { return old.Key == a.Key }), a)
	slices.SortFunc(p.axes, func(a, b axis) int { return cmp.Or(a.rank()-b.rank(), strings.Compare(a.Key, b.Key)) })
}

// assume gives a key a value if it has none.
func (p *Plan) assume(key, value string) {
	if p.find(key) < 0 {
		p.put(axis{Key: key, Values: []string{value}, origin: p.file})
	}
}
