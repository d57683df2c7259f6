package configs

import (
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"
	"sync"

	"github.com/ccasim/ccasim/internal/textio/suggest"
	"github.com/ccasim/ccasim/internal/textio/tomlfile"
)

const (
	// DefaultPreset is the paper's chip. It supplies every key that a file leaves out.
	DefaultPreset = "32x32.toml"
	// format is the version of the file format, which a file may state as "format".
	format = "1"
)

//go:embed *.toml
var presets embed.FS

// Presets returns the names of the built-in configurations.
func Presets() []string {
	names, _ := fs.Glob(presets, "*.toml") // fails only for a bad pattern
	return names
}

// Preset returns the built-in configuration of that name, whatever files there are.
func Preset(name string) (Config, error) {
	if name == DefaultPreset {
		return Default(), nil
	}
	entries, err := readPreset(name)
	if err != nil {
		return Config{}, err
	}
	c := Default()
	err = c.apply(entries, nil)
	return c, err
}

// Default returns the paper's chip.
func Default() Config { return parsedDefault() }

// parsedDefault spares each call a millisecond of parsing.
var parsedDefault = sync.OnceValue(func() Config {
	var c Config
	entries, err := readPreset(DefaultPreset)
	if err == nil {
		err = c.apply(entries, nil)
	}
	if err != nil {
		panic(err) // the preset is part of the build
	}
	return c
})

// Load reads the TOML file called name or, if there is none, the preset of that
// name. Errors name the file and line. Call [Config.Validate] after the last change.
func Load(name string) (Config, error) { return Names(nil).Load(name) }

// Load is the function [Load].
func (n Names) Load(name string) (Config, error) {
	entries, err := tomlfile.Read(name)
	if err != nil && (errors.Is(err, fs.ErrNotExist) || isPreset(name+".toml")) {
		return Preset(name)
	}
	if err != nil {
		return Config{}, err
	}
	c := Default()
	if err := c.apply(entries, n); err != nil {
		return Config{}, err
	}
	return c, nil
}

func isPreset(name string) bool {
	_, err := fs.Stat(presets, name)
	return err == nil
}

func readPreset(name string) ([]tomlfile.Entry, error) {
	file := strings.TrimSuffix(name, ".toml") + ".toml"
	text, err := presets.ReadFile(file)
	if err != nil {
		return nil, fmt.Errorf("no configuration file or preset %q%s", name, suggest.Hint(filepath.Base(file), Presets()))
	}
	return tomlfile.Parse(file, text)
}

func (c *Config) apply(entries []tomlfile.Entry, own Names) error {
	for _, entry := range entries {
		if err := c.applyOne(entry.Key, entry.Value, own); err != nil {
			return entry.Wrap(err)
		}
	}
	return nil
}

func (c *Config) applyOne(key string, value tomlfile.Value, own Names) error {
	if key == "format" {
		if value.Text != format {
			return fmt.Errorf("format is %q; this release reads format %s", value.Text, format)
		}
		return nil
	}
	if _, err := c.setting(key); err != nil {
		return err
	}
	if value.Kind == tomlfile.List || value.Kind == tomlfile.Other {
		return fmt.Errorf("%s takes one value, not %s", key, value.Kind)
	}
	return own.Set(c, key, value.Text)
}
