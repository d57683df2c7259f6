package placement

import (
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/graphio/partition"
)

// layOut returns a cell for each vertex. Each block gets a stretch of a Hilbert curve, in proportion
// to its size but of at least one cell, and its vertices go to those cells in turn.
func layOut(p partition.Partition, chip configs.Chip) []int {
	sizes := make([]int, p.Blocks)
	for _, block := range p.BlockOf {
		sizes[block]++
	}
	curve, stretches := hilbert(chip.Width, chip.Height), make([][]int, p.Blocks)
	verticesLeft := len(p.BlockOf)
	for block, size := range sizes {
		share := (2*size*len(curve) + verticesLeft) / (2 * verticesLeft) // rounded
		share = min(max(share, 1), len(curve)-(p.Blocks-1-block))
		stretches[block], curve, verticesLeft = curve[:share], curve[share:], verticesLeft-size
	}
	cells, dealt := make([]int, len(p.BlockOf)), make([]int, p.Blocks)
	for vertex, block := range p.BlockOf {
		cells[vertex] = stretches[block][dealt[block]%len(stretches[block])]
		dealt[block]++
	}
	return cells
}

// span is one side of a rectangle of cells: how many, and what a step along it adds to a cell's id.
type span struct{ length, step int }

// hilbert returns the ids of a chip's cells along a Hilbert curve, stretched to fit any rectangle.
// Each cell is next to the one before, but for at most one diagonal step.
func hilbert(width, height int) []int {
	curve := make([]int, 0, width*height)
	// walk covers a rectangle from one corner to the other end of the side along.
	var walk func(corner int, along, across span)
	walk = func(corner int, along, across span) {
		switch {
		case across.length == 1:
			for i := range along.length {
				curve = append(curve, corner+i*along.step)
			}
		case along.length == 1:
			walk(corner, across, along)
		case 2*along.length > 3*across.length: // a long one is two, end to end
			first := evenHalf(along.length)
			walk(corner, span{first, along.step}, across)
			walk(corner+first*along.step, span{along.length - first, along.step}, across)
		default: // out, along the far part, and back
			out, half := evenHalf(across.length), along.length/2
			walk(corner, span{out, across.step}, span{half, along.step})
			walk(corner+out*across.step, along, span{across.length - out, across.step})
			walk(corner+(along.length-1)*along.step+(out-1)*across.step, span{out, -across.step}, span{along.length - half, -along.step})
		}
	}
	along, across := span{width, 1}, span{height, width}
	if height > width {
		along, across = across, along
	}
	walk(0, along, across)
	return curve
}

// evenHalf is about half a length, and even if it can be: a walk along an odd side may not reach its corner by plain steps.
func evenHalf(length int) int {
	if half := length / 2; length == 2 || half%2 == 0 {
		return half
	}
	return length/2 + 1
}
