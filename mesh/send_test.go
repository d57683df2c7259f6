package mesh

import (
	"math"
	"math/bits"
	"slices"
	"testing"

	"github.com/ccasim/ccasim/configs"
)

// sendAndDrain calls send once, when the senders are listed in [Work.Send], and runs the network
// until it rests. The senders must be in one band. It returns the tickets that arrived, sorted.
func sendAndDrain(t *testing.T, n *Network, senders []Site, send func(*Band)) (arrived []uint32) {
	t.Helper()
	for _, site := range senders {
		n.SetQueues(site, 0, 0, 1)
		n.Wake(site)
	}
	for range 100 {
		alive := false
		for _, band := range n.Bands() {
			tally := band.Step(func(work *Work) {
				arrived = append(arrived, work.Arrived...)
				for _, site := range slices.Concat(work.Send, work.Act) {
					n.SetQueues(site, 0, 0, 0)
				}
				if len(work.Send) > 0 {
					send(band)
				}
			})
			alive = alive || tally.Alive
		}
		if n.EndCycle(); !alive {
			slices.Sort(arrived)
			return arrived
		}
	}
	t.Fatal("the network never comes to rest")
	return nil
}

// eachSendPath runs a test with deterministic and adaptive routing, on a mesh and a torus, in two bands.
func eachSendPath(t *testing.T, test func(t *testing.T, n *Network)) {
	t.Helper()
	eachKernel(t, func(t *testing.T, kernel Kernel) {
		for _, network := range []configs.Network{
			{Topology: configs.Mesh, Routing: "yx", Buffer: 4},
			{Topology: configs.Mesh, Routing: "west-first", Buffer: 4},
			{Topology: configs.Torus, Routing: "yx", Buffer: 4},
		} {
			config := configs.Default()
			config.Chip.Width, config.Chip.Height, config.Network = 6, 6, network
			t.Run(string(network.Topology)+" "+network.Routing, func(t *testing.T) {
				test(t, mustNew(t, config, Options{Kernel: kernel, Bands: 2}))
			})
		}
	})
}

// widestTicket has all the bits set that the tickets below [Network.Tickets] use.
func widestTicket(n *Network) uint32 { return 1<<bits.Len(uint(n.Tickets()-1)) - 1 }

func TestABadSendIsRefusedAndChangesNothing(t *testing.T) {
	eachSendPath(t, func(t *testing.T, n *Network) {
		a, b, c, far := n.Site(0, 0), n.Site(1, 0), n.Site(2, 0), n.Site(5, 5)
		padding, betweenBands := Site(n.bands[0].endBlock*lanes-1), Site(n.bands[0].endBlock*lanes)
		for name, bad := range map[string]struct {
			from, to Site
			ticket   uint32
		}{
			"to itself":              {b, b, 2},
			"to an IO cell":          {b, n.Site(3, -1), 2},
			"to a site of no cell":   {b, padding, 2},
			"to beyond the sites":    {b, Site(n.Sites()), 2},
			"from a site of no cell": {padding, far, 2},
			"from between the bands": {betweenBands, far, 2},
			"from beyond the sites":  {Site(n.Sites()), far, 2},
			"a ticket one too wide":  {b, far, widestTicket(n) + 1},
			"the largest ticket":     {b, far, math.MaxUint32},
		} {
			arrived := sendAndDrain(t, n, []Site{a, b, c}, func(band *Band) {
				if n.Send(bad.from, bad.to, bad.ticket) {
					t.Errorf("%s: Send accepted it", name)
				}
				if sent := band.SendAll([]Site{a, bad.from, c}, []Site{far, bad.to, far}, []uint32{1, bad.ticket, 3}); sent != 1 {
					t.Errorf("%s: SendAll sent %d, want 1", name, sent)
				}
			})
			if !slices.Equal(arrived, []uint32{1}) {
				t.Errorf("%s: tickets %v arrived, want only 1", name, arrived)
			}
		}
	})
}

func TestSendAllStopsAtAnotherBandAndAtTheEndOfTheShortestList(t *testing.T) {
	eachSendPath(t, func(t *testing.T, n *Network) {
		upper, lower, far := []Site{n.Site(0, 0), n.Site(1, 0)}, n.Site(0, 5), n.Site(3, 3)
		to, tickets := []Site{far, far}, []uint32{1, 2}
		for name, c := range map[string]struct {
			from, to []Site
			tickets  []uint32
		}{
			"a sender in a later band":    {[]Site{upper[0], lower}, to, tickets},
			"a sender in an earlier band": {[]Site{lower, upper[0]}, to, tickets},
			"too few senders":             {upper[:1], to, tickets},
			"too few destinations":        {upper, to[:1], tickets},
			"too few tickets":             {upper, to, tickets[:1]},
		} {
			sent := 0
			arrived := sendAndDrain(t, n, c.from[:1], func(band *Band) { sent = band.SendAll(c.from, c.to, c.tickets) })
			if sent != 1 || !slices.Equal(arrived, []uint32{1}) {
				t.Errorf("%s: %d were sent and tickets %v arrived, want only ticket 1", name, sent, arrived)
			}
		}
	})
}

func TestEveryTicketThatFitsArrivesWhole(t *testing.T) {
	eachSendPath(t, func(t *testing.T, n *Network) {
		from, to := []Site{n.Site(0, -1), n.Site(1, 0), n.Site(2, 0)}, n.Site(0, 0) // the IO cell sends to the cell that it feeds
		tickets := []uint32{uint32(n.Tickets() - 1), uint32(n.Tickets()), widestTicket(n)}
		arrived := sendAndDrain(t, n, from, func(band *Band) { band.SendAll(from, []Site{to, to, to}, tickets) })
		if !slices.Equal(arrived, tickets) {
			t.Errorf("tickets %v arrived, want %v", arrived, tickets)
		}
	})
}

func TestASendNeverOverwritesAStagedMessage(t *testing.T) {
	eachSendPath(t, func(t *testing.T, n *Network) {
		from, to := n.Site(1, 1), n.Site(3, 1)
		arrived := sendAndDrain(t, n, []Site{from}, func(band *Band) {
			// The first takes the east latch, and the second the staging register.
			if sent := band.SendAll([]Site{from, from, from}, []Site{to, to, to}, []uint32{1, 2, 3}); sent != 2 {
				t.Errorf("SendAll sent %d, want 2", sent)
			}
			if n.Send(from, to, 4) {
				t.Error("Send accepted a message that has no room")
			}
			if band.SendAll([]Site{from}, []Site{n.Site(0, 1)}, []uint32{5}) != 1 {
				t.Error("SendAll refused a message whose latch is free")
			}
		})
		if want := []uint32{1, 2, 5}; !slices.Equal(arrived, want) {
			t.Errorf("tickets %v arrived, want %v", arrived, want)
		}
	})
}
