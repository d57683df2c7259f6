package paper

import (
	"slices"
	"strings"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/explain"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/output/chart"
	"github.com/ccasim/ccasim/internal/output/report"
	"github.com/ccasim/ccasim/internal/version"
	"github.com/ccasim/ccasim/streaming"
)

// reportFormat is the version of paper.json.
const reportFormat = 1

// Why a row is not a reproduction.
const (
	standIn    = "generated stand-in"
	otherInput = "not the paper's input"
	otherChip  = "not the paper's chip"
)

// Report is what the experiments gave; as JSON it is paper.json.
type Report struct {
	Format  int            `json:"format"`
	Version string         `json:"version"` // of ccasim
	Seed    uint64         `json:"seed"`
	Config  configs.Config `json:"config"`
	// Changed lists, as KEY=VALUE, where the chip is not the paper's.
	Changed []string `json:"changed"`
	Streams []Stream `json:"streams"`
	// Partial is set if the experiments stopped early.
	Partial bool `json:"partial"`
}

// Stream is one input, and the experiments on it.
type Stream struct {
	streaming.GraphInfo
	// Reproduction is set if the input and the chip are the paper's. If not, Caveats say why.
	Reproduction   bool       `json:"reproduction"`
	Caveats        []string   `json:"caveats"`
	IncrementEdges Series     `json:"increment_edges"`
	Ingestion      Experiment `json:"ingest"`
	BFS            Experiment `json:"bfs"`

	published Published
}

// Experiment is one application on one stream.
type Experiment struct {
	TimeUS          Comparison `json:"time_us"`
	EnergyUJ        Comparison `json:"energy_uj"`
	IncrementCycles Series     `json:"increment_cycles"`
	Verified        bool       `json:"verified"`
	// Allocation is what the run costs under each alloc.policy.
	Allocation map[configs.Policy]streaming.Cost `json:"allocation"`
	// Explain is of the run under the chip's own policy, if that was explained.
	Explain *explain.Report `json:"explain,omitempty"`

	activation chart.Lines
}

// Comparison is a figure of ours beside the published one.
type Comparison struct {
	Ours      float64 `json:"ours"`
	Published float64 `json:"published"`
	// Difference is ours over the published, less 1.
	Difference float64 `json:"difference"`
}

func compare(ours, published float64) Comparison {
	return Comparison{ours, published, ours/published - 1}
}

// Series is a count for each increment, ours beside the published ones.
type Series struct {
	Ours      []int64 `json:"ours"`
	Published []int64 `json:"published"`
}

func newReport(options streaming.Options) *Report {
	return &Report{
		Format: reportFormat, Version: version.Number, Seed: options.Seed, Config: options.Config,
		Changed: report.Changed(configs.Default(), options.Config), Streams: []Stream{},
	}
}

func newStream(input *graph.Stream, published Published, papersChip bool) Stream {
	s := Stream{
		GraphInfo: streaming.GraphInfo{
			Name: published.Graph, Source: streaming.FromFile, Vertices: input.Vertices(), Edges: len(input.Edges()),
		},
		Caveats: []string{}, IncrementEdges: Series{Published: published.Edges}, published: published,
	}
	for k := range input.Increments() {
		start, end := input.Increment(k)
		s.IncrementEdges.Ours = append(s.IncrementEdges.Ours, int64(end-start))
	}
	switch {
	case input.Generated():
		s.Source, s.Caveats = streaming.Generated, append(s.Caveats, standIn)
	case s.Vertices != published.Vertices || !slices.Equal(s.IncrementEdges.Ours, published.Edges):
		s.Caveats = append(s.Caveats, otherInput)
	}
	if !papersChip {
		s.Caveats = append(s.Caveats, otherChip)
	}
	s.Reproduction = len(s.Caveats) == 0
	return s
}

// status is what goes on every row and plot of the stream.
func (s *Stream) status() string {
	if s.Reproduction {
		return "the paper's input and chip"
	}
	return "not a reproduction: " + strings.Join(s.Caveats, ", ")
}

// labelled is an experiment with what the tables and plots call it.
type labelled struct {
	*Experiment
	app, label       string
	activationFigure int
}

func (s *Stream) experiments() []labelled {
	return []labelled{{&s.Ingestion, "ingest", "ingestion", 6}, {&s.BFS, "bfs", "with BFS", 7}}
}

func (e *Experiment) compare(result *streaming.Result, published Figures) {
	e.TimeUS = compare(result.Total.TimeUS, published.TimeUS)
	e.EnergyUJ = compare(result.Total.EnergyUJ, published.EnergyUJ)
	e.Verified, e.Explain = result.Verified, result.Explain
	e.IncrementCycles.Published = published.Cycles
	for _, increment := range result.Increments {
		e.IncrementCycles.Ours = append(e.IncrementCycles.Ours, increment.Cycles)
	}
}
