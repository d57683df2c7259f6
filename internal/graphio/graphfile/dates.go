package graphfile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"
)

// The values of [Options.Dates].
const (
	dayFirstOption   = "dmy"
	monthFirstOption = "mdy"
)

// The two readings of a date such as 01/02/2024.
const (
	dayFirst = iota
	monthFirst
)

// dateParser reads dates. It tries the last date's layouts first.
type dateParser struct {
	day   [2]string // for each reading
	clock string
}

// dayLayouts returns the ways to write a day, each in its two readings.
func dayLayouts() (layouts [][2]string) {
	for _, same := range []string{"2006-1-2", "2006/1/2", "2006.1.2", "2-Jan-2006", "2-Jan-06", "2 Jan 2006", "2 January 2006",
		"Jan 2, 2006", "January 2, 2006", "Monday, January 2, 2006", "Monday, 2 January 2006", "Mon, 2 Jan 2006"} {
		layouts = append(layouts, [2]string{same, same})
	}
	for _, mark := range []string{"/", ".", "-"} {
		for _, year := range []string{"2006", "06"} {
			layouts = append(layouts, [2]string{dayFirst: "2" + mark + "1" + mark + year, monthFirst: "1" + mark + "2" + mark + year})
		}
	}
	return layouts
}

// parse returns the time in each reading, and whether that reading is possible.
func (p *dateParser) parse(text string) (times [2]instant, possible [2]bool) {
	day, clock := splitClock(text)
	sinceMidnight, ok := p.parseClock(clock)
	if !ok {
		return times, possible
	}
	try := func(layouts [2]string) bool {
		for reading, layout := range layouts {
			if reading == monthFirst && layout == layouts[dayFirst] {
				times[monthFirst], possible[monthFirst] = times[dayFirst], possible[dayFirst]
				break
			}
			date, err := time.Parse(layout, day)
			date = date.Add(sinceMidnight)
			times[reading], possible[reading] = instant{date.Unix(), float64(date.Nanosecond())}, err == nil && layout != ""
		}
		return possible[dayFirst] || possible[monthFirst]
	}
	if !try(p.day) {
		layouts := dayLayouts()
		if i := slices.IndexFunc(layouts, try); i >= 0 {
			p.day = layouts[i]
		}
	}
	return times, possible
}

// splitClock parts a day from the time of day that may follow it.
func splitClock(text string) (day, clock string) {
	colon := strings.IndexByte(text, ':')
	if colon < 0 {
		return text, ""
	}
	day = strings.TrimRight(text[:colon], "0123456789")
	return strings.TrimRight(day, "T, "), text[len(day):]
}

// parseClock returns the time since midnight in UTC.
func (p *dateParser) parseClock(text string) (time.Duration, bool) {
	if text == "" {
		return 0, true
	}
	// Spreadsheets put a no-break space before AM and PM.
	text = strings.ToUpper(strings.ReplaceAll(strings.ReplaceAll(text, "\u202f", " "), "\u00a0", " "))
	midnight := time.Date(0, 1, 1, 0, 0, 0, 0, time.UTC)
	if clock, err := time.Parse(p.clock, text); err == nil {
		return clock.Sub(midnight), true
	}
	for _, layout := range []string{"15:04:05", "15:04", "3:04:05 PM", "3:04 PM", "3:04:05PM", "3:04PM"} {
		for _, zone := range []string{"", "Z07:00", "Z0700", "Z07", " Z07:00", " Z0700", " UTC", " GMT"} {
			if clock, err := time.Parse(layout+zone, text); err == nil {
				p.clock = layout + zone
				return clock.Sub(midnight), true
			}
		}
	}
	return 0, false
}

// allDates reports whether column c has a date in every row.
func allDates(rows []row, c int) bool {
	var p dateParser
	return len(rows) > 0 && !slices.ContainsFunc(rows, func(r row) bool {
		if isNumber(r.field(c)) {
			return true
		}
		_, possible := p.parse(string(r.field(c)))
		return possible == [2]bool{}
	})
}

// dateReadings is what a column of dates shows of the order of day and month.
type dateReadings struct {
	monthFirst []instant // a file's own times are the dates read day first
	ruledOut   [2]int    // the first line that is no date in each reading
	differs    int       // the first line that is a different date in each
	shortYear  int       // the first line whose year has two digits
}

func (d *dateReadings) add(times [2]instant, possible [2]bool, line int) {
	d.monthFirst = append(d.monthFirst, times[monthFirst])
	for reading := range possible {
		if !possible[reading] {
			d.ruledOut[reading] = cmp.Or(d.ruledOut[reading], line)
		}
	}
	if times[dayFirst] != times[monthFirst] {
		d.differs = cmp.Or(d.differs, line)
	}
}

// settleDates chooses day or month first for all the files, by -dates or else by the dates that allow only one.
func settleDates(files []*file, option string) error {
	var ruledOut [2]string
	differs := ""
	for _, f := range slices.Backward(files) {
		for reading, line := range f.dates.ruledOut {
			if line > 0 {
				ruledOut[reading] = f.at(line)
			}
		}
		if f.dates.differs > 0 {
			differs = f.at(f.dates.differs)
		}
	}
	switch {
	case option == dayFirstOption && ruledOut[dayFirst] != "":
		return fmt.Errorf("%s: the date cannot have its day first, as -dates dmy says", ruledOut[dayFirst])
	case option == monthFirstOption && ruledOut[monthFirst] != "":
		return fmt.Errorf("%s: the date cannot have its month first, as -dates mdy says", ruledOut[monthFirst])
	case ruledOut[dayFirst] != "" && ruledOut[monthFirst] != "":
		return fmt.Errorf("%s: the date has its month first, and that at %s its day; write them all alike", ruledOut[dayFirst], ruledOut[monthFirst])
	case option == "" && differs != "" && ruledOut == [2]string{}:
		return fmt.Errorf("%s: no date in the column shows whether the day or the month comes first; give -dates dmy or -dates mdy", differs)
	}
	for _, f := range files {
		if f.dates.monthFirst != nil && (option == monthFirstOption || ruledOut[dayFirst] != "") {
			f.times = f.dates.monthFirst
		}
	}
	return nil
}
