package sim

import (
	"errors"

	"github.com/ccasim/ccasim/internal/host/padded"
	"github.com/ccasim/ccasim/internal/host/unchecked"
	"github.com/ccasim/ccasim/mesh"
)

// send gives the network a message from each of some cells. It returns the compute
// cells among them, whose steps finishSends must end.
func (w *worker) send(sites []mesh.Site) []mesh.Site {
	for len(w.hand) < len(sites) {
		w.hand = w.chip.tickets.refill(w.hand)
	}
	kept := len(w.hand) - len(sites)
	tickets := w.hand[kept:]
	w.hand = w.hand[:kept]
	first, end := w.chip.io.between(sites)
	w.core.TakeOutgoing(sites[first:end], w.messages, tickets[first:end])
	w.takeFromIO(w.chip.io.top, sites[:first], tickets[:first])
	w.takeFromIO(w.chip.io.bottom, sites[end:], tickets[end:])

	w.from, w.to = padded.Sized(w.from, len(sites)), padded.Sized(w.to, len(sites))
	from, to := sites, w.to
	if w.address(sites, tickets, to) {
		from = w.keepOwn(sites, tickets, first, end)
	}
	if sent := w.band.SendAll(from, to, tickets); sent < len(from) {
		w.core.Fail(from[sent], errors.New("a message was sent to an address that no object has"))
	}
	return sites[first:end]
}

// address finds where each message is going, and reports whether any is for the site that sends it.
func (w *worker) address(sites []mesh.Site, tickets []uint32, to []mesh.Site) (someOwn bool) {
	cells, messages, nearest := w.chip.cells, w.messages, ^uint32(0)
	tickets, to = tickets[:len(sites)], to[:len(sites)]
	for i, site := range sites {
		to[i] = cells.Site(unchecked.At(messages, tickets[i]).To())
		nearest = min(nearest, to[i]^site)
	}
	return nearest == 0
}

// keepOwn sets aside the messages that compute cells send to themselves, and closes
// up the others. It returns their senders.
func (w *worker) keepOwn(sites []mesh.Site, tickets []uint32, firstCell, endCell int) []mesh.Site {
	from := w.from[:0]
	for i, site := range sites {
		if w.to[i] == site && firstCell <= i && i < endCell {
			w.toSelf = append(w.toSelf, tickets[i])
			continue
		}
		w.to[len(from)], tickets[len(from)] = w.to[i], tickets[i]
		from = append(from, site)
	}
	return from
}

func (w *worker) takeFromIO(row []ioCell, sites []mesh.Site, tickets []uint32) {
	for i, site := range sites {
		from := &row[site-row[0].site]
		if from.made == 0 {
			w.chip.io.prepare(from)
		}
		if from.take(&w.messages[tickets[i]]); from.made == 0 && from.next >= from.end {
			w.network.SetQueues(site, 0, 0, 0)
		}
	}
}

// finishSends comes after the cycle's arrivals, and so do the messages that cells sent to themselves.
func (w *worker) finishSends(sites []mesh.Site) {
	network, states := w.network, w.chip.cells.States()
	for _, site := range sites {
		s := unchecked.At(states, site)
		s.Sent()
		publish(network, site, s)
	}
	if len(w.toSelf) == 0 {
		return
	}
	w.deliver(w.toSelf)
	for _, ticket := range w.toSelf {
		site := w.chip.cells.Site(w.messages[ticket].To())
		publish(network, site, &states[site])
	}
	w.toSelf = w.toSelf[:0]
}
