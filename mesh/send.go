package mesh

import (
	"github.com/ccasim/ccasim/internal/host/padded"
	"github.com/ccasim/ccasim/internal/host/unchecked"
)

// Send stages a ticket at a cell in [Work.Send], for another cell. It reports
// false, and does nothing, if there is no compute cell at that site.
func (n *Network) Send(from, to Site, ticket uint32) bool { return n.band(from).send(from, to, ticket) }

func (b *Band) send(from, to Site, ticket uint32) bool {
	n := b.network
	if int(to) >= len(n.locations) || n.locations[to].position&isCompute == 0 {
		return false
	}
	here, there := &n.locations[from], &n.locations[to]
	control := n.controlFor(here.side(), n.heading(here, there))
	f := flit(there.position&^isCompute|control) | flit(ticket)<<n.handleShift

	// This is the cycle's second inject, which only a newly staged flit can gain from.
	for choices := control & requestPorts; choices != 0; choices &= choices - 1 {
		p := firstPort(choices)
		if latch := b.next(b.cycle).at(p, int(from)); b.control(latch)&(p.request()|p.bubble()) == 0 {
			b.store(latch, f.requesting(p.request()|b.control(latch)))
			return true
		}
	}
	b.store(b.staging+int(from), f)
	return true
}

// SendAll is [Network.Send] for many of the band's cells in turn, and faster. It
// stops at the first that is refused, and returns how many it sent.
func (b *Band) SendAll(from, to []Site, tickets []uint32) (sent int) {
	n := b.network
	if n.adaptive {
		for sent < len(from) && b.send(from[sent], to[sent], tickets[sent]) {
			sent++
		}
		return sent
	}
	// The host's processor overlaps more iterations of two short loops than of one long one.
	b.injections = padded.Sized(b.injections, len(from))
	injections := n.planInjections(b.injections, from, to, tickets)
	b.writeInjections(injections, b.next(b.cycle))
	return len(injections)
}

// injection is a new flit whose route gives it one output port.
type injection struct {
	flit flit
	from Site
	port uint32
}

func (n *Network) planInjections(injections []injection, from, to []Site, tickets []uint32) []injection {
	from, to, tickets = from[:len(injections)], to[:len(injections)], tickets[:len(injections)]
	locations := n.locations
	for i := range injections {
		if int(to[i]) >= len(locations) || locations[to[i]].position&isCompute == 0 {
			return injections[:i]
		}
		here, there := &locations[from[i]], &locations[to[i]]
		firstHop := n.firstHops[here.side()][n.heading(here, there)]
		injections[i] = injection{flit(there.position^uint32(firstHop.control)) | flit(tickets[i])*n.handleUnit, from[i], uint32(firstHop.port)}
	}
	return injections
}

func (r *registers) writeInjections(injections []injection, next *latches) {
	planes, step, end := r.planes, uint32(r.planeBytes), uint32(len(r.planes))
	for _, d := range injections {
		// Whether a latch is free is a toss-up, so it is a mask here and not a branch.
		latch, at := uint32(next[d.port%ports])+d.from, uint32(r.staging)+d.from
		flags, request := uint32(planes[latch]), uint32(d.flit&requestPorts)
		free := -bit(flags&(request|request<<2|request>>2)&requestPorts == 0) // neither taken nor shut
		at ^= (at ^ latch) & free
		planes[at], planes[at+step], planes[at+2*step] = uint8(d.flit)|uint8(flags&free), uint8(d.flit>>8), uint8(d.flit>>16)
		for at, rest := at+3*step, d.flit>>24; at < end; at, rest = at+step, rest>>8 {
			*unchecked.At(planes, at) = uint8(rest)
		}
	}
}
