package watch

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/ccasim/ccasim/internal/textio/digits"
)

// Unless the cells are chosen, so many are shown, and so many entries of each queue.
const shownCells, shownEntries = 3, 8

// Queues prints all that the chosen compute cells of a stopped chip hold. If chosen is nil it prints
// the start of each queue in a few cells: those with the most work for a watched vertex, and then the fullest.
func (w *Watcher) Queues(chosen []bool) error {
	if chosen != nil {
		for id := range w.job.Chip.Config().Chip.Cells() {
			if chosen[id] {
				w.printCell(id, true)
			}
		}
		return w.out.Flush()
	}
	loads := w.loads()
	w.say("", "Compute cells that hold work: "+digits.Count(len(loads))+". -queues CELLS shows any of them in full.")
	for _, l := range loads[:min(len(loads), shownCells)] {
		w.printCell(l.cell, false)
	}
	return w.out.Flush()
}

// load is how much work a cell holds.
type load struct{ cell, watched, all int }

// loads lists the cells that hold any, in the order in which to show them.
func (w *Watcher) loads() (loads []load) {
	for id := range w.job.Chip.Config().Chip.Cells() {
		contents, _ := w.job.Chip.Contents(id)
		l := load{cell: id, all: contents.Parked}
		for _, part := range contents.Parts {
			l.all += len(part.Work)
			for i := range part.Work {
				if _, watched := w.watches(&part.Work[i]); watched {
					l.watched++
				}
			}
		}
		if l.all > 0 {
			loads = append(loads, l)
		}
	}
	slices.SortStableFunc(loads, func(a, b load) int { return cmp.Or(b.watched-a.watched, b.all-a.all) })
	return loads
}

func (w *Watcher) printCell(id int, whole bool) {
	contents, _ := w.job.Chip.Contents(id)
	w.say("", fmt.Sprintf("%s: cycles still busy %d, still throttled %d; parked %d", w.labels.Cell(id), contents.Busy, contents.Throttled, contents.Parked))
	if len(contents.Parts) == 0 {
		w.say("  its buffers and queues are empty")
	}
	for _, part := range contents.Parts {
		w.say(fmt.Sprintf("  %s: %s", part.Name, digits.Count(len(part.Work))))
		for i, work := range part.Work {
			if i == shownEntries && !whole {
				w.say("    and " + digits.Count(len(part.Work)-i) + " more")
				break
			}
			w.say(strings.TrimRight(fmt.Sprintf("    %s for %s  %s", work.Name, w.labels.ObjectFrom(id, work.Object), w.labels.Payload(&work)), " "))
		}
	}
}
