//go:build !purego

package mesh

//go:generate go run -C internal/generator . -o ../../kernel_amd64.s

import (
	"math/bits"
	"unsafe"

	"golang.org/x/sys/cpu"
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

// wordVector is a vector seen as words.
type wordVector [lanes / 4]uint32

// wave is the top four planes of the flits that reach the cores of a block, at
// most one to each. The assembly lists such an arrival as the number of its wave,
// above waveShift, and its site within the group.
type wave [headBytes]vector

const waveShift = 16

// vectorArgs is what the assembly reads and writes, by these fields' names.
// Its addresses are plain numbers: the kernel keeps what they point to alive.
type vectorArgs struct {
	hops, active, alive [lanes / 8]uint64 // results, in parts

	// The same in every lane.
	wantAny, wantPorts, wantCore, goes, rowDiffers, columnDiffers vector
	one, ones, queued, communicating, computing                   vector
	hasOutbox, hasDiffusions, diffusionsPiled, actions            vector
	xMask, yMask                                                  [headBytes]vector
	prunesIf                                                      vector // hasOutbox, or 0 without pruning
	promptIf                                                      vector // wantCore, or else what no arrivals come to
	whileBusy                                                     vector // all ones if the router works then
	oneSlot                                                       vector // not zero if the depth is 1
	oneWord, oneAction, flagWords                                 wordVector
	fullLoad                                                      wordVector // the highest load with a full action queue

	wantTable   vector
	narrowOrder wordVector // puts right the order in which the host packs words into bytes

	// For the assembly's own use.
	now, throttledUntil, shut vector                      //nolint:unused
	moving                    [ports][maxFlitBytes]vector //nolint:unused
	scratch                   [64]vector                  //nolint:unused

	// packings is the lanes' numbers. AVX2 has, for each eight lanes and each set of them, those of the set.
	packings [4][1 << 8][8]uint8

	word                        uint32 //nolint:unused
	nowWord, throttledUntilWord int32
	longHead                    bool // the coordinates reach its last byte
	observe, torus              bool
	first                       int
	live, near, stillLive       uint64
	turns                       uintptr
	blocks, blockBytes          uintptr
	staging, planeBytes         uintptr
	laterPlanes                 int     // after the leads
	topPlanes                   uintptr // the offset of a wave's planes among the moving ones
	buffers, buffersBytes       uintptr // a block's buffers are vectors by port, plane and slot
	slotsBytes                  uintptr // of one plane
	lastSlot, secondLastSlot    uintptr // offsets within a plane
	wave                        uintptr // the next
	waveTag                     int     // what it adds to a site

	arrived, prompt, send, act, diffuse, prune uintptr // the ends of the lists
}

// vectorTurns is the ports in the order that they are visited.
type vectorTurns struct {
	want [ports]vector

	own, facing, next [ports]uintptr // the leads of the latches, from site 0
	buffer            [ports]uintptr // an offset within a block's buffers
}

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

// addressOf takes a place among the registers, which may lie before them.
func (r *registers) addressOf(at int) uintptr { return address(r.planes) + uintptr(at) }

func (a *vectorArgs) setConstants(n *Network) {
	const ones, flags = 0xFF, oneAction - 1
	a.wantAny, a.wantPorts, a.wantCore = splat(wantAny), splat(wantPorts), splat(wantCore)
	a.goes, a.rowDiffers, a.columnDiffers = splat(goesNorth|goesWest), splat(rowDiffers), splat(columnDiffers)
	a.one, a.ones, a.communicating, a.computing = splat(1), splat(ones), splat(communicating), splat(computing)
	a.hasOutbox, a.hasDiffusions, a.diffusionsPiled = splat(hasOutbox), splat(hasDiffusions), splat(diffusionsPiled)
	a.actions, a.oneSlot = splat(ones&^flags), splat(bit(n.depth == 1))
	a.prunesIf, a.whileBusy = splat(bit(n.prune)*hasOutbox), splat(bit(n.routeWhileBusy)*ones)
	a.queued, a.promptIf = splat(0x80), splat(wantCore|bit(!n.prompt))
	for plane := range headBytes {
		a.xMask[plane], a.yMask[plane] = splat(n.xMask>>(8*plane)), splat(n.yMask>>(8*plane))
	}
	for i := range a.oneWord {
		a.oneWord[i], a.oneAction[i], a.flagWords[i], a.fullLoad[i] = 1, oneAction, flags, n.fullActions+flags
	}
	a.observe, a.torus, a.longHead = n.observe, n.torus, n.yMask>>(8*(headBytes-1)) != 0
}

func (a *vectorArgs) setTables(n *Network) {
	for lane := range a.wantTable {
		a.wantTable[lane] = n.wants[lane%len(n.wants)]
	}
	parts := 2 << bit(n.kernelName == AVX512) // of 128 bits, each packed on its own
	for i := range 4 * parts {
		a.narrowOrder[i] = uint32(i%parts*4 + i/parts)
	}
	if n.kernelName == AVX512 {
		for lane := range lanes {
			a.packings[0][lane/8][lane%8] = uint8(lane)
		}
		return
	}
	for eighth := range a.packings {
		for set := range a.packings[eighth] {
			for i, rest := 0, uint(set); rest != 0; i, rest = i+1, rest&(rest-1) {
				a.packings[eighth][set][i] = uint8(8*eighth + bits.TrailingZeros(rest))
			}
		}
	}
}

func (a *vectorArgs) setLayout(b *Band, buffers []vector) {
	n := b.network
	a.blocks, a.blockBytes = address(n.blocks), unsafe.Sizeof(block{})
	a.staging, a.planeBytes = b.addressOf(b.staging), uintptr(b.planeBytes)
	a.laterPlanes, a.topPlanes = n.flitBytes-1, uintptr(n.flitBytes-headBytes)*lanes
	a.slotsBytes = uintptr(n.depth * lanes)
	a.buffersBytes = uintptr(ports*n.flitBytes) * a.slotsBytes
	a.buffers = address(buffers) - uintptr(b.firstBlock)*a.buffersBytes
	a.lastSlot, a.secondLastSlot = uintptr(n.depth-1)*lanes, uintptr(max(n.depth-2, 0))*lanes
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
		w, lane := &waves[arrival>>waveShift], arrival%lanes
		top := uint32(w[0][lane]) | uint32(w[1][lane])<<8 | uint32(w[2][lane])<<16 | uint32(w[3][lane])<<24
		arrived[i] = top >> (ticketShift % 32)
	}
}

// splat fills a vector with the low byte of a word.
func splat(word uint32) (v vector) {
	for lane := range v {
		v[lane] = uint8(word)
	}
	return v
}

// address returns where a slice on the heap starts.
func address[T any](s []T) uintptr { return uintptr(unsafe.Pointer(unsafe.SliceData(s))) }

// upTo returns the list as the assembly left it.
func upTo(list []uint32, end uintptr) []uint32 { return list[:(end-address(list))/4] }
