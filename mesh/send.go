package mesh

// Send stages a ticket at a cell in [Work.Send], for another cell. It reports
// false, and does nothing, if there is no compute cell at that site.
func (n *Network) Send(from, to Site, ticket uint32) bool {
	if int(to) >= len(n.places) || n.places[to]&computes == 0 {
		return false
	}
	here, there := n.places[from], n.places[to]
	goesNorthward, goesWestward := there&n.yMask < here&n.yMask, there&n.xMask < here&n.xMask
	if n.torus {
		goesNorthward, goesWestward = shortest(n.y(there)-n.y(here), n.height) < 0, shortest(n.x(there)-n.x(here), n.width) < 0
	}
	head := there&^computes | bit(goesNorthward)*goesNorth | bit(goesWestward)*goesWest
	want := here & wantPorts
	if want == 0 {
		want = n.wantAt(head, here)
	}

	// This is the cycle's second inject, which only a newly staged flit can gain from.
	// Whether a latch is free is a toss-up, so it is a mask here and not a branch.
	at, waiting := n.staging+int(from), -1
	for choices := want; choices != 0; choices &= choices - 1 {
		latch, own := n.next.at(firstPort(choices), int(from)), choices&-choices
		flags := n.lead(latch)
		takes := waiting & -int(bit(flags&(own|own<<2|own>>2)&wantPorts == 0)) // latched or shut
		at ^= (at ^ latch) & takes
		want ^= (want ^ (own | flags)) & uint32(takes)
		waiting &^= takes
	}
	n.store(at, flit(head|want)|flit(ticket)<<(n.ticketShift%64))
	return true
}
