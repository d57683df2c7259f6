//go:build !purego

package mesh

//go:generate go run -C internal/generator . -o ../../kernel_amd64.s

import (
	"golang.org/x/sys/cpu"

	"github.com/ccasim/ccasim/internal/host/unchecked"
)

func vectorKernels() (kernels []Kernel) {
	if cpu.X86.HasAVX2 && cpu.X86.HasBMI1 && cpu.X86.HasBMI2 && cpu.X86.HasPOPCNT {
		kernels = append(kernels, AVX2)
		if cpu.X86.HasAVX512F && cpu.X86.HasAVX512BW && cpu.X86.HasAVX512VBMI2 {
			kernels = append(kernels, AVX512)
		}
	}
	return kernels
}

// Each steps the blocks that its arguments name. Those that are not general need
// a mesh, buffers of usualDepth and a rule that leaves no choice.

func stepAVX2(args *vectorArgs)
func stepAVX2General(args *vectorArgs)
func stepAVX512(args *vectorArgs)
func stepAVX512General(args *vectorArgs)

const usualDepth = 4

func (n *Network) vectorRoutine() func(*vectorArgs) {
	routines := [2]func(*vectorArgs){stepAVX2, stepAVX2General}
	if n.kernelName == AVX512 {
		routines = [2]func(*vectorArgs){stepAVX512, stepAVX512General}
	}
	return routines[bit(n.torus || n.adaptive || n.depth != usualDepth)]
}

// wave is the top four planes of the flits that reach the cores of a block, at
// most one to each. The assembly lists such an arrival as the number of its wave,
// above waveShift, and its site within the group.
type wave [headBytes]vector

const waveShift = 16

type vectorKernel struct {
	*Band
	routine func(*vectorArgs)
	args    *vectorArgs
	turns   [][ports]vectorTurns // by which latches are the last cycle's, and by first port
	buffers []vector
	waves   []wave
}

func newVectorKernel(b *Band) kernel {
	const halves = 2 // of a block, which AVX2 steps one after the other
	n, blocks := b.network, b.endBlock-b.firstBlock
	k := &vectorKernel{
		Band: b, routine: n.vectorRoutine(), args: &private[vectorArgs](n, 1)[0],
		turns:   aligned[[ports]vectorTurns](len(b.latches)),
		buffers: private[vector](n, blocks*ports*n.flitBytes*n.depth),
		waves:   private[wave](n, min(blocks, groupBlocks)*halves*ports),
	}
	for prev := range k.turns {
		for first := range port(ports) {
			k.turns[prev][first] = k.turnsFrom(&b.latches[prev], &b.latches[1-prev], first)
		}
	}
	k.args.setConstants(n)
	k.args.setTables(n)
	k.args.setLayout(b, k.buffers)
	return k
}

func (k *vectorKernel) turnsFrom(prev, next *latches, first port) (t vectorTurns) {
	n := k.network
	for turn := range port(ports) {
		p := (first + turn) % ports
		t.want[turn] = splat(p.want())
		t.own[turn], t.next[turn] = k.addressOf(prev.at(p, 0)), k.addressOf(next.at(p, 0))
		t.facing[turn] = k.addressOf(prev.at(p.opposite(), n.toward[p]))
		t.buffer[turn] = uintptr(int(p) * n.flitBytes * n.depth * lanes)
	}
	return t
}

func (k *vectorKernel) step(first int, live, near uint64, work *Work) (stillLive uint64, tally Tally) {
	a := k.args
	a.first, a.live, a.near, a.stillLive = first, live, near, 0
	a.nowWord, a.throttledUntilWord = k.now, k.now+k.network.throttle
	a.turns = address(k.turns[k.turn%2][k.firstVisited():])
	clear(a.hops[:])
	clear(a.active[:])
	clear(a.alive[:])
	a.wave, a.waveTag = address(k.waves), -first*lanes
	a.arrived, a.send, a.act = address(work.Arrived), address(work.Send), address(work.Act)
	a.diffuse, a.prune, a.prompt = address(work.Diffuse), address(work.Prune), address(work.Prompt)

	k.routine(a)

	work.Arrived, work.Send, work.Act = upTo(work.Arrived, a.arrived), upTo(work.Send, a.send), upTo(work.Act, a.act)
	work.Diffuse, work.Prune, work.Prompt = upTo(work.Diffuse, a.diffuse), upTo(work.Prune, a.prune), upTo(work.Prompt, a.prompt)
	for _, arrival := range work.Arrived {
		k.network.blocks[first+int(uint16(arrival)/lanes)].load[arrival%lanes] += oneAction
	}
	k.readTickets(work.Arrived)
	k.readTickets(work.Prompt)
	var hops, active, alive uint64
	for i := range a.hops {
		hops, active, alive = hops+a.hops[i], active+a.active[i], alive|a.alive[i]
	}
	return a.stillLive, Tally{int(hops), int(active), alive != 0}
}

// readTickets replaces the arrivals that the assembly listed with their tickets.
func (k *vectorKernel) readTickets(arrived []uint32) {
	waves, ticketShift := k.waves, k.network.ticketShift+32-8*uint32(k.network.flitBytes)
	for i, arrival := range arrived {
		w, lane := unchecked.At(waves, arrival>>waveShift), arrival%lanes
		top := uint32(w[0][lane]) | uint32(w[1][lane])<<8 | uint32(w[2][lane])<<16 | uint32(w[3][lane])<<24
		arrived[i] = top >> (ticketShift % 32)
	}
}

// upTo returns the list as the assembly left it.
func upTo(list []uint32, end uintptr) []uint32 { return list[:(end-address(list))/4] }
