package sweep

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/internal/graphio/challenge"
)

// attach checks dir/plan.toml and gives it the folder dir/out.
func attach(t *testing.T, dir string) (*Sweep, error) {
	t.Helper()
	s := mustLoad(t, dir)
	t.Cleanup(s.Close)
	return s, s.Attach(t.Context(), filepath.Join(dir, "out"))
}

func mustAttach(t *testing.T, dir string) *Sweep {
	t.Helper()
	s, err := attach(t, dir)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func mustRun(t *testing.T, s *Sweep) {
	t.Helper()
	if err := s.RunHere(t.Context()); err != nil || s.Failures() != nil {
		t.Fatal(err, s.Failures())
	}
}

func TestFolderOfAnotherSweepIsRefused(t *testing.T) {
	const plan = "graph = ['g.tsv', 'edge1k']\nconfig = 'chip.toml'\n[set]\nvertex.edges = [2, 3]\nalloc.radius = 1\n"
	realFiles := map[string]string{}
	named, _ := challenge.Lookup("edge1k")
	for k := range challenge.Increments {
		realFiles["data/"+named.File(k+1)] = ring
	}
	for want, files := range map[string]map[string]string{
		"vertex.edges was [2, 3], and is now [2, 4]":        {"plan.toml": strings.Replace(plan, "3]", "4]", 1)},
		"alloc.radius was [1], and is now not given":        {"plan.toml": strings.Replace(plan, "alloc", "#", 1)},
		"chip.width in chip.toml was 4, and is now 5":       {"chip.toml": "chip.width = 5"},
		"the contents of g.tsv have changed":                {"g.tsv": strings.Replace(ring, "1 3", "1 4", 1)},
		"edge1k was a generated stand-in, and is now the r": realFiles,
		"has format 3; this release reads formats up to 2":  {"out/sweep.json": `{"format": 3, "axes": 0}`},
		"is damaged": {"out/sweep.json": `{"format": 1,`},
		// None of these changes a run.
		"": {
			"plan.toml": "config = ['chip.toml'] # same\ngraph = ['g.tsv', 'edge1k']\napp = 'bfs'\n[set]\nalloc.radius = 1.0\n'vertex.edges' = ['2', 3]",
			"chip.toml": "chip.width = 4\nvertex.edges = 9",
			"g.tsv":     "# a comment\n" + strings.ReplaceAll(ring, "\n", "\r\n"),
		},
	} {
		dir := study(t, plan)
		write(t, filepath.Join(dir, "chip.toml"), "chip.width = 4")
		mustAttach(t, dir).Close()
		for name, text := range files {
			write(t, filepath.Join(dir, name), text)
		}
		if _, err := attach(t, dir); (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestForeignResultsAreNotReplaced(t *testing.T) {
	dir := study(t, "graph = 'g.tsv'")
	write(t, filepath.Join(dir, "out", "results.csv"), "a year's work")
	if _, err := attach(t, dir); err == nil || !strings.Contains(err.Error(), "has results.csv but no sweep.json") {
		t.Errorf("got %v", err)
	}
}

func TestUnusableResultsAreRunAgain(t *testing.T) {
	dir := study(t, "graph = 'g.tsv'\nconfig = '8x8'\nseed = [1, 2, 3, 4]")
	first := mustAttach(t, dir)
	mustRun(t, first)
	write(t, first.folder.resultPath(first.runs[0]), "") // as after a power cut
	if err := os.Rename(first.folder.resultPath(first.runs[1]), first.folder.resultPath(first.runs[2])); err != nil {
		t.Fatal(err)
	}
	first.Close()

	second := mustAttach(t, dir)
	if second.Ended() != 1 || second.runs[3].Status != done {
		t.Errorf("%d runs were kept, want only the last", second.Ended())
	}
	mustRun(t, second)
	if got, want := second.resultRows(), first.resultRows(); !slices.EqualFunc(got, want, slices.Equal) {
		t.Errorf("got %q, want %q", got, want)
	}
}

// testdata/format1 was written by the first release, and lacks its last run. Never write it again.
func TestFolderOfFormat1Resumes(t *testing.T) {
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS("testdata/format1")); err != nil {
		t.Fatal(err)
	}
	s := mustAttach(t, dir)
	if s.Ended() != 3 || s.Runs() != 4 {
		t.Fatalf("%d of %d runs are done, want 3 of 4", s.Ended(), s.Runs())
	}
	mustRun(t, s)
	for name, rows := range map[string][][]string{resultsFile: s.resultRows(), summaryFile: s.summaryRows(s.averages())} {
		text, err := os.ReadFile(filepath.Join(dir, "out", name))
		if err != nil {
			t.Fatal(err)
		}
		lines := strings.Fields(string(text))
		for i, line := range lines {
			for k, column := range strings.Split(lines[0], ",") { // a later release may add columns
				want := strings.Split(line, ",")[k]
				if at := slices.Index(rows[0], column); at < 0 || !sameField(rows[i][at], want) {
					t.Errorf("%s, line %d: %s is not %s in %q", name, i+1, column, want, rows[i])
				}
			}
		}
	}
}

// sameField allows for the rounding of a mean, which differs between processors.
func sameField(got, want string) bool {
	x, errX := strconv.ParseFloat(got, 64)
	y, errY := strconv.ParseFloat(want, 64)
	return got == want || errX == nil && errY == nil && math.Abs(x-y) <= 1e-9*math.Abs(y)
}
