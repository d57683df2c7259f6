package report

import (
	"fmt"
	"slices"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/engine/topology"
)

// Links describes the links and the throttle of a chip, where they are not the paper's.
func Links(config configs.Config) (phrases []string) {
	network := config.Network
	if network.LinkCycles > 1 {
		phrases = append(phrases, fmt.Sprintf("links of %d cycles", network.LinkCycles))
	}
	if network.LinkInterval > 1 {
		phrases = append(phrases, fmt.Sprintf("link interval %d", network.LinkInterval))
	}
	if network.Express > 0 {
		phrases = append(phrases, fmt.Sprintf("express links of %d", network.Express))
	}
	if network.Channels.Count() > 1 {
		phrases = append(phrases, string(network.Channels)+" channels")
	}
	farCorner := topology.Point{X: config.Chip.Width - 1, Y: config.Chip.Height - 1}
	if link := topology.LinkBetween(&config, topology.Point{}, farCorner); link.BetweenDies {
		die := topology.Die(&config)
		phrases = append(phrases, fmt.Sprintf("dies of %d×%d (link cycles %d, interval %d)", die.X, die.Y, link.Cycles, link.Interval))
	}
	if name := network.ThrottlePolicy; name != "" && name != "fixed" {
		phrases = append(phrases, name+" throttle")
	}
	return phrases
}

// Extensions describes all that a chip has beyond the paper's kind: links, IO and policies.
func Extensions(config configs.Config) []string {
	phrases := Links(config)
	unless := func(format, value string, usual ...string) {
		if value != "" && !slices.Contains(usual, value) {
			phrases = append(phrases, fmt.Sprintf(format, value))
		}
	}
	unless("%s routing", config.Network.Routing, topology.RuleNames()...)
	unless("%s hook", config.Network.Hook, "none")
	unless("%s scheduler", config.Core.Scheduler, "priority")
	unless("extra cycles %s", string(config.Core.ExtraCycles))
	unless("%s placement", string(config.Vertex.Placement), string(configs.Shuffled), string(configs.Ordered))
	unless("%s allocator", string(config.Alloc.Policy), string(configs.Vicinity), string(configs.Random))
	unless("IO sides %s", string(config.IO.Sides), string(configs.NorthSouth))
	unless("%s dealing", string(config.IO.Deal), string(configs.Blocks), string(configs.Interleaved))
	unless("%s edges a cycle", fmt.Sprint(config.IO.Rate), "0")
	return phrases
}
