package graphfile

import (
	"bytes"
	"cmp"
	"math"
	"slices"
	"strconv"
	"time"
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

// timeColumn reads numbers or ISO dates, but not both.
type timeColumn struct {
	numberColumn
	numbers, dates bool
	layout         string // of the last date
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
	date, ok := c.parseDate(string(text))
	c.dates = true
	return instant{date.Unix(), float64(date.Nanosecond())}, ok && !c.numbers
}

// parseDate wants the year first: 01/02/2024 is two different days.
func (c *timeColumn) parseDate(text string) (time.Time, bool) {
	if date, err := time.Parse(c.layout, text); err == nil && c.layout != "" {
		return date, true
	}
	for _, day := range []string{"2006-1-2", "2006/1/2"} {
		for _, clock := range []string{"", "T15:04:05", " 15:04:05", "T15:04", " 15:04"} {
			for _, zone := range []string{"", "Z07:00", "Z0700", "Z07", " Z07:00", " Z0700", " UTC"} {
				if date, err := time.Parse(day+clock+zone, text); err == nil {
					c.layout = day + clock + zone
					return date, true
				}
			}
		}
	}
	return time.Time{}, false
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
