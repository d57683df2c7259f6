package examples

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	_ "github.com/ccasim/ccasim" // so that a change to the product runs these tests again
)

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(text), "\r\n", "\n")
}

// blocks returns the tutorial's fenced blocks of one language.
func blocks(t *testing.T, language string) (texts []string) {
	t.Helper()
	fenced := regexp.MustCompile("(?s)```" + language + "\n(.*?)```")
	for _, match := range fenced.FindAllStringSubmatch(read(t, "../docs/tutorial.md"), -1) {
		texts = append(texts, match[1])
	}
	return texts
}

func TestTheTutorialShowsTheWholeProgram(t *testing.T) {
	program := read(t, "widest/main.go")
	if shown := strings.Join(blocks(t, "go"), "\n"); shown != program {
		t.Errorf("the Go blocks of docs/tutorial.md are not widest/main.go, but:\n%s", shown)
	}
	if lines := strings.Count(program, "\n"); lines >= 90 {
		t.Errorf("the program has %d lines, and the tutorial says under 90", lines)
	}
}

func TestTheTutorialsCommandsPrintWhatItSays(t *testing.T) {
	folder := t.TempDir()
	binary := filepath.Join(folder, "widest.exe")
	if output, err := exec.CommandContext(t.Context(), "go", "build", "-C", "widest", "-o", binary).CombinedOutput(); err != nil {
		t.Fatalf("go build: %v\n%s", err, output)
	}
	var printed []byte
	for line := range strings.Lines(strings.Join(blocks(t, "sh"), "")) {
		arguments, runs := strings.CutPrefix(line, "go run . ")
		if !runs {
			continue
		}
		command := exec.CommandContext(t.Context(), binary, strings.Fields(arguments)...)
		command.Dir = folder
		output, err := command.CombinedOutput()
		if err != nil {
			t.Fatalf("%s%v\n%s", line, err, output)
		}
		printed = append(printed, output...)
	}
	if table := blocks(t, "text")[0]; !strings.Contains(string(printed), table) {
		t.Errorf("the tutorial's table is not in:\n%s", printed)
	}
	for _, name := range []string{"widths.tsv", "out/ssca2-scale10-widest/report.html"} {
		if read(t, filepath.Join(folder, name)) == "" {
			t.Errorf("%s is empty", name)
		}
	}
}
