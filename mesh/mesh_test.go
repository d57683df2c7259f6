package mesh

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/configs"
)

func mustNew(t *testing.T, config configs.Config, options Options) *Network {
	t.Helper()
	n, err := New(config, options)
	if err != nil {
		t.Fatal(err)
	}
	return n
}

// eachKernel runs a subtest for every kernel, and skips those that the host cannot run.
func eachKernel(t *testing.T, test func(t *testing.T, kernel Kernel)) {
	t.Helper()
	for _, kernel := range []Kernel{Portable, AVX2, AVX512, NEON} {
		t.Run(string(kernel), func(t *testing.T) {
			if !slices.Contains(Kernels(), kernel) {
				t.Skipf("this host or build cannot run the %s kernel", kernel)
			}
			test(t, kernel)
		})
	}
}

// baseline returns the simplest network: the portable kernel in one band, stepping every block in every cycle.
func baseline(t *testing.T, config configs.Config) *Network {
	t.Helper()
	routes, _, err := resolve(config, Options{})
	if err != nil {
		t.Fatal(err)
	}
	n := build(config, Options{Observe: true}, routes, Portable, 0)
	n.makeBands(func(b *Band) kernel { return everyBlock{newPortableKernel(b), len(n.blocks)} })
	for i := range n.blocks {
		n.Wake(Site(i * lanes))
	}
	return n
}

// everyBlock is a kernel that skips no block.
type everyBlock struct {
	kernel
	blocks int
}

func (k everyBlock) step(first int, _, _ uint64, work *Work) (uint64, Tally) {
	all := ^uint64(0) >> max(first+groupBlocks-k.blocks, 0)
	_, tally := k.kernel.step(first, all, 0, work)
	return all, tally
}

// variants returns networks of one kernel, with narrow and wide flits, and random bands and epochs.
func variants(t *testing.T, kernel Kernel, config configs.Config, random *rand.Rand) (networks []*Network) {
	t.Helper()
	for _, spareBits := range []int{0, 1 + random.IntN(14)} {
		routes, _, _ := resolve(config, Options{})
		n := build(config, Options{Bands: 1 + random.IntN(4), Observe: random.IntN(3) != 0, Prompt: random.IntN(3) != 0}, routes, kernel, spareBits)
		n.epochCycles = ports * (1 + random.Int32N(40))
		n.makeBands(newKernel)
		networks = append(networks, n)
	}
	return networks
}

// compare runs the rigs side by side until they rest. The first is the baseline.
func compare(t *testing.T, rigs []*rig) {
	t.Helper()
	want := rigs[0]
	for cycle := 0; ; cycle++ {
		tally := want.step()
		for _, got := range rigs[1:] {
			where := fmt.Sprintf("%s kernel, flits of %d bytes, %d bands, cycle %d", got.Kernel(), got.flitBytes, len(got.bands), cycle)
			if found := got.step(); found != tally || !slices.Equal(got.events, want.events) {
				t.Fatalf("%s:\n got %+v %v\nwant %+v %v", where, found, got.events, tally, want.events)
			}
			for i, site := range got.senders {
				if twin := want.senders[i]; got.observe && (got.Status(site) != want.Status(twin) || got.Traffic(site) != want.Traffic(twin)) {
					t.Fatalf("%s, site %d: got %+v %+v, want %+v %+v", where, site, got.Status(site), got.Traffic(site), want.Status(twin), want.Traffic(twin))
				}
			}
		}
		for _, r := range rigs {
			r.endCycle(tally.Alive)
		}
		if !tally.Alive {
			break
		}
		if cycle > 1_000_000 {
			t.Fatal("the network never comes to rest")
		}
	}
	if want.arrived != want.sent || want.hops != want.distance {
		t.Fatalf("%d of %d messages arrived, in %d hops; shortest paths take %d", want.arrived, want.sent, want.hops, want.distance)
	}
}

// compareVariants runs a kernel's variants beside the baseline, on the same random traffic.
func compareVariants(t *testing.T, kernel Kernel, config configs.Config, random *rand.Rand, every, messages, budget int) {
	t.Helper()
	seed := random.Uint64()
	rigs := []*rig{newRig(baseline(t, config), seed, budget)}
	rigs[0].oneByOne = true
	for _, n := range variants(t, kernel, config, random) {
		r := newRig(n, seed, budget)
		r.burst = 1 + random.IntN(2)*random.IntN(6)*int(bit(!n.observe)) // an observer needs each cycle ended
		rigs = append(rigs, r)
	}
	for range 2 { // the second run starts with the first one's throttles and stale latches
		for _, r := range rigs {
			r.load(every, messages)
		}
		compare(t, rigs)
	}
}

func TestKernelsAgreeOnEveryCycleAndDeliverOnceByShortestPaths(t *testing.T) {
	eachKernel(t, func(t *testing.T, kernel Kernel) {
		for seed := range uint64(120) {
			t.Run(fmt.Sprint(seed), func(t *testing.T) {
				t.Parallel()
				random := rand.New(rand.NewPCG(seed, 1))
				config := randomConfig(random)
				t.Logf("%+v %+v %+v", config.Chip, config.Network, config.Core)
				compareVariants(t, kernel, config, random, 1+random.IntN(12), 1+random.IntN(6), random.IntN(3))
			})
		}
	})
}

func TestQuietBlocksAreSkippedWithoutLoss(t *testing.T) {
	eachKernel(t, func(t *testing.T, kernel Kernel) {
		for i, size := range [][2]int{{140, 33}, {1100, 2}, {3, 500}} {
			for _, topology := range []configs.Topology{configs.Mesh, configs.Torus} {
				config := configs.Default()
				config.Chip.Width, config.Chip.Height, config.Network.Topology = size[0], size[1], topology
				compareVariants(t, kernel, config, rand.New(rand.NewPCG(uint64(i), 2)), 500, 2, 0)
			}
		}
	})
}

func TestSaturationWithTheSmallestBuffersDrains(t *testing.T) {
	for _, design := range []string{"mesh yx", "mesh xy", "mesh west-first", "torus yx", "torus xy"} {
		for _, size := range [][2]int{{8, 8}, {5, 3}, {1, 9}, {9, 1}} {
			config := configs.Default()
			topology, routing, _ := strings.Cut(design, " ")
			config.Network = configs.Network{Topology: configs.Topology(topology), Routing: routing, Buffer: 1}
			config.Chip.Width, config.Chip.Height, config.Core.ActionQueue = size[0], size[1], 1
			r := newRig(mustNew(t, config, Options{}), 3, 0)
			r.load(1, 200)
			compare(t, []*rig{r})
		}
	}
}

func TestALoneArrivalAtAnIdleCoreBypassesTheQueueInTheVectorKernels(t *testing.T) {
	eachKernel(t, func(t *testing.T, kernel Kernel) {
		if kernel == Portable {
			t.Skip("the portable kernel has no queue bypass")
		}
		n := mustNew(t, configs.Default(), Options{Kernel: kernel, Prompt: true})
		from, prompt := n.Site(0, 0), []uint32(nil)
		n.SetQueues(from, 0, 0, 1)
		n.Wake(from)
		for range 5 {
			n.Bands()[0].Step(func(work *Work) {
				if len(work.Send) > 0 {
					n.SetQueues(from, 0, 0, 0)
					n.Send(from, n.Site(1, 1), 7)
				}
				if prompt = append(prompt, work.Prompt...); len(work.Arrived)+len(work.Act) > 0 {
					t.Errorf("%s kernel: the ticket is also in %+v", kernel, work)
				}
			})
			n.EndCycle()
		}
		if !slices.Equal(prompt, []uint32{7}) {
			t.Errorf("%s kernel: the prompt tickets are %v", kernel, prompt)
		}
	})
}

func TestBadDesignsAreRefused(t *testing.T) {
	away := func(Directions) Directions { return West }
	for want, change := range map[string]func(*configs.Config, *Options){
		`did you mean "west-first"?`: func(c *configs.Config, _ *Options) { c.Network.Routing = "westfirst" },
		"could deadlock on a torus": func(c *configs.Config, _ *Options) {
			c.Network.Topology, c.Network.Routing = configs.Torus, "west-first"
		},
		"the custom routing rule could deadlock": func(c *configs.Config, o *Options) {
			c.Network.Topology, o.Rule = configs.Torus, func(nearer Directions) Directions { return nearer }
		},
		"network.buffer": func(c *configs.Config, _ *Options) {
			c.Chip.Width, c.Chip.Height, c.Network.Buffer = 1024, 1024, 9
		},
		`did you mean "avx512"?`: func(_ *configs.Config, o *Options) { o.Kernel = "avx-512" },
		"must choose among":      func(_ *configs.Config, o *Options) { o.Rule = away },
		"chip.width":             func(c *configs.Config, _ *Options) { c.Chip.Width = 0 },
	} {
		config, options := configs.Default(), Options{}
		change(&config, &options)
		if _, err := New(config, options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
