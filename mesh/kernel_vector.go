//go:build (amd64 || arm64) && !purego

package mesh

import (
	"unsafe"

	"github.com/ccasim/ccasim/internal/host/unchecked"
)

// assembly is a vector kernel's routines, which step the blocks that their arguments name.
type assembly struct {
	lanes int // the cells stepped at once, which are all or a part of a block
	// usual needs a mesh, buffers of usualDepth and a deterministic routing rule.
	usual, general func(*vectorArgs)
}

const usualDepth = 4

func (n *Network) vectorRoutine() func(*vectorArgs) {
	if n.torus || n.adaptive || n.depth != usualDepth {
		return n.kernelName.assembly().general
	}
	return n.kernelName.assembly().usual
}

// ejectionRound holds the flits that a block ejects to its cores in one round, at most one for
// each core. Only the planes that hold the handles are kept: the top two or four. The assembly lists
// an arrival as its round's number << roundShift, plus its site within the group.
type ejectionRound [headerBytes]vector

const roundShift = 16

type vectorKernel struct {
	*Band
	routine    func(*vectorArgs)
	args       *vectorArgs
	portOrders [][ports]portOrder // by which set of latches is the last cycle's, and by the first port visited
	buffers    []vector
	ejections  []ejectionRound
}

func newVectorKernel(b *Band) kernel {
	n, blocks := b.network, b.endBlock-b.firstBlock
	parts := lanes / n.kernelName.assembly().lanes // each part of a block has its own ejection rounds
	k := &vectorKernel{
		Band: b, routine: n.vectorRoutine(), args: &bandLocal[vectorArgs](n, 1)[0],
		portOrders: bandLocal[[ports]portOrder](n, len(b.latches)),
		buffers:    bandLocal[vector](n, blocks*ports*n.flitBytes*n.depth),
		ejections:  bandLocal[ejectionRound](n, min(blocks, groupBlocks)*parts*ports),
	}
	for prev := range k.portOrders {
		for first := range port(ports) {
			k.portOrders[prev][first] = k.portOrderFrom(&b.latches[prev], &b.latches[1-prev], first)
		}
	}
	k.args.setConstants(n)
	k.args.setTables(n)
	k.args.setLayout(b, k.buffers)
	return k
}

func (k *vectorKernel) portOrderFrom(prev, next *latches, first port) (t portOrder) {
	n := k.network
	for rank := range port(ports) {
		p := (first + rank) % ports
		t.request[rank], t.staying[rank] = splat(p.request()), splat(p.request()|^uint32(requestPorts))
		t.own[rank], t.next[rank] = k.addressOf(prev.at(p, 0)), k.addressOf(next.at(p, 0))
		t.facing[rank] = k.addressOf(prev.at(p.opposite(), n.neighbourOffset[p]))
		t.buffer[rank] = uintptr(int(p) * n.flitBytes * n.depth * lanes)
	}
	return t
}

func (k *vectorKernel) step(first int, live, near uint64, work *Work) (stillLive uint64, tally Tally) {
	a := k.args
	a.first, a.live, a.near, a.stillLive = first, live, near, 0
	a.nowWord, a.nextWord, a.throttledUntilWord = k.now, k.now+1, k.now+k.network.throttle
	a.portOrder = address(k.portOrders[k.swaps%2][k.firstVisited():])
	clear(a.hops[:])
	clear(a.active[:])
	clear(a.alive[:])
	a.ejection, a.roundTag = address(k.ejections), -first*lanes
	a.arrived, a.send, a.act = address(work.Arrived), address(work.Send), address(work.Act)
	a.diffuse, a.prune, a.bypass = address(work.Diffuse), address(work.Prune), address(work.Prompt)

	k.routine(a)

	work.Arrived, work.Send, work.Act = upTo(work.Arrived, a.arrived), upTo(work.Send, a.send), upTo(work.Act, a.act)
	work.Diffuse, work.Prune, work.Prompt = upTo(work.Diffuse, a.diffuse), upTo(work.Prune, a.prune), upTo(work.Prompt, a.bypass)
	for _, arrival := range work.Arrived {
		k.network.blocks[first+int(uint16(arrival)/lanes)].queueState[arrival%lanes] += oneAction
	}
	k.readHandles(work.Arrived)
	k.readHandles(work.Prompt)
	var hops, active, alive uint64
	for i := range a.hops {
		hops, active, alive = hops+a.hops[i], active+a.active[i], alive|a.alive[i]
	}
	return a.stillLive, Tally{int(hops), int(active), alive != 0}
}

func (k *vectorKernel) copyBuffers(to int, source kernel, from, cells int) {
	perBlock := ports * k.network.flitBytes * k.network.depth
	into, old := k.buffers[to/lanes*perBlock:][:perBlock], source.(*vectorKernel).buffers[from/lanes*perBlock:]
	for i := range into {
		copy(into[i][to%lanes:][:cells], old[i][from%lanes:])
	}
}

// readHandles replaces the arrivals that the assembly listed with their message handles.
func (k *vectorKernel) readHandles(arrived []uint32) {
	ejections, handles, long := k.ejections, uint64(k.network.maxHandle)+1, k.args.longHandle
	for i, arrival := range arrived {
		// The lane's byte of each plane is at a fixed distance from that of the first.
		w := (*[(headerBytes-1)*lanes + 1]uint8)(unsafe.Pointer(&unchecked.At(ejections, arrival>>roundShift)[0][arrival%lanes]))
		top := uint32(w[2*lanes])<<16 | uint32(w[3*lanes])<<24
		if long {
			top |= uint32(w[0]) | uint32(w[lanes])<<8
		}
		arrived[i] = uint32(uint64(top) * handles >> 32) // its top bits
	}
}

// upTo extends a list to the address at which the assembly stopped writing.
func upTo(list []uint32, end uintptr) []uint32 { return list[:(end-address(list))/4] }
