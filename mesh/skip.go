package mesh

// When one cell alone is active, what it does next is often known: it waits out its busy cycles,
// or its message crosses an empty network at a hop a cycle. These methods pass over such cycles
// without stepping. Call them between every band's step and [Network.EndCycle], once the work
// has been done, with the only cell that is active. Each returns how many cycles it passed, up to
// most. One cell is active in each of them.

// SkipBusy is for an empty network. It is the fast engine's, and not for new code.
func (n *Network) SkipBusy(site Site, most int) (cycles int) {
	b, lane := n.locate(site)
	cycles = min(int(b.busy[lane]), most)
	b.busy[lane] -= uint32(cycles)
	for range cycles {
		n.tick()
	}
	return cycles
}

// SkipFlight is for a network whose only flit the cell has just sent, and the cell must have no
// other work. It takes the flit as far as its last link, by a hop in each cycle. It is the fast
// engine's, and not for new code.
func (n *Network) SkipFlight(site Site, most int) (cycles int) {
	from := n.band(site)
	out, latched := from.latchedPort(site)
	if !latched {
		return 0
	}
	start := from.next(n.cycle).at(out, int(site))
	f, x, y := from.load(start), n.x(n.locations[site].position), n.y(n.locations[site].position)
	var nextSite Site
	for {
		x, y = n.across(x, y, out)
		nextSite = n.Site(x, y)
		request := n.requestAt(f.header(), n.locations[nextSite].position)
		if request == requestCore || cycles == most {
			break
		}
		if n.tick(); n.observe {
			b, lane := n.locate(site)
			b.hops[lane]++
		}
		site, out, cycles = nextSite, firstPort(request), cycles+1
	}
	from.planes[start] = 0
	to := n.band(site)
	to.store(to.next(n.cycle).at(out, int(site)), f.requesting(out.request()))
	from.exportHalos()
	to.exportHalos()
	n.Wake(site)
	n.Wake(nextSite)
	return cycles
}

// latchedPort returns the first port at which a cell has latched a flit in this cycle.
func (b *Band) latchedPort(site Site) (p port, found bool) {
	for p = range port(ports) {
		if b.control(b.next(b.cycle).at(p, int(site)))&p.request() != 0 {
			return p, true
		}
	}
	return 0, false
}

// across returns the cell at the other end of a link.
func (g *grid) across(x, y int, p port) (int, int) {
	wrap := func(at, length int) int { return at + length*(int(bit(at < 0))-int(bit(at == length))) }
	switch p {
	case west:
		return wrap(x-1, g.width), y
	case east:
		return wrap(x+1, g.width), y
	case north:
		return x, wrap(y-1, g.height)
	}
	return x, wrap(y+1, g.height)
}
