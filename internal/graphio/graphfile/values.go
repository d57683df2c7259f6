package graphfile

import (
	"bytes"
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
)

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isDigits(text []byte) bool {
	return len(text) > 0 && !slices.ContainsFunc(text, func(c byte) bool { return !isDigit(c) })
}

// parseNumber accepts finite decimal numbers only, unlike [strconv.ParseFloat].
func parseNumber(text []byte) (float64, bool) {
	if n, ok := smallNumber(text); ok {
		return float64(n), true
	}
	for _, c := range text {
		if !isDigit(c) && c != '.' && c != '-' && c != '+' && c != 'e' && c != 'E' {
			return 0, false
		}
	}
	x, err := strconv.ParseFloat(string(text), 64)
	return x, err == nil
}

func isNumber(text []byte) bool {
	_, ok := parseNumber(text)
	return ok
}

func withDecimalPoint(text []byte) []byte {
	if bytes.IndexByte(text, ',') < 0 {
		return text
	}
	return bytes.Replace(text, []byte(","), []byte("."), 1)
}

// numberColumn reads a column whose decimal mark is a point or a comma, but not both.
type numberColumn struct {
	point, comma int  // the first line with each mark
	certain      bool // some mark cannot be a separator of thousands
}

func (c *numberColumn) parse(text []byte, line int) (float64, bool) {
	at := slices.IndexFunc(text, func(c byte) bool { return c == '.' || c == ',' })
	if at < 0 {
		return parseNumber(text)
	}
	if !c.certain {
		whole := bytes.TrimLeft(text[:at], "+-")
		c.certain = len(text)-at != 4 || len(whole) == 0 || len(whole) > 3 || whole[0] == '0'
	}
	if text[at] == '.' {
		c.point = cmp.Or(c.point, line)
		return parseNumber(text)
	}
	c.comma = cmp.Or(c.comma, line)
	return parseNumber(withDecimalPoint(text))
}

// check runs once the column is read, and reports points or commas that may have been separators of
// thousands. Where semicolons split columns, a point often is one.
func (c *numberColumn) check(f *file, what string, separator byte) error {
	switch {
	case c.comma > 0 && c.point > 0:
		return f.errorAt(c.comma, "the %s has a comma, and that on line %d a point; write numbers with no separator of thousands", what, c.point)
	case c.comma > 0 && !c.certain:
		return f.errorAt(c.comma, "the comma in the %s could mark decimals or thousands; write it as a point, or leave it out", what)
	case c.point > 0 && !c.certain && separator == ';':
		f.note(c.point, "the point in the %s is taken to mark decimals, not thousands", what)
	}
	return nil
}

// instant is a time. Nanoseconds since 1970 are too fine for a float64 alone.
type instant struct {
	whole int64
	rest  float64
}

func (a instant) compare(b instant) int {
	return cmp.Or(cmp.Compare(a.whole, b.whole), cmp.Compare(a.rest, b.rest))
}

// timeColumn reads numbers or dates, but not both.
type timeColumn struct {
	numberColumn
	numbers, dates bool
	parser         dateParser
	readings       dateReadings
}

func (c *timeColumn) parse(text []byte, line int) (instant, bool) {
	if !c.dates {
		if whole, err := strconv.ParseInt(string(text), 10, 64); err == nil {
			c.numbers = true
			return instant{whole: whole}, true
		}
		if x, ok := c.numberColumn.parse(text, line); ok {
			c.numbers = true
			whole := math.Floor(max(min(x, 9e18), -9e18))
			return instant{int64(whole), x - whole}, true
		}
	}
	times, possible := c.parser.parse(string(text))
	c.dates = true
	c.readings.add(times, possible, line)
	if layout := c.parser.day[dayFirst]; c.readings.shortYear == 0 && !strings.Contains(layout, "2006") {
		c.readings.shortYear = line
	}
	return times[dayFirst], possible != [2]bool{} && !c.numbers
}

// check runs once the column is read. It leaves the order of day and month to [settleDates].
func (c *timeColumn) check(f *file, what string, separator byte) error {
	if f.dates = c.readings; f.dates.shortYear > 0 {
		f.note(f.dates.shortYear, "the date's last number is taken as a year from 1969 to 2068")
	}
	return c.numberColumn.check(f, what, separator)
}

// timeOrder sorts the edges of each increment by time, stably, and returns their indices.
func timeOrder(times []instant, ends []int) []uint32 {
	order := make([]uint32, len(times))
	for i := range order {
		order[i] = uint32(i)
	}
	start := 0
	for _, end := range ends {
		slices.SortFunc(order[start:end], func(a, b uint32) int { return cmp.Or(times[a].compare(times[b]), cmp.Compare(a, b)) })
		start = end
	}
	return order
}
