package reference

import (
	"fmt"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/engine/topology"
)

// With network.channels, each channel of a link has its own latch, stages and input buffer,
// so a router has a port for each: channel k of side s is port 4k + s.

func side(p topology.Port) topology.Port { return p % topology.Sides }

func onChannel(side, channel topology.Port) topology.Port { return channel*topology.Sides + side }

// routerPorts returns how many input buffers a router has, and so how many latches.
func routerPorts(config configs.Config) int {
	return topology.Of(config).Ports() * config.Network.Channels.Count()
}

// physicalPort returns the port of the grid that a port of a router lies on.
func (c *chip) physicalPort(p topology.Port) topology.Port {
	if c.channelled {
		return side(p)
	}
	return p
}

func (c *chip) portName(p topology.Port) string {
	if c.channelled {
		return fmt.Sprintf("%v channel %d", side(p), p/topology.Sides)
	}
	return p.String()
}

// chooseChannel moves a flit's output from channel 0 to the one that it must take. That is the channel
// it came by, or the next if it turns or closes a ring. So no messages wait for one another in a circle.
func (c *chip) chooseChannel(t *tile, in topology.Port, f flit) flit {
	if f.outputs == 0 {
		return f
	}
	out, channel := f.outputs.First(), in/topology.Sides
	if out != side(in).Opposite() || t.links[out].wraps {
		channel++
	}
	f.outputs = onChannel(out, channel).Bit()
	return f
}

// routeChannels visits the sides in rotation, and the channels of each from the highest.
func (c *chip) routeChannels(t *tile) {
	for turn := range topology.Port(topology.Sides) {
		from := side(topology.Port(c.now) + turn)
		for channel := configs.MaxChannels - 1; channel >= 0; channel-- {
			if in := onChannel(from, topology.Port(channel)); t.buffered.Has(in) {
				c.routeOldest(t, in)
			}
		}
	}
}

// moveChannels moves the latched messages of each link. A link is congested, and throttles
// its cell, by the refusals that it has made on any channel since it last carried a message.
func (c *chip) moveChannels(t *tile) {
	virtual := c.config.Network.Channels == configs.VirtualChannels
	for to := range topology.Port(topology.Sides) {
		whole := &t.links[to]
		first, before := whole.nextChannel, t.heldUp.Refusals
		for turn := range topology.Port(configs.MaxChannels) {
			channel := (first + turn) % configs.MaxChannels
			out := onChannel(to, channel)
			wires := &t.links[out]
			if virtual {
				wires = whole
			}
			switch {
			case !t.latched.Has(out) || c.now < wires.freeAt:
			case c.moveLatch(t, out, wires):
				if whole.refusedInARow = 0; virtual {
					whole.nextChannel = channel + 1
				}
			default:
				whole.refusedInARow++
			}
		}
		if t.heldUp.Refusals > before && whole.refusedInARow > 0 {
			c.throttle(t, int(whole.refusedInARow))
		}
	}
}
