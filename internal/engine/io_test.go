package engine_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/engine"
	"github.com/ccasim/ccasim/internal/engine/cell"
)

// deal returns the messages that each IO cell of a 2×3 chip sends, by their places in the batch.
func deal(t *testing.T, policy configs.Deal, messages int) (sent [][]int) {
	t.Helper()
	config := configs.Default()
	config.Chip.Width, config.Chip.Height, config.IO.Deal = 2, 3, policy
	machine := cell.NewMachine(cell.Spec{Width: 2, Height: 3})
	io, runner := engine.NewIO(engine.Design{Config: config}, machine), machine.NewRunner()
	numbered := action.New((*action.Registry)(machine), "numbered", func(*action.Context, int) {})
	message := func(i int) action.Message { return numbered.Message(action.Address(machine.CellAddress(3)), i) }
	_ = io.Deal(engine.Batch{Len: messages, Message: message}) // only a policy can make it fail
	for k, outbox := range io.Outboxes() {
		var indexes []int
		for ; outbox.Len() > 0; messages-- {
			if io.Unsent() != messages {
				t.Fatalf("%d messages are unsent, want %d", io.Unsent(), messages)
			}
			var m cell.Message
			outbox.Take(runner, &m)
			if gateway := []uint32{0, 1, 4, 5}[k]; m.Sender() != gateway || !m.FromIO() {
				t.Errorf("IO cell %d sends as cell %d, want its gateway %d", k, m.Sender(), gateway)
			}
			indexes = append(indexes, *cell.Payload[int](&m))
		}
		sent = append(sent, indexes)
	}
	return sent
}

func TestABatchIsDealtInBlocksOrInTurn(t *testing.T) {
	for _, c := range []struct {
		policy   configs.Deal
		messages int
		want     string
	}{
		{configs.Blocks, 10, "[[0 1] [2 3 4] [5 6] [7 8 9]]"},
		{configs.Blocks, 1, "[[] [] [] [0]]"},
		{configs.Interleaved, 10, "[[0 4 8] [1 5 9] [2 6] [3 7]]"},
		{configs.Interleaved, 1, "[[0] [] [] []]"},
	} {
		if got := fmt.Sprint(deal(t, c.policy, c.messages)); got != c.want {
			t.Errorf("%s: got %s, want %s", c.policy, got, c.want)
		}
	}
}

func TestALongShareIsSentInOrder(t *testing.T) {
	for _, policy := range []configs.Deal{configs.Blocks, configs.Interleaved} {
		shares := deal(t, policy, 400)
		for k, share := range shares {
			if len(share) != 100 || !slices.IsSorted(share) {
				t.Errorf("%s: IO cell %d sent %v", policy, k, share)
			}
		}
		if all := slices.Compact(slices.Sorted(slices.Values(slices.Concat(shares...)))); len(all) != 400 {
			t.Errorf("%s: %d different messages were sent", policy, len(all))
		}
	}
}
