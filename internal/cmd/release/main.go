// Command release builds an archive of ccasim for each platform, without cgo.
// Run it from the top of the repository:
//
//	go run ./internal/cmd/release
package main

import (
	"bytes"
	"crypto/sha256"
	"flag"
	"fmt"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/ccasim/ccasim/internal/textio/atomicfile"
	"github.com/ccasim/ccasim/internal/version"
)

const (
	program      = "./cmd/ccasim"
	allPlatforms = "linux/amd64,linux/arm64,darwin/amd64,darwin/arm64,windows/amd64,windows/arm64"
)

// entry is a file of an archive.
type entry struct {
	name    string
	mode    fs.FileMode
	content []byte
}

func main() {
	log.SetFlags(0)
	out := flag.String("out", "dist", "the folder for the archives")
	platforms := flag.String("platforms", allPlatforms, "what to build for")
	flag.Parse()
	if err := release(*out, strings.Split(*platforms, ",")); err != nil {
		log.Fatal("release: ", err)
	}
}

func release(out string, platforms []string) error {
	manual, err := readManual()
	if err != nil {
		return err
	}
	if err := os.MkdirAll(out, 0o755); err != nil {
		return err
	}
	var sums bytes.Buffer
	for _, platform := range platforms {
		system, processor, _ := strings.Cut(platform, "/")
		built, err := build(system, processor)
		if err != nil {
			return fmt.Errorf("%s: %w", platform, err)
		}
		folder, extension, pack := fmt.Sprintf("ccasim-%s-%s-%s", version.Number, system, processor), ".tar.gz", packTar
		if system == "windows" {
			extension, pack = ".zip", packZip
		}
		archive, err := pack(folder, append(built, manual...))
		if err != nil {
			return err
		}
		path := filepath.Join(out, folder+extension)
		if err := atomicfile.WriteBytes(path, archive); err != nil {
			return err
		}
		fmt.Println(path)
		fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(archive), folder+extension)
	}
	return atomicfile.WriteBytes(filepath.Join(out, "SHA256SUMS"), sums.Bytes())
}

func readManual() (entries []entry, err error) {
	for _, pattern := range []string{"README.md", "CITATION.cff", "docs/*.md", "docs/images/*", "configs/*.toml", "plans/*.toml"} {
		paths, _ := filepath.Glob(pattern)
		if len(paths) == 0 {
			return nil, fmt.Errorf("there is no %s here; run this from the top of the repository", pattern)
		}
		for _, path := range paths {
			content, err := os.ReadFile(path)
			if err != nil {
				return nil, err
			}
			entries = append(entries, entry{filepath.ToSlash(path), 0o644, content})
		}
	}
	return entries, nil
}

// build returns the binary, and the licences of the libraries in it.
func build(system, processor string) ([]entry, error) {
	goTool := func(args ...string) (string, error) {
		command := exec.Command("go", args...)
		command.Env, command.Stderr = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+system, "GOARCH="+processor), os.Stderr
		out, err := command.Output()
		return string(out), err
	}
	scratch, err := os.MkdirTemp("", "ccasim-release")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(scratch)
	name := "ccasim"
	if system == "windows" {
		name += ".exe"
	}
	if _, err := goTool("build", "-trimpath", "-ldflags=-s -w", "-o", filepath.Join(scratch, name), program); err != nil {
		return nil, err
	}
	binary, err := os.ReadFile(filepath.Join(scratch, name))
	if err != nil {
		return nil, err
	}
	modules, err := goTool("list", "-deps", "-f", "{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{else}}Go {{context.GOROOT}}{{end}}", program)
	if err != nil {
		return nil, err
	}
	notices, err := licences(modules)
	return []entry{{name, 0o755, binary}, {"THIRD-PARTY.txt", 0o644, notices}}, err
}
