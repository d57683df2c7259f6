//go:build unix

package sweep_test

import (
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ccasim/ccasim/apps/bfs"
	"github.com/ccasim/ccasim/internal/cli"
	"github.com/ccasim/ccasim/policy"
	"github.com/ccasim/ccasim/streaming"
)

// stageVariable makes the test binary a user's own ccasim, and names the folder
// through which a test directs its runs. Slurm passes it on to tasks.
const stageVariable = "SWEEP_TEST_STAGE"

func TestMain(m *testing.M) {
	if dir := os.Getenv(stageVariable); dir != "" {
		os.Exit(cli.Main(os.Args[1:], []streaming.App{actor(dir)}, policy.Set{}))
	}
	os.Exit(m.Run())
}

// actor is BFS that logs its start and then does as its parameter says. Once there is
// a file "go" on the stage, it behaves.
func actor(stage string) streaming.App {
	released := func() bool {
		_, err := os.Stat(filepath.Join(stage, "go"))
		return err == nil
	}
	app := bfs.App()
	newBFS := app.New
	app.Name, app.Params = "actor", []streaming.Param{{Name: "do", Default: "ok"}}
	app.New = func(job *streaming.Job) (*streaming.Program, error) {
		do := job.Params["do"]
		log, err := os.CreateTemp(stage, "start")
		if err != nil {
			return nil, err
		}
		fmt.Fprint(log, do)
		program, err := newBFS(job)
		if err := errors.Join(err, log.Close()); err != nil || released() {
			return program, err
		}
		switch {
		case strings.HasSuffix(do, "wait"):
			program.Update = func(ctx context.Context) error {
				for !released() && ctx.Err() == nil {
					time.Sleep(10 * time.Millisecond)
				}
				return ctx.Err()
			}
		case do == "error":
			return nil, errors.New("as told")
		case do == "panic":
			program.Answer = func() streaming.Answer { panic("as told") }
		case do == "wrong":
			program.Expected = func(*streaming.Snapshot) streaming.Answer { return streaming.Answer{} }
		case do == "crash":
			fmt.Fprintln(os.Stderr, "last words")
			os.Exit(9)
		}
		return program, nil
	}
	return app
}

// stage is a folder with a plan, in which a test runs sweeps as processes.
type stage struct {
	*testing.T
	dir, plan, out string
}

// newStage writes a plan with a run for each thing to do. name is used for every path that a user can choose.
func newStage(t *testing.T, name string, do ...string) *stage {
	s := &stage{T: t, dir: t.TempDir()}
	s.plan, s.out = filepath.Join(name, name+".toml"), filepath.Join(name, name+" out")
	quoted := make([]string, len(do))
	for i, text := range do {
		quoted[i] = fmt.Sprintf("%q", text)
	}
	s.write(filepath.Join(name, name+".tsv"), "1 2\n2 3\n3 4\n4 1\n2 4\n")
	s.write(s.plan, fmt.Sprintf("config = \"8x8\"\ngraph = %q\n[param]\ndo = [%s]\n", name+".tsv", strings.Join(quoted, ", ")))
	return s
}

func (s *stage) write(name, text string) {
	s.Helper()
	path := filepath.Join(s.dir, name)
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(text), 0o666)); err != nil {
		s.Fatal(err)
	}
}

func (s *stage) release() { s.write("go", "") }

// starts returns what each run that has begun was told to do, sorted.
func (s *stage) starts() []string {
	paths, _ := filepath.Glob(filepath.Join(s.dir, "start*"))
	var all []string
	for _, path := range paths {
		if text, _ := os.ReadFile(path); len(text) > 0 {
			all = append(all, string(text))
		}
	}
	slices.Sort(all)
	return all
}

func (s *stage) saved(run int) bool {
	_, err := os.Stat(filepath.Join(s.dir, s.out, "runs", fmt.Sprintf("%06d.json", run)))
	return err == nil
}

// column returns one of results.csv.
func (s *stage) column(name string) []string {
	s.Helper()
	file, err := os.Open(filepath.Join(s.dir, s.out, "results.csv"))
	if err != nil {
		s.Fatal(err)
	}
	defer file.Close()
	rows, err := csv.NewReader(file).ReadAll()
	if err != nil {
		s.Fatal(err)
	}
	var fields []string
	for _, row := range rows[1:] {
		fields = append(fields, row[slices.Index(rows[0], name)])
	}
	return fields
}

func (s *stage) want(what string, got []string, want ...string) {
	s.Helper()
	if !slices.Equal(got, want) {
		s.Errorf("%s: got %q, want %q", what, got, want)
	}
}

// process is a sweep under way.
type process struct {
	*stage
	command *exec.Cmd
	log     string
	ended   chan struct{}
}

// patience is for a loaded machine. Nothing waits this long unless it is about to fail.
const patience = 4 * time.Minute

func (s *stage) start(args ...string) *process {
	s.Helper()
	self, err := os.Executable()
	if err != nil {
		s.Fatal(err)
	}
	log, err := os.CreateTemp(s.dir, "log")
	if err != nil {
		s.Fatal(err)
	}
	defer log.Close()
	ctx, cancel := context.WithTimeout(s.Context(), patience)
	command := exec.CommandContext(ctx, self, append([]string{"sweep", "-plan", s.plan, "-out", s.out, "-data", "data"}, args...)...)
	command.Dir, command.Env, command.Stderr = s.dir, append(os.Environ(), stageVariable+"="+s.dir), log
	p := &process{s, command, log.Name(), make(chan struct{})}
	s.Cleanup(cancel)
	if err := command.Start(); err != nil {
		s.Fatal(err)
	}
	go func() {
		_ = command.Wait() // exits looks at the status
		close(p.ended)
	}()
	s.Cleanup(func() { <-p.ended })
	return p
}

func (p *process) stderr() string {
	text, _ := os.ReadFile(p.log)
	return string(text)
}

// until waits for something that must happen while the sweep runs.
func (p *process) until(what string, happened func() bool) {
	p.Helper()
	for !happened() {
		select {
		case <-p.ended:
			p.Fatalf("the sweep ended before %s:\n%s", what, p.stderr())
		case <-time.After(20 * time.Millisecond):
		}
	}
}

func (p *process) signal(signal os.Signal) *process {
	p.Helper()
	if err := p.command.Process.Signal(signal); err != nil {
		p.Fatal(err)
	}
	return p
}

const killed = -1

// exits waits for the end, and wants an exit status and some words on standard error.
func (p *process) exits(status int, words ...string) {
	p.Helper()
	<-p.ended
	if got := p.command.ProcessState.ExitCode(); got != status {
		p.Fatalf("exit status %d, want %d:\n%s", got, status, p.stderr())
	}
	for _, word := range words {
		if !strings.Contains(p.stderr(), word) {
			p.Errorf("standard error lacks %q:\n%s", word, p.stderr())
		}
	}
}
