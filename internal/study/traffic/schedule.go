package traffic

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/textio/columns"
	"github.com/ccasim/ccasim/internal/textio/digits"
	"github.com/ccasim/ccasim/internal/textio/textfile"
)

const (
	maxScheduleBytes = 256 << 20
	lastBirth        = 1e15
)

// Schedule is a file of timed messages, checked against a chip.
type Schedule struct {
	Notes []string // what the user should know of how the file was read

	name        string
	config      configs.Config
	messages    []message // by source, then birth, then line
	first, last int64     // births
}

// ReadSchedule reads a table with the columns cycle, source and destination.
func ReadSchedule(path string, config configs.Config) (*Schedule, error) {
	text, err := textfile.Read(path, maxScheduleBytes)
	if err != nil {
		return nil, err
	}
	return parseSchedule(path, string(text), config)
}

func parseSchedule(name, text string, config configs.Config) (*Schedule, error) {
	s := &Schedule{name: name, config: config, first: never}
	text, s.Notes = textfile.AsUTF8(name, text)
	err := columns.Read(name, text, append([]columns.Column{{"cycle", "time"}}, cellColumns()...), func(row columns.Row) error {
		born, err := readWhole("cycle", row.Fields[0], lastBirth, config.Chip)
		if err != nil {
			return err
		}
		cells, err := readCells(row.Fields[1:], config.Chip)
		if err != nil {
			return err
		}
		s.messages = append(s.messages, message{born, int32(cells[0]), int32(cells[1])})
		s.first, s.last = min(s.first, born), max(s.last, born)
		return nil
	})
	if err != nil {
		return nil, err
	}
	if len(s.messages) == 0 {
		return nil, fmt.Errorf("%s: there is no message; a row is a cycle, a source cell and a destination cell", name)
	}
	slices.SortStableFunc(s.messages, func(a, b message) int { return cmp.Or(cmp.Compare(a.from, b.from), cmp.Compare(a.born, b.born)) })
	return s, nil
}

func cellColumns() []columns.Column {
	return []columns.Column{{"source", "src", "from"}, {"destination", "dst", "dest", "to", "target"}}
}

// readCells reads the fields of cellColumns.
func readCells(fields []string, chip configs.Chip) (cells [2]int64, err error) {
	for i, name := range [...]string{"source", "destination"} {
		if cells[i], err = readWhole(name, fields[i], int64(chip.Cells()-1), chip); err != nil {
			break
		}
	}
	return cells, err
}

func readWhole(name, field string, most int64, chip configs.Chip) (int64, error) {
	value, ok := wholeNumber(field, most)
	if !ok {
		return 0, fmt.Errorf("%s is %.40q; on this %d×%d chip it must be a whole number from 0 to %s", name, field, chip.Width, chip.Height, digits.Count(most))
	}
	return value, nil
}

// wholeNumber also takes 12.0 and 1.2e+01, which is how NumPy writes 12. It
// refuses 12.000, which may mean twelve thousand.
func wholeNumber(text string, most int64) (int64, bool) {
	x, err := strconv.ParseFloat(text, 64)
	return int64(x), err == nil && x >= 0 && x <= float64(most) && x == math.Trunc(x) && !strings.HasSuffix(text, ".000")
}

func (s *Schedule) source() source {
	next := make([]int, s.config.Chip.Cells())
	for i, m := range slices.Backward(s.messages) {
		next[m.from] = i
	}
	return func(cell int) message {
		i := next[cell]
		if i == len(s.messages) || int(s.messages[i].from) != cell {
			return message{born: never}
		}
		next[cell]++
		return s.messages[i]
	}
}
