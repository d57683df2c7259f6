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
	goesNorthward, goesWestward := there&n.yMask < here&n.yMask, there&n.xMask < here&n.xMask
	if n.torus {
		goesNorthward, goesWestward = shortest(n.y(there)-n.y(here), n.height) < 0, shortest(n.x(there)-n.x(here), n.width) < 0
	}
	head := there&^computes | bit(goesNorthward)*goesNorth | bit(goesWestward)*goesWest
	if !n.wide {
		head |= ticket << (n.ticketShift % 32)
	}
	want := here & wantPorts
	if want == 0 {
		want = n.wantAt(head, here)
	}

	// This is the cycle's second inject, which only a newly staged flit can gain from.
	// Whether a latch is free is a toss-up, so it is a mask here and not a branch.
	next, waiting := n.next, ^uint32(0)
	for choices := want; choices != 0; choices &= choices - 1 {
		at, own := next.index(firstPort(choices), int(from)), choices&-choices
		takes := waiting & -bit(next.heads[at]&(own|own<<2|own>>2)&wantPorts == 0) // latched or shut
		next.heads[at] |= (head | own) & takes
		if n.wide {
			next.tickets[at] ^= (next.tickets[at] ^ ticket) & takes
		}
		waiting &^= takes
	}
	source.staged[lane] = (head | want) & waiting
	if n.wide {
		source.stagedTicket[lane] = ticket
	}
	return true
}
