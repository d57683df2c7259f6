package mesh

import "github.com/ccasim/ccasim/internal/apart"

// Send stages a ticket at a cell in [Work.Send], for another cell. It reports
// false, and does nothing, if there is no compute cell at that site.
func (n *Network) Send(from, to Site, ticket uint32) bool { return n.band(from).send(from, to, ticket) }

func (b *Band) send(from, to Site, ticket uint32) bool {
	n := b.network
	if int(to) >= len(n.locations) || n.locations[to].place&computes == 0 {
		return false
	}
	here, there := n.locations[from], n.locations[to]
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
	b.departures = apart.Sized(b.departures, len(from))
	departures := n.plan(b.next(b.moment), b.departures, from, to, tickets)
	b.depart(departures)
	return len(departures)
}

// departure is a flit that has one latch to ask for.
type departure struct {
	flit  flit
	latch uint32 // among the registers
	from  Site
}

func (n *Network) plan(next *latches, departures []departure, from, to []Site, tickets []uint32) []departure {
	from, to, tickets = from[:len(departures)], to[:len(departures)], tickets[:len(departures)]
	for i := range departures {
		if int(to[i]) >= len(n.locations) || n.locations[to[i]].place&computes == 0 {
			return departures[:i]
		}
		here, there := n.locations[from[i]], n.locations[to[i]]
		way := &n.ways[here.side()][n.heading(here, there)]
		departures[i] = departure{
			flit(there.place^uint32(way.lead)) | flit(tickets[i])*n.ticketUnit,
			uint32(next[way.port%ports]) + from[i], from[i],
		}
	}
	return departures
}

func (r *registers) depart(departures []departure) {
	planes, step, staging := r.planes, uint(r.planeBytes), uint(r.staging)
	for _, d := range departures {
		// Whether a latch is free is a toss-up, so it is a mask here and not a branch.
		flags, want := uint(planes[d.latch]), uint(d.flit&wantPorts)
		free := -uint(bit(flags&(want|want<<2|want>>2)&wantPorts == 0)) // neither taken nor shut
		at := staging + uint(d.from)
		at ^= (at ^ uint(d.latch)) & free
		f := d.flit | flit(flags&free)
		planes[at], planes[at+step], planes[at+2*step], planes[at+3*step] = uint8(f), uint8(f>>8), uint8(f>>16), uint8(f>>24)
		for at, f = at+4*step, f>>32; at < uint(len(planes)); at, f = at+step, f>>8 {
			planes[at] = uint8(f)
		}
	}
}
