//go:build !purego

package mesh

//go:generate go run -C internal/generator . -o ../../kernel_amd64.s

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"unsafe"

	"golang.org/x/sys/cpu"
)

func vectorKernels() (kernels []Kernel) {
	if cpu.X86.HasAVX2 && cpu.X86.HasBMI1 && cpu.X86.HasBMI2 && cpu.X86.HasPOPCNT {
		kernels = append(kernels, AVX2)
		if cpu.X86.HasAVX512F && cpu.X86.HasAVX512BW {
			kernels = append(kernels, AVX512)
		}
	}
	return kernels
}

// Each steps the blocks that its arguments name. Those that are not general need
// a mesh, buffers of usualDepth and a rule that leaves no choice.

func stepAVX2(args *vectorArgs)
func stepAVX2General(args *vectorArgs)
func stepAVX2Wide(args *vectorArgs)
func stepAVX2WideGeneral(args *vectorArgs)
func stepAVX512(args *vectorArgs)
func stepAVX512General(args *vectorArgs)
func stepAVX512Wide(args *vectorArgs)
func stepAVX512WideGeneral(args *vectorArgs)

const usualDepth = 4

func (n *Network) vectorRoutine() func(*vectorArgs) {
	routines := [2][2]func(*vectorArgs){{stepAVX2, stepAVX2General}, {stepAVX2Wide, stepAVX2WideGeneral}}
	if n.kernelName == AVX512 {
		routines = [2][2]func(*vectorArgs){{stepAVX512, stepAVX512General}, {stepAVX512Wide, stepAVX512WideGeneral}}
	}
	adaptive := slices.ContainsFunc(n.wants[:], func(want uint8) bool { return bits.OnesCount8(want) > 1 })
	return routines[bit(n.wide)][bit(n.torus || adaptive || n.depth != usualDepth)]
}

// vectorArgs is what the assembly reads and writes, by these fields' names.
// Its addresses are plain numbers: the kernel keeps what they point to alive.
type vectorArgs struct {
	// Results, summed lane by lane.
	hops, active, alive vector

	// The same in every lane, but for lanes.
	wantTable, wantAny, wantPorts, wantCore            vector
	goes, rowDiffers, columnDiffers, xMask, yMask      vector
	ticketShift, one, lanes, communicating, computing  vector
	hasOutbox, hasDiffusions, diffusionsPiled, actions vector
	fullLoad, mostArrivals                             vector // the highest load with a full action queue; one for each port
	actionShift, coreShift, coreToAction               vector
	prunesIf                                           vector // hasOutbox, or 0 without pruning
	whileBusy                                          vector // the outputs that are open then
	oneSlot                                            vector // not zero if the depth is 1

	// For the assembly's own use.
	now, throttledUntil, shut vector     //nolint:unused
	scratch                   [64]vector //nolint:unused
	siteWord                  uint32     //nolint:unused

	nowWord, throttledUntilWord int32
	observe, torus              bool
	first                       int
	live, near, stillLive       uint64
	turns                       uintptr
	blocks, blockBytes          uintptr
	buffers, buffersBytes       uintptr // a block's buffers are a vector of heads, and one of tickets if wide, by port and slot
	lastSlot, secondLastSlot    uintptr // offsets within a buffer

	arrived, send, act, diffuse, prune uintptr // the ends of the lists

	packings [1 << 8][8]uint8 // for each set of eight lanes, those lanes first
}

// vectorTurns is the ports in the order that they are visited.
type vectorTurns struct {
	want, refused [ports]vector

	own, facing, next                      [ports]uintptr // the heads of the latches, from site 0
	ownTickets, facingTickets, nextTickets [ports]uintptr
	buffer                                 [ports]uintptr // an offset within a block's buffers
	_                                      [32]byte
}

type vectorKernel struct {
	*Network
	routine func(*vectorArgs)
	args    *vectorArgs
	turns   [][ports]vectorTurns // by which latches are the last cycle's, and by first port
	buffers []vector
}

func (n *Network) vectorMaker() func() kernel {
	slotVectors := 1 + int(bit(n.wide))
	buffers := aligned[vector](len(n.blocks) * ports * n.depth * slotVectors)
	slotBytes := uintptr(slotVectors) * unsafe.Sizeof(vector{})
	turns := aligned[[ports]vectorTurns](len(n.latches))
	for prev := range turns {
		for first := range port(ports) {
			turns[prev][first] = n.vectorTurns(&n.latches[prev], &n.latches[1-prev], first, slotBytes)
		}
	}
	return func() kernel {
		args := &aligned[vectorArgs](1)[0]
		args.setConstants(n)
		args.blocks, args.blockBytes = address(n.blocks), unsafe.Sizeof(block{})
		args.buffers, args.buffersBytes = address(buffers), uintptr(ports*n.depth)*slotBytes
		args.lastSlot, args.secondLastSlot = uintptr(n.depth-1)*slotBytes, uintptr(max(n.depth-2, 0))*slotBytes
		return &vectorKernel{n, n.vectorRoutine(), args, turns, buffers}
	}
}

func (n *Network) vectorTurns(prev, next *latches, first port, slotBytes uintptr) (t vectorTurns) {
	for turn := range port(ports) {
		p := (first + turn) % ports
		own, facing := prev.index(p, 0), prev.index(p.opposite(), n.toward[p])
		t.want[turn], t.refused[turn] = splat(p.want()), splat(p.want()|refused)
		t.own[turn], t.facing[turn], t.next[turn] = address(prev.heads[own:]), address(prev.heads[facing:]), address(next.heads[own:])
		if n.wide {
			t.ownTickets[turn], t.facingTickets[turn] = address(prev.tickets[own:]), address(prev.tickets[facing:])
			t.nextTickets[turn] = address(next.tickets[own:])
		}
		t.buffer[turn] = uintptr(int(p)*n.depth) * slotBytes
	}
	return t
}

func (a *vectorArgs) setConstants(n *Network) {
	a.wantAny, a.wantPorts, a.wantCore = splat(wantAny), splat(wantPorts), splat(wantCore)
	a.goes, a.rowDiffers, a.columnDiffers = splat(goesNorth|goesWest), splat(rowDiffers), splat(columnDiffers)
	a.xMask, a.yMask, a.ticketShift, a.one = splat(n.xMask), splat(n.yMask), splat(n.ticketShift), splat(1)
	a.communicating, a.computing = splat(communicating), splat(computing)
	a.hasOutbox, a.hasDiffusions, a.diffusionsPiled = splat(hasOutbox), splat(hasDiffusions), splat(diffusionsPiled)
	a.actions, a.fullLoad, a.mostArrivals = splat(^uint32(oneAction-1)), splat(n.fullActions+oneAction-1), splat(ports)
	a.actionShift, a.coreShift, a.coreToAction = splat(actionShift), splat(coreShift), splat(coreShift-actionShift)
	a.prunesIf, a.whileBusy = splat(bit(n.prune)*hasOutbox), splat(bit(n.routeWhileBusy)*wantAny)
	a.oneSlot = splat(bit(n.depth == 1))
	a.observe, a.torus = n.observe, n.torus
	for lane := range a.lanes {
		a.lanes[lane] = uint32(lane)
		a.wantTable[lane] = binary.LittleEndian.Uint32(n.wants[4*lane%len(n.wants):])
	}
	for set := range a.packings {
		for i, rest := 0, uint(set); rest != 0; i, rest = i+1, rest&(rest-1) {
			a.packings[set][i] = uint8(bits.TrailingZeros(rest))
		}
	}
}

func (k *vectorKernel) step(first int, live, near uint64, work *Work) (stillLive uint64, tally Tally) {
	a := k.args
	a.first, a.live, a.near, a.stillLive = first, live, near, 0
	a.nowWord, a.throttledUntilWord = k.now, k.now+k.throttle
	a.turns = address(k.turns[bit(k.prev == &k.latches[1])][k.firstVisited():])
	a.hops, a.active, a.alive = vector{}, vector{}, vector{}
	a.arrived, a.send, a.act = address(work.Arrived), address(work.Send), address(work.Act)
	a.diffuse, a.prune = address(work.Diffuse), address(work.Prune)

	k.routine(a)

	work.Arrived, work.Send, work.Act = upTo(work.Arrived, a.arrived), upTo(work.Send, a.send), upTo(work.Act, a.act)
	work.Diffuse, work.Prune = upTo(work.Diffuse, a.diffuse), upTo(work.Prune, a.prune)
	var hops, active, alive uint32
	for lane := range lanes {
		hops, active, alive = hops+a.hops[lane], active+a.active[lane], alive|a.alive[lane]
	}
	return a.stillLive, Tally{int(hops), int(active), alive != 0}
}

func splat(word uint32) (v vector) {
	for lane := range v {
		v[lane] = word
	}
	return v
}

// address returns where a slice on the heap starts.
func address[T any](s []T) uintptr { return uintptr(unsafe.Pointer(unsafe.SliceData(s))) }

// upTo returns the list as the assembly left it.
func upTo(list []uint32, end uintptr) []uint32 { return list[:(end-address(list))/4] }
