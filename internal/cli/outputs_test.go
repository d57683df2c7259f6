package cli

import (
	"flag"
	"os"
	"path/filepath"
	"testing"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/streaming"
)

func TestOnlyAFinishedRunLeavesAResult(t *testing.T) {
	var f outputFlags
	f.define(flag.NewFlagSet("run", flag.ContinueOnError))
	for _, finished := range []bool{true, false} {
		folder := filepath.Join(t.TempDir(), "new")
		o, err := f.start(folder, configs.Default(), "title")
		if err != nil {
			t.Fatal(err)
		}
		o.endIncrement(0, streaming.Increment{})
		if !finished {
			o.abort()
		} else if err := o.finish(&streaming.Result{Config: configs.Default(), Partial: true}, nil); err != nil {
			t.Fatal(err)
		}
		if _, err := os.Stat(filepath.Join(folder, "result.json")); (err == nil) != finished {
			t.Errorf("finished %v: result.json: %v", finished, err)
		}
	}
}
