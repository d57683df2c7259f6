package examples

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/internal/output/report"
)

func TestTheDebuggingPageShowsWhatItsBugPrints(t *testing.T) {
	folder, page := t.TempDir(), read(t, "../docs/debugging.md")
	source, err := filepath.Abs("widest/main.go")
	if err != nil {
		t.Fatal(err)
	}
	overlay, err := report.JSON(map[string]map[string]string{"Replace": {source: filepath.Join(folder, "main.go")}})
	if err != nil {
		t.Fatal(err)
	}
	for name, text := range map[string]string{
		"main.go":      strings.Replace(read(t, source), "Merge: math.Max,", "", 1),
		"overlay.json": string(overlay),
		"path.tsv":     regexp.MustCompile("(?s)```tsv\n(.*?)```").FindStringSubmatch(page)[1],
	} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	binary := filepath.Join(folder, "widest.exe")
	build := exec.CommandContext(t.Context(), "go", "build", "-C", "widest", "-overlay", filepath.Join(folder, "overlay.json"), "-o", binary)
	if output, err := build.CombinedOutput(); err != nil {
		t.Fatalf("go build: %v\n%s", err, output)
	}
	shown := regexp.MustCompile("(?s)```console\n\\$ (.*?)\n(.*?)```").FindAllStringSubmatch(page, -1)
	if len(shown) == 0 {
		t.Fatal("the page shows no command")
	}
	for _, block := range shown {
		command := exec.CommandContext(t.Context(), binary)
		command.Dir, command.Args = folder, strings.Fields(block[1])
		output, _ := command.CombinedOutput()
		// The empty line shows that the page leaves out no step at the end of a list.
		printed := strings.NewReplacer(`\`, "/", `'out`, "out", `watch'`, "watch").Replace(string(output)) + "\n"
		if command.ProcessState.ExitCode() != 3 || !strings.Contains(printed, block[2]+"\n") {
			t.Errorf("%s printed:\n%s", block[1], output)
		}
	}
}
