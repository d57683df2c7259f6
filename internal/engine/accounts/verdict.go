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
		lines = append(lines, fmt.Sprintf("The run took %s cycles, %s times its lower bound of %s. Alone, the links need %s, the cores %s and the IO cells %s.",
			digits.Count(r.Cycles), digits.Fixed(float64(r.Cycles)/float64(b.Cycles), 2),
			digits.Count(b.Cycles), digits.Count(b.Link), digits.Count(b.Core), digits.Count(b.IO)))
	}
	if mostOfRun(r, hasCloseSecond) {
		lines = append(lines, "The link and core bounds are close, so easing only one of them may gain little.")
	}
	c := r.Cores
	lines = append(lines, fmt.Sprintf("Cores worked in %s of their cycles, pruned in %s, were throttled or blocked in %s, and were idle in %s.",
		share(c.Busy+c.Send+c.Act+c.Diffuse, c.Total()), share(c.Prune, c.Total()), share(c.Throttled+c.Blocked, c.Total()), share(c.Idle, c.Total())))
	if 2*c.Idle > c.Total() && mostOfRun(r, func(part explain.Increment) bool { return part.Limit == explain.CoreLimit }) {
		lines = append(lines, "So the work is uneven: a few cores have much of it while the others wait.")
	}
	if r.Tail > 0 {
		lines = append(lines, tailLine(r, part))
	}
	return lines
}

// mostOfRun reports whether the increments of some sort take over half of the cycles.
func mostOfRun(r *explain.Report, is func(explain.Increment) bool) bool {
	var cycles int64
	for _, part := range r.Increments {
		if is(part) {
			cycles += part.Cycles
		}
	}
	return 2*cycles > r.Cycles
}

// hasCloseSecond reports whether links or cores limit, and the other's bound is at least four fifths of theirs.
func hasCloseSecond(part explain.Increment) bool {
	b := part.Bounds
	return (part.Limit == explain.LinkLimit || part.Limit == explain.CoreLimit) && 5*min(b.Link, b.Core) >= 4*b.Cycles
}

func tailLine(r *explain.Report, part string) string {
	const lastSteps = 32 // allows for the busy cycles and prunes that follow an edge's last action
	line := fmt.Sprintf("The tail, from the entry of the last edge to the end of its %s, is %s cycles, or %s.", part, digits.Count(r.Tail), share(r.Tail, r.Cycles))
	var later int64 // no edge arrives in the tail, so its effects end within the longest latency
	for _, increment := range r.Increments {
		later += max(increment.Tail-increment.EdgeLatency.Max-lastSteps, 0)
	}
	if 2*later > r.Tail {
		line += " Most of it is later work that no edge set off, such as rounds or a recomputation, which edge latency leaves out."
	}
	return line
}

func share(part, whole int64) string { return digits.Percent(float64(part) / float64(whole)) }

// group is the increments that have one limit.
type group struct {
	longest       explain.Increment
	numbers       []int
	cycles, bound int64
}

// limitLines has a line for each limit, the one with the most cycles first.
func limitLines(r *explain.Report, part string) (lines []string) {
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
		g.numbers, g.cycles, g.bound = append(g.numbers, i+1), g.cycles+increment.Cycles, g.bound+limitingBound(increment)
		if increment.Cycles > g.longest.Cycles {
			g.longest = increment
		}
	}
	slices.SortStableFunc(groups, func(a, b *group) int { return cmp.Compare(b.cycles, a.cycles) })
	for _, g := range groups {
		subject := "the run"
		if len(groups) > 1 {
			subject = fmt.Sprintf("%s (%s of the run)", list(part, g.numbers), share(g.cycles, r.Cycles))
		}
		lines = append(lines, g.line(subject, part))
	}
	return lines
}

func limitingBound(increment explain.Increment) int64 {
	if increment.Limit == explain.IOLimit { // the links that lead in may carry a little more
		return increment.Bounds.IO
	}
	return increment.Bounds.Cycles
}

func (g *group) line(subject, part string) string {
	var resource, busiest string
	switch g.longest.Limit {
	case explain.LinkLimit:
		resource, busiest = "Links", "link is in use"
	case explain.CoreLimit:
		resource, busiest = "Cores", "core works"
	case explain.IOLimit:
		resource, busiest = "IO cells", "IO cell sends"
	case explain.ArrivalLimit:
		return fmt.Sprintf("The rate at which edges arrive limits %s. The bounds leave out the wait for them.", subject)
	default:
		return fmt.Sprintf("No one link, core or IO cell limits %s: work waits for earlier work, or the load moves from place to place.", subject)
	}
	verb, whose, place := "limit", "the", "The peak is"
	if 2*g.bound < g.cycles {
		verb = "partly limit"
	}
	if len(g.numbers) > 1 {
		whose, place = "on average, each "+part+"'s", "In the longest "+part+", the peak is"
	}
	return fmt.Sprintf("%s %s %s: %s busiest %s %s of the time. %s %s.", resource, verb, subject, whose, busiest, share(g.bound, g.cycles), place, g.longest.Where)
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
