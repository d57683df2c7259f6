package cell

import (
	"errors"
	"reflect"
	"slices"
)

// A waitlist is a Queue in an application's memory, so a handler can copy it, and
// the copy then points at nodes that may belong to other messages. To catch that,
// a waitlist's newest node, and no other, is marked with its object and its length.

// FirstToPark reports, once for each type, that the runner has not parked one yet.
func (r *Runner) FirstToPark(t reflect.Type) bool {
	if slices.Contains(r.parkedTypes, t) {
		return false
	}
	r.parkedTypes = append(r.parkedTypes, t)
	return true
}

// Park adds an entry to one of the object's waitlists, and returns it for its payload to be set.
func (r *Runner) Park(list *Queue) *Message {
	row := r.row()
	r.unmark(list, row.parked.messages)
	r.countParked(1)
	entry := row.parked.push(list)
	r.noteParked(row, entry)
	r.mark(list, row.parked.messages)
	return &row.parked.messages[entry]
}

// Unpark removes the oldest entry of a waitlist. It is good until the next operation.
func (r *Runner) Unpark(list *Queue) *Message {
	row := r.row()
	r.unmark(list, row.parked.messages)
	r.countParked(-1)
	entry := row.parked.pop(list)
	r.noteResumed(row, entry)
	r.mark(list, row.parked.messages)
	return &row.parked.messages[entry]
}

func (r *Runner) mark(list *Queue, all []Message) {
	if list.length > 0 {
		newest := &all[list.newest]
		newest.to, newest.tag = r.self, newestWait|list.length
	}
}

func (r *Runner) unmark(list *Queue, all []Message) {
	if list.length == 0 {
		return
	}
	if int(list.newest) >= len(all) || all[list.newest].to != r.self || all[list.newest].tag != newestWait|list.length {
		panic(errors.New("a Waitlist or a Future was copied; use it where it is stored, through a pointer"))
	}
	all[list.newest].tag = 0
}

func (r *Runner) countParked(more int64) {
	r.counts.Parked += more
	r.machine.parked[r.cell] += uint32(more)
	r.state.held += more * messageBytes
}
