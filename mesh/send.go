package mesh

import (
	"github.com/ccasim/ccasim/internal/host/padded"
	"github.com/ccasim/ccasim/internal/host/unchecked"
)

// Send gives the network a message, as its ticket. Call it while a [Work] is served, for
// a cell in [Work.Send]. It reports false, and does nothing, if
//   - there is no cell at from, or no compute cell at to;
//   - from and to are the same, since a cell's message to itself never enters the network;
//   - the ticket does not fit in a flit, as every one below [Network.Tickets] does; or
//   - the cell has no room for the message, which cannot happen to its first of the cycle.
func (n *Network) Send(from, to Site, ticket uint32) bool {
	if from >= Site(n.sites) {
		return false
	}
	b := n.band(from)
	var planned [1]injection
	return b.planInjections(planned[:], []Site{from}, []Site{to}, []uint32{ticket}) == 1 && b.injectAdaptively(planned[0])
}

// SendAll is [Network.Send] for many cells in order, and faster. It stops at the first message
// that is refused, and returns how many it sent. It also refuses a sender that is in
// another band, and one for which the other lists have no destination or no ticket.
func (b *Band) SendAll(from, to []Site, tickets []uint32) (sent int) {
	// The host's processor overlaps more iterations of several short loops than of one long one.
	padded.Resize(&b.injections, min(len(from), len(to), len(tickets)))
	injections := b.injections[:b.planInjections(b.injections, from, to, tickets)]
	if !b.network.adaptive {
		sent = b.writeControls(injections, b.next(b.cycle))
		b.writeLaterPlanes(injections[:sent])
		return sent
	}
	for sent < len(injections) && b.injectAdaptively(injections[sent]) {
		sent++
	}
	return sent
}

// injection is a new flit at its sender.
type injection struct {
	flit flit
	at   uint32 // the sender's site, until writeControls puts here the index of a register
	hop  firstHop
}

// planInjections fills injections with the flits of some messages, up to the first that is invalid. It returns how many it filled.
func (b *Band) planInjections(injections []injection, from, to []Site, handles []uint32) (planned uint32) {
	n := b.network
	for i := range uint32(len(injections)) {
		sender, receiver, handle := *unchecked.At(from, i), *unchecked.At(to, i), *unchecked.At(handles, i)
		if sender-b.firstSite >= b.sites || int(receiver) >= len(n.locations) || handle > n.maxHandle {
			return i
		}
		here, there := unchecked.At(n.locations, sender), unchecked.At(n.locations, receiver)
		hop := *unchecked.At(n.firstHops[:], here.kind()*headings|n.heading(here, there))
		// A valid hop has isCompute set, so one test covers both ends.
		if uint32(hop)&there.position&isCompute == 0 {
			return i
		}
		in := unchecked.At(injections, i)
		in.flit, in.at, in.hop = flit(there.position^hop.control())|flit(handle)*n.handleUnit, sender, hop
	}
	return uint32(len(injections))
}

// injectAdaptively puts a new flit in the first free latch that it requests, or else in the
// staging register. It reports false if that is occupied too. This is the cycle's second
// inject, which only a new flit can gain from.
func (b *Band) injectAdaptively(in injection) bool {
	for choices := in.flit.header() & requestPorts; choices != 0; choices &= choices - 1 {
		p := firstPort(choices)
		if latch := b.next(b.cycle).at(p, int(in.at)); b.control(latch)&(p.request()|p.bubble()) == 0 {
			b.store(latch, in.flit.requesting(p.request()|b.control(latch)))
			return true
		}
	}
	staging := b.staging + int(in.at)
	if b.control(staging) != 0 {
		return false
	}
	b.store(staging, in.flit)
	return true
}

// writeControls is injectAdaptively for flits that request one output each, but writes only their
// control bytes. It notes which register each has taken, and returns how many it wrote.
func (r *registers) writeControls(injections []injection, next *latches) int {
	planes, latches, stagings := r.planes, *next, uint32(r.staging)
	for i := range injections {
		in := &injections[i]
		// Whether a latch is free is unpredictable, so it is a mask here and not a branch.
		latch, at := uint32(latches[in.hop.port()])+in.at, stagings+in.at
		flags := uint32(*unchecked.At(planes, latch))
		free := uint32(int32(flags&in.hop.blockers()-1) >> 31)
		if uint32(*unchecked.At(planes, at))&^free != 0 {
			return i
		}
		at ^= (at ^ latch) & free
		*unchecked.At(planes, at) = uint8(in.flit) | uint8(flags&free)
		in.at = at
	}
	return len(injections)
}

// writeLaterPlanes writes the rest of the flits whose control bytes writeControls has placed.
func (r *registers) writeLaterPlanes(injections []injection) {
	step := r.planeBytes
	second, third, fourth := r.planes[step:], r.planes[2*step:], r.planes[3*step:]
	for i := range injections {
		at, f := injections[i].at, injections[i].flit
		*unchecked.At(second, at), *unchecked.At(third, at), *unchecked.At(fourth, at) = uint8(f>>8), uint8(f>>16), uint8(f>>24)
	}
	if len(r.planes) == headerBytes*step {
		return
	}
	for _, in := range injections {
		r.store(int(in.at)+headerBytes*step, in.flit>>(8*headerBytes))
	}
}
