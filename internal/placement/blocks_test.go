package placement

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/graphio/partition"
)

func TestTheCurveCoversAnyChipWithoutAJump(t *testing.T) {
	if got, want := hilbert(4, 4), []int{0, 1, 5, 4, 8, 12, 13, 9, 10, 14, 15, 11, 7, 6, 2, 3}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	for size := range 40 * 40 {
		width, height := 1+size%40, 1+size/40
		curve, diagonals := hilbert(width, height), 0
		for i := 1; i < len(curve); i++ {
			dx, dy := curve[i]%width-curve[i-1]%width, curve[i]/width-curve[i-1]/width
			diagonals += dx*dx + dy*dy - 1 // a jump adds more than 1
		}
		distinct := slices.Compact(slices.Sorted(slices.Values(curve)))
		if len(curve) != width*height || len(distinct) != len(curve) || distinct[0] != 0 || distinct[len(curve)-1] != len(curve)-1 || diagonals > 1 {
			t.Fatalf("%d×%d: %v", width, height, curve)
		}
	}
}

func TestBlocksGetCellsInProportion(t *testing.T) {
	blocks := slices.Concat(slices.Repeat([]int{1}, 24), slices.Repeat([]int{0}, 8))
	cells := layOut(partition.Partition{BlockOf: blocks, Blocks: 2}, configs.Chip{Width: 4, Height: 4})
	if curve := hilbert(4, 4); !slices.Equal(cells, slices.Concat(curve[4:], curve[4:], curve[:4], curve[:4])) {
		t.Errorf("got %v", cells)
	}
}

func TestNoTwoBlocksShareACell(t *testing.T) {
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 1))
		chip := configs.Chip{Width: 1 + random.IntN(6), Height: 1 + random.IntN(6)}
		p := partition.Partition{Blocks: 1 + random.IntN(chip.Cells())}
		for block := range p.Blocks {
			p.BlockOf = append(p.BlockOf, slices.Repeat([]int{block}, 1<<random.IntN(8))...)
		}
		owners := map[int]int{}
		for vertex, id := range layOut(p, chip) {
			if owner, taken := owners[id]; taken && owner != p.BlockOf[vertex] {
				t.Fatalf("seed %d: cell %d has blocks %d and %d", seed, id, owner, p.BlockOf[vertex])
			}
			owners[id] = p.BlockOf[vertex]
		}
	}
}
