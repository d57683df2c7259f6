// Package matpower reads MATPOWER case files.
//
// A case is a MATLAB function. This package evaluates the part of that language
// that cases use to state their tables and convert their units: numbers, matrices,
// arithmetic and assignment. It refuses anything else that could change a table.
package matpower

import (
	"fmt"
	"strings"
)

// Matrix is a table of numbers.
type Matrix struct {
	Rows, Columns int
	values        []float64 // by row
	lines         []int     // by row; nil if the matrix was computed
	line          int       // where it was assigned
}

// At returns a value. Rows and columns count from 0.
func (m Matrix) At(row, column int) float64 { return m.values[row*m.Columns+column] }

// Line returns the line of the file that gave a row.
func (m Matrix) Line(row int) int {
	if row < len(m.lines) {
		return m.lines[row]
	}
	return m.line
}

func scalar(x float64) Matrix   { return Matrix{Rows: 1, Columns: 1, values: []float64{x}} }
func (m Matrix) isScalar() bool { return len(m.values) == 1 }

// Case is the fields that a power flow needs.
type Case struct {
	BaseMVA, Bus, Gen, Branch Matrix
	// HasDCLines says that the case has a dcline field, which is not read.
	HasDCLines bool
}

// Parse evaluates a case. Its errors name the file and the line.
func Parse(name, text string) (*Case, error) {
	p := newParser(text)
	if p.run(); p.fault != nil {
		return nil, fmt.Errorf("%s:%d: %w", name, p.faultLine, p.fault)
	}
	c := &Case{HasDCLines: p.skipped[p.prefix+"dcline"]}
	for i, into := range []*Matrix{&c.BaseMVA, &c.Bus, &c.Gen, &c.Branch} {
		var found bool
		if *into, found = p.variables[p.prefix+fields()[i]]; !found {
			return nil, fmt.Errorf("%s: this is not a whole MATPOWER case: it never sets %s", name, p.prefix+fields()[i])
		}
	}
	return c, nil
}

func fields() []string { return []string{"baseMVA", "bus", "gen", "branch"} }

// Looks reports whether a line of text starts as only a case's would.
func Looks(text string) bool {
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		if (strings.HasPrefix(line, "function ") || strings.HasPrefix(line, "mpc.")) && strings.Contains(line, "=") {
			return true
		}
	}
	return false
}
