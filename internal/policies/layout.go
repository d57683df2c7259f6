package policies

import (
	"math/rand/v2"
	"slices"

	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/policy"
)

// layout is a placement under way, for local and localOnline. Vertices are added in groups, and
// do not move afterwards. It takes a torus for a mesh, on which no two cells are nearer.
type layout struct {
	size     [2]int // the chip's width and height
	random   *rand.Rand
	cells    []int      // by vertex
	at       []position // by vertex; that of its cell, except during smooth
	vertices []int      // by cell, how many it has
	placed   int
	member   []int32 // by vertex, its index in the group that is being added, or -1
}

// position is x and y, in cells.
type position [2]float32

// group is vertices that are placed together, with what some periods of the stream say of them.
type group struct {
	members []member
	periods int
	// work is the estimated work of each cell in each period, as a multiple of that period's mean.
	work []float32
	// perUnit is, for each period, what one unit of a member's work adds to that.
	perUnit []float32
}

type member struct {
	vertex     uint32
	neighbours []uint32  // once for each edge, either way
	work       []float32 // by period
}

// An edge's work at its two ends. The source's cell stores it and sends along it, and the target's receives.
const sourceWork, targetWork = 2, 1

func newLayout(chip policy.Chip, vertices int) *layout {
	return &layout{
		size: [2]int{chip.Config.Chip.Width, chip.Config.Chip.Height}, random: rand.New(rand.NewPCG(chip.Seed, 0)),
		cells: make([]int, vertices), at: make([]position, vertices), vertices: make([]int, chip.Cells()),
		member: slices.Repeat([]int32{-1}, vertices),
	}
}

// add places some vertices. The edges of the periods join only those and the ones already placed.
func (l *layout) add(vertices []uint32, periods [][]graph.Edge) {
	if len(vertices) == 0 {
		return
	}
	g := l.newGroup(vertices, periods)
	l.placed += len(vertices)
	l.sketch(g.members)
	l.refine(g)
}

func (l *layout) put(vertex uint32, x, y int) {
	l.cells[vertex], l.at[vertex] = y*l.size[0]+x, position{float32(x), float32(y)}
}

// newGroup counts in the cells' work only the vertices already placed.
func (l *layout) newGroup(vertices []uint32, periods [][]graph.Edge) *group {
	n, cells := len(periods), len(l.vertices)
	g := &group{members: make([]member, len(vertices)), periods: n, work: make([]float32, cells*n), perUnit: make([]float32, n)}
	work := make([]float32, len(vertices)*n)
	for i, v := range vertices {
		l.member[v], g.members[i] = int32(i), member{vertex: v, work: work[i*n:][:n]}
	}
	for p, edges := range periods {
		g.perUnit[p] = float32(cells) / float32(max(len(edges), cells)*(sourceWork+targetWork))
		note := func(end, other uint32, work float32) {
			if l.member[end] < 0 {
				g.work[l.cells[end]*n+p] += float32(work * g.perUnit[p])
				return
			}
			m := &g.members[l.member[end]]
			if m.work[p] += work; other != end {
				m.neighbours = append(m.neighbours, other)
			}
		}
		for _, edge := range edges {
			note(edge.From, edge.To, sourceWork)
			note(edge.To, edge.From, targetWork)
		}
	}
	for _, v := range vertices {
		l.member[v] = -1
	}
	return g
}
