// Package partition divides a graph into the blocks of a degree-corrected stochastic block
// model, as the Streaming Graph Challenge asks (Kao et al., 2017). It looks for the blocks, and
// the number of them, that give the shortest description of the graph.
//
// It starts with one block. It splits blocks at random, lets vertices move to the
// block that best explains their edges, and merges blocks wherever that shortens the
// description. A split that found nothing is undone by the merge. Each increment starts from
// the blocks of the last, and tries to split only those that have changed much in size.
//
// The vertices keep their edges, both ways (edges.go). Each has a seat at a worker, a cell that
// keeps its block and counts its neighbours by block (worker.go). Every worker has a copy of the
// block matrix (matrix.go). The top cell decides what happens next (leader.go, split.go). The host only
// tells it each time that the chip has gone quiet.
package partition

import (
	"context"
	"math"

	"github.com/ccasim/ccasim/action"
	"github.com/ccasim/ccasim/collective"
	"github.com/ccasim/ccasim/rpvo"
	"github.com/ccasim/ccasim/sim"
	"github.com/ccasim/ccasim/streaming"
)

// App returns the application.
func App() streaming.App {
	return streaming.App{Name: "partition", Summary: "stochastic block partition, by the shortest description", Blocks: true, New: newProgram}
}

// block numbers a block. A block that has no edge is free.
type block = uint8

const (
	noBlock   block = math.MaxUint8
	maxBlocks       = int(noBlock)
)

// logCycles is what a logarithm costs: a table and an interpolation.
const logCycles = 4

// partitioner is the application on a chip.
type partitioner struct {
	graph *rpvo.Graph[seat, farEnd]
	seats []seat           // by vertex; for the host
	cells []action.Address // of the workers; the first is the top cell

	workers *action.Field[*worker]
	leader  *action.Field[*leader]
	each    action.Branch

	introduce action.Action[introduction]
	moved     action.Action[move]
	tell      action.Diffusion[move]
	shift     action.Action[shift]
	weigh     action.Diffusion[weighing]

	add     action.Action[changes]
	publish *collective.Broadcast[changes]
	regroup *collective.Broadcast[regrouping]
	propose action.Action[proposal]
	rounds  *collective.Rounds[order, tally]
	proceed action.Action[signal]
}

func newPartitioner(job *streaming.Job) (p *partitioner, err error) {
	r := job.Chip.Registry()
	p = &partitioner{workers: action.NewField[*worker](r, nil), leader: action.NewField[*leader](r, nil), each: action.NewBranch(r)}
	p.graph, err = rpvo.New(job.Chip, job.Graph, job.Root, rpvo.Spec[seat, farEnd]{
		Data:   func(i int) farEnd { return farEnd{seat: p.seats[job.Graph.Edges()[i].To]} },
		Merge:  seatOfRoot,
		Stored: p.stored,
	})
	if err != nil {
		return nil, err
	}
	p.seatVertices(job.Chip)
	tree := collective.NewTree(job.Chip, p.cells, 0)

	p.introduce = action.New(r, "introduce", p.onIntroduce)
	p.moved = action.New(r, "moved", p.onMoved)
	p.tell = action.NewDiffusion(r, "tell", nil, p.tellNeighbours)
	p.shift = action.New(r, "shift", p.onShift)
	p.weigh = action.NewDiffusion(r, "weigh", nil, p.weighNext)
	p.add = action.New(r, "add", p.onAdd)
	p.publish = collective.NewBroadcast(tree, "publish", p.onPublish)
	p.regroup = collective.NewBroadcast(tree, "regroup", p.onRegroup)
	p.propose = action.New(r, "propose", p.onPropose)
	p.rounds = collective.NewRounds(tree, collective.Spec[order, tally]{
		Begin: action.New(r, "begin", p.onBegin), Combine: tally.plus, End: p.endRound,
	})
	p.proceed = action.New(r, "proceed", p.onProceed)
	return p, nil
}

// seatVertices gives each vertex the worker of the square that its root is in, at no cost. More workers
// weigh vertices sooner, but each needs every change of the matrix, so small graphs have few.
func (p *partitioner) seatVertices(chip *sim.Chip) {
	const verticesPerWorker, mostAcross = 24, 32
	across := min(int(math.Sqrt(float64(p.graph.Vertices()/verticesPerWorker)))+1, mostAcross)
	width, height := chip.Config().Chip.Width, chip.Config().Chip.Height
	stepX, stepY := (width+across-1)/across, (height+across-1)/across
	workerAt := func(cell action.Address) *worker {
		if *p.workers.At(cell) == nil {
			*p.workers.At(cell) = &worker{number: len(p.cells), pending: map[pair]int32{}, owed: map[pair]int32{}}
			p.cells = append(p.cells, cell)
		}
		return *p.workers.At(cell)
	}
	workerAt(chip.CellAddress(0))
	*p.leader.At(p.cells[0]) = &leader{}
	for v, root := range p.graph.Roots() {
		x, y := chip.CellOf(root)%width, chip.CellOf(root)/width
		cell := chip.CellAddress(y/stepY*stepY*width + x/stepX*stepX)
		w := workerAt(cell)
		p.seats = append(p.seats, seat{cell, uint32(len(w.vertices))})
		w.vertices = append(w.vertices, vertex{root: root})
		p.graph.Set(v, p.seats[v])
	}
}

func newProgram(job *streaming.Job) (*streaming.Program, error) {
	p, err := newPartitioner(job)
	if err != nil {
		return nil, err
	}
	run := func(ctx context.Context, first signal) error {
		for s := first; ; s = quiet {
			if err := job.Chip.Run(ctx, sim.Messages(p.proceed.Message(p.cells[0], s))); err != nil || (*p.leader.At(p.cells[0])).done {
				return err
			}
		}
	}
	return &streaming.Program{
		Insert:  p.graph.Insert,
		Update:  func(ctx context.Context) error { return run(ctx, update) },
		Solve:   func(ctx context.Context) error { return run(ctx, restart) },
		Answer:  p.answer,
		Confirm: p.recount,
	}, nil
}

func (p *partitioner) answer() streaming.Answer {
	blocks := make([]float64, len(p.seats))
	for v, s := range p.seats {
		if state := &(*p.workers.At(s.cell)).vertices[s.index]; state.hasEdges {
			blocks[v] = float64(state.block)
		} else {
			blocks[v] = math.Inf(1)
		}
	}
	l := *p.leader.At(p.cells[0])
	return streaming.Answer{Values: blocks, Summary: map[string]float64{"blocks": float64(l.blocks), "description_length": l.length}}
}
