package mesh

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/ccasim/ccasim/configs"
)

// rig drives a network with cores that do random things. What a core does
// depends only on its own generator, so every kernel must see the same run.
type rig struct {
	*Network
	cores    []fakeCore // by site
	cells    []Site
	senders  []Site    // the cells and the IO cells
	messages []message // by ticket
	spare    []uint32
	events   []event // of this cycle
	// distance is the hops that the messages sent so far need by shortest paths.
	distance, hops, sent, arrived int
	oneByOne                      bool // sends without SendAll
	burst, ahead                  int  // the cycles that it steps ahead of EndCycle, at most and so far
}

type fakeCore struct {
	random                      rand.PCG
	x, y                        int // for an IO cell, of the cell that it feeds
	number                      int // among the senders, which is the same whatever the bands
	io                          bool
	actions, diffusions, outbox uint32
	budget                      int // messages that it may still make
	messages                    int
}

// message is identified by from and number, whatever its ticket.
type message struct {
	from, to Site
	number   int
	inFlight bool
}

// event names cells by their numbers.
type event struct {
	cell              int
	what              string
	from, to, message int
}

func (b *rig) note(site Site, what string, l message) {
	b.events = append(b.events, event{b.cores[site].number, what, b.cores[l.from].number, b.cores[l.to].number, l.number})
}

func newRig(n *Network, seed uint64, budget int) *rig {
	b := &rig{Network: n, cores: make([]fakeCore, n.Sites()), messages: make([]message, n.Tickets())}
	for ticket := range b.messages {
		b.spare = append(b.spare, uint32(ticket)) // the highest is used first, to fill the handle's bits
	}
	for y := -1; y <= n.height; y++ {
		for x := range n.width {
			site, io := n.Site(x, y), y < 0 || y == n.height
			b.cores[site] = fakeCore{random: *rand.NewPCG(seed, uint64(len(b.senders))), number: len(b.senders), x: x, y: min(max(y, 0), n.height-1), io: io, budget: budget}
			if b.senders = append(b.senders, site); !io {
				b.cells = append(b.cells, site)
			}
		}
	}
	return b
}

func (c *fakeCore) draw(n int) int { return int(c.random.Uint64() % uint64(n)) }

// load gives every so many senders some messages.
func (b *rig) load(every, count int) {
	for _, site := range b.senders {
		if c := &b.cores[site]; c.draw(every) == 0 {
			c.outbox += uint32(count)
			b.publish(site)
			b.Wake(site)
		}
	}
}

func (b *rig) publish(site Site) {
	c := &b.cores[site]
	b.SetQueues(site, c.actions, c.diffusions, c.outbox)
}

// step steps the bands, and leaves the events in order of site.
func (b *rig) step() (sum Tally) {
	b.events = b.events[:0]
	for _, band := range b.Bands() {
		tally := band.StepAhead(b.ahead, func(work *Work) { b.serve(band, work) })
		sum = Tally{sum.Hops + tally.Hops, sum.Active + tally.Active, sum.Alive || tally.Alive}
	}
	b.hops += sum.Hops
	slices.SortStableFunc(b.events, func(x, y event) int { return cmp.Compare(x.cell, y.cell) })
	return sum
}

func (b *rig) endCycle(alive bool) {
	if b.ahead += int(bit(alive)); b.ahead >= b.burst || !alive {
		for ; b.ahead > 0; b.ahead-- {
			b.EndCycle()
		}
	}
	if !alive {
		b.Rest()
	}
}

func (b *rig) serve(band *Band, work *Work) {
	for _, ticket := range work.Arrived {
		b.arrive(ticket)
	}
	acting := slices.Clone(work.Act)
	if len(work.Prompt) > 0 && !b.bypass {
		panic("tickets bypassed the queue without Options.Prompt")
	}
	for _, ticket := range work.Prompt {
		if acting = append(acting, b.messages[ticket].to); b.cores[b.messages[ticket].to].actions != 0 {
			panic("a ticket bypassed a queue that is not empty")
		}
		b.arrive(ticket)
	}
	b.send(band, work.Send)
	take := func(what string, sites []Site, step func(c *fakeCore)) {
		for _, site := range sites {
			c := &b.cores[site]
			step(c)
			b.note(site, what, message{})
			b.SetBusy(site, uint32(c.draw(3))+bit(c.draw(2000) == 0)*260) // now and then, more than a byte holds
			b.publish(site)
		}
	}
	take("act", acting, func(c *fakeCore) {
		if c.actions--; c.budget > 0 {
			c.budget--
			c.diffusions += uint32(c.draw(3))
		}
	})
	take("diffuse", work.Diffuse, func(c *fakeCore) { c.diffusions, c.outbox = c.diffusions-1, uint32(c.draw(5)) })
	take("prune", work.Prune, func(c *fakeCore) { c.diffusions -= bit(c.draw(8) == 0) })
}

func (b *rig) arrive(ticket uint32) {
	l := b.messages[ticket]
	if !l.inFlight {
		panic("a ticket arrived that is not in flight")
	}
	b.messages[ticket].inFlight = false
	b.spare = append(b.spare, ticket)
	b.arrived++
	b.cores[l.to].actions++
	b.note(l.to, "arrive", l)
}

func (b *rig) send(band *Band, sites []Site) {
	var from, to []Site
	var tickets []uint32
	for _, site := range sites {
		if l := b.write(site); l.to != site {
			ticket := b.spare[len(b.spare)-1]
			b.messages[ticket], b.spare = l, b.spare[:len(b.spare)-1]
			from, to, tickets = append(from, site), append(to, l.to), append(tickets, ticket)
		}
	}
	sent := 0
	if !b.oneByOne {
		sent = band.SendAll(from, to, tickets)
	}
	for b.oneByOne && sent < len(from) && b.Send(from[sent], to[sent], tickets[sent]) {
		sent++
	}
	if b.sent += sent; sent < len(from) {
		panic("a cell's site was refused")
	}
}

func (b *rig) write(site Site) message {
	c := &b.cores[site]
	c.outbox--
	c.messages++
	b.publish(site)
	// One in four goes to one of two cells, to crowd the links.
	l := message{site, b.cells[c.draw(len(b.cells))], c.messages, true}
	if c.draw(4) == 0 {
		l.to = b.cells[c.draw(2)*len(b.cells)/2]
	}
	b.note(site, "send", l)
	b.distance += b.axisDistance(c.x, b.cores[l.to].x, b.width) + b.axisDistance(c.y, b.cores[l.to].y, b.height)
	return l
}

func (b *rig) axisDistance(from, to, size int) int {
	straight := max(from-to, to-from)
	if b.torus {
		return min(straight, size-straight)
	}
	return straight
}

// randomConfig returns a small chip, often with the tightest settings.
func randomConfig(random *rand.Rand) configs.Config {
	pick := func(choices ...int) int { return choices[random.IntN(len(choices))] }
	config := configs.Default()
	config.Chip.Width, config.Chip.Height = pick(1, 2, 3, 5, 8, 16, 17, 35, 66), pick(1, 2, 3, 4, 7, 12)
	config.Network.Buffer, config.Network.Throttle = pick(1, 1, 2, 3, 4, 4, 4, 4, 8, 9), pick(0, 1, 7, 45, 45, 260)
	config.Network.RouteWhileBusy, config.Core.Prune = random.IntN(2) == 0, random.IntN(4) != 0
	config.Core.ActionQueue, config.Core.DiffusionQueue = pick(1, 2, 5, 33, 512, 1_000_000_000), pick(1, 3, 1024)
	config.Network.Routing = []string{"yx", "yx", "xy", "west-first"}[random.IntN(4)]
	if config.Network.Routing != "west-first" && random.IntN(3) == 0 {
		config.Network.Topology = configs.Torus
	}
	return config
}
