// Package powergrid is a power grid on the host: it reads one, solves its DC power
// flow, and finds what the loss of each branch does to it.
package powergrid

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/ccasim/ccasim/internal/study/contingency/matpower"
	"github.com/ccasim/ccasim/internal/textio/digits"
	"github.com/ccasim/ccasim/internal/textio/textfile"
)

// The limits of a grid. The power flow takes 8 bytes for each pair of buses.
const (
	maxBuses     = 10_000
	maxBranches  = 100_000
	maxFileBytes = 32 << 20
	maxFlowMW    = 1e6
)

// Grid is buses and the branches between them.
type Grid struct {
	Path     string
	Buses    []string // their ids; none that is marked isolated
	Branches []Branch // a row each, in service or not
	Notes    []string // what the user should know of how the file was read

	circuit *circuit // nil if the file gave the flows
}

// Branch is a line or a transformer.
type Branch struct {
	From, To  string // the ids of its buses
	InService bool
	Ends      [2]int  // the indices of its buses, if it is in service
	FlowMW    float64 // into the branch at From; a case has it after [Grid.Solve]

	line        int
	ratingMW    float64 // 0 for none
	susceptance float64
	shift       float64 // radians
}

// Read reads a MATPOWER case, or a table of lines with their flows.
func Read(path string) (*Grid, error) {
	if strings.EqualFold(filepath.Ext(path), ".mat") {
		return nil, fmt.Errorf("%s: MAT-files are not read; MATPOWER's savecase can write the case as a .m file", path)
	}
	if strings.EqualFold(filepath.Ext(path), ".sav") {
		return nil, psseError(path)
	}
	text, err := textfile.Read(path, maxFileBytes)
	if err != nil {
		return nil, err
	}
	return parse(path, string(text))
}

func parse(path, text string) (*Grid, error) {
	if !strings.EqualFold(filepath.Ext(path), ".m") && !matpower.Looks(text) {
		g, err := parseLines(path, text)
		if err != nil && looksLikePSSE(path, text) {
			return nil, psseError(path)
		}
		return g, err
	}
	c, err := matpower.Parse(path, text)
	if err != nil {
		return nil, err
	}
	return fromCase(path, c)
}

// looksLikePSSE knows the names of PSS/E's files, and the comments that it writes in them.
func looksLikePSSE(path, text string) bool {
	extension := strings.ToLower(filepath.Ext(path))
	first, _, _ := strings.Cut(text, "\n")
	return extension == ".raw" || extension == ".rawx" || strings.HasPrefix(first, "@!IC") || strings.Contains(first, "/ PSS") ||
		strings.Contains(strings.ToUpper(text), "END OF BUS DATA")
}

func psseError(path string) error {
	return fmt.Errorf("%s: this is a PSS/E file, which is not read; MATPOWER's psse2mpc and savecase can write a .raw file as a .m file", path)
}

// Name returns a short name for tables and folders.
func (g *Grid) Name() string { return strings.TrimSuffix(filepath.Base(g.Path), filepath.Ext(g.Path)) }

func (g *Grid) errorAt(line int, format string, args ...any) error {
	return fmt.Errorf("%s:%d: %w", g.Path, line, fmt.Errorf(format, args...))
}

func checkSize(buses, branches int) error {
	if buses > maxBuses || branches > maxBranches {
		return fmt.Errorf("the grid is too large: it reaches %s buses and %s branches, and the limits are %s and %s",
			digits.Count(buses), digits.Count(branches), digits.Count(maxBuses), digits.Count(maxBranches))
	}
	return nil
}
