package edgelist

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/ccasim/ccasim/internal/textio/digits"
)

// Deletions says which edges to delete besides those that a list's removals name.
type Deletions struct {
	Window int     // each increment first deletes what is left of the edges that arrived so many before
	Share  float64 // each increment then deletes, at random, this share of what is left of earlier ones
	Last   int     // one more increment deletes so many random edges, and does nothing else
	Seed   uint64
}

// Delete returns the list with its removals and the given deletions carried out. It takes each
// increment's updates in order, and always deletes the oldest copy of an edge that is there at the time.
// In an undirected list an edge goes both ways at once, and counts as one.
func (l List) Delete(rule Deletions) (List, error) {
	if len(l.Removals) == 0 && rule.Window == 0 && rule.Share == 0 && rule.Last == 0 {
		return l, nil
	}
	d := newDeleter(l, rule)
	next := 0
	for k := range l.Ends {
		if rule.Window > 0 && k >= rule.Window {
			d.expire(k - rule.Window)
		}
		for ; next < len(l.Removals) && l.Removals[next].Increment == k; next++ {
			if r := l.Removals[next]; !d.deleteOldest(r.Edge, r.After) {
				l.Unmatched = append(l.Unmatched, next)
			}
		}
		d.deleteAtRandom(int(math.Round(rule.Share * float64(len(d.pool.edges)))))
		l.Deleted = append(l.Deleted, d.endIncrement())
		d.fillPool(k)
	}
	if left := len(d.pool.edges); rule.Last > left {
		return List{}, fmt.Errorf("the stream ends with only %s", digits.Count(left))
	}
	if rule.Last > 0 {
		d.deleteAtRandom(rule.Last)
		l.Ends, l.Deleted = append(slices.Clip(l.Ends), len(l.Edges)), append(l.Deleted, d.endIncrement())
	}
	if !slices.ContainsFunc(l.Deleted, func(deleted []uint32) bool { return len(deleted) > 0 }) {
		l.Deleted = nil
	}
	l.Removals = nil
	return l, nil
}

// deleter knows which edges of a list are left, as its increments go by.
type deleter struct {
	list    List
	gone    []bool
	deleted []uint32  // in this increment
	copies  copyIndex // empty if only a window deletes
	pool    pool      // what is left of earlier increments, if edges are drawn at random
	random  *rand.Rand
}

func newDeleter(l List, rule Deletions) *deleter {
	d := &deleter{list: l, gone: make([]bool, len(l.Edges))}
	if rule.Share > 0 || rule.Last > 0 {
		d.random, d.pool.places = rand.New(rand.NewPCG(rule.Seed, 0)), make([]uint32, len(l.Edges))
	}
	if d.random != nil || len(l.Removals) > 0 {
		d.copies = indexCopies(l.Edges, l.IDs.Len())
	}
	return d
}

func (d *deleter) delete(i uint32) {
	d.gone[i], d.deleted = true, append(d.deleted, i)
	d.pool.remove(i)
}

func (d *deleter) endIncrement() (deleted []uint32) {
	deleted, d.deleted = d.deleted, nil
	return deleted
}

// expire deletes what is left of increment k.
func (d *deleter) expire(k int) {
	for i := d.list.Start(k); i < d.list.Ends[k]; i++ {
		if !d.gone[i] {
			d.delete(uint32(i))
		}
	}
}

// deleteOldest deletes a copy of e if one is left among the edges that have arrived.
func (d *deleter) deleteOldest(e Edge, arrived int) bool {
	i, ok := d.copies.oldest(e, d.gone)
	if !ok || int(i) >= arrived {
		return false
	}
	d.delete(i)
	if d.list.Undirected && (e.From != e.To || d.list.loopsTwice) {
		if reverse, ok := d.copies.oldest(Edge{From: e.To, To: e.From}, d.gone); ok {
			d.delete(reverse)
		}
	}
	return true
}

func (d *deleter) deleteAtRandom(count int) {
	for range count {
		drawn := d.pool.edges[d.random.IntN(len(d.pool.edges))]
		d.deleteOldest(d.list.Edges[drawn], len(d.list.Edges))
	}
}

// fillPool lets what is left of increment k be drawn. One way stands for an undirected edge.
func (d *deleter) fillPool(k int) {
	if d.random == nil {
		return
	}
	for i := d.list.Start(k); i < d.list.Ends[k]; i++ {
		e := d.list.Edges[i]
		otherWay := d.list.Undirected && (e.From > e.To || e.From == e.To && d.list.loopsTwice && i%2 == 1)
		if !d.gone[i] && !otherWay {
			d.pool.add(uint32(i))
		}
	}
}

// pool is a set of edges from which one can be drawn or removed in constant time.
type pool struct {
	edges  []uint32
	places []uint32 // of each of a list's edges in edges, from 1; 0 if it is not there
}

func (p *pool) add(i uint32) {
	p.edges = append(p.edges, i)
	p.places[i] = uint32(len(p.edges))
}

func (p *pool) remove(i uint32) {
	if p.places == nil || p.places[i] == 0 {
		return
	}
	place, last := p.places[i], p.edges[len(p.edges)-1]
	p.edges[place-1], p.places[last] = last, place
	p.edges, p.places[i] = p.edges[:len(p.edges)-1], 0
}

// Survivors returns the edges that are never deleted, as one increment.
func (l List) Survivors() List {
	gone := make([]bool, len(l.Edges))
	for _, deleted := range l.Deleted {
		for _, i := range deleted {
			gone[i] = true
		}
	}
	kept := []uint32{}
	for i := range gone {
		if !gone[i] {
			kept = append(kept, uint32(i))
		}
	}
	survivors := l.Pick(kept)
	survivors.Undirected = l.Undirected
	return survivors
}
