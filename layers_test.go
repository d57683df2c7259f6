package ccasim_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/ccasim/ccasim"

// layers lists the packages from the top down. One may import only from the rows
// below its own. A name covers the packages beneath it that have no row of their own.
func layers() [][]string {
	return [][]string{
		{"cmd/ccasim", "examples", "internal/cmd"},
		{"."},
		{"internal/cli"},
		{"internal/study/*"},
		{"internal/output/watch", "internal/output/timeline"},
		{"internal/output/report", "internal/output/label", "internal/graphio/graphout", "internal/testutil/parity", "internal/study/contingency/powergrid"},
		{"apps"},
		{"apps/*"},
		{"apps/internal/triad"},
		{"apps/internal", "internal/algorithm/brandes"},
		{"streaming"},
		{"rpvo", "internal/placement", "internal/engine/footprint"},
		{"alloc", "collective"},
		{"lco", "sim"},
		{"internal/engine/accounts"},
		{"internal/engine/fast", "internal/engine/reference"},
		{"internal/engine"},
		{"internal/policies", "internal/graphio/truth", "internal/algorithm/agreement"},
		{"policy"},
		{"action", "mesh", "traces"},
		{"internal/engine/topology", "internal/graphio/partition"},
		{"configs", "explain", "graph", "internal/engine/cell", "internal/output/animation"},
		// These know nothing of the chip.
		{
			"internal/graphio/graphfile", "internal/graphio/graphgen", "internal/graphio/challenge/download", "internal/textio/tomlfile",
			"internal/output/chart", "internal/study/sweep/slurm", "internal/study/contingency/matpower",
		},
		{"internal/engine/lockstep", "internal/graphio/edgelist", "internal/textio/safecsv", "internal/output/film", "internal/textio/columns"},
		{"internal/host", "internal/textio", "internal/testutil", "internal/graphio/challenge", "internal/algorithm/minheap", "internal/version"},
		{"internal/host/parallel"},
	}
}

// strangers are further imports that a package must not have.
func strangers() map[string][]string {
	return map[string][]string{
		"sim":   {"graph"},
		"lco":   {"graph"},
		"alloc": {"graph"},
		"apps":  {"mesh", "internal/engine/cell"},
	}
}

func rowOf(name string) int {
	for prefix := name; ; {
		for _, pattern := range []string{prefix, prefix[:strings.LastIndexByte(prefix, '/')+1] + "*"} {
			if row := slices.IndexFunc(layers(), func(row []string) bool { return slices.Contains(row, pattern) }); row >= 0 {
				return row
			}
		}
		slash := strings.LastIndexByte(prefix, '/')
		if slash < 0 {
			return -1
		}
		prefix = prefix[:slash]
	}
}

// list returns a line for each of the module's packages, from a template of "go list".
func list(t *testing.T, args ...string) []string {
	t.Helper()
	out, err := exec.Command("go", append([]string{"list"}, args...)...).Output()
	if err != nil {
		t.Fatalf("go list %v: %v", args, err)
	}
	return strings.Split(strings.TrimSpace(string(out)), "\n")
}

func shortName(path string) (name string, ours bool) {
	if path == module {
		return ".", true
	}
	return strings.CutPrefix(path, module+"/")
}

func TestPackagesImportOnlyFromBelow(t *testing.T) {
	for _, line := range list(t, "-f", `{{.ImportPath}} {{join .Imports " "}}`, "./...") {
		paths := strings.Fields(line)
		name, _ := shortName(paths[0])
		if rowOf(name) < 0 {
			t.Errorf("%s has no row in layers", name)
		}
		top, _, _ := strings.Cut(name, "/")
		for _, path := range paths[1:] {
			imported, ours := shortName(path)
			if ours && (rowOf(imported) <= rowOf(name) || slices.Contains(strangers()[top], imported)) {
				t.Errorf("%s must not import %s", name, imported)
			}
		}
	}
}

// What comes with ccasim proves that an outside module can do the same.
func TestShippedPoliciesUseOnlyThePublicAPI(t *testing.T) {
	for _, path := range list(t, "-f", `{{join .Imports "\n"}}`, "./internal/policies") {
		if strings.Contains(path, "/internal/") {
			t.Errorf("internal/policies imports %s", path)
		}
	}
}

func TestPackagesAreDocumented(t *testing.T) {
	for _, line := range list(t, "-f", `{{.ImportPath}}|{{.Name}}|{{.Doc}}|{{.Dir}}`, "./...") {
		fields := strings.Split(line, "|")
		path, name, doc, folder := fields[0], fields[1], fields[2], fields[len(fields)-1]
		if doc == "" {
			t.Errorf("%s has no doc comment", path)
		}
		if isPublic(path, name) && !hasExample(folder) {
			t.Errorf("%s has no example", path)
		}
	}
}

func hasExample(folder string) bool {
	tests, _ := filepath.Glob(filepath.Join(folder, "*_test.go"))
	return slices.ContainsFunc(tests, func(path string) bool {
		code, _ := os.ReadFile(path)
		return strings.Contains(string(code), "\nfunc Example")
	})
}

func isPublic(path, name string) bool {
	return name != "main" && !strings.Contains(path, "/internal/") && path != module+"/examples"
}
