// Package reference is the chip model written plainly: cells, routers and links as
// structs, and a cycle (cycle.go) that follows docs/model.md. It runs every design,
// and is the truth that the fast engine is tested against.
package reference

import (
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/explain"
	"github.com/ccasim/ccasim/internal/engine"
	"github.com/ccasim/ccasim/internal/engine/cell"
	"github.com/ccasim/ccasim/internal/engine/topology"
)

// chip is the cells and the links between them.
type chip struct {
	config   configs.Config
	grid     topology.Grid
	routes   topology.RouteTable
	headings topology.Headings
	cores    cores
	// channelled says that a link has several channels.
	channelled bool

	tiles []tile // the compute cells by id, and then the IO cells by number
	// sinks says that the cores take in at once whatever arrives, as in synthetic traffic.
	sinks bool

	active cellSet // the tiles that hold anything; no other needs a look
	now    int64
	unused []*message

	// Of the cycle under way.
	hops  int
	moved bool

	policies engine.Policies
	policyCalls

	probes    Probes
	event     Event
	kindHops  [cell.MaxKinds]Hops
	hooked    HookCounts
	lastEntry int64 // the last cycle in which a message left an IO cell
}

// tile is a compute cell or an IO cell: a router, its links, and the timing of its core.
type tile struct {
	id int
	at topology.Point
	// ioPort is the one port that an IO cell sends by. A compute cell has none.
	ioPort topology.Ports

	inputs  []buffer // by port
	links   []link   // by port, each with its output latch
	staging flit

	buffered topology.Ports // the input buffers that hold a message
	latched  topology.Ports // the output latches that do
	inStages topology.Ports // the links whose stages do
	// ringFull is, on a torus, the outputs whose ring admits no new message in this cycle.
	ringFull topology.Ports

	waiting [topology.Sides]int // toward each neighbour as the cycle began; only for a routing policy

	queues         queues
	busy           uint32
	throttledUntil int64 // the first cycle in which it may send again

	meters
}

// meters is what a cell has done since cycle 0.
type meters struct {
	cycles          [Hop]int64 // by step, or by the reason for none
	work            int64      // the cycles of its sends, actions and diffusions, with those that they owed
	heldUp          explain.Network
	throttledCycles int64
}

// buffer is the messages that came in by one port, oldest first.
type buffer []flit

// flit is a message in the network, with what the routers need to know of it.
// Go keeps a struct of up to four fields in registers; a fifth slows every hop.
type flit struct {
	*message
	to   shortPoint
	kind cell.Kind
	// outputs is the ports that it may leave its router by, or none if it has arrived.
	outputs topology.Ports
}

type shortPoint struct{ x, y int16 }

func (f flit) destination() topology.Point { return topology.Point{X: int(f.to.x), Y: int(f.to.y)} }

// message is what a flit carries.
type message struct {
	body    cell.Message
	history cell.History   // kept only for a probe
	source  topology.Point // the first compute cell on its way
	code    *cell.Code     // of its action; nil if no hook is to see it
}

func (t *tile) isIO() bool { return t.ioPort != 0 }

func (t *tile) communicating() bool {
	return t.buffered|t.latched|t.inStages != 0 || t.staging.message != nil
}
func (t *tile) computing() bool { return t.queues != queues{} || t.busy > 0 }

func newChip(design engine.Design, cores cores, probes Probes) *chip {
	grid := topology.Of(design.Config)
	ioCells := grid.IOCells()
	c := &chip{config: design.Config, grid: grid, routes: design.Routes, headings: grid.Headings(), cores: cores, policies: design.Policies, probes: probes, tiles: make([]tile, grid.Cells()+len(ioCells))}
	c.active, c.channelled = newCellSet(len(c.tiles)), design.Config.Network.Channels.Count() > 1

	// Each kind of part is cut from one array, so that neighbours lie side by side in the host's memory.
	ports, depth := routerPorts(design.Config), design.Config.Network.Buffer
	inputs, links := make([]buffer, len(c.tiles)*ports), make([]link, len(c.tiles)*ports)
	slots := make([]flit, len(inputs)*depth)
	for i := range inputs {
		inputs[i] = slots[i*depth:][:0:depth]
	}
	for id := range c.tiles {
		c.tiles[id] = tile{id: id, inputs: inputs[id*ports:][:ports], links: links[id*ports:][:ports]}
	}

	for id := range grid.Cells() {
		t := &c.tiles[id]
		t.at = grid.Point(id)
		for out := range topology.Port(ports) {
			p := c.physicalPort(out)
			if neighbour, ok := grid.Neighbour(id, p); ok {
				timing := topology.LinkBetween(&c.config, t.at, grid.Point(neighbour))
				t.links[out] = link{to: &c.tiles[neighbour], Link: timing, express: p.Express(), wraps: grid.Wraps(t.at, p), stages: make([]flit, timing.Cycles-1)}
			}
		}
	}
	for k, io := range ioCells {
		t := &c.tiles[grid.Cells()+k]
		t.at, t.ioPort = io.At, io.Port.Bit()
		t.links[io.Port] = link{to: &c.tiles[io.Gateway], Link: topology.IOLink()}
	}
	return c
}

// wake is for a cell whose queues have been filled from outside.
func (c *chip) wake(id int) {
	t := &c.tiles[id]
	if t.queues = c.cores.queues(id); t.computing() {
		c.active.add(id)
	}
}

func (c *chip) newMessage() *message {
	if len(c.unused) == 0 {
		const atOnce = 256
		more := make([]message, atOnce)
		for i := range more {
			c.unused = append(c.unused, &more[i])
		}
	}
	m := c.unused[len(c.unused)-1]
	c.unused = c.unused[:len(c.unused)-1]
	return m
}

func (c *chip) recycle(m *message) { c.unused = append(c.unused, m) }
