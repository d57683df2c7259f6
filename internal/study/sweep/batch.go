package sweep

import (
	"context"
	"crypto/rand"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/study/sweep/slurm"
	"github.com/ccasim/ccasim/internal/textio/atomicfile"
)

const (
	slurmFolder   = "slurm"
	batchPrefix   = "ccasim-"
	programPrefix = "bin-"
)

// batch is the work of one job array, by task. It is saved under the array's name before
// that is submitted, so a sweep killed at any moment can find its jobs again.
type batch struct {
	Tasks [][]order `json:"tasks"`
}

// order holds all the settings of one run, so that a task need not expand the whole plan.
type order struct {
	Run    int      `json:"run"`
	Graph  int      `json:"graph"` // its place in the manifest
	Values []string `json:"values"`
	Seed   uint64   `json:"seed"`
}

func (f *folder) batchPath(name string) string { return f.path(slurmFolder, name+".json") }

func (s *Sweep) writeBatch(tasks [][]*run) (name string, err error) {
	var b batch
	for _, runs := range tasks {
		var orders []order
		for _, r := range runs {
			orders = append(orders, order{r.number, slices.Index(s.inputs, r.input), r.values, r.seed})
			_ = os.Remove(s.folder.failurePath(r)) // an earlier failure would be taken for this attempt's
		}
		b.Tasks = append(b.Tasks, orders)
	}
	name = batchPrefix + strings.ToLower(rand.Text()[:10])
	return name, writeJSON(s.folder.batchPath(name), b)
}

// entries lists the names in a subfolder that start with prefix. A missing one has none.
func (f *folder) entries(subfolder, prefix string) []string {
	entries, _ := os.ReadDir(f.path(subfolder))
	var names []string
	for _, entry := range entries {
		if strings.HasPrefix(entry.Name(), prefix) {
			names = append(names, entry.Name())
		}
	}
	return names
}

func (f *folder) batchNames() []string {
	var names []string
	for _, file := range f.entries(slurmFolder, batchPrefix) {
		if name, ok := strings.CutSuffix(file, ".json"); ok {
			names = append(names, name)
		}
	}
	return names
}

func readJSON[T any](path string) (value T, err error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return value, err
	}
	if err := json.Unmarshal(text, &value); err != nil {
		return value, fmt.Errorf("%s is damaged: %w", path, err)
	}
	return value, nil
}

// copyProgram puts this program in the folder for tasks to run. The original may be where
// nodes cannot see it, as with "go run", or be rebuilt while they wait.
func (f *folder) copyProgram() (string, error) {
	original, err := os.Executable()
	if err != nil {
		return "", err
	}
	program, err := os.ReadFile(original)
	if err != nil {
		return "", err
	}
	sum := sha256.Sum256(program)
	path, err := filepath.Abs(f.path(slurmFolder, fmt.Sprintf("%s%x", programPrefix, sum[:6]), filepath.Base(original)))
	if err != nil {
		return "", err
	}
	if info, err := os.Stat(path); err != nil || info.Size() != int64(len(program)) {
		if err := atomicfile.Probe(path); err != nil {
			return "", err
		}
		if err := atomicfile.WriteBytes(path, program); err != nil {
			return "", err
		}
	}
	return path, os.Chmod(path, 0o755)
}

func (f *folder) removePrograms() {
	for _, name := range f.entries(slurmFolder, programPrefix) {
		_ = os.RemoveAll(f.path(slurmFolder, name)) // if this fails, only disk space is lost
	}
}

// RunTask does this process's share of the named job array, for the sweep in dir. The
// settings come from there: of planFile, which may have changed, only the folder matters.
func RunTask(ctx context.Context, dir, name, planFile string, host Host) error {
	index, err := slurm.TaskIndex()
	if err != nil {
		return err
	}
	f := &folder{dir: dir}
	m, err := readManifest(f.path(manifestFile))
	if err != nil {
		return err
	}
	if err := f.remember(); err != nil {
		return err
	}
	b, err := readJSON[batch](f.batchPath(name))
	if err != nil {
		return err
	}
	if index >= len(b.Tasks) {
		return fmt.Errorf("%s has no task %d", f.batchPath(name), index)
	}
	host.Workers = 1
	s := &Sweep{host: host, names: host.Policies.Names(), planFile: planFile, axes: m.Axes, configs: map[string]configs.Config{}, folder: f}
	if err := s.restore(m, b.Tasks[index]); err != nil {
		return fmt.Errorf("%s: %w", f.batchPath(name), err)
	}
	s.resume() // Slurm may start a task again
	if err := s.RunHere(ctx); err != nil {
		return err
	}
	return s.Failures()
}

// restore rebuilds the sweep with only the runs that the task was given.
func (s *Sweep) restore(m manifest, orders []order) error {
	if err := s.checkNames(); err != nil {
		return err
	}
	for name, config := range m.Configs {
		s.configs[name] = config.Config
	}
	if err := s.loadPlaceFiles(); err != nil {
		return err
	}
	if name := changedPlaceFile(s.placeDigests(), m.Placements); name != "" {
		return errors.New(name + " has changed since the sweep began")
	}
	inputs := map[int]*input{}
	for _, o := range orders {
		if len(o.Values) != len(s.axes)-1 || o.Graph < 0 || o.Graph >= len(m.Graphs) {
			return errors.New("it does not belong to this sweep")
		}
		p := s.origin()
		for i, value := range o.Values {
			if p.takes(s.axes[i]) && !slices.Contains(s.axes[i].Values, value) {
				return errors.New("it does not belong to this sweep")
			}
			var err error
			if p, err = s.with(p, value); err != nil {
				return err
			}
		}
		if inputs[o.Graph] == nil {
			inputs[o.Graph] = m.Graphs[o.Graph].input(p.graph)
		}
		p.input = inputs[o.Graph]
		s.runs = append(s.runs, &run{point: &p, number: o.Run, seed: o.Seed})
	}
	return nil
}
