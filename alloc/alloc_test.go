package alloc

import (
	"math/rand/v2"
	"testing"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/sim"
)

func TestVicinityIsTheListOfNearCellsByID(t *testing.T) {
	apart := func(a, b, size int, wraps bool) int {
		if straight := max(a-b, b-a); !wraps || 2*straight < size {
			return straight
		}
		return size - max(a-b, b-a)
	}
	for _, topology := range []configs.Topology{configs.Mesh, configs.Torus} {
		for size := range 7 * 6 * 6 {
			config, wraps := configs.Default(), topology == configs.Torus
			width, height, radius := 1+size%7, 1+size/7%6, size/42
			config.Chip.Width, config.Chip.Height, config.Alloc.Radius, config.Network.Topology = width, height, radius, topology
			for cell := range width * height {
				var near []int
				for other := range width * height {
					if apart(cell%width, other%width, width, wraps)+apart(cell/width, other/width, height, wraps) <= radius {
						near = append(near, other)
					}
				}
				for random := range 2 * len(near) {
					if got, want := newVicinity(config).choose(cell, uint64(random)), near[random%len(near)]; got != want {
						t.Fatalf("%d×%d %s, radius %d, cell %d, number %d: got %d, want %d", width, height, topology, radius, cell, random, got, want)
					}
				}
			}
		}
	}
}

func TestDealFollowsThePermutationOfTheSeed(t *testing.T) {
	const objects, first, seed = 3000, 77, 5
	var chips [2]*sim.Chip
	for i := range chips {
		var err error
		if chips[i], err = sim.New(configs.Default(), sim.Options{Seed: seed}); err != nil {
			t.Fatal(err)
		}
	}
	got, err := Deal(chips[0], objects, first, 8)
	if err != nil {
		t.Fatal(err)
	}
	order := rand.New(rand.NewPCG(seed, 0)).Perm(objects)
	for i := range order {
		if order[i] == first {
			order[0], order[i] = order[i], order[0]
		}
	}
	for i, object := range order {
		if want, _ := chips[1].Place(i%1024, 8); got[object] != want {
			t.Fatalf("object %d, dealt in turn %d, is at %d and not %d", object, i, got[object], want)
		}
	}
}
