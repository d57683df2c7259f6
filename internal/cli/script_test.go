package cli

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/ccasim/ccasim/apps"
	"github.com/ccasim/ccasim/apps/cc"
	"github.com/ccasim/ccasim/internal/output/report"
	"github.com/ccasim/ccasim/internal/study/compare"
	"github.com/ccasim/ccasim/internal/study/contingency"
	"github.com/ccasim/ccasim/internal/study/paper"
	"github.com/ccasim/ccasim/internal/study/ssca2"
	"github.com/ccasim/ccasim/internal/study/sweep"
	"github.com/ccasim/ccasim/internal/study/traffic"
	"github.com/ccasim/ccasim/internal/testutil/compatibility"
	"github.com/ccasim/ccasim/policy"
	"github.com/ccasim/ccasim/streaming"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){
		"ccasim": func() { os.Exit(Main(os.Args[1:], apps.All(), policy.Set{})) },
		"ccasim-blocks": func() { // components are blocks whose scores are easy to work out
			blocks := cc.App()
			blocks.Name, blocks.Blocks = "blocks", true
			os.Exit(Main(os.Args[1:], append([]streaming.App{blocks}, apps.All()...), policy.Set{}))
		},
		"ccasim-wrong": func() {
			os.Exit(Main(os.Args[1:], []streaming.App{changedBFS(func(a *streaming.Answer) { a.Values[1]++ })}, policy.Set{}))
		},
	})
}

// TestScripts runs testdata/script/*.txtar, each in a folder of its own.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: filepath.Join("testdata", "script"),
		Setup: func(env *testscript.Env) error {
			env.Setenv("CCASIM_DATA", filepath.Join(env.WorkDir, "data"))
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits, "keeps": keeps, "declared": declared},
	})
}

// exits implements "exits STATUS COMMAND…", which wants that exact exit status.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	status := 0
	err := ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		status = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(status) != args[0] {
		ts.Fatalf("exit status %d, want %s", status, args[0])
	}
}

// keeps implements "keeps SAMPLE", which wants the JSON last printed to have every field of a file in testdata.
func keeps(ts *testscript.TestScript, _ bool, args []string) {
	sample, err := os.ReadFile(filepath.Join("testdata", args[0]))
	ts.Check(err)
	if lost := compatibility.LostFields(sample, []byte(ts.ReadFile("stdout"))); len(lost) > 0 {
		ts.Fatalf("fields of %s are lost: %q", args[0], lost)
	}
}

// declared implements "declared COMMAND FOLDER", which wants the command's check of paths to cover every file there.
func declared(ts *testscript.TestScript, _ bool, args []string) {
	contents := map[string]report.Contents{
		"run": report.RunContents(), "traffic": traffic.Contents(), "contingency": contingency.Contents(),
		"ssca2": ssca2.Contents(), "paper": paper.Contents(), "sweep": sweep.Contents(), "compare": compare.Contents(),
	}[args[0]]
	folder := ts.MkAbs(args[1])
	_, err := os.Stat(filepath.Join(folder, contents.Record))
	ts.Check(err)
	entries, err := os.ReadDir(folder)
	ts.Check(err)
	for _, entry := range entries {
		covers := func(pattern string) bool {
			matches, _ := filepath.Match(pattern, entry.Name())
			return matches
		}
		if name := entry.Name(); !entry.IsDir() && name[0] != '.' && name != contents.Record && !slices.ContainsFunc(contents.Others, covers) {
			ts.Fatalf("%s is not among the contents of %s", name, args[0])
		}
	}
}
