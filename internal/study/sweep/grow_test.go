package sweep

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// replan runs a new plan in dir's folder, and wants so many of its runs to be done already.
func replan(t *testing.T, dir, plan string, kept, runs int) *Sweep {
	t.Helper()
	write(t, filepath.Join(dir, "plan.toml"), plan)
	s := mustAttach(t, dir)
	defer s.Close()
	if s.Ended() != kept || s.Runs() != runs {
		t.Fatalf("%d of %d runs are done, want %d of %d, with the plan:\n%s", s.Ended(), s.Runs(), kept, runs, plan)
	}
	mustRun(t, s)
	return s
}

func copyOf(t *testing.T, sample string) string {
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS(filepath.Join("testdata", sample))); err != nil {
		t.Fatal(err)
	}
	return dir
}

func TestSweepGrowsAndEndsAsAFreshOneDoes(t *testing.T) {
	const last = "graph = ['h.tsv', 'g.tsv']\nconfig = '8x8'\napp = ['own', 'bfs']\nseed = [3, 1]\nparam.depth = [2, 1]\n" +
		"[set]\nvertex.edges = [1, 2]\nnetwork.topology = ['torus', 'mesh']"
	dir := study(t, "")
	write(t, filepath.Join(dir, "h.tsv"), ring+"2 5\n")
	replan(t, dir, "graph = 'g.tsv'\nconfig = '8x8'\napp = 'own'\nset.vertex.edges = 2", 0, 1)
	replan(t, dir, "graph = 'g.tsv'\nconfig = '8x8'\napp = 'own'\nseed = [1, 3]\nset.vertex.edges = [1, 2]", 1, 4)
	replan(t, dir, last, 4, 48)
	grown := replan(t, dir, last, 48, 48)
	if first := grown.runs[slices.Index(grown.numbers(), 1)]; grown.varied(first.values) != "graph=g.tsv, app=own, param.depth=1, network.topology=mesh, vertex.edges=2" || first.seed != 1 {
		t.Errorf("the first run has become %s", grown.describe(first))
	}

	fresh := mustLoad(t, dir)
	mustRun(t, fresh)
	sameButForNumber := func(a, b []string) bool { return slices.Equal(a[1:], b[1:]) }
	if got, want := grown.resultRows(), fresh.resultRows(); !slices.EqualFunc(got, want, sameButForNumber) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestUnfinishedFolderOfFormat1Grows(t *testing.T) {
	dir := copyOf(t, "format1")
	s := replan(t, dir, "graph = 'g.tsv'\nconfig = '8x8.toml'\nseed = [1, 2, 3]\nset.network.buffer = [1, 2, 4]", 3, 9)
	if got, want := s.numbers(), []int{1, 2, 5, 6, 7, 8, 3, 4, 9}; !slices.Equal(got, want) {
		t.Errorf("the runs are numbered %v, want %v", got, want)
	}
}

func TestRefusedGrowthChangesNothing(t *testing.T) {
	const start = "graph = 'g.tsv'\nconfig = '8x8'\n"
	const sizes = "set.chip.width = [2, 4]\nset.chip.height = [2, 4]\n"
	dir := study(t, "")
	replan(t, dir, start+sizes, 0, 4)
	for want, plan := range map[string]string{
		"seed was [1], and is now [2, 3]":                            sizes + "seed = [2, 3]",
		"network.buffer was 4 in 8x8, and is now [8, 16]":            sizes + "set.network.buffer = [8, 16]",
		"undirected was not given, and is now [true]":                sizes + "undirected = true",
		"the plan no longer has run 2 (chip.height=2, chip.width=4)": sizes + "together = ['chip.width', 'chip.height']",
	} {
		write(t, filepath.Join(dir, "plan.toml"), start+plan)
		if _, err := attach(t, dir); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	replan(t, dir, start+sizes, 4, 4)
}

// testdata/format2 has grown, has skipped a combination, and lacks one run. Never write it again.
func TestFolderOfFormat2Resumes(t *testing.T) {
	s := mustAttach(t, copyOf(t, "format2"))
	if got, want := s.numbers(), []int{2, 1, 3}; !slices.Equal(got, want) || s.Ended() != 2 || s.runs[0].Status != pending {
		t.Errorf("the runs are numbered %v, want %v; %d are done", got, want, s.Ended())
	}
	m, err := readManifest(s.folder.path(manifestFile))
	if err != nil {
		t.Fatal(err)
	}
	recorded, err := m.sweep(t.Context(), s.host)
	if err != nil || recorded.points[1].baseline != recorded.points[0] || len(recorded.skipped) != 1 {
		t.Errorf("the recorded sweep is %+v, %v", recorded, err)
	}
}
