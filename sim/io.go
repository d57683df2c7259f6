package sim

import (
	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/engine/cell"
	"github.com/ccasim/ccasim/internal/host/padded"
	"github.com/ccasim/ccasim/mesh"
)

// Batch is the messages that the host hands to the IO cells. They are made as
// they are needed, so a batch of millions takes no memory.
type Batch struct {
	Len int
	// Message returns message i, from 0. It is called while the chip runs, from
	// several goroutines, and must change nothing.
	Message func(i int) action.Message
}

// Messages returns a batch of the given messages.
func Messages(messages ...action.Message) Batch {
	return Batch{len(messages), func(i int) action.Message { return messages[i] }}
}

// ioCells are the row above the chip, and then the row below it.
type ioCells struct {
	top, bottom []ioCell
	interleaved bool
	message     func(i int) action.Message
}

// madeAtOnce is how many messages an IO cell makes in a row, so that their cache misses overlap.
const madeAtOnce = 16

// ioCell has, as its outbox, every so many messages of the batch.
type ioCell struct {
	site, gateway   mesh.Site
	next, end, step int
	made            int
	ready           [madeAtOnce]cell.Message // the next so many, the oldest last
}

func (io *ioCell) unmade() int { return (io.end - io.next + io.step - 1) / io.step }
func (io *ioCell) unsent() int { return io.unmade() + io.made }

func newIOCells(config configs.Config, network *mesh.Network) ioCells {
	width, height := config.Chip.Width, config.Chip.Height
	io := ioCells{
		top:         padded.Make[ioCell](width),
		bottom:      padded.Make[ioCell](width),
		interleaved: config.IO.Deal == configs.Interleaved,
	}
	for x := range width {
		io.top[x] = ioCell{site: network.Site(x, -1), gateway: network.Site(x, 0)}
		io.bottom[x] = ioCell{site: network.Site(x, height), gateway: network.Site(x, height-1)}
	}
	return io
}

// cell returns IO cell k.
func (io *ioCells) cell(k int) *ioCell {
	if k < len(io.top) {
		return &io.top[k]
	}
	return &io.bottom[k-len(io.top)]
}

// between returns where, among ascending sites, the compute cells' lie.
func (io *ioCells) between(sites []mesh.Site) (first, end int) {
	topLast, bottomFirst := io.top[len(io.top)-1].site, io.bottom[0].site
	for first < len(sites) && sites[first] <= topLast {
		first++
	}
	for end = len(sites); end > first && sites[end-1] >= bottomFirst; {
		end--
	}
	return first, end
}

// deal shares a batch among the IO cells.
func (c *Chip) deal(batch Batch) {
	c.io.message = batch.Message
	count := 2 * len(c.io.top)
	for k := range count {
		io := c.io.cell(k)
		io.next, io.end, io.step = k*batch.Len/count, (k+1)*batch.Len/count, 1
		if c.io.interleaved {
			io.next, io.end, io.step = k, batch.Len, count
		}
		if io.next < io.end {
			c.cells.Expect(io.gateway, io.unsent())
			c.network.SetQueues(io.site, 0, 0, 1)
			c.network.Wake(io.site)
		}
	}
}

func (c *Chip) reportProgress() {
	if c.options.Progress == nil {
		return
	}
	unsent := 0
	for k := range 2 * len(c.io.top) {
		unsent += c.io.cell(k).unsent()
	}
	c.options.Progress(c.cycles, unsent)
}

// take removes the oldest message of an IO cell's outbox, which has one ready.
func (io *ioCell) take(m *cell.Message) {
	io.made--
	io.ready[uint(io.made)%madeAtOnce].CopyTo(m)
}

func (io *ioCells) prepare(from *ioCell) {
	from.made = min(from.unmade(), madeAtOnce)
	for i := from.made - 1; i >= 0; i-- {
		from.ready[i] = cell.Message(io.message(from.next)).From(from.gateway)
		from.next += from.step
	}
}
