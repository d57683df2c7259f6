package cell_test

import (
	"slices"
	"testing"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/internal/engine/cell"
)

func (b *bench) place(id, bytes int) {
	b.t.Helper()
	if _, err := b.Place(id, bytes); err != nil {
		b.t.Fatal(err)
	}
}

func TestWhatACellHoldsTakesItsMemory(t *testing.T) {
	const bytes = 64 // of two messages
	twice := func(add func(*action.Context)) func(*action.Context) {
		return func(c *action.Context) { add(c); add(c) }
	}
	for name, fill := range map[string]func(*bench){
		"arrivals": func(b *bench) { b.arrive(b.message(0, nothing), b.message(4, nothing), b.message(4, nothing)) },
		"an arrival that runs at once": func(b *bench) {
			b.place(4, 32)
			b.arriveAndAct(b.message(4, nothing))
		},
		"the outbox": func(b *bench) { b.do(4, twice(func(c *action.Context) { b.post(c, 0, nothing) })) },
		"diffusions": func(b *bench) {
			later := action.NewDiffusion(b.registry, "later", nil, func(*action.Context, int) {})
			b.do(4, twice(func(c *action.Context) { later.Defer(c, 0) }))
		},
		"what a diffusion sends": func(b *bench) {
			send := twice(func(c *action.Context) { b.post(c, 0, nothing) })
			later := action.NewDiffusion(b.registry, "later", nil, func(c *action.Context, _ int) { send(c) })
			b.do(4, func(c *action.Context) { later.Defer(c, 0) })
			b.diffuse(4)
		},
		"parked work": func(b *bench) {
			var list action.Waitlist[int]
			b.do(4, twice(func(c *action.Context) { list.Park(c, 0) }))
		},
		"new objects":  func(b *bench) { b.do(4, func(c *action.Context) { c.NewObject(bytes) }) },
		"reservations": func(b *bench) { b.do(4, func(c *action.Context) { c.Reserve(bytes + 9); c.Reserve(-9) }) },
	} {
		t.Run(name, func(t *testing.T) {
			for over, fault := range []string{"", "cell 4 at (1, 1) is out of memory"} {
				bothWays(t, cell.Spec{}, func(_ *testing.T, b *bench) {
					b.place(4, memoryBytes-bytes+over)
					fill(b)
					b.wantFault(fault)
				})
			}
		})
	}
}

func TestWhatLeavesACellGivesItsMemoryBack(t *testing.T) {
	bothWays(t, cell.Spec{Observe: true}, func(t *testing.T, b *bench) {
		var list action.Waitlist[int]
		later := action.NewDiffusion(b.registry, "later", nil, func(*action.Context, int) {})
		b.place(0, 100)
		for range 50 {
			b.do(0, func(c *action.Context) {
				list.Park(c, 0)
				later.Defer(c, 0)
				b.post(c, 1, nothing)
				b.post(c, 1, nothing)
			})
			b.send(0)
			b.send(0)
			b.diffuse(0)
			b.do(0, func(c *action.Context) { list.Take(c) })
		}
		want(t, "peaks", b.Peaks(0), cell.Peaks{Bytes: 100 + 4*32, Actions: 1, Diffusions: 1, Outbox: 2})
		want(t, "totals", b.Totals(), cell.Totals{Objects: 1})
	})
}

func TestWaitlistsOfOneObjectKeepApart(t *testing.T) {
	bothWays(t, cell.Spec{}, func(t *testing.T, b *bench) {
		var lists [2]action.Waitlist[int]
		for work := range 6 {
			b.do(1, func(c *action.Context) { lists[work%2].Park(c, work) })
		}
		want(t, "parked", b.Parked(1), 6)
		var taken []int
		b.do(1, func(c *action.Context) {
			for _, list := range []int{1, 0, 0, 1, 1, 0} {
				work, _ := lists[list].Take(c)
				taken = append(taken, work)
			}
		})
		if b.wantFault(""); !slices.Equal(taken, []int{1, 0, 2, 3, 5, 4}) || b.Parked(1) != 0 {
			t.Errorf("took %v, and left %d", taken, b.Parked(1))
		}
	})
}

func TestAStaleWaitlistLeavesOtherMessagesAlone(t *testing.T) {
	bothWays(t, cell.Spec{}, func(t *testing.T, b *bench) {
		var list, stale action.Waitlist[int]
		var ran []int
		b.do(0, func(c *action.Context) {
			list.Park(c, 1)
			stale = list
			list.Take(c)
			for i := range 3 { // one of these takes the entry's place
				b.post(c, 1, func(*action.Context) { ran = append(ran, i) })
			}
			stale.Take(c)
		})
		b.wantFault("a Waitlist or a Future was copied")
		for range 3 {
			b.arriveAndAct(b.send(0)...)
		}
		if !slices.Equal(ran, []int{0, 1, 2}) {
			t.Errorf("the other messages ran as %v", ran)
		}
	})
}
