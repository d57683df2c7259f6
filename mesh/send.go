package mesh

// Send stages a ticket at a cell in [Work.Send], for another cell. It reports
// false, and does nothing, if there is no compute cell at that site.
func (n *Network) Send(from, to Site, ticket uint32) bool {
	if int(to) >= n.sites {
		return false
	}
	source, lane := n.locate(from)
	here, there := source.place[lane], n.blocks[to/lanes].place[to%lanes]
	if there&computes == 0 {
		return false
	}
	dx, dy := n.x(there)-n.x(here), n.y(there)-n.y(here)
	if n.torus {
		dx, dy = shortest(dx, n.width), shortest(dy, n.height)
	}
	head := there&^computes | bit(dy < 0)*goesNorth | bit(dx < 0)*goesWest
	if !n.wide {
		head |= ticket << (n.ticketShift % 32)
	}
	want := n.wantAt(head, here)
	if only := here & wantPorts; only != 0 {
		want = only
	}

	// This is the cycle's second inject, which only a newly staged flit can gain from.
	for choices := want; choices != 0; choices &= choices - 1 {
		p := firstPort(choices)
		if flags := n.next.heads[n.next.index(p, int(from))]; flags&(p.want()|p.shut()) == 0 {
			n.next.store(p, int(from), newFlit(head|p.want()|flags&p.full(), ticket))
			return true
		}
	}
	source.staged[lane], source.stagedTicket[lane] = head|want, ticket
	return true
}
