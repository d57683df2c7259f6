package sim

import (
	"errors"
	"fmt"
	"strings"

	"github.com/ccasim/ccasim/internal/engine/topology"
)

const (
	// mostNamed is how many cells a report names.
	mostNamed = 8
	// shortestStall is the fewest cycles without progress that count as a stall.
	shortestStall = 1000
)

// longestPause bounds the cycles that a working chip can pass with no hop and no
// step but pruning: a throttle, a slow link, and then a busy core.
func (c *Chip) longestPause(longestBusy uint32) int64 {
	link := topology.SlowestLink(c.config)
	return int64(c.config.Network.Throttle) + 2*int64(longestBusy) + int64(link.Cycles-1+link.Interval-1) + shortestStall
}

// stalled says what is blocked.
func (c *Chip) stalled(idleCycles int64) error {
	c.stalledCycles = idleCycles
	heading := fmt.Sprintf("cycle %d: the chip has made no progress for %d cycles", c.cycles, idleCycles)
	if corners := topology.Of(c.config).Circle(c.engine.Blocked); corners != nil {
		heading += "\n  blocked links form a circle, as in a deadlock: " + describeCircle(corners)
	}
	return c.listCells(heading, func(id int) string {
		blocked := c.engine.Blocked(id)
		if blocked == 0 {
			return ""
		}
		s := c.cells.State(uint32(id))
		return fmt.Sprintf("is blocked to the %s, with %d actions, %d diffusions and %d outgoing messages queued",
			blocked, s.Actions.Len(), s.Diffusions.Len(), s.Outbox.Len())
	})
}

func describeCircle(corners []topology.Point) (text string) {
	for _, corner := range corners[:min(len(corners), mostNamed)] {
		text += corner.String() + " → "
	}
	if len(corners) > mostNamed {
		text += "… → "
	}
	return text + corners[0].String()
}

// overLimit names the action that has run the most, which is the one to look at if the program never ends.
func (c *Chip) overLimit(limit int64) error {
	err := fmt.Errorf("the chip is still active after %d cycles, and run.max_cycles is %d", c.cycles, limit)
	var (
		name string
		most int64
	)
	c.betweenCycles(func() {
		for kind, counts := range c.Kinds() {
			if counts.Actions > most || counts.Actions == most && kind < name {
				name, most = kind, counts.Actions
			}
		}
	})
	if most == 0 {
		return err
	}
	return fmt.Errorf("%w; %q has run the most, %d times", err, name, most)
}

// stranded says where parked work waits for what can no longer come.
func (c *Chip) stranded() error {
	heading := fmt.Sprintf("cycle %d: the chip went quiet with work parked on a future that nothing will set", c.cycles)
	return c.listCells(heading, func(id int) string {
		if parked := c.cells.Parked(uint32(id)); parked > 0 {
			return fmt.Sprintf("has %d parked", parked)
		}
		return ""
	})
}

// listCells returns an error that names the first cells of which there is something to say.
func (c *Chip) listCells(heading string, say func(id int) string) error {
	lines, found := []string{heading}, 0
	for id := range c.config.Chip.Cells() {
		if text := say(id); text != "" {
			if found++; found <= mostNamed {
				lines = append(lines, c.cells.Describe(uint32(id))+" "+text)
			}
		}
	}
	if found > mostNamed {
		lines = append(lines, fmt.Sprintf("and %d more cells", found-mostNamed))
	}
	return errors.New(strings.Join(lines, "\n  "))
}
