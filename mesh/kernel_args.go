//go:build (amd64 || arm64) && !purego

package mesh

import (
	"math/bits"
	"unsafe"
)

// wordVector is a vector seen as words.
type wordVector [lanes / 4]uint32

// vectorArgs is what the assembly reads and writes. The generator refers to its fields by
// name. Its addresses are plain numbers: vectorKernel keeps what they point to alive.
type vectorArgs struct {
	hops, active, alive [lanes / 8]uint64 // results, as partial sums

	// These constants are the same in every lane.
	requestAny, requestPorts, requestCore, goes, rowDiffers, columnDiffers vector
	unrequested, belowSign                                                 vector // the bits that are no request, and 0x7F
	one, ones, communicating, computing                                    vector
	hasOutbox, hasDiffusions, diffusionsFull, actions                      vector
	xMask, yMask                                                           [headerBytes]vector
	queued                                                                 vector // marks an action queue that was not empty; it is above any count of arrivals
	pruneIf                                                                vector // hasOutbox, or 0 without pruning
	bypassIf                                                               vector // requestCore, which counts one arrival; without queue bypass, a value that no count equals
	whileBusy                                                              vector // all ones if the router works while its core is busy
	oneSlot                                                                vector // not zero if the depth is 1
	oneWord, oneAction, flagWords                                          wordVector
	fullQueueState                                                         wordVector // the highest queue state whose action queue is just full

	routeTable, bitCounts vector     // of 16 entries, repeated
	narrowOrder           wordVector // for AVX: restores the order of lanes after the instructions that pack words into bytes
	laneBits              vector     // for NEON: each lane's bit in the subset of its eight lanes

	// Only the assembly uses these.
	now, next, throttledUntil, bubble vector                      //nolint:unused
	moving                            [ports][maxFlitBytes]vector //nolint:unused
	scratch                           [64]vector                  //nolint:unused

	// compressTable turns a mask into a list of lanes. For AVX-512 it is just the lanes' numbers.
	// For NEON it has, for each eight lanes and each subset of them, the numbers in the subset.
	compressTable [2][1 << 8][8]uint8

	word                                  uint32 //nolint:unused
	nowWord, nextWord, throttledUntilWord int32
	longHeader                            bool // x reaches the header's third byte, or y its fourth
	longFlit                              bool // a flit is longer than its header
	longHandle                            bool // a handle takes more than two bytes
	observe, torus                        bool
	first                                 int
	live, near, stillLive                 uint64
	portOrder                             uintptr
	blocks, blockBytes                    uintptr
	staging, planeBytes                   uintptr
	laterPlanes                           int     // the number of planes after the control bytes
	topPlanes                             uintptr // the offset, within moving, of the four planes that an ejection round keeps
	buffers, buffersBytes                 uintptr // a block's buffers are vectors by port, plane and slot
	slotsBytes                            uintptr // the size of one plane of one buffer
	lastSlot, secondLastSlot              uintptr // offsets within a plane
	ejection                              uintptr // the address of the next ejectionRound
	roundTag                              int     // what is added to a site to list an arrival of that round

	arrived, bypass, send, act, diffuse, prune uintptr // the addresses of the ends of the work's lists
}

// portOrder describes the ports by rank, which is their place in this cycle's round-robin
// order.
type portOrder struct {
	request [ports]vector
	staying [ports]vector // the bits of a latch that are kept when its flit stays

	own, facing, next [ports]uintptr // the addresses of the control bytes of site 0's latches
	buffer            [ports]uintptr // an offset within a block's buffers
}

func (a *vectorArgs) setConstants(n *Network) {
	const ones, flags = 0xFF, oneAction - 1
	a.requestAny, a.requestPorts, a.requestCore = splat(requestAny), splat(requestPorts), splat(requestCore)
	a.unrequested, a.belowSign = splat(ones&^requestAny), splat(ones>>1)
	a.goes, a.rowDiffers, a.columnDiffers = splat(goesNorth|goesWest), splat(rowDiffers), splat(columnDiffers)
	a.one, a.ones, a.communicating, a.computing = splat(1), splat(ones), splat(communicating), splat(computing)
	a.hasOutbox, a.hasDiffusions, a.diffusionsFull = splat(hasOutbox), splat(hasDiffusions), splat(diffusionsFull)
	a.actions, a.oneSlot = splat(ones&^flags), splat(bit(n.depth == 1))
	a.pruneIf, a.whileBusy = splat(bit(n.prune)*hasOutbox), splat(bit(n.routeWhileBusy)*ones)
	a.queued, a.bypassIf = splat(0x80), splat(requestCore|bit(!n.bypass))
	for plane := range headerBytes {
		a.xMask[plane], a.yMask[plane] = splat(n.xMask>>(8*plane)), splat(n.yMask>>(8*plane))
	}
	for i := range a.oneWord {
		a.oneWord[i], a.oneAction[i], a.flagWords[i], a.fullQueueState[i] = 1, oneAction, flags, n.actionLimit+flags
	}
	a.observe, a.torus, a.longHeader = n.observe, n.torus, n.xMask>>16|n.yMask>>24 != 0
}

func (a *vectorArgs) setTables(n *Network) {
	for lane := range a.routeTable {
		a.routeTable[lane] = n.routes[lane%len(n.routes)]
		a.bitCounts[lane] = uint8(bits.OnesCount(uint(lane % 16)))
		a.laneBits[lane] = 1 << (lane % 8)
	}
	parts := 2 << bit(n.kernelName == AVX512) // the 128-bit parts of a vector, each packed on its own
	for i := range 4 * parts {
		a.narrowOrder[i] = uint32(i%parts*4 + i/parts)
	}
	if n.kernelName == AVX512 {
		for lane := range lanes {
			a.compressTable[0][lane/8][lane%8] = uint8(lane)
		}
	}
	if n.kernelName != NEON {
		return
	}
	for eighth := range a.compressTable {
		for set := range a.compressTable[eighth] {
			for i, rest := 0, uint(set); rest != 0; i, rest = i+1, rest&(rest-1) {
				a.compressTable[eighth][set][i] = uint8(8*eighth + bits.TrailingZeros(rest))
			}
		}
	}
}

func (a *vectorArgs) setLayout(b *Band, buffers []vector) {
	n := b.network
	a.blocks, a.blockBytes = address(n.blocks), unsafe.Sizeof(block{})
	a.staging, a.planeBytes = b.addressOf(b.staging), uintptr(b.planeBytes)
	a.longFlit, a.longHandle = n.flitBytes > headerBytes, n.maxHandle>>16 != 0
	a.laterPlanes, a.topPlanes = n.flitBytes-1, uintptr(n.flitBytes-headerBytes)*lanes
	a.slotsBytes = uintptr(n.depth * lanes)
	a.buffersBytes = uintptr(ports*n.flitBytes) * a.slotsBytes
	a.buffers = address(buffers) - uintptr(b.firstBlock)*a.buffersBytes
	a.lastSlot, a.secondLastSlot = uintptr(n.depth-1)*lanes, uintptr(max(n.depth-2, 0))*lanes
}

// splat fills a vector with the low byte of a word.
func splat(word uint32) (v vector) {
	for lane := 0; lane < lanes; lane += 8 {
		(octet(uint8(word)) * eachByte).store(&v, lane)
	}
	return v
}

// address returns where a slice on the heap starts.
func address[T any](s []T) uintptr { return uintptr(unsafe.Pointer(unsafe.SliceData(s))) }

// addressOf returns the address of an index in planes, which may be negative.
func (r *registers) addressOf(at int) uintptr { return address(r.planes) + uintptr(at) }
