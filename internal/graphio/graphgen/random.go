package graphgen

import (
	"context"
	"math/bits"

	"github.com/ccasim/ccasim/internal/host/parallel"
)

// random is the SplitMix64 generator. It is written out because math/rand's
// calls do not inline, and are most of a generator's time.
//
// Nothing here may depend on the platform. So the generators call no function of
// package math but Sqrt, and wrap each product in float64(), which forbids the
// compiler to fuse it with a sum.
type random uint64

// purpose selects one of the independent random sequences that a seed gives.
type purpose uint64

// Generated graphs change if these are renumbered.
const (
	forVertices purpose = iota
	forBlockPairs
	forLeftovers
	forSlots
	forTargets
	forMending
	forSampling
	forEdges
)

// newRandom returns the sequence for one task, whichever goroutine does it.
func newRandom(seed uint64, p purpose, task int) random {
	r := random(seed)
	r = random(r.next() + uint64(p)<<40 + uint64(task))
	return random(r.next())
}

func (r *random) next() uint64 {
	*r += 0x9e3779b97f4a7c15
	z := uint64(*r)
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// below returns a number from 0 to n−1. Its bias, n/2⁶⁴, is too small to see.
func (r *random) below(n int) int {
	high, _ := bits.Mul64(r.next(), uint64(n))
	return int(high)
}

// fraction returns a number from [0, 1).
func (r *random) fraction() float64 { return float64(float64(int64(r.next()>>11)) / (1 << 53)) }

func (r *random) shuffle(values []uint32) {
	local := *r // stays in a register
	for i := len(values) - 1; i > 0; i-- {
		j := local.below(i + 1)
		values[i], values[j] = values[j], values[i]
	}
	*r = local
}

// weighted draws indices in proportion to their weights. It holds the running
// totals, scaled to end at 2⁵³.
type weighted []uint64

func newWeighted(weights []float64) weighted {
	total, running := 0.0, 0.0
	for _, weight := range weights {
		total += weight
	}
	w := make(weighted, len(weights))
	for i, weight := range weights {
		running += weight
		w[i] = uint64(running / total * (1 << 53))
	}
	return w
}

func (w weighted) draw(r *random) int { return w.find(r.next() >> 11) }

// find returns the first index whose total is above x. It searches without a
// branch, as none could be predicted.
func (w weighted) find(x uint64) int {
	first := 0
	for n := len(w); n > 1; n -= n / 2 {
		first += n / 2 & int(int64(w[first+n/2-1]-x-1)>>63)
	}
	return first
}

// inParallel does tasks 0 to n−1, in any order, unless ctx ends first.
func inParallel(ctx context.Context, n int, do func(task int)) error {
	parallel.For(n, func(task int) {
		if ctx.Err() == nil {
			do(task)
		}
	})
	return ctx.Err()
}

// inPieces is inParallel over pieces of the range 0 to n−1.
func inPieces(ctx context.Context, n int, do func(piece, start, end int)) error {
	return inParallel(ctx, pieces(n), func(piece int) { do(piece, piece*pieceSize, min(n, (piece+1)*pieceSize)) })
}

const pieceSize = 1 << 13

func pieces(n int) int { return (n + pieceSize - 1) / pieceSize }
