package sweep

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/apps"
	"github.com/ccasim/ccasim/apps/bfs"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/streaming"
)

const ring = "1 2\n2 3\n3 4\n4 5\n5 1\n1 3\n"

// testHost has BFS, and a copy of it that takes a parameter and only streams.
func testHost(dir string) Host {
	own := bfs.App()
	own.Name, own.StreamOnly = "own", true
	own.Params = []streaming.Param{{Name: "depth", Default: "1", Check: func(value string) error {
		if value == "0" {
			return errors.New("too shallow")
		}
		return nil
	}}}
	return Host{Apps: []streaming.App{bfs.App(), own}, DataDir: filepath.Join(dir, "data"), Notice: func(string) {}, Progress: func(int) {}}
}

func write(t testing.TB, path, text string) {
	t.Helper()
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(text), 0o666)); err != nil {
		t.Fatal(err)
	}
}

func check(file string, host Host) (*Sweep, error) {
	plan, err := ReadPlan(file, nil)
	if err != nil {
		return nil, err
	}
	return New(context.Background(), plan, host)
}

func mustCheck(t *testing.T, file string, host Host) *Sweep {
	t.Helper()
	s, err := check(file, host)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// study returns a new folder that has a plan and the graph g.tsv.
func study(t *testing.T, plan string) string {
	dir := t.TempDir()
	write(t, filepath.Join(dir, "g.tsv"), ring)
	write(t, filepath.Join(dir, "plan.toml"), plan)
	return dir
}

// mustLoad checks dir/plan.toml.
func mustLoad(t *testing.T, dir string) *Sweep {
	t.Helper()
	return mustCheck(t, filepath.Join(dir, "plan.toml"), testHost(dir))
}

// numbers is the TOML list of 1 to count.
func numbers(count int) string {
	list := "[1"
	for i := 2; i <= count; i++ {
		list += fmt.Sprint(", ", i)
	}
	return list + "]"
}

func TestFaultsNameLineAndCause(t *testing.T) {
	const g = "graph = 'g.tsv'\n"
	for _, c := range []struct{ plan, want string }{
		{"", `plan.toml: the plan names no graph`},
		{g + "seed = [1,", `plan.toml:2: `},
		{g + "format = 2", `plan.toml:2: format is "2"`},
		{g + "seeds = 1", `plan.toml:2: unknown key "seeds"; did you mean "seed"?`},
		{g + "[sets]\na = 1", `plan.toml:3: unknown table "sets"; did you mean "set"?`},
		{g + "[network]\nbuffer = 1", `plan.toml:3: network.buffer is a setting of the chip; put it under [set]`},
		{g + "[set]\nseed = 1", `plan.toml:3: seed belongs above the first table`},
		{g + "[param]\nseed = 1", `plan.toml:3: "seed" is not a parameter of bfs; it belongs above`},
		{g + "seed = []", `plan.toml:2: seed is an empty list`},
		{g + "seed = [[1]]", `plan.toml:2: a value of seed cannot be a list`},
		{g + "[[set]]\na = 1", `plan.toml:2: set is a table`},
		{g + "seed = [1, '01']", `plan.toml:2: seed lists "1" twice`},
		{g + "seed = -1", `plan.toml:2: seed is "-1"`},
		{g + "increments = 0", `plan.toml:2: increments is "0"`},
		{g + "undirected = 'maybe'", `plan.toml:2: undirected is "maybe"`},
		{g + "[set]\nnetwork.bufer = 1", `plan.toml:3: unknown key "network.bufer"; did you mean "network.buffer"?`},
		{g + "[set]\nnetwork.buffer = [4, 0]", `plan.toml:3: network.buffer is "0"`},
		{g + "[set]\nnetwork.buffer = 4\n'network.buffer' = 5", `plan.toml:4: network.buffer is already given at`},
		{g + "[set]\nnetwork.routing = ['yx', 'yz']\nvertex.edges = 3", `plan.toml:3: `},
		{g + "[set]\nnetwork.routing = 'west-first'\nnetwork.topology = ['mesh', 'torus']", `plan.toml:4: `},
		{g + "app = ['bfs', 'bsf']", `plan.toml:2: unknown application "bsf"; did you mean "bfs"?`},
		{g + "app = ['bfs', 'own']\nmode = 'static'", `plan.toml:3: own has no mode "static"`},
		{g + "mode = 'steam'", `plan.toml:2: unknown mode "steam"; did you mean "stream"?`},
		{g + "app = 'own'\n[param]\ndept = 1", `plan.toml:4: "dept" is not a parameter of own; did you mean "depth"?`},
		{g + "app = 'own'\n[param]\ndepth = [1, 0]", `plan.toml:4: parameter depth=0: too shallow`},
		{g + "config = '32x33.toml'", `plan.toml:2: no configuration file or preset`},
		{g + "root = [1, 99]", `plan.toml:2: the root "99" is not a vertex of g.tsv`},
		{g + "graph_format = 'mtz'", `plan.toml:2: `},
		{"graph = 'edge1k'\nincrements = 3", `plan.toml:2: edge1k has 10 increments of its own`},
		{"graph = ['g.tsv', 'snowbal5k']", `did you mean "snowball5k"?`},
		{"graph = ['g.tsv', 'bad.tsv']", `bad.tsv:3: `},
		{"graph = '-'", `plan.toml:1: the graph "-" is standard input`},
		{g + "seed = " + numbers(400) + "\n[set]\nvertex.edges = " + numbers(400), `plan.toml:2: with the 400 values of seed the plan has more than 100,000 runs`},
	} {
		dir := study(t, c.plan)
		write(t, filepath.Join(dir, "bad.tsv"), "1 2\n2 3\n4\n")
		if _, err := check(filepath.Join(dir, "plan.toml"), testHost(dir)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.80q: got %v, want %s", c.plan, err, c.want)
		}
	}
}

func TestEveryCombinationIsOneRun(t *testing.T) {
	s := mustLoad(t, study(t, "seed = [5, 6]\napp = ['bfs', 'own']\ngraph = 'g.tsv'\nundirected = [false, true]\n[param]\ndepth = [2, 3]"))
	var got, want []string
	for _, r := range s.runs {
		got = append(got, fmt.Sprintln(r.input.options.Undirected, r.app.Name, r.options.Params["depth"], r.seed))
	}
	for _, undirected := range []bool{false, true} {
		for _, app := range []string{"bfs ", "own 2", "own 3"} { // bfs lacks the parameter, so it runs once
			want = append(want, fmt.Sprintln(undirected, app, 5), fmt.Sprintln(undirected, app, 6))
		}
	}
	if !slices.Equal(got, want) || len(s.inputs) != 2 {
		t.Errorf("got %q from %d graphs, want %q", got, len(s.inputs), want)
	}
}

func TestConfigIsNotTakenFromTheCurrentFolder(t *testing.T) {
	dir := study(t, "graph = 'g.tsv'\nconfig = ['8x8.toml', '16x16.toml']")
	write(t, filepath.Join(dir, "16x16.toml"), "chip.width = 5")
	t.Chdir(t.TempDir())
	write(t, "8x8.toml", "chip.width = 3")
	s := mustLoad(t, dir)
	if preset, beside := s.runs[0].options.Config.Chip.Width, s.runs[1].options.Config.Chip.Width; preset != 8 || beside != 5 {
		t.Errorf("widths %d and %d, want 8 and 5", preset, beside)
	}
}

func TestShippedPlansAreValid(t *testing.T) {
	files, _ := filepath.Glob("../../../plans/*.toml")
	if len(files) == 0 {
		t.Fatal("no plans")
	}
	host := testHost(t.TempDir())
	host.Apps = apps.All()
	for _, file := range files {
		mustCheck(t, file, host)
	}
}

func FuzzPlan(f *testing.F) {
	f.Add("format = 1\nconfig = '8x8'\ngraph = ['edge1k', 'sbm:vertices=50']\napp = ['bfs', 'own']\nseed = [1, 2]\n[param]\ndepth = [1, 2]\n[set]\n'alloc.policy' = ['vicinity', 'random']\nnetwork.buffer = 8")
	f.Add("graph = 'edge1k'\nmode = ['static']\nroot = 3\nincrements = 10\nundirected = true\nweight = 'none'\ntime = ''\ngraph_format = ''\nverify = false\nset = {chip.width = [1e1, 0x10]}")
	file := filepath.Join(f.TempDir(), "plan.toml")
	f.Fuzz(func(t *testing.T, text string) {
		write(t, file, text)
		plan, err := ReadPlan(file, nil)
		if err != nil {
			if !strings.Contains(err.Error(), file) {
				t.Fatalf("the error names no file: %v", err)
			}
			return
		}
		s := newSweep(plan, testHost(filepath.Dir(file)))
		for _, name := range s.axis(keyConfig).Values {
			s.configs[name] = configs.Default() // a fuzzed path is not to be read, nor a fuzzed graph made
		}
		if s.checkSize() != nil || s.expand(t.Context(), func(p point) error { return s.add(p, false) }) != nil {
			return
		}
		seen := map[string]bool{}
		for _, r := range s.runs {
			key := fmt.Sprintf("%q %d", r.values, r.seed)
			if err := r.options.Config.Validate(); err != nil || seen[key] {
				t.Fatalf("run %s is repeated or invalid: %v", key, err)
			}
			seen[key] = true
		}
		if len(seen) < 1 || len(seen) > maxRuns {
			t.Fatalf("%d runs", len(seen))
		}
	})
}
