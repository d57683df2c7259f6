package cli

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/ccasim/ccasim/internal/graphio/challenge"
	"github.com/ccasim/ccasim/internal/graphio/graphfile"
	"github.com/ccasim/ccasim/internal/output/report"
	"github.com/ccasim/ccasim/internal/textio/atomicfile"
)

// namedPath is a file, and the flag that stands for it.
type namedPath struct{ flag, path string }

// checkPaths refuses an output that would replace an input or another output. An empty folder means none.
func (f *runFlags) checkPaths(e *env, folder string) error {
	outputs := []namedPath{{"-values", f.values}, {"-trace", f.outputs.trace}, {"-animate", f.outputs.gif}, {"-timeline", f.debug.timeline}}
	if folder != "" {
		for _, path := range report.DataFiles(folder) {
			outputs = append(outputs, namedPath{"-out", path})
		}
	}
	inputs := f.inputPaths(e)
	for i, output := range outputs {
		if output.path == "" || atomicfile.IsDevice(output.path) {
			continue
		}
		for _, input := range inputs {
			if samePlace(output.path, input.path) {
				return fmt.Errorf("%s would overwrite %s, which %s reads", output.flag, output.path, input.flag)
			}
		}
		for _, earlier := range outputs[:i] {
			if earlier.path != "" && samePlace(output.path, earlier.path) {
				return fmt.Errorf("%s and %s both name %s", earlier.flag, output.flag, output.path)
			}
		}
	}
	switch path := f.debug.timeline; {
	case path == "":
		return nil
	case path == "/dev/stdout":
		return errors.New("-timeline cannot share standard output with the result")
	case folder != "" && filepath.Ext(path) != ".json" && resolved(filepath.Dir(path)) == resolved(folder):
		return fmt.Errorf("-timeline %s could clash with a file of the results folder; end its name in .json", path)
	}
	return atomicfile.Probe(f.debug.timeline)
}

// inputPaths lists the files that the run has read.
func (f *runFlags) inputPaths(e *env) (inputs []namedPath) {
	var graphs []string
	if named, ok := challenge.Lookup(f.graph.spec); ok {
		graphs, _ = named.Find(f.graph.data.dir())
	} else if stdin, ok := e.stdin.(*os.File); ok && f.graph.spec == graphfile.Stdin {
		graphs = []string{stdin.Name()}
	} else {
		_, graphs, _ = graphfile.Locate(f.graph.spec, nil) // a generator has none
	}
	for _, path := range graphs {
		inputs = append(inputs, namedPath{"-graph", path})
	}
	if path := f.truth.found.Path; path != "" {
		inputs = append(inputs, namedPath{"-true-partition", path})
	}
	for _, name := range []string{"config", "place", "place-blocks"} {
		if given := f.all.Lookup(name); given != nil {
			if _, err := os.Stat(given.Value.String()); err == nil { // a preset is no file
				inputs = append(inputs, namedPath{"-" + name, given.Value.String()})
			}
		}
	}
	return inputs
}

// samePlace is [sameFile], and also sees through links to the folder of a file that is yet to be made.
func samePlace(a, b string) bool { return sameFile(a, b) || resolved(a) == resolved(b) }

// resolved returns an absolute path, with no link in the part that exists.
func resolved(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	if folder := filepath.Dir(path); folder != path {
		return filepath.Join(resolved(folder), filepath.Base(path))
	}
	return path
}
