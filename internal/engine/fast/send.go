package fast

import (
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
	senders := w.toCells(padded.Resize(&w.senders, len(sites)), sites)
	w.runner.TakeOutgoing(senders[first:end], w.messages, handles[first:end])
	if first > 0 {
		w.takeFromIO(senders[:first], sites, handles)
	}
	if end < len(sites) {
		w.takeFromIO(senders[end:], sites[end:], handles[end:])
	}

	w.address(handles, padded.Resize(&w.to, len(sites)))
	w.inFlight += len(sites)
	// The network stops at each message that a cell sends to itself, which never enters it.
	for i := w.band.SendAll(sites, w.to, handles); i < len(sites); i += 1 + w.band.SendAll(sites[i+1:], w.to[i+1:], handles[i+1:]) {
		if w.to[i] != sites[i] {
			panic("fast: the network refused a message whose address was checked")
		}
		w.toSelf, w.inFlight = append(w.toSelf, handles[i]), w.inFlight-1
	}
	return senders[first:end]
}

// address finds where each message is going.
func (w *worker) address(handles []uint32, to []mesh.Site) {
	runner, siteOf, messages := w.runner, w.siteOf, w.messages
	to = to[:len(handles)]
	for i, handle := range handles {
		to[i] = *unchecked.At(siteOf, runner.CellOf(unchecked.At(messages, handle).To()))
	}
}

// takeFromIO takes a message from each of some IO cells.
func (w *worker) takeFromIO(numbers []uint32, sites []mesh.Site, handles []uint32) {
	io := w.engine.io
	if !io.TakeAll(w.runner, numbers, w.messages, handles) {
		return
	}
	for i, number := range numbers {
		if io.Outboxes()[number].Len() == 0 {
			w.network.SetQueues(sites[i], 0, 0, 0)
		}
	}
}

// finishSends comes after the cycle's arrivals, and so do the messages that cells sent to themselves.
func (w *worker) finishSends(cells []uint32) {
	states, cores := w.states, w.cores
	for _, id := range cells {
		(*unchecked.At(cores, id)).Sent(unchecked.At(states, id).Sent())
	}
	if len(w.toSelf) == 0 {
		return
	}
	w.deliver(w.toSelf)
	for _, handle := range w.toSelf {
		id := w.runner.CellOf(w.messages[handle].To())
		s := &states[id]
		w.network.SetQueues(w.siteOf[id], s.Actions.Len(), s.Diffusions.Len(), s.Outbox.Len())
	}
	w.toSelf = w.toSelf[:0]
}
