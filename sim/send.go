package sim

import (
	"errors"

	"github.com/ccasim/ccasim/internal/apart"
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

	w.from, w.to = apart.Sized(w.from, len(sites)), apart.Sized(w.to, len(sites))
	leaving := 0
	for i, site := range sites {
		ticket := tickets[i]
		to := w.chip.cells.Site(w.messages[ticket].To())
		if to == site && first <= i && i < end {
			w.toSelf = append(w.toSelf, ticket)
			continue
		}
		w.from[leaving], w.to[leaving], tickets[leaving] = site, to, ticket
		leaving++
	}
	if sent := w.band.SendAll(w.from[:leaving], w.to, tickets); sent < leaving {
		w.core.Fail(w.from[sent], errors.New("a message was sent to an address that no object has"))
	}
	return sites[first:end]
}

func (w *worker) takeFromIO(row []ioCell, sites []mesh.Site, tickets []uint32) {
	for i, site := range sites {
		if w.chip.io.take(&row[site-row[0].site], &w.messages[tickets[i]]) {
			w.network.SetQueues(site, 0, 0, 0)
		}
	}
}

// finishSends comes after the cycle's arrivals, and so do the messages that cells sent to themselves.
func (w *worker) finishSends(sites []mesh.Site) {
	network, states := w.network, w.chip.cells.States()
	for _, site := range sites {
		states[site].Sent()
		publish(network, site, &states[site])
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
