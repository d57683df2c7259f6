package mesh

//go:generate go run -C internal/generator . -o ../..

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/ccasim/ccasim/internal/textio/suggest"
)

// Kernel names the code that steps the routers. All kernels give the same counts.
type Kernel string

// The kernels.
const (
	Auto     Kernel = "auto" // the fastest that the host can run
	Portable Kernel = "portable"
	AVX2     Kernel = "avx2"
	AVX512   Kernel = "avx512" // needs VBMI2: Ice Lake, Zen 4 or later
	NEON     Kernel = "neon"   // runs on every arm64 processor
)

// Kernels returns those that this host can run, the fastest last.
func Kernels() []Kernel { return append([]Kernel{Portable}, vectorKernels()...) }

func (k Kernel) resolve() (Kernel, error) {
	available := Kernels()
	names := []string{string(Auto), string(Portable), string(AVX2), string(AVX512), string(NEON)}
	switch {
	case k == Auto || k == "":
		return available[len(available)-1], nil
	case slices.Contains(available, k):
		return k, nil
	case slices.Contains(names, string(k)):
		return "", fmt.Errorf("this processor cannot run the %s kernel; it can run %v", k, available)
	}
	return "", fmt.Errorf("unknown kernel %q%s", k, suggest.Hint(string(k), names))
}

// kernel steps the cells of one band, in the band's cycle. It alone knows how input buffers
// are stored.
type kernel interface {
	// step covers the 64 blocks from first. It steps the live blocks, and the near ones that a
	// neighbour offers a flit, and fills work, which must be empty. It returns the blocks that are
	// live for the next step: those with an active cell, and those whose latches of the last cycle
	// have yet to be cleared.
	step(first int, live, near uint64, work *Work) (stillLive uint64, tally Tally)
	// copyBuffers copies the input buffers of some cells, which lie in one block, from another kernel of the same
	// kind. Their sites count from the start of each band.
	copyBuffers(to int, source kernel, from, cells int)
}

func newKernel(b *Band) kernel {
	if b.network.kernelName != Portable {
		return newVectorKernel(b)
	}
	return newPortableKernel(b)
}

// toStep adds, to the live blocks, the near ones that a neighbour offers a flit.
func (b *Band) toStep(first int, live, near uint64) uint64 {
	for near &^= live; near != 0; near &= near - 1 {
		i := bits.TrailingZeros64(near)
		var offers octet
		for p := range port(ports) {
			controls := b.controls(b.prev(b.cycle).at(p.opposite(), (first+i)*lanes+b.network.neighbourOffset[p]))
			for cell := 0; cell < lanes; cell += 8 {
				offers |= octetOf(controls, cell) & (octet(p.opposite().request()) * eachByte)
			}
		}
		live |= uint64(bit(offers != 0)) << i
	}
	return live
}
