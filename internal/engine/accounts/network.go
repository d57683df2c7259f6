package accounts

import (
	"fmt"
	"slices"

	"github.com/ccasim/ccasim/explain"
	"github.com/ccasim/ccasim/internal/engine/reference"
)

// NetworkReport is [Ledger.Report] for the network alone, whose messages are of one kind.
// The offered load sets the length of such a run, so nothing on the chip limits one that is not saturated.
func (l *Ledger) NetworkReport(kind string, saturated bool) *explain.Report {
	r := l.Report([]string{kind})
	state, whole := "is saturated", &r.Increments[0]
	if !saturated {
		state, whole.Limit, whole.Where = "keeps up", explain.ArrivalLimit, ""
	}
	r.Verdict = []string{"The network " + state + ", and no message crossed a link."}
	if r.Bounds.Link > 0 {
		u := usage{grid: l.meters.Grid(), links: slices.Collect(l.meters.Links())}
		r.Verdict[0] = fmt.Sprintf("The network %s. The busiest link is in use %s of the time. The peak is %s.",
			state, share(r.Bounds.Link, r.Cycles), u.busiestLinks(r.Bounds.Link))
	}
	if c := r.Cores; c.Total() > 0 {
		r.Verdict = append(r.Verdict, fmt.Sprintf("Cores sent in %s of their cycles, were throttled in %s, and were blocked in %s.",
			share(c.Send, c.Total()), share(c.Throttled, c.Total()), share(c.Blocked, c.Total())))
	}
	return r
}

// NetworkHops returns the hops of the network alone, by what they cost.
func (l *Ledger) NetworkHops() reference.Hops { return l.meters.KindHops(0) }
