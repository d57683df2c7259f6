package cli

import (
	"errors"
	"fmt"
	"path/filepath"

	"github.com/ccasim/ccasim/internal/output/report"
	"github.com/ccasim/ccasim/internal/textio/atomicfile"
)

// checkPaths refuses an output that would replace an input or another output. An empty folder means none.
func (f *runFlags) checkPaths(e *env, folder string) error {
	paths := f.chip.paths()
	paths.readsGraph(e, "-graph", f.graph.spec, f.graph.data.dir())
	paths.reads("-place", f.place.cells)
	paths.reads("-place-blocks", f.place.blocks)
	paths.reads("-true-partition", f.truth.found.Path)
	paths.writes("-values", f.values)
	paths.writes("-trace", tracePaths(f.outputs.trace)...)
	paths.writes("-animate", f.outputs.gif)
	paths.writes("-timeline", f.debug.timeline)
	paths.writesFolder(folder, report.RunContents())
	if err := paths.check(); err != nil {
		return err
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
