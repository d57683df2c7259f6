package accounts

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ccasim/ccasim/explain"
	"github.com/ccasim/ccasim/internal/textio/digits"
)

// Verdict says in a few lines what set a run's time. part is what to call an increment.
func Verdict(r *explain.Report, part string) []string {
	if r.Cycles == 0 {
		return []string{"The run took no cycles."}
	}
	lines := limitLines(r, part)
	if b := r.Bounds; b.Cycles > 0 {
		lines = append(lines, fmt.Sprintf("The run took %s cycles, %s times its lower bound of %s (links %s, cores %s, IO %s).",
			digits.Count(r.Cycles), digits.Fixed(float64(r.Cycles)/float64(b.Cycles), 2),
			digits.Count(b.Cycles), digits.Count(b.Link), digits.Count(b.Core), digits.Count(b.IO)))
	}
	c := r.Cores
	lines = append(lines, fmt.Sprintf("Cores worked in %s of their cycles, pruned in %s, were throttled or blocked in %s, and were idle in %s.",
		share(c.Busy+c.Send+c.Act+c.Diffuse, c.Total()), share(c.Prune, c.Total()), share(c.Throttled+c.Blocked, c.Total()), share(c.Idle, c.Total())))
	if r.Tail > 0 {
		lines = append(lines, fmt.Sprintf("%s cycles, or %s, are the tail after the last edge of an %s has entered the chip.",
			digits.Count(r.Tail), share(r.Tail, r.Cycles), part))
	}
	return lines
}

func share(part, whole int64) string { return digits.Percent(float64(part) / float64(whole)) }

// limitLines has a line for each limit, the one with the most cycles first.
func limitLines(r *explain.Report, part string) (lines []string) {
	type group struct {
		longest explain.Increment
		numbers []int
		cycles  int64
	}
	var groups []*group
	for i, increment := range r.Increments {
		if increment.Cycles == 0 {
			continue
		}
		at := slices.IndexFunc(groups, func(g *group) bool { return g.longest.Limit == increment.Limit })
		if at < 0 {
			at, groups = len(groups), append(groups, &group{})
		}
		g := groups[at]
		if g.numbers, g.cycles = append(g.numbers, i+1), g.cycles+increment.Cycles; increment.Cycles > g.longest.Cycles {
			g.longest = increment
		}
	}
	slices.SortStableFunc(groups, func(a, b *group) int { return cmp.Compare(b.cycles, a.cycles) })
	for _, g := range groups {
		subject, where := "the run", g.longest.Where
		if len(r.Increments) > 1 {
			subject = fmt.Sprintf("%s (%s of the cycles)", list(part, g.numbers), share(g.cycles, r.Cycles))
		}
		if len(g.numbers) > 1 {
			where = "in the longest, " + where
		}
		lines = append(lines, limitLine(g.longest.Limit, subject, where))
	}
	return lines
}

func limitLine(limit explain.Limit, subject, where string) string {
	switch limit {
	case explain.LinkLimit:
		return fmt.Sprintf("The busiest links limit %s: %s.", subject, where)
	case explain.CoreLimit:
		return fmt.Sprintf("The busiest core limits %s: %s.", subject, where)
	case explain.IOLimit:
		return fmt.Sprintf("IO limits %s: %s.", subject, where)
	case explain.ArrivalLimit:
		return fmt.Sprintf("The rate at which edges arrive limits %s.", subject)
	}
	return fmt.Sprintf("No link, core or IO cell limits %s: none is in use a third of the time. Work waits for earlier work, or too little is offered.", subject)
}

// list writes ascending numbers as ranges, or only counts them if there would be many.
func list(noun string, numbers []int) string {
	const mostRanges = 5
	var ranges []string
	for first := 0; first < len(numbers); {
		last := first
		for last+1 < len(numbers) && numbers[last+1] == numbers[last]+1 {
			last++
		}
		text := strconv.Itoa(numbers[first])
		if last > first {
			text += "–" + strconv.Itoa(numbers[last])
		}
		ranges, first = append(ranges, text), last+1
	}
	switch {
	case len(numbers) == 1:
		return noun + " " + ranges[0]
	case len(ranges) > mostRanges:
		return digits.Count(len(numbers)) + " " + noun + "s"
	}
	return noun + "s " + strings.Join(ranges, ", ")
}
