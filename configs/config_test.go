package configs

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/ccasim/ccasim/internal/textio/tomlfile"
)

func load(t *testing.T, content string) (Config, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "chip.toml")
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return Load(path)
}

func TestDefaultPresetStatesEveryKey(t *testing.T) {
	entries, err := readPreset(DefaultPreset)
	if err != nil {
		t.Fatal(err)
	}
	for _, key := range Keys() {
		if !slices.ContainsFunc(entries, func(e tomlfile.Entry) bool { return e.Key == key }) {
			t.Errorf("%s lacks %s", DefaultPreset, key)
		}
	}
}

func TestPresetsAreValid(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range Presets() {
		c, err := Load(strings.TrimSuffix(name, ".toml"))
		if err == nil {
			err = c.Validate()
		}
		if width, _ := c.Get("chip.width"); err != nil || !strings.HasPrefix(name, width+"x") {
			t.Errorf("%s: width %s, error %v", name, width, err)
		}
	}
}

func TestFilesAsEditorsSaveThem(t *testing.T) {
	const text = "# größer\r\n[chip]\r\nwidth = 7\r\n"
	wide := []byte{0xff, 0xfe}
	for _, unit := range utf16.Encode([]rune(text)) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	want := Default()
	want.Chip.Width = 7
	for name, content := range map[string]string{
		"CRLF": text, "BOM": "\ufeff" + text, "UTF-16": string(wide), "CR": strings.ReplaceAll(text, "\n", ""),
		"dotted": "chip.width = 7", "inline": "chip = {width = 7}", "code page": "# gr\xf6\xdfer\nchip.width = 7",
	} {
		if got, err := load(t, content); err != nil || got != want {
			t.Errorf("%s: width %d, error %v", name, got.Chip.Width, err)
		}
	}
}

func TestErrorsNameLineAndCause(t *testing.T) {
	for content, want := range map[string]string{
		"[chip]\n\nwidht = 3":        `chip.toml:3: unknown key "chip.widht"; did you mean "chip.width"?`,
		"[chip]\nwidth = 0":          `chip.toml:2: chip.width is "0"; it must be a whole number from 1 to 4096`,
		"[chip]\nwidth = 2.5":        `chip.toml:2: chip.width is "2.5"`,
		"[chip]\nwidth = [1, 2]":     `chip.toml:2: chip.width takes one value, not a list`,
		"[chip]\nclock_ghz = nan":    `chip.toml:2: chip.clock_ghz is NaN`,
		"[chip]\nwidth = ":           `chip.toml:2: `,
		"[[chip]]\nwidth = 3":        `chip.toml:1: unknown key "chip"`,
		"alloc.policy = 'vicinty'":   `chip.toml:1: alloc.policy cannot be "vicinty"; did you mean "vicinity"?`,
		"\n[core]\nprune = \"sure\"": `chip.toml:3: core.prune is "sure"; it must be true or false`,
		"format = 2":                 `chip.toml:1: format is "2"; this release reads format 1`,
	} {
		if _, err := load(t, content); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: error is %v, want %s", content, err, want)
		}
	}
}

func TestOversizedChipsAreRefused(t *testing.T) {
	c := Default()
	c.Chip.Width, c.Chip.Height = 1024, 1024
	if err := c.Validate(); err != nil {
		t.Error(err)
	}
	deep, tall := c, c
	deep.Network.Buffer, tall.Chip.Height = 17, 1025
	if deep.Validate() == nil || tall.Validate() == nil {
		t.Errorf("errors are %v and %v", deep.Validate(), tall.Validate())
	}
}

func FuzzParse(f *testing.F) {
	preset, _ := presets.ReadFile(DefaultPreset)
	f.Add(preset)
	f.Add([]byte("[[a]]\nb = {c = [1, {d = 2}]}\nchip.width = 1e3"))
	base := Default()
	f.Fuzz(func(t *testing.T, text []byte) {
		c := base
		entries, err := tomlfile.Parse("fuzz.toml", text)
		if err == nil {
			err = c.apply(entries, nil)
		}
		if err != nil && !strings.HasPrefix(err.Error(), "fuzz.toml:") {
			t.Errorf("the error does not name the file: %v", err)
		}
		for _, s := range c.settings() {
			if err := s.check(nil); err != nil {
				t.Errorf("a bad value was kept: %v", err)
			}
		}
	})
}
