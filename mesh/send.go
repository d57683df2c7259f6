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
	if int(to) >= len(n.locations) || n.locations[to].place&computes == 0 {
		return false
	}
	here, there := &n.locations[from], &n.locations[to]
	lead := n.leadFor(here.side(), n.heading(here, there))
	f := flit(there.place&^computes|lead) | flit(ticket)<<n.ticketShift

	// This is the cycle's second inject, which only a newly staged flit can gain from.
	for choices := lead & wantPorts; choices != 0; choices &= choices - 1 {
		p := firstPort(choices)
		if latch := b.next(b.moment).at(p, int(from)); b.lead(latch)&(p.want()|p.shut()) == 0 {
			b.store(latch, f.wanting(p.want()|b.lead(latch)))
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
	// In two short loops the host overlaps many more turns than in one long one.
	b.departures = padded.Sized(b.departures, len(from))
	departures := n.plan(b.departures, from, to, tickets)
	b.depart(departures, b.next(b.moment))
	return len(departures)
}

// departure is a flit that has one latch to ask for.
type departure struct {
	flit flit
	from Site
	port uint32
}

func (n *Network) plan(departures []departure, from, to []Site, tickets []uint32) []departure {
	from, to, tickets = from[:len(departures)], to[:len(departures)], tickets[:len(departures)]
	locations := n.locations
	for i := range departures {
		if int(to[i]) >= len(locations) || locations[to[i]].place&computes == 0 {
			return departures[:i]
		}
		here, there := &locations[from[i]], &locations[to[i]]
		way := n.ways[here.side()][n.heading(here, there)]
		departures[i] = departure{flit(there.place^uint32(way.lead)) | flit(tickets[i])*n.ticketUnit, from[i], uint32(way.port)}
	}
	return departures
}

func (r *registers) depart(departures []departure, next *latches) {
	planes, step, end := r.planes, uint32(r.planeBytes), uint32(len(r.planes))
	for _, d := range departures {
		// Whether a latch is free is a toss-up, so it is a mask here and not a branch.
		latch, at := uint32(next[d.port%ports])+d.from, uint32(r.staging)+d.from
		flags, want := uint32(planes[latch]), uint32(d.flit&wantPorts)
		free := -bit(flags&(want|want<<2|want>>2)&wantPorts == 0) // neither taken nor shut
		at ^= (at ^ latch) & free
		planes[at], planes[at+step], planes[at+2*step] = uint8(d.flit)|uint8(flags&free), uint8(d.flit>>8), uint8(d.flit>>16)
		for at, rest := at+3*step, d.flit>>24; at < end; at, rest = at+step, rest>>8 {
			*unchecked.At(planes, at) = uint8(rest)
		}
	}
}
