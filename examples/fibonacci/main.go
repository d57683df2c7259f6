// Fibonacci computes a Fibonacci number by plain recursion, with an object for each call that waits.
package main

import (
	"context"
	"errors"
	"strconv"

	"github.com/ccasim/ccasim"
	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/lco"
	"github.com/ccasim/ccasim/sim"
	"github.com/ccasim/ccasim/streaming"
)

func main() {
	ccasim.Main(streaming.App{
		Name: "fibonacci", Summary: "a Fibonacci number, by recursion", NoGraph: true, New: newProgram,
		Params: []streaming.Param{
			{Name: "n", Default: "24", Usage: "which number", Check: checkCount},
			{Name: "forks", Default: "10", Usage: "the levels of calls that make both of theirs at once", Check: checkCount},
		},
	})
}

func checkCount(text string) error {
	if n, err := strconv.Atoi(text); err != nil || n < 0 || n > 50 {
		return errors.New("it must be a whole number from 0 to 50")
	}
	return nil
}

type call struct {
	then     lco.Continuation[int64]
	n, forks int32
}

// frame is a call that waits for the two that it makes.
type frame struct {
	call
	sum      int64
	returned int32
}

const frameBytes = 32

func newProgram(job *streaming.Job) (*streaming.Program, error) {
	chip, registry := job.Chip, job.Chip.Registry()
	cells, frames := uint64(chip.Config().Chip.Cells()), action.NewField(registry, frame{})
	var fib action.Action[call]
	var add lco.Sequel[int64]

	callAnywhere := func(c *action.Context, n, forks int32) {
		fib.Send(c, c.CellAddress(int(c.Rand()%cells)), call{add.Here(c, 0), n, forks})
	}
	fib = action.New(registry, "fib", func(c *action.Context, asked call) {
		if asked.n < 2 {
			asked.then.Resume(c, int64(asked.n))
			return
		}
		c.Busy(2)
		c.NewObjectWith(frameBytes, func(c *action.Context) {
			frames.Of(c).call = asked
			callAnywhere(c, asked.n-1, asked.forks-1)
			if asked.forks > 0 {
				callAnywhere(c, asked.n-2, asked.forks-1)
			}
		})
	})
	add = lco.NewSequel(registry, "add", func(c *action.Context, _ uint32, result int64) {
		c.Busy(1)
		f := frames.Of(c)
		f.sum += result
		if f.returned++; f.returned == 2 {
			f.then.Resume(c, f.sum)
			c.FreeObject(frameBytes)
		} else if f.forks <= 0 {
			callAnywhere(c, f.n-2, 0)
		}
	})

	n, _ := strconv.Atoi(job.Params["n"]) // Check has passed both
	forks, _ := strconv.Atoi(job.Params["forks"])
	home, answer := chip.CellAddress(0), action.NewField(registry, int64(0))
	done := lco.NewSequel(registry, "done", func(c *action.Context, _ uint32, result int64) { *answer.Of(c) = result })
	start := action.New(registry, "start", func(c *action.Context, _ struct{}) {
		fib.Send(c, home, call{done.Here(c, 0), int32(n), int32(forks)})
	})
	return &streaming.Program{
		Solve: func(ctx context.Context) error { return chip.Run(ctx, sim.Messages(start.Message(home, struct{}{}))) },
		Answer: func() streaming.Answer {
			return streaming.Answer{Summary: map[string]float64{"fibonacci": float64(*answer.At(home))}}
		},
		Expected: func(*streaming.Snapshot) streaming.Answer {
			this, next := 0.0, 1.0
			for range n {
				this, next = next, this+next
			}
			return streaming.Answer{Summary: map[string]float64{"fibonacci": this}}
		},
	}, nil
}
