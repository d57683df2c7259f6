package sweep

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ccasim/ccasim/streaming"
)

// withRecordedApps adds an outline of each application of the sweep that is not among the known ones. It
// cannot run, but says which axes apply to it, and that decides how the runs are numbered.
func (f *folder) withRecordedApps(m manifest, known []streaming.App) []streaming.App {
	var missing []string
	for _, a := range m.Axes {
		if a.Key == keyApp {
			missing = slices.DeleteFunc(slices.Clone(a.Values), func(name string) bool {
				return slices.ContainsFunc(known, func(app streaming.App) bool { return app.Name == name })
			})
		}
	}
	apps := slices.Clone(known)
	entries, _ := os.ReadDir(f.path(runsFolder)) // what cannot be read is reported with its run
	for i := 0; i < len(entries) && len(missing) > 0; i++ {
		result, err := readJSON[streaming.Result](filepath.Join(f.path(runsFolder), entries[i].Name()))
		if at := slices.Index(missing, result.App); err == nil && at >= 0 {
			missing = slices.Delete(missing, at, at+1)
			apps = append(apps, m.outline(result.App, result.BlockMatrix != nil, func(param string) bool {
				_, has := result.Params[param]
				return has
			}))
		}
	}
	for _, name := range missing { // every run failed, so it is given the parameters that no other has
		apps = append(apps, m.outline(name, false, func(param string) bool {
			return !slices.ContainsFunc(apps, func(app streaming.App) bool {
				return (&point{app: &app}).takes(axis{Key: paramPrefix + param})
			})
		}))
	}
	return apps
}

// outline returns an application with those of the sweep's parameters that it has.
func (m manifest) outline(name string, blocks bool, has func(param string) bool) streaming.App {
	app := streaming.App{Name: name, Blocks: blocks}
	for _, a := range m.Axes {
		if param, isParam := strings.CutPrefix(a.Key, paramPrefix); isParam && has(param) {
			app.Params = append(app.Params, streaming.Param{Name: param})
		}
	}
	return app
}
