package ssca2

import (
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/explain"
	"github.com/ccasim/ccasim/streaming"
)

// resultFormat is the version of the JSON.
const resultFormat = 1

// Result is the record of a run. Everything outside Host is the same for the same inputs.
type Result struct {
	Format  int            `json:"format"`
	Version string         `json:"version"` // of ccasim
	Seed    uint64         `json:"seed"`
	Config  configs.Config `json:"config"`

	Scale    int `json:"scale"`
	K        int `json:"k"`
	Vertices int `json:"vertices"`
	Edges    int `json:"edges"`
	// Sources is 2^K, or fewer if fewer vertices have out-edges. Lanes is how many ran at once.
	Sources int `json:"sources"`
	Lanes   int `json:"lanes"`

	Kernels []Kernel `json:"kernels"`
	TEPS    float64  `json:"teps"`

	Subgraphs    []Subgraph `json:"subgraphs"` // one for each of kernel 2's edges
	Scores       []float64  `json:"-"`         // by vertex
	HighestScore float64    `json:"highest_score"`
	MostCentral  []int      `json:"most_central"`

	// Explain is set if the run was explained. Its increments are the kernels.
	Explain *explain.Report `json:"explain,omitempty"`

	// Scaling is kernel 4 on each of several chips, of which the rest describes the last.
	Scaling  []Point        `json:"scaling,omitempty"`
	Verified bool           `json:"verified"`
	Host     streaming.Host `json:"host"`
}

// id is how a result names a vertex: from 1, as the generator does.
func id(vertex int) int { return vertex + 1 }

// Kernel is what one kernel cost.
type Kernel struct {
	Name string `json:"name"`
	streaming.Cost
	Verified bool `json:"verified"`
}

// Tuple is a weighted edge.
type Tuple struct {
	Source int     `json:"source"`
	Target int     `json:"target"`
	Weight float64 `json:"weight"`
}

// Subgraph is an edge of the greatest weight, and the size of what kernel 3 extracted from it.
type Subgraph struct {
	Tuple
	Vertices int `json:"vertices"`
}

// Point is kernel 4 on a chip of one size.
type Point struct {
	Width  int `json:"width"`
	Height int `json:"height"`
	Lanes  int `json:"lanes"`
	streaming.Cost
	TEPS    float64            `json:"teps"`
	Explain *explain.Increment `json:"explain,omitempty"`
}

// Point returns the run's place in a scaling study.
func (r *Result) Point() Point {
	p := Point{Width: r.Config.Chip.Width, Height: r.Config.Chip.Height, Lanes: r.Lanes, Cost: r.Kernels[3].Cost, TEPS: r.TEPS}
	if r.Explain != nil {
		p.Explain = &r.Explain.Increments[3]
	}
	return p
}

func (p Point) cells() float64 { return float64(p.Width * p.Height) }
