package cli

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/ccasim/ccasim/internal/graphio/challenge"
	"github.com/ccasim/ccasim/internal/graphio/graphfile"
	"github.com/ccasim/ccasim/internal/output/report"
	"github.com/ccasim/ccasim/internal/textio/atomicfile"
)

// namedPath is a file, and the flag that stands for it.
type namedPath struct{ flag, path string }

// pathList is what a command reads and writes. Every command that writes checks one before its work.
type pathList struct{ inputs, outputs []namedPath }

// reads adds inputs. What names no file, such as a preset, is passed over.
func (l *pathList) reads(flag string, paths ...string) {
	for _, path := range paths {
		if _, err := os.Stat(path); err == nil {
			l.inputs = append(l.inputs, namedPath{flag, path})
		}
	}
}

// readsStdin adds the file that standard input may come from.
func (l *pathList) readsStdin(e *env, flag string) {
	if stdin, ok := e.stdin.(*os.File); ok {
		l.reads(flag, stdin.Name())
	}
}

// readsGraph adds the files of a graph. data is the folder of named graphs.
func (l *pathList) readsGraph(e *env, flag, spec, data string) {
	var paths []string
	if named, ok := challenge.Named(spec, spec); ok {
		paths, _ = named.Find(data)
	} else if spec == graphfile.Stdin {
		l.readsStdin(e, flag)
	} else if spec != "" {
		_, paths, _ = graphfile.Locate(spec, nil) // a generator has none
	}
	l.reads(flag, paths...)
}

// writes adds outputs. An empty path means none.
func (l *pathList) writes(flag string, paths ...string) {
	for _, path := range paths {
		if path != "" {
			l.outputs = append(l.outputs, namedPath{flag, path})
		}
	}
}

// writesFolder adds the files of the folder of -out. An empty folder means none.
func (l *pathList) writesFolder(folder string, contents report.Contents) {
	if folder != "" {
		l.writes("-out", contents.Paths(folder)...)
	}
}

// check refuses an output that is an input or another output, by any name.
func (l *pathList) check() error {
	inputs, outputs, folders := fileSet{}, fileSet{}, resolvedFolders{}
	for _, input := range l.inputs {
		inputs.add(identify(input, folders))
	}
	for _, output := range l.outputs {
		file := identify(output, folders)
		if file.info != nil && !file.info.Mode().IsRegular() {
			continue // a device holds nothing to lose, and a folder is refused when it is probed
		}
		if input, found := inputs.find(file); found {
			return badInput(fmt.Errorf("%s would overwrite %s, which %s reads%s", output.flag, output.path, input.flag, alias(output, input)))
		}
		if earlier, found := outputs.find(file); found {
			return badInput(fmt.Errorf("%s and %s both name %s%s", earlier.flag, output.flag, output.path, alias(output, earlier)))
		}
		outputs.add(file)
	}
	return nil
}

// alias gives a file's other name, if that differs by more than spelling.
func alias(file, other namedPath) string {
	if filepath.Clean(file.path) == filepath.Clean(other.path) {
		return ""
	}
	return " (as " + other.path + ")"
}

// identified is a path, and the file that it leads to.
type identified struct {
	namedPath
	info fs.FileInfo // nil if the file is yet to be made
	key  fileKey
}

// fileKey is equal for all names of one file. It spares a stream of many increments a comparison of every pair.
type fileKey struct {
	place          string // of a file that is yet to be made
	size, modified int64
}

func identify(named namedPath, folders resolvedFolders) identified {
	info, err := os.Stat(named.path)
	if err != nil {
		return identified{named, nil, fileKey{place: folders.resolve(named.path)}}
	}
	return identified{named, info, fileKey{size: info.Size(), modified: info.ModTime().UnixNano()}}
}

type fileSet map[fileKey][]identified

func (s fileSet) add(file identified) { s[file.key] = append(s[file.key], file) }

func (s fileSet) find(file identified) (namedPath, bool) {
	for _, other := range s[file.key] {
		if file.info == nil || os.SameFile(file.info, other.info) {
			return other.namedPath, true
		}
	}
	return namedPath{}, false
}

// resolvedFolders is [resolved] of some folders, since a command may write a hundred files in one.
type resolvedFolders map[string]string

// resolve is [resolved] for a file that is yet to be made.
func (known resolvedFolders) resolve(path string) string {
	folder, name := filepath.Split(atomicfile.Target(path))
	if known[folder] == "" {
		known[folder] = resolved(folder)
	}
	return filepath.Join(known[folder], name)
}

// resolved returns an absolute path with no link in it. The file and its folders need not exist.
func resolved(path string) string {
	if here, err := os.Getwd(); err == nil && !filepath.IsAbs(path) {
		path = here + string(filepath.Separator) + path // not cleaned, which would change the meaning of ".." after a link
	}
	rest := ""
	const mostSteps = 256 // ends a loop of links
	for range mostSteps {
		if target, err := filepath.EvalSymlinks(path); err == nil {
			return filepath.Join(target, rest)
		}
		folder, name := filepath.Split(atomicfile.Target(path))
		if len(folder) > len(filepath.VolumeName(folder))+1 {
			folder = folder[:len(folder)-1]
		}
		path, rest = folder, filepath.Join(name, rest)
	}
	return filepath.Join(path, rest)
}
