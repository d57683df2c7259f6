package chart

import (
	"bytes"
	"math"
	"slices"
	"strconv"

	"github.com/ccasim/ccasim/internal/textio/safecsv"
)

func csvOf(rows ...[]string) []byte {
	var text bytes.Buffer
	_ = safecsv.Write(&text, rows) // a buffer takes all
	return text.Bytes()
}

func (b Bars) csv() []byte    { return csvOf(b.table()...) }
func (s Scatter) csv() []byte { return csvOf(s.table()...) }

func (l Lines) csv() []byte {
	spread := slices.ContainsFunc(l.Lines, func(line Line) bool { return line.Low != nil })
	text := csvOf(headings(l.Frame, spread))
	known := fieldCache{}
	for _, line := range l.Lines {
		const usualRow = 20
		name := firstField(line.Name)
		text = slices.Grow(text, len(line.X)*(len(name)+usualRow))
		for i, x := range line.X {
			text = known.appendField(appendFields(append(text, name...), x), line.Y[i])
			if line.Low != nil {
				text = appendFields(text, line.Low[i], line.High[i])
			} else if spread {
				text = append(text, ",,"...)
			}
			text = append(text, '\n')
		}
	}
	return text
}

func (m Maps) csv() []byte {
	if m.NoCSV {
		return nil
	}
	text := csvOf([]string{"Series", "x", "y", m.Y.heading()})
	for _, panel := range m.Panels {
		name := firstField(panel.Name)
		for cell, value := range panel.Values {
			if !math.IsNaN(value) {
				text = append(appendFields(append(text, name...), float64(cell%m.Width), float64(cell/m.Width), value), '\n')
			}
		}
	}
	return text
}

// firstField quotes a name once for all the rows that it starts, of which there may be millions.
func firstField(name string) []byte {
	return bytes.TrimSuffix(csvOf([]string{name, ""}), []byte(",\n"))
}

// appendFields writes numbers as [safecsv.Float] does, each after a comma.
func appendFields(row []byte, values ...float64) []byte {
	for _, value := range values {
		if row = append(row, ','); value > 0 && value < 1e15 && value == math.Trunc(value) {
			row = strconv.AppendInt(row, int64(value), 10)
		} else {
			row = strconv.AppendFloat(row, value, 'f', -1, 64)
		}
	}
	return row
}

// fieldCache is the text of some numbers, by their bits. A long curve has the same few values again and again.
type fieldCache map[uint64]string

// appendField is [appendFields] for one number.
func (c fieldCache) appendField(row []byte, value float64) []byte {
	const mostKept = 1 << 12
	key, start := math.Float64bits(value), len(row)
	if field, kept := c[key]; kept {
		return append(row, field...)
	}
	if row = appendFields(row, value); len(c) < mostKept {
		c[key] = string(row[start:])
	}
	return row
}
