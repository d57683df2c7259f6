package cli

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/sim"
	"github.com/ccasim/ccasim/streaming"
)

func startOutputs(t *testing.T, folder string, args ...string) *outputs {
	t.Helper()
	var f outputFlags
	flags := flag.NewFlagSet("run", flag.ContinueOnError)
	f.define(flags)
	if err := flags.Parse(args); err != nil {
		t.Fatal(err)
	}
	o, err := f.start(folder, configs.Default(), 0, "title")
	if err != nil {
		t.Fatal(err)
	}
	return o
}

func TestOnlyAFinishedRunLeavesAResult(t *testing.T) {
	for _, finished := range []bool{true, false} {
		folder := filepath.Join(t.TempDir(), "new")
		o := startOutputs(t, folder, "-trace", filepath.Join(folder, "run.trace"))
		o.endIncrement(0, streaming.Increment{})
		if !finished {
			o.abort()
		} else if err := o.finish(t.Context(), &streaming.Result{Config: configs.Default(), Partial: true}, func() []sim.CellCounts { return nil }); err != nil {
			t.Fatal(err)
		}
		for _, name := range []string{"result.json", "run.trace"} {
			if _, err := os.Stat(filepath.Join(folder, name)); (err == nil) != finished {
				t.Errorf("finished %v: %s: %v", finished, name, err)
			}
		}
	}
}

func TestAnEarlierTraceLastsUntilTheNewOneEnds(t *testing.T) {
	path := filepath.Join(t.TempDir(), "run.trace")
	if err := os.WriteFile(path, []byte("earlier"), 0o666); err != nil {
		t.Fatal(err)
	}
	expect := func(path, start string) {
		t.Helper()
		if content, err := os.ReadFile(path); !strings.HasPrefix(string(content), start) {
			t.Errorf("%s holds %q, %v; want %q", path, content, err, start)
		}
	}
	startOutputs(t, "", "-trace", path).abort()
	o := startOutputs(t, "", "-trace", path)
	expect(path, "earlier")
	expect(path+".partial", "CCATRACE")
	if err := o.finish(t.Context(), &streaming.Result{}, nil); err != nil {
		t.Fatal(err)
	}
	expect(path, "CCATRACE")
}
