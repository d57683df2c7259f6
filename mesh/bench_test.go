package mesh

import (
	"fmt"
	"slices"
	"testing"

	"github.com/ccasim/ccasim/configs"
)

// BenchmarkStep times the routers alone, on a chip crowded with random traffic.
func BenchmarkStep(b *testing.B) {
	for _, side := range []int{32, 128} {
		for _, kernel := range []Kernel{Portable, AVX2, AVX512, NEON} {
			b.Run(fmt.Sprintf("%dx%d/%s", side, side, kernel), func(b *testing.B) {
				if !slices.Contains(Kernels(), kernel) {
					b.Skipf("this host or build cannot run the %s kernel", kernel)
				}
				config := configs.Default()
				config.Chip.Width, config.Chip.Height = side, side
				n, err := New(config, Options{Kernel: kernel})
				if err != nil {
					b.Fatal(err)
				}
				r := newRig(n, 1, 0)
				r.load(1, 1<<30)
				random := uint64(1)
				serve := func(work *Work) { // as little as keeps the traffic going
					for _, ticket := range work.Arrived {
						n.SetQueues(r.messages[ticket].to, 0, 0, 1)
					}
					r.spare = append(r.spare, work.Arrived...)
					for _, site := range work.Send {
						random = random*6364136223846793005 + 1
						if to, ticket := r.cells[random>>32*uint64(len(r.cells))>>32], r.spare[len(r.spare)-1]; to != site {
							r.messages[ticket].to, r.spare = to, r.spare[:len(r.spare)-1]
							n.Send(site, to, ticket)
						}
					}
				}
				hops := 0
				for b.Loop() {
					hops += n.Bands()[0].Step(serve).Hops
					n.EndCycle()
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*len(n.blocks)), "ns/block")
				b.ReportMetric(float64(hops)/b.Elapsed().Seconds()/1e6, "Mhops/s")
			})
		}
	}
}
