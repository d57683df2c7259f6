package cli

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/ccasim/ccasim/internal/output/report"
	"github.com/ccasim/ccasim/streaming"
)

// withFindings adds to the error of a failed or wrong run what its result knows.
func withFindings(err error, result *streaming.Result) error {
	if err == nil || result.Error == "" {
		return err
	}
	return fmt.Errorf("%w\n%s", err, strings.TrimSuffix(report.StopText(result), "\n"))
}

// watchCommand returns the shell command that repeats a failed run and watches its vertex, and that
// writes only in a folder inside the run's. It is empty if there is no vertex, or that is watched already.
func (f *runFlags) watchCommand(stop *streaming.Stop, folder string) string {
	if stop == nil || stop.Vertex == "" || slices.Contains(f.debug.watch, stop.Vertex) {
		return ""
	}
	words := program(os.Args[0])
	f.all.Visit(func(given *flag.Flag) {
		if repeatsInWatch(given.Name) {
			words = append(words, flagWords(given)...)
		}
	})
	words = append(words, "-watch", stop.Vertex, "-out", filepath.Join(folder, "watch"))
	for i, word := range words {
		words[i] = shellQuote(word)
	}
	if f.graph.spec == "-" {
		words = append(words, "# give it the same standard input")
	}
	return strings.Join(words, " ")
}

// repeatsInWatch is false for the flags that name outputs, that debug, or that may ask for the fast engine.
func repeatsInWatch(name string) bool {
	family, _, _ := strings.Cut(name, "-")
	return !slices.Contains([]string{
		"out", "json", "values", "trace", "animate", "timeline", "watch", "follow", "stop", "queues", "engine", "kernel", "workers",
	}, family)
}

// flagWords returns the words that set a flag as it is.
func flagWords(given *flag.Flag) (words []string) {
	switch value := given.Value.(type) {
	case *assignments:
		for _, a := range *value {
			words = append(words, "-"+given.Name, a.key+"="+a.value)
		}
		return words
	case interface{ IsBoolFlag() bool }:
		return []string{"-" + given.Name + "=" + given.Value.String()}
	}
	return []string{"-" + given.Name, given.Value.String()}
}

// program returns the words that start this program again. "go run" does not keep its binary, and the source may be mended meanwhile.
func program(path string) []string {
	if build, ok := debug.ReadBuildInfo(); ok && builtByGoRun(path) {
		if build.Path == "command-line-arguments" {
			return []string{"go", "run", "."}
		}
		return []string{"go", "run", build.Path}
	}
	return []string{path}
}

// builtByGoRun knows the go command's temporary folder, and the folders of executables in its cache.
func builtByGoRun(path string) bool {
	return regexp.MustCompile(`/(go-build\d+/b\d+/exe|[0-9a-f]{64}-d)/[^/]+$`).MatchString(filepath.ToSlash(path))
}

// shellQuote makes a word mean itself to a POSIX shell.
func shellQuote(word string) string {
	if regexp.MustCompile(`^[\w./-][\w./:,=+-]*$`).MatchString(word) {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}
