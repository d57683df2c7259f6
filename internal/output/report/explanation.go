package report

import (
	"iter"
	"maps"
	"regexp"
	"slices"
	"unicode/utf8"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/explain"
	"github.com/ccasim/ccasim/internal/textio/digits"
	"github.com/ccasim/ccasim/streaming"
)

// Explanation is the accounts of a run, with what is needed to show them. Without a report it shows nothing.
type Explanation struct {
	*explain.Report
	Config   configs.Config
	Subtitle string // of the figures
	Part     string // what the report's increments are, as a heading: "Increment", "Kernel"
}

// ExplanationOf returns that of a streaming run.
func ExplanationOf(r *streaming.Result) Explanation {
	subtitle := Chip(r.Config) + ", " + Title(r)
	if r.Partial {
		subtitle += " (partial run)"
	}
	return Explanation{r.Explain, r.Config, subtitle, "Increment"}
}

// cause is one way in which a core can spend a cycle.
type cause struct {
	name, meaning string
	cycles        int64
	rgb           uint32 // work is in cool colours, and waiting in warm ones
}

func causes(c explain.Cores) []cause {
	return []cause{
		{"act", "ran an action", c.Act, 0x0072b2},
		{"busy", "finished a longer step", c.Busy, 0x56b4e9},
		{"diffuse", "ran a diffusion", c.Diffuse, 0x009e73},
		{"send", "sent a message", c.Send, 0x9adbc3},
		{"prune", "checked a waiting diffusion", c.Prune, 0xcc79a7},
		{"throttled", "could not send: throttled", c.Throttled, 0xe69f00},
		{"blocked", "could not send: staging full", c.Blocked, 0x8c3b00},
		{"idle", "had nothing to do", c.Idle, 0xdcdcdc},
	}
}

// Causes yields the name of each way in which a core can spend a cycle, and the cycles spent so.
func Causes(cores explain.Cores) iter.Seq2[string, int64] {
	return func(yield func(string, int64) bool) {
		for _, c := range causes(cores) {
			if !yield(c.name, c.cycles) {
				return
			}
		}
	}
}

// Lines returns the section for the terminal, which starts with an empty line.
func (e Explanation) Lines() []string {
	if e.Report == nil {
		return nil
	}
	lines := append([]string{"", "What set the time"}, Wrap(e.Verdict...)...)
	lines = append(append(lines, ""), Align(e.boundTable())...)
	lines = append(lines, Wrap(e.boundNote())...)
	for _, rows := range [][][]string{e.coreTable(), e.holdUpTable(), e.kindTable()} {
		lines = append(append(lines, ""), Align(rows)...)
	}
	return append(lines, Wrap(kindNote)...)
}

// Wrap breaks sentences into lines for the terminal, and indents their continuations.
func Wrap(sentences ...string) (lines []string) {
	const width = 100
	word := regexp.MustCompile(`\(\S+, \d+\)\S*|\S+`) // a position such as (3, 4) stays whole
	for _, sentence := range sentences {
		line := ""
		for _, next := range word.FindAllString(sentence, -1) {
			switch {
			case line == "":
				line = next
			case utf8.RuneCountInString(line+next) >= width:
				lines, line = append(lines, line), "  "+next
			default:
				line += " " + next
			}
		}
		lines = append(lines, line)
	}
	return lines
}

func (e Explanation) hasEdges() bool { return len(e.LatencyPercentiles) > 0 }

func (e Explanation) boundNote() string {
	note := "A bound is the cycles that the busiest link, core or IO cell needs for its own work."
	if e.hasEdges() {
		note += " The tail follows the last edge's entry. An edge's latency lasts from its arrival to its last effect."
	}
	return note
}

// boundTable has a heading, a row for each part and, if there are several, a row of totals.
func (e Explanation) boundTable() [][]string {
	row := func(name string, a explain.Accounts, limit explain.Limit) []string {
		fields := []string{name, digits.Count(a.Cycles), digits.Count(a.Bounds.Link), digits.Count(a.Bounds.Core), digits.Count(a.Bounds.IO), string(limit)}
		if a.EdgeLatency.Max == 0 { // no edge arrived
			return fields
		}
		return append(fields, digits.Count(a.Tail), digits.Count(a.EdgeLatency.P50), digits.Count(a.EdgeLatency.P99), digits.Count(a.EdgeLatency.Max))
	}
	rows := [][]string{{e.Part, "Cycles", "Link bound", "Core bound", "IO bound", "Limit"}}
	if e.hasEdges() {
		rows[0] = append(rows[0], "Tail", "Latency p50", "p99", "max")
	}
	for i, part := range e.Increments {
		rows = append(rows, row(digits.Count(i+1), part.Accounts, part.Limit))
	}
	if len(e.Increments) > 1 {
		rows = append(rows, row("Total", e.Accounts, ""))
	}
	return rows
}

func (e Explanation) coreTable() [][]string {
	rows := [][]string{{"Cores' cycles", "Cycles", "Share"}}
	for _, c := range causes(e.Cores) {
		rows = append(rows, []string{c.name + " (" + c.meaning + ")", digits.Count(c.cycles), share(float64(c.cycles), float64(e.Cores.Total()))})
	}
	return rows
}

func (e Explanation) holdUpTable() [][]string {
	return [][]string{
		{"Hold-ups in the network", ""},
		{"refusals (a link turned a message away)", digits.Count(e.Network.Refusals)},
		{"halted (a router waited for its core)", digits.Count(e.Network.Halted)},
	}
}

const kindNote = "The last three are a message's mean cycles: until it is sent, on its way, and until it runs."

func (e Explanation) kindTable() [][]string {
	rows := [][]string{{"Action", "Messages", "Hops", "Network (µJ)", "Memory (µJ)", "At source", "Travelling", "Queued"}}
	for _, name := range slices.Sorted(maps.Keys(e.Kinds)) {
		if k := e.Kinds[name]; k.Messages > 0 || k.Hops > 0 {
			rows = append(rows, []string{name, digits.Count(k.Messages), digits.Count(k.Hops), digits.Measure(k.NetworkUJ), digits.Measure(k.MemoryUJ),
				digits.Fixed(k.AtSource, 1), digits.Fixed(k.Travelling, 1), digits.Fixed(k.Queued, 1)})
		}
	}
	return rows
}

// MainLimit returns the limit whose increments took the most cycles.
func MainLimit(r *explain.Report) explain.Limit {
	cycles, main := map[explain.Limit]int64{}, explain.NoLimit
	for _, part := range r.Increments {
		if cycles[part.Limit] += part.Cycles; cycles[part.Limit] > cycles[main] {
			main = part.Limit
		}
	}
	return main
}
