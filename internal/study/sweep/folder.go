package sweep

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/gofrs/flock"

	"github.com/ccasim/ccasim/internal/output/report"
	"github.com/ccasim/ccasim/internal/textio/atomicfile"
	"github.com/ccasim/ccasim/internal/textio/digits"
	"github.com/ccasim/ccasim/internal/version"
	"github.com/ccasim/ccasim/streaming"
)

// The names within a sweep's folder.
const (
	manifestFile = "sweep.json"
	lockFile     = ".lock"
	runsFolder   = "runs"
	resultsFile  = "results.csv"
	summaryFile  = "summary.csv"
	skippedFile  = "skipped.csv"
	pageFile     = "sweep.html"
)

// folder is where a sweep keeps its runs. A nil one keeps nothing.
type folder struct {
	dir      string
	lock     *flock.Flock
	manifest fs.FileInfo // as it was when the sweep began
}

func (f *folder) remember() (err error) {
	f.manifest, err = os.Stat(f.path(manifestFile))
	return err
}

// unchanged fails if the folder has been deleted, and perhaps made again for some other sweep.
func (f *folder) unchanged() error {
	if now, err := os.Stat(f.path(manifestFile)); err != nil || !now.ModTime().Equal(f.manifest.ModTime()) {
		return fmt.Errorf("%s was removed or replaced while the sweep ran", f.path(manifestFile))
	}
	return nil
}

func (f *folder) path(names ...string) string {
	return filepath.Join(f.dir, filepath.Join(names...))
}

func (f *folder) resultPath(r *run) string {
	return f.path(runsFolder, fmt.Sprintf("%06d.json", r.number))
}

func (f *folder) failurePath(r *run) string {
	return f.path(runsFolder, fmt.Sprintf("%06d.failed", r.number))
}

// Attach makes dir the sweep's folder until [Sweep.Close], and takes the runs that are
// done from it. It refuses a folder that is in use or holds a run that this sweep lacks.
func (s *Sweep) Attach(ctx context.Context, dir string) error {
	f := &folder{dir: dir}
	if err := atomicfile.Probe(f.path(manifestFile)); err != nil {
		return err
	}
	// The system frees the lock when its holder dies. Some cluster file systems have no
	// locks; there two sweeps repeat each other's work, and write the same results.
	f.lock = flock.New(f.path(lockFile), flock.SetPermissions(0o666))
	if locked, err := f.lock.TryLock(); err == nil && !locked {
		return fmt.Errorf("another sweep is using %s; wait for it, or give another -out", dir)
	}
	s.folder = f
	if err := s.claim(ctx); err != nil {
		s.Close()
		return err
	}
	s.resume()
	return nil
}

// Close lets another sweep use the folder.
func (s *Sweep) Close() {
	if s.folder != nil {
		_ = s.folder.lock.Close()
		s.folder = nil
	}
}

// claim writes the manifest, or takes over the one that is there.
func (s *Sweep) claim(ctx context.Context) error {
	f := s.folder
	earlier, err := readManifest(f.path(manifestFile))
	switch {
	case errors.Is(err, fs.ErrNotExist):
		for _, name := range []string{runsFolder, slurmFolder, resultsFile, summaryFile, skippedFile, pageFile} {
			if _, err := os.Stat(f.path(name)); err == nil {
				return fmt.Errorf("%s has %s but no %s, so it is not this sweep's; give another -out", f.dir, name, manifestFile)
			}
		}
		err = writeJSON(f.path(manifestFile), s.manifest())
	case err == nil:
		err = s.takeOver(ctx, earlier)
	}
	if err != nil {
		return err
	}
	return cmp.Or(f.remember(), atomicfile.Probe(f.resultPath(s.runs[0])))
}

// takeOver makes the folder of an earlier sweep this one's, if this one has all its runs.
// The one write replaces the manifest, so a sweep that is killed has either grown or not.
func (s *Sweep) takeOver(ctx context.Context, m manifest) error {
	f := s.folder
	earlier, err := m.sweep(ctx, s.host)
	if err != nil {
		return fmt.Errorf("the sweep in %s cannot be continued: %w", f.dir, err)
	}
	err = s.growFrom(earlier)
	if name := changedPlaceFile(s.placeDigests(), m.Placements); err == nil && name != "" {
		err = errors.New("the contents of " + name + " have changed")
	}
	if err != nil {
		return fmt.Errorf("%s holds a different sweep: %w; a sweep can gain runs but not lose or change any, so keep what it had, or give another -out", f.dir, err)
	}
	if m.Version != version.Number {
		s.host.Notice(fmt.Sprintf("%s was begun by ccasim %s, and this is %s", f.dir, m.Version, version.Number))
	}
	now := s.manifest()
	if now.samePlan(m) {
		return nil // tasks on a cluster stop if the manifest is written again
	}
	if f.hasLiveJobs(ctx) {
		return fmt.Errorf("%s has jobs in Slurm's queue, which a change of plan would fail; wait for them with the earlier plan, or cancel them", f.dir)
	}
	if len(s.runs) > len(earlier.runs) {
		s.host.Notice(fmt.Sprintf("the sweep grows from %s to %s runs", digits.Count(len(earlier.runs)), digits.Count(len(s.runs))))
	}
	now.Version = m.Version
	return writeJSON(f.path(manifestFile), now)
}

func (s *Sweep) resume() {
	unusable := 0
	for _, r := range s.runs {
		if o, err := s.folder.result(r); err == nil {
			r.outcome = o
			s.ended++
		} else if !errors.Is(err, fs.ErrNotExist) {
			if unusable++; unusable <= mostFailuresShown {
				s.host.Notice(fmt.Sprintf("%s: %v; running it again", s.folder.resultPath(r), err))
			}
		}
	}
	for _, in := range s.inputs {
		if !in.needed() {
			in.kept = nil
		}
	}
	if s.ended > 0 {
		s.host.Notice(fmt.Sprintf("resuming: %s of %s runs are done", digits.Count(s.ended), digits.Count(len(s.runs))))
	}
}

func (in *input) needed() bool {
	for _, p := range in.points {
		for _, r := range p.runs {
			if r.Status == pending {
				return true
			}
		}
	}
	return false
}

// result reads a run's saved result.
func (f *folder) result(r *run) (outcome, error) {
	file, err := os.Open(f.resultPath(r))
	if err != nil {
		return outcome{}, err
	}
	defer file.Close()
	result, err := streaming.ReadResult(file)
	if err != nil {
		return outcome{}, err
	}
	if !r.gave(result) {
		return outcome{}, errors.New("it is the result of some other run")
	}
	return success(result), nil
}

// gave reports whether a result has the run's settings.
func (r *run) gave(result *streaming.Result) bool {
	for _, param := range r.app.Params {
		want, given := r.options.Params[param.Name]
		if !given {
			want = param.Default
		}
		if got, known := result.Params[param.Name]; got != want && (known || given) {
			return false
		}
	}
	return !result.Partial && result.App == r.app.Name && result.Seed == r.seed && result.Mode == r.options.Mode &&
		result.Config == r.options.Config && string(result.Graph.Source) == r.input.origin() && (result.Explain != nil) == r.options.Explain
}

// save records a run's result, or why it has none.
func (f *folder) save(r *run, result *streaming.Result, runErr error) (outcome, error) {
	if runErr == nil {
		if _, err := json.Marshal(result); err != nil { // an application's summary may hold a NaN
			runErr = fmt.Errorf("the result cannot be saved: %w", err)
		}
	}
	switch {
	case f == nil && runErr != nil:
		return failure(runErr), nil
	case f == nil:
		return success(result), nil
	}
	if err := f.unchanged(); err != nil {
		return outcome{}, err
	}
	if runErr != nil {
		return failure(runErr), writeJSON(f.failurePath(r), failure(runErr))
	}
	_ = os.Remove(f.failurePath(r)) // of an earlier try, if there was one
	return success(result), writeJSON(f.resultPath(r), result)
}

func writeJSON[T any](path string, value T) error {
	text, err := report.JSON(value)
	if err != nil {
		return atomicfile.Describe(path, err)
	}
	return atomicfile.WriteBytes(path, text)
}
