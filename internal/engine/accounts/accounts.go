// Package accounts explains a run on the reference engine. It reads the engine's
// meters at the end of each increment, and follows each message to its action.
package accounts

import (
	"slices"

	"github.com/ccasim/ccasim/explain"
	"github.com/ccasim/ccasim/internal/engine/cell"
	"github.com/ccasim/ccasim/internal/engine/reference"
)

// Ledger keeps the accounts. Its memory follows the chip, the edges and the increments, and not the cycles.
type Ledger struct {
	meters     reference.Meters
	opened     reading // when the increment under way began
	increments []explain.Increment
	edges      edgeLatencies
	lastEdge   int64 // the cycle in which the increment's last edge entered the chip, or -1
	waits      [cell.MaxKinds]waits
}

// waits sums the cycles that the messages of one kind spent on their way.
type waits struct{ messages, atSource, travelling, queued int64 }

// reading is the meters at one time.
type reading struct {
	cycle   int64
	cells   []explain.Cell
	links   []reference.LinkMeter
	ioSends []int64
}

func read(meters reference.Meters) reading {
	r := reading{meters.Cycle(), make([]explain.Cell, meters.Grid().Cells()), slices.Collect(meters.Links()), meters.IOSends()}
	for id := range r.cells {
		r.cells[id] = meters.Cell(id)
	}
	return r
}

// Open starts the accounts of a chip at cycle 0, and forgets any earlier ones.
func (l *Ledger) Open(meters reference.Meters) {
	*l = Ledger{meters: meters, opened: read(meters), lastEdge: -1}
}

// Record is a [reference.Probe] of steps.
func (l *Ledger) Record(e *reference.Event) {
	if e.Step != reference.Act {
		return
	}
	h, w := e.History, &l.waits[e.Message.Kind()]
	w.messages++
	w.atSource += h.Sent - h.Made
	w.travelling += h.Arrived - h.Sent
	w.queued += e.Cycle - h.Arrived
	if h.Edge != 0 {
		l.edges.record(e)
	}
}

// EdgesEntered is for the end of a run whose batch was arriving edges.
func (l *Ledger) EdgesEntered() { l.lastEdge = l.meters.LastEntry() }

// EndIncrement closes the accounts of the increment under way.
func (l *Ledger) EndIncrement() {
	now := read(l.meters)
	l.increments = append(l.increments, l.since(now))
	l.edges.endIncrement()
	l.opened, l.lastEdge = now, -1
}

// since returns the accounts of the increment under way.
func (l *Ledger) since(now reading) explain.Increment {
	before := &l.opened
	u := usage{grid: l.meters.Grid(), work: make([]int64, len(now.cells)), links: slices.Clone(now.links), ioSends: slices.Clone(now.ioSends)}
	a := explain.Accounts{Cycles: now.cycle - before.cycle, EdgeLatency: percentiles(l.edges.ofIncrement())}
	for id, c := range now.cells {
		add(&a, c.Cores, c.Network, 1)
		add(&a, before.cells[id].Cores, before.cells[id].Network, -1)
		u.work[id] = c.Work - before.cells[id].Work
	}
	for i := range u.links {
		u.links[i] = u.links[i].Since(before.links[i])
	}
	for k := range u.ioSends {
		u.ioSends[k] -= before.ioSends[k]
	}
	if a.Bounds = u.bounds(); l.lastEdge >= 0 {
		a.Tail = now.cycle - 1 - l.lastEdge
	}
	u.arrivalCycles = l.edges.arrivalCycles()
	limit, where := u.limit(a)
	return explain.Increment{Accounts: a, Limit: limit, Where: where}
}

// add adds some cycles and hold-ups to accounts or, with a sign of -1, takes them away.
func add(to *explain.Accounts, c explain.Cores, n explain.Network, sign int64) {
	sum := &to.Cores
	sum.Busy += sign * c.Busy
	sum.Send += sign * c.Send
	sum.Act += sign * c.Act
	sum.Diffuse += sign * c.Diffuse
	sum.Prune += sign * c.Prune
	sum.Throttled += sign * c.Throttled
	sum.Blocked += sign * c.Blocked
	sum.Idle += sign * c.Idle
	to.Network.Refusals += sign * n.Refusals
	to.Network.Halted += sign * n.Halted
}

// Report returns the accounts so far. Any cycles since the last increment ended are one more.
// names has the name of each kind of action. The kinds' energies are left for the caller.
func (l *Ledger) Report(names []string) *explain.Report {
	now := read(l.meters)
	r := &explain.Report{Increments: slices.Clone(l.increments), Cells: now.cells, Kinds: l.kinds(names)}
	if now.cycle > l.opened.cycle || r.Increments == nil {
		r.Increments = append(r.Increments, l.since(now))
	}
	for _, part := range r.Increments {
		add(&r.Accounts, part.Cores, part.Network, 1)
		r.Cycles += part.Cycles
		r.Tail += part.Tail
		r.Bounds = explain.Bounds{
			Link: r.Bounds.Link + part.Bounds.Link, Core: r.Bounds.Core + part.Bounds.Core,
			IO: r.Bounds.IO + part.Bounds.IO, Cycles: r.Bounds.Cycles + part.Bounds.Cycles,
		}
	}
	l.edges.report(r)
	for _, link := range now.links {
		use := float64(linkBound(link)) / float64(max(r.Cycles, 1))
		r.Links = append(r.Links, explain.Link{From: link.From, To: link.To, Messages: link.Messages, Use: use})
	}
	r.Verdict = Verdict(r, "increment")
	return r
}

func (l *Ledger) kinds(names []string) map[string]explain.Kind {
	sums, hops := map[string]waits{}, map[string]int64{}
	for kind, name := range names { // several kinds may share a name
		sum, w := sums[name], l.waits[kind]
		sums[name] = waits{sum.messages + w.messages, sum.atSource + w.atSource, sum.travelling + w.travelling, sum.queued + w.queued}
		hops[name] += l.meters.KindHops(cell.Kind(kind)).All
	}
	kinds := map[string]explain.Kind{}
	for name, sum := range sums {
		mean := func(cycles int64) float64 { return float64(cycles) / float64(max(sum.messages, 1)) }
		kinds[name] = explain.Kind{
			Messages: sum.messages, Hops: hops[name],
			AtSource: mean(sum.atSource), Travelling: mean(sum.travelling), Queued: mean(sum.queued),
		}
	}
	return kinds
}
