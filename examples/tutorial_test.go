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

// blocks returns a page's fenced blocks of one language.
func blocks(t *testing.T, page, language string) (texts []string) {
	t.Helper()
	fenced := regexp.MustCompile("(?s)```" + language + "\n(.*?)```")
	for _, match := range fenced.FindAllStringSubmatch(read(t, "../docs/"+page), -1) {
		texts = append(texts, match[1])
	}
	return texts
}

func TestTheTutorialShowsTheWholeProgram(t *testing.T) {
	program := read(t, "widest/main.go")
	if shown := strings.Join(blocks(t, "tutorial.md", "go"), "\n"); shown != program {
		t.Errorf("the Go blocks of docs/tutorial.md are not widest/main.go, but:\n%s", shown)
	}
	if lines := strings.Count(program, "\n"); lines >= 100 {
		t.Errorf("the program has %d lines, and the tutorial says under 100", lines)
	}
}

// follow runs a page's commands beside copies of an example's inputs, and wants them to print the page's first table.
func follow(t *testing.T, page, example string, inputs ...string) (folder string) {
	t.Helper()
	folder = t.TempDir()
	for _, name := range inputs {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(read(t, filepath.Join(example, name))), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	printed := runAll(t, build(t, example), folder, strings.Join(blocks(t, page, "sh"), ""))
	if table := blocks(t, page, "text")[0]; !strings.Contains(printed, table) {
		t.Errorf("the table of %s is not in:\n%s", page, printed)
	}
	return folder
}

// build returns the binary of an example.
func build(t *testing.T, example string) string {
	t.Helper()
	binary := filepath.Join(t.TempDir(), example+".exe")
	if output, err := exec.CommandContext(t.Context(), "go", "build", "-C", example, "-o", binary).CombinedOutput(); err != nil {
		t.Fatalf("go build: %v\n%s", err, output)
	}
	return binary
}

// runAll runs a binary in a folder for each "go run ." of a script, and returns what was printed.
func runAll(t *testing.T, binary, folder, script string) string {
	t.Helper()
	var printed []byte
	for line := range strings.Lines(script) {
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
	return string(printed)
}

func TestTheTutorialsCommandsPrintWhatItSays(t *testing.T) {
	t.Parallel()
	folder := follow(t, "tutorial.md", "widest")
	for _, name := range []string{"widths.tsv", "out/ssca2-scale10-widest/report.html"} {
		if read(t, filepath.Join(folder, name)) == "" {
			t.Errorf("%s is empty", name)
		}
	}
}

func TestThePolicysPageShowsItsFilesAndWhatTheyPrint(t *testing.T) {
	t.Parallel()
	for language, file := range map[string]string{"go": "actfirst/main.go", "toml": "actfirst/plan.toml"} {
		if shown := strings.Join(blocks(t, "policies.md", language), "\n"); shown != read(t, file) {
			t.Errorf("the %s blocks of docs/policies.md are not %s, but:\n%s", language, file, shown)
		}
	}
	follow(t, "policies.md", "actfirst", "plan.toml")
}
