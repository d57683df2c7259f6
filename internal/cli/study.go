package cli

import (
	"errors"
	"io"
	"path/filepath"

	"github.com/ccasim/ccasim/internal/output/report"
	"github.com/ccasim/ccasim/internal/textio/atomicfile"
)

// study is the result of a command that makes a table and some plots.
type study interface {
	Table() []string
	AddFiles(*report.Folder)
}

// studyOutput is where a study goes: to the terminal, and to a folder if there is one.
type studyOutput struct {
	json         bool
	folder, file string
}

// studyOutput fails, before the work, if the folder could not be written or would clash with one of paths.
func (f *chipFlags) studyOutput(name string, contents report.Contents, paths *pathList) (studyOutput, error) {
	o := studyOutput{f.json, f.folder(filepath.Join("out", name)), contents.Record}
	paths.writesFolder(o.folder, contents)
	if err := paths.check(); err != nil || o.folder == "" {
		return o, err
	}
	return o, badInput(atomicfile.Probe(filepath.Join(o.folder, o.file)))
}

// write saves the folder even if the terminal cannot be written.
func (o studyOutput) write(e *env, result study) error {
	record, err := report.JSON(result)
	if err != nil {
		return err
	}
	shown := string(record)
	if !o.json {
		shown = report.Text(result.Table()...)
	}
	if _, err = io.WriteString(e.stdout, shown); o.folder == "" {
		return err
	}
	files := report.NewFolder(o.folder, o.file)
	files.Add(o.file, record)
	result.AddFiles(files)
	if err = errors.Join(err, files.Save()); err == nil {
		e.notice("results are in " + o.folder)
	}
	return err
}

func printJSON[T any](w io.Writer, value T) error {
	text, err := report.JSON(value)
	if err == nil {
		_, err = w.Write(text)
	}
	return err
}
