package ccasim_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/internal/testutil/shareddata"
)

func pages(t *testing.T) map[string]string {
	t.Helper()
	paths, _ := filepath.Glob("docs/*.md")
	texts := map[string]string{}
	for _, path := range append(paths, "README.md") {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		texts[filepath.ToSlash(path)] = strings.ReplaceAll(string(text), "\r\n", "\n")
	}
	return texts
}

func TestLinksLeadSomewhereAndTheReadmeListsEveryPage(t *testing.T) {
	link, heading := regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]*))?\)`), regexp.MustCompile(`(?m)^#+ (.*)`)
	anchorOf := func(title string) string {
		return strings.ReplaceAll(regexp.MustCompile(`[^\w -]`).ReplaceAllString(strings.ToLower(title), ""), " ", "-")
	}
	texts := pages(t)
	for path, text := range texts {
		if path != "README.md" && !strings.Contains(texts["README.md"], "("+path+")") {
			t.Errorf("the README does not list %s", path)
		}
		for _, match := range link.FindAllStringSubmatch(text, -1) {
			target, found := path, match[2] == ""
			if match[1] != "" {
				target = filepath.ToSlash(filepath.Join(filepath.Dir(path), match[1]))
			}
			for _, title := range heading.FindAllStringSubmatch(texts[target], -1) {
				found = found || anchorOf(title[1]) == match[2]
			}
			if _, err := os.Stat(target); err != nil || !found {
				t.Errorf("%s: the link %s leads nowhere", path, match[0])
			}
		}
	}
}

// Each page's commands run in order, in a folder that has the plans and the public grids and graphs.
func TestTheCommandsInTheDocsRun(t *testing.T) {
	if os.Getenv("CCASIM_DOCS") == "" {
		t.Skip("set CCASIM_DOCS=1 to run them")
	}
	data, binary := shareddata.Path(t, "data"), filepath.Join(t.TempDir(), "ccasim")
	if out, err := exec.Command("go", "build", "-o", binary, "./cmd/ccasim").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	block := regexp.MustCompile("(?s)(<!-- not run -->\n)?```sh\n(.*?)```")
	for path, text := range pages(t) {
		t.Run(path, func(t *testing.T) {
			t.Parallel()
			folder := t.TempDir()
			for to, from := range map[string]string{"plans": "plans", ".": filepath.Join(data, "grids"), "./": filepath.Join(data, "graphs")} {
				if err := os.CopyFS(filepath.Join(folder, to), os.DirFS(from)); err != nil {
					t.Fatal(err)
				}
			}
			for _, match := range block.FindAllStringSubmatch(text, -1) {
				for line := range strings.Lines(match[2]) {
					line, _, _ = strings.Cut(strings.Replace(line, "go run ./cmd/ccasim ", "ccasim ", 1), " #")
					words := strings.Fields(line)
					if match[1] != "" || len(words) == 0 || words[0] != "ccasim" {
						continue
					}
					if len(words) > 1 && words[1] == "fetch" {
						continue // it would use the network
					}
					command := exec.CommandContext(t.Context(), binary, words[1:]...)
					command.Dir, command.Env = folder, append(os.Environ(), "CCASIM_DATA="+filepath.Join(data, "graphchallenge"))
					if out, err := command.CombinedOutput(); err != nil {
						t.Errorf("%s: %v\n%s", line, err, out)
					}
				}
			}
		})
	}
}
