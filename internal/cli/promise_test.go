package cli

import (
	"flag"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/apps"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/testutil/compatibility"
)

func TestFlagsKeysAndNamesKeepTheirPromises(t *testing.T) {
	var lines []string
	add := func(words ...string) { lines = append(lines, strings.TrimSpace(strings.Join(words, " "))) }
	for _, c := range commands(apps.All()) {
		add("command", c.name)
		flags := flag.NewFlagSet(c.name, flag.ContinueOnError)
		c.define(flags)
		flags.VisitAll(func(f *flag.Flag) { add("flag", c.name, "-"+f.Name, f.DefValue) })
	}
	for _, app := range apps.All() {
		add("app", app.Name)
		for _, param := range app.Params {
			add("param", app.Name, param.Name, param.Default)
		}
	}
	for _, preset := range configs.Presets() {
		add("preset", preset)
	}
	config := configs.Default()
	for _, key := range configs.Keys() {
		value, err := config.Get(key)
		if err != nil {
			t.Fatal(err)
		}
		add("key", key, value)
	}
	compatibility.Keep(t, "testdata/names.txt", lines)
}
