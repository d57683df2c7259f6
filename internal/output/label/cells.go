package label

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/ccasim/ccasim/internal/engine/topology"
)

// ParseCells reads a list such as "5,8-11,0-3:2-4,io": ids, ranges of ids, X:Y with a range
// on either side, and all the IO cells. It marks them by id, the IO cells after the others.
func ParseCells(list string, grid topology.Grid) ([]bool, error) {
	chosen := make([]bool, grid.Cells()+len(grid.IOCells()))
	for item := range strings.SplitSeq(list, ",") {
		if err := markCells(chosen, strings.TrimSpace(item), grid); err != nil {
			return nil, err
		}
	}
	return chosen, nil
}

func markCells(chosen []bool, item string, grid topology.Grid) error {
	mark := func(first, last int) {
		for id := first; id <= last; id++ {
			chosen[id] = true
		}
	}
	if item == "io" {
		mark(grid.Cells(), len(chosen)-1)
		return nil
	}
	columns, rows, rectangle := strings.Cut(item, ":")
	if !rectangle {
		first, last, err := parseRange(item, "cell", grid.Cells())
		if err == nil {
			mark(first, last)
		}
		return err
	}
	left, right, err := parseRange(columns, "column", grid.X.Length)
	if err != nil {
		return err
	}
	top, bottom, err := parseRange(rows, "row", grid.Y.Length)
	for y := top; y <= bottom && err == nil; y++ {
		mark(grid.Cell(topology.Point{X: left, Y: y}), grid.Cell(topology.Point{X: right, Y: y}))
	}
	return err
}

// parseRange reads N or FIRST-LAST, of so many things counted from 0.
func parseRange(text, thing string, count int) (first, last int, err error) {
	from, to, isRange := strings.Cut(text, "-")
	if !isRange {
		to = from
	}
	first, errFirst := strconv.Atoi(from)
	last, errLast := strconv.Atoi(to)
	switch {
	case errFirst != nil || errLast != nil || first > last:
		return 0, 0, fmt.Errorf("%q is no %s or rising range; write cells as in 5,8-11, or as X:Y, as in 0-3:2-4", text, thing)
	case last >= count:
		return 0, 0, fmt.Errorf("there is no %s %d; they run from 0 to %d", thing, last, count-1)
	}
	return first, last, nil
}
