package cell_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/internal/engine/cell"
)

// flush has a cell send all that it has, and each message run. It lists them, such as "call>4 ack>2".
func (b *bench) flush(id uint32) string {
	var sent []string
	for b.State(id).Outbox.Len() > 0 {
		m := b.send(id)[0]
		sent = append(sent, fmt.Sprintf("%s>%d", b.Actions()[m.Kind()].Name, b.CellOf(m.To())))
		b.arriveAndAct(m)
	}
	return strings.Join(sent, " ")
}

func TestACellHoldsBackTheAckOfTheMessageThatWokeIt(t *testing.T) {
	bothWays(t, cell.Spec{Acks: true}, func(t *testing.T, b *bench) {
		b.Expect(2, 2)
		b.do(4, func(c *action.Context) { b.post(c, 5, nothing); b.post(c, 4, nothing) })
		b.do(4, nothing)
		want(t, "cell 4 acks the second message at once, and its own not at all", b.flush(4), "call>5 call>4 ack>2")
		want(t, "the gateway still waits", b.flush(2), "")
		want(t, "cell 5 has no work left", b.flush(5), "ack>4")
		want(t, "cell 4 comes free", b.flush(4), "ack>2")
		want(t, "the terminator, before the last ack", b.runner.Terminated(), 0)
		b.runner.BeginCycle(30)
		want(t, "the gateway comes free", b.flush(2), "ack>0")
		want(t, "the terminator", b.runner.Terminated(), 31)
		b.runner.BeginRun()
		want(t, "the terminator, in the next run", b.runner.Terminated(), 0)
	})
}

func TestADiffusionHoldsBackTheAckUntilItIsGone(t *testing.T) {
	for _, drop := range []func(stepper, ...uint32) []uint32{stepper.diffuse, stepper.prune} {
		bothWays(t, cell.Spec{Acks: true}, func(t *testing.T, b *bench) {
			unwanted := action.NewDiffusion(b.registry, "unwanted", func(*action.Context, int) bool { return false }, nil)
			b.Expect(2, 1)
			b.do(4, func(c *action.Context) { unwanted.Defer(c, 0) })
			want(t, "with the diffusion", b.flush(4), "")
			drop(b, 4)
			want(t, "without it", b.flush(4), "ack>2")
		})
	}
}
