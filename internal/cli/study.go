package cli

import (
	"bytes"
	"fmt"
	"maps"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/ccasim/ccasim/internal/atomicfile"
	"github.com/ccasim/ccasim/internal/chart"
)

// study is the result of a command that makes a table and some plots.
type study interface {
	Table() []string
	Charts() map[string]chart.Chart
}

// studyOutput is where a study goes: to the terminal, and to a folder if there is one.
type studyOutput struct {
	json         bool
	folder, file string
}

// studyOutput fails, before the work, if the folder could not be written.
func (f *chipFlags) studyOutput(name, file string) (studyOutput, error) {
	o := studyOutput{f.json, f.folder(filepath.Join("out", name)), file}
	if o.folder == "" {
		return o, nil
	}
	return o, badInput(atomicfile.Probe(filepath.Join(o.folder, file)))
}

func (o studyOutput) write(e *env, result study) error {
	var record bytes.Buffer
	if err := printJSON(&record, result); err != nil {
		return err
	}
	shown := record.String()
	if !o.json {
		shown = terminalText(result.Table())
	}
	if _, err := fmt.Fprint(e.stdout, shown); err != nil || o.folder == "" {
		return err
	}
	files := map[string][]byte{filepath.Join(o.folder, o.file): record.Bytes()}
	for name, plot := range result.Charts() {
		drawn, err := chart.Files(filepath.Join(o.folder, name), plot)
		if err != nil {
			return err
		}
		maps.Copy(files, drawn)
	}
	if err := atomicfile.WriteAll(files); err != nil {
		return err
	}
	e.notice("results are in " + o.folder)
	return nil
}

// terminalText joins lines, and keeps the names in them from sending commands to the terminal.
func terminalText(lines []string) string {
	return strings.Map(func(r rune) rune {
		if r != '\n' && unicode.IsControl(r) {
			return unicode.ReplacementChar
		}
		return r
	}, strings.Join(lines, "\n")+"\n")
}
