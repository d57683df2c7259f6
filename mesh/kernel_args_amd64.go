//go:build !purego

package mesh

import (
	"math/bits"
	"unsafe"
)

// wordVector is a vector seen as words.
type wordVector [lanes / 4]uint32

// vectorArgs is what the assembly reads and writes, by these fields' names.
// Its addresses are plain numbers: the kernel keeps what they point to alive.
type vectorArgs struct {
	hops, active, alive [lanes / 8]uint64 // results, in parts

	// The same in every lane.
	wantAny, wantPorts, wantCore, goes, rowDiffers, columnDiffers vector
	one, ones, communicating, computing                           vector
	hasOutbox, hasDiffusions, diffusionsPiled, actions            vector
	xMask, yMask                                                  [headBytes]vector
	queued                                                        vector // a bit above any count of arrivals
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

// splat fills a vector with the low byte of a word.
func splat(word uint32) (v vector) {
	for lane := range v {
		v[lane] = uint8(word)
	}
	return v
}

// address returns where a slice on the heap starts.
func address[T any](s []T) uintptr { return uintptr(unsafe.Pointer(unsafe.SliceData(s))) }

// addressOf takes a place among the registers, which may lie before them.
func (r *registers) addressOf(at int) uintptr { return address(r.planes) + uintptr(at) }
