package fast

import (
	"github.com/ccasim/ccasim/internal/engine"
	"github.com/ccasim/ccasim/internal/host/padded"
	"github.com/ccasim/ccasim/internal/host/unchecked"
	"github.com/ccasim/ccasim/mesh"
)

// send gives the network a message from each of some sites. It returns the ids of the
// compute cells among them, whose steps finishSends must end.
func (w *worker) send(sites []mesh.Site) (cells []uint32) {
	for len(w.free) < len(sites) {
		w.free = w.engine.handles.refill(w.free)
	}
	kept := len(w.free) - len(sites)
	handles := w.free[kept:]
	w.free = w.free[:kept]

	first, end := w.computeRange(sites)
	w.senders = padded.Sized(w.senders, end-first)
	copy(w.senders, sites[first:end])
	w.runner.TakeOutgoing(w.toCells(w.senders), w.messages, handles[first:end])
	outboxes := w.engine.io.Outboxes()
	w.takeFromIO(outboxes[:len(outboxes)/2], sites[:first], handles[:first])
	w.takeFromIO(outboxes[len(outboxes)/2:], sites[end:], handles[end:])

	from := sites
	w.to = padded.Sized(w.to, len(sites))
	if w.address(sites, handles, w.to) {
		from = w.keepOwn(sites, handles, first, end)
	}
	if w.band.SendAll(from, w.to[:len(from)], handles[:len(from)]) < len(from) {
		panic("fast: the network refused a message whose address was checked")
	}
	w.inFlight += len(from)
	return w.senders
}

// address finds where each message is going, and reports whether any is for the site that sends it.
func (w *worker) address(sites []mesh.Site, handles []uint32, to []mesh.Site) (someOwn bool) {
	runner, siteOf, messages, nearest := w.runner, w.siteOf, w.messages, ^uint32(0)
	handles, to = handles[:len(sites)], to[:len(sites)]
	for i, site := range sites {
		to[i] = *unchecked.At(siteOf, runner.CellOf(unchecked.At(messages, handles[i]).To()))
		nearest = min(nearest, to[i]^site)
	}
	return nearest == 0
}

// keepOwn sets aside the messages that compute cells send to themselves, and closes
// up the others. It returns their senders.
func (w *worker) keepOwn(sites []mesh.Site, handles []uint32, firstCell, endCell int) []mesh.Site {
	w.from = padded.Sized(w.from, len(sites))
	from := w.from[:0]
	for i, site := range sites {
		if w.to[i] == site && firstCell <= i && i < endCell {
			w.toSelf = append(w.toSelf, handles[i])
			continue
		}
		w.to[len(from)], handles[len(from)] = w.to[i], handles[i]
		from = append(from, site)
	}
	return from
}

// takeFromIO takes a message from some of the IO cells in one row.
func (w *worker) takeFromIO(row []*engine.Outbox, sites []mesh.Site, handles []uint32) {
	if len(sites) == 0 {
		return
	}
	westmost := w.network.Site(0, row[0].At.Y)
	for i, site := range sites {
		outbox := row[site-westmost]
		if outbox.Take(w.runner, &w.messages[handles[i]]); outbox.Len() == 0 {
			w.network.SetQueues(site, 0, 0, 0)
		}
	}
}

// finishSends comes after the cycle's arrivals, and so do the messages that cells sent to themselves.
func (w *worker) finishSends(cells []uint32) {
	network, states, siteOf := w.network, w.engine.machine.States(), w.siteOf
	for _, id := range cells {
		s := unchecked.At(states, id)
		s.Sent()
		publish(network, *unchecked.At(siteOf, id), s)
	}
	if len(w.toSelf) == 0 {
		return
	}
	w.deliver(w.toSelf)
	for _, handle := range w.toSelf {
		id := w.runner.CellOf(w.messages[handle].To())
		publish(network, siteOf[id], &states[id])
	}
	w.toSelf = w.toSelf[:0]
}
