package cell_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/internal/engine/cell"
)

// stepper takes one kind of step at several cells, and returns the extra cycles of each.
type stepper interface {
	arrive(messages ...cell.Message)
	send(cells ...uint32) []cell.Message
	act(cells ...uint32) []uint32
	diffuse(cells ...uint32) []uint32
	prune(cells ...uint32) []uint32
	// arriveAndAct is for messages to different cells, whose action queues are empty.
	arriveAndAct(messages ...cell.Message) []uint32
}

// singly steps as the reference engine does.
type singly struct{ *cell.Runner }

func each[T, R any](all []T, f func(T) R) (results []R) {
	for _, one := range all {
		results = append(results, f(one))
	}
	return results
}

func (s singly) arrive(messages ...cell.Message) {
	for i := range messages {
		s.Arrive(&messages[i])
	}
}

func (s singly) send(cells ...uint32) []cell.Message {
	return each(cells, func(id uint32) (m cell.Message) { s.Send(id, &m); return m })
}
func (s singly) act(cells ...uint32) []uint32     { return each(cells, s.Act) }
func (s singly) diffuse(cells ...uint32) []uint32 { return each(cells, s.Diffuse) }
func (s singly) prune(cells ...uint32) []uint32   { return each(cells, s.Prune) }

func (s singly) arriveAndAct(messages ...cell.Message) []uint32 {
	s.arrive(messages...)
	return s.act(each(messages, func(m cell.Message) uint32 { return s.CellOf(m.To()) })...)
}

// batched steps as the fast engine does.
type batched struct {
	*cell.Runner
	quotas []*uint8
}

func upTo(n int) (indexes []uint32) {
	for i := range uint32(n) {
		indexes = append(indexes, i)
	}
	return indexes
}

func (b batched) finish(id uint32) uint32 {
	state := b.Machine().State(id)
	if state.Exceeds(b.BusyLimit(math.MaxUint32)) {
		b.Inspect(id)
	}
	return state.Finish()
}

func (b batched) arrive(messages ...cell.Message) { b.Deliver(messages, upTo(len(messages))) }

func (b batched) send(cells ...uint32) []cell.Message {
	table := make([]cell.Message, len(cells))
	b.TakeOutgoing(cells, table, upTo(len(cells)))
	for _, id := range cells {
		b.Machine().State(id).Sent()
	}
	return table
}

func (b batched) runActions(cells []uint32, bypassing []cell.Message) []uint32 {
	acting := b.GatherActions(cells, bypassing, upTo(len(bypassing)))
	b.RunActions()
	return each(acting, b.finish)
}
func (b batched) act(cells ...uint32) []uint32                   { return b.runActions(cells, nil) }
func (b batched) arriveAndAct(messages ...cell.Message) []uint32 { return b.runActions(nil, messages) }

func (b batched) diffuse(cells ...uint32) []uint32 {
	b.PrepareDiffusions(cells)
	b.GatherDiffusions(cells)
	b.RunDiffusions()
	return each(cells, b.finish)
}

func (b batched) prune(cells ...uint32) []uint32 {
	var listed []uint32
	for _, id := range cells {
		if quota := b.quotas[id]; *quota > 0 {
			*quota--
		} else {
			listed = append(listed, id)
		}
	}
	b.GatherPrunes(listed)
	b.GatherTests()
	tested := b.RunPrunes()
	return each(cells, func(id uint32) uint32 {
		if !slices.Contains(tested, id) {
			return 0
		}
		return b.finish(id)
	})
}

const (
	cells       = 6
	memoryBytes = 1024 // room for 32 messages
)

// bench is 3×2 cells with no network.
type bench struct {
	*cell.Machine
	stepper
	t        *testing.T
	runner   *cell.Runner
	registry *action.Registry
	call     action.Action[int] // runs one of the handlers
	handlers []func(*action.Context)
}

func newBench(t *testing.T, spec cell.Spec, inBatches bool) *bench {
	if spec.Width, spec.Height = 3, 2; spec.MemoryBytes == 0 {
		spec.MemoryBytes = memoryBytes
	}
	b := &bench{Machine: cell.NewMachine(spec), t: t}
	quotas := each(upTo(cells), func(uint32) *uint8 { return new(uint8) })
	if inBatches {
		b.SetPruneQuotas(quotas)
	}
	b.runner, b.registry = b.NewRunner(), (*action.Registry)(b.Machine)
	if b.stepper = (singly{b.runner}); inBatches {
		b.stepper = batched{b.runner, quotas}
	}
	b.call = action.New(b.registry, "call", func(c *action.Context, i int) { b.handlers[i](c) })
	return b
}

// bothWays runs a test with single steps, and with batches.
func bothWays(t *testing.T, spec cell.Spec, test func(*testing.T, *bench)) {
	t.Run("single", func(t *testing.T) { test(t, newBench(t, spec, false)) })
	t.Run("batched", func(t *testing.T) { test(t, newBench(t, spec, true)) })
}

func nothing(*action.Context) {}

// message returns a message from the IO cell whose gateway is cell 2.
func (b *bench) message(to int, handler func(*action.Context)) cell.Message {
	b.t.Helper()
	b.handlers = append(b.handlers, handler)
	m := cell.Message(b.call.Message(action.Address(b.CellAddress(to)), len(b.handlers)-1))
	if !b.Admit(&m, 2) {
		b.t.Fatal(b.Refusal(&m))
	}
	return m
}

// post sends a handler to a cell.
func (b *bench) post(c *action.Context, to int, handler func(*action.Context)) {
	b.handlers = append(b.handlers, handler)
	b.call.Send(c, c.CellAddress(to), len(b.handlers)-1)
}

// do runs a handler at a cell, and returns its extra cycles.
func (b *bench) do(id int, handler func(*action.Context)) uint32 {
	b.arrive(b.message(id, handler))
	return b.act(uint32(id))[0]
}

// wantFault checks that the first fault has some text or, if that is empty, that there is none.
func (b *bench) wantFault(text string) {
	b.t.Helper()
	switch fault := b.FirstFault(); {
	case fault == nil && text != "":
		b.t.Errorf("got no fault, want %q", text)
	case fault != nil && (text == "" || !strings.Contains(fault.Err.Error(), text)):
		b.t.Errorf("got the fault %q, want %q", fault.Err, text)
	}
}

func want[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %+v, want %+v", what, got, want)
	}
}

// randomSteps takes steps that depend only on the seed and the queues' lengths, and lists all that can be seen of them.
func randomSteps(t *testing.T, seed uint64, inBatches bool) (seen []string) {
	b := newBench(t, cell.Spec{Seed: seed, MemoryBytes: 1 << 20, Acks: seed%2 == 0, Predict: seed%3 == 0, BranchPenalty: 2, Observe: seed%5 < 2}, inBatches)
	var digests [cells]int
	var split action.Action[int]
	onward := func(c *action.Context, n int) { split.Send(c, c.CellAddress(int(c.Rand()%cells)), n-1) }
	tested := action.NewDiffusion(b.registry, "tested", func(c *action.Context, n int) bool { c.Busy(n % 2); return (n+digests[c.Cell()])%4 != 0 }, onward)
	untested := action.NewDiffusion(b.registry, "untested", nil, onward)
	split = action.New(b.registry, "split", func(c *action.Context, n int) {
		digests[c.Cell()] = digests[c.Cell()]*31 + n
		if c.Busy(n % 3); c.Predicate(n > 0) {
			onward(c, n)
			tested.Defer(c, n)
			untested.DeferIf(c, n%2 == 0, n)
		}
	})
	b.Expect(2, cells)
	for id := range cells {
		b.arrive(b.message(id, func(c *action.Context) { onward(c, 7) }))
	}
	random := rand.New(rand.NewPCG(seed, 0))
	for range 80 {
		var byStep [4][]uint32
		for id := range uint32(cells) {
			s, step := b.State(id), random.IntN(4)
			if [...]uint32{s.Outbox.Len(), s.Actions.Len(), s.Diffusions.Len(), s.Diffusions.Len()}[step] > 0 {
				byStep[step] = append(byStep[step], id)
			}
		}
		sent := b.send(byStep[0]...)
		busy := slices.Concat(b.act(byStep[1]...), b.diffuse(byStep[2]...), b.prune(byStep[3]...))
		b.arrive(sent...)
		seen = append(seen, fmt.Sprint(byStep, each(sent, func(m cell.Message) cell.Address { return m.To() }), busy, digests, b.Totals(), b.KindCounts(1), each(upTo(cells), b.Peaks)))
	}
	b.wantFault("")
	return seen
}

func TestBatchesDoWhatSingleStepsDo(t *testing.T) {
	for seed := range uint64(20) {
		single := randomSteps(t, seed, false)
		for round, got := range randomSteps(t, seed, true) {
			if got != single[round] {
				t.Fatalf("seed %d, round %d:\n got %s\nwant %s", seed, round, got, single[round])
			}
		}
	}
}
