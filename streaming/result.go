package streaming

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/explain"
	"github.com/ccasim/ccasim/sim"
)

// resultFormat is the version of result.json.
const resultFormat = 1

// Result is the record of one run; as JSON it is result.json. Everything outside
// Host is the same for the same inputs.
type Result struct {
	Format  int               `json:"format"`
	Version string            `json:"version"` // of ccasim
	App     string            `json:"app"`
	Params  map[string]string `json:"params"` // the application's own settings
	Mode    Mode              `json:"mode"`
	Seed    uint64            `json:"seed"`
	Root    string            `json:"root"`
	Config  configs.Config    `json:"config"`
	// Preset names the preset that Config was made from, such as "8x8.toml". The command line sets it.
	Preset string    `json:"preset,omitempty"`
	Graph  GraphInfo `json:"graph"`
	// Place and PlaceBlocks name the files, if any, that gave [Options.Moves]. Whoever read them sets these.
	Place       string      `json:"place,omitempty"`
	PlaceBlocks string      `json:"place_blocks,omitempty"`
	Increments  []Increment `json:"increments"`
	Total       Total       `json:"total"`
	// Energy splits Total.EnergyUJ by cause.
	Energy sim.Energy `json:"energy"`
	// Kinds splits Total.Actions by the name of the action.
	Kinds map[string]sim.KindCounts `json:"kinds"`
	// Summary belongs to the application, such as "reached" for BFS.
	Summary map[string]float64 `json:"summary"`
	// Summaries has the finite totals after each increment. It is nil if there are none.
	Summaries []map[string]float64 `json:"summaries,omitempty"`
	// BlockMatrix is that of the last answer, with [App.Blocks]. TruePartition, which
	// the command line sets, names what scored it: a file, or "generator".
	BlockMatrix   *BlockMatrix `json:"block_matrix,omitempty"`
	TruePartition string       `json:"true_partition,omitempty"`
	// Verified is set if every increment was checked on the host and was right.
	Verified bool `json:"verified"`
	// VerifyEvery is [Options.VerifyEvery], if that left some increments unchecked. The rows say which were checked.
	VerifyEvery int `json:"verify_every,omitempty"`
	// Partial is set if the run stopped early. It then covers the finished increments.
	Partial bool `json:"partial"`
	// Stop is set with Partial, but not in the results of earlier releases. Error is set if the run failed or was wrong.
	Stop  *Stop  `json:"stop,omitempty"`
	Error string `json:"error,omitempty"`
	// Explain is set if the run was explained. It covers every cycle run, even in a partial result.
	Explain *explain.Report `json:"explain,omitempty"`
	Host    Host            `json:"host"`
}

// GraphInfo describes the input.
type GraphInfo struct {
	Name     string `json:"name"`
	Source   Source `json:"source"`
	Vertices int    `json:"vertices"`
	Edges    int    `json:"edges"` // that are added
	// Deletions counts those that found their edge, and Unmatched those that did not.
	Deletions   int     `json:"deletions,omitempty"`
	Unmatched   int     `json:"unmatched_deletions,omitempty"`
	Window      int     `json:"window,omitempty"` // this and the next three are as in [graph.Options]
	DeleteShare float64 `json:"delete_share,omitempty"`
	DeleteLast  int     `json:"delete_last,omitempty"`
	DeleteSeed  uint64  `json:"delete_seed,omitempty"`
	// Checksum covers the edges in order, their weights, the increments and the deletions, but no name or id.
	// The results of earlier releases have none.
	Checksum string `json:"checksum,omitempty"`
}

// Source says where a graph came from.
type Source string

// The sources.
const (
	FromFile  Source = "file"
	Generated Source = "generated"
	NoSource  Source = "none" // see [App.NoGraph]
)

// Mode is how an application meets the increments.
type Mode string

// The modes.
const (
	Stream    Mode = "stream"    // the answer is updated as edges arrive
	Recompute Mode = "recompute" // each increment is ingested, then the answer is found from scratch
	Static    Mode = "static"    // the whole graph is loaded at no cost and solved once
)

// Cost is the counts of a span of cycles, with the time and energy that they stand for.
type Cost struct {
	sim.Counts
	TimeUS     float64 `json:"time_us"`
	EnergyUJ   float64 `json:"energy_uj"`
	MeanActive float64 `json:"mean_active"` // share of the compute cells, 0 to 1
}

// CostOf prices counts on the given chip.
func CostOf(counts sim.Counts, config configs.Config) Cost {
	return Cost{
		Counts:     counts,
		TimeUS:     counts.TimeUS(config),
		EnergyUJ:   counts.Energy(config).Total(),
		MeanActive: counts.MeanActive(config.Chip.Cells()),
	}
}

// Increment is one row of the result.
type Increment struct {
	Edges   int `json:"edges"`
	Deleted int `json:"deleted"`
	Cost
	Verified bool `json:"verified"`
}

// Total covers all the increments.
type Total struct {
	Cost
	AreaMM2 float64 `json:"area_mm2"`
	Objects int64   `json:"objects"` // roots and ghosts
}

// Host is how the simulation itself ran.
type Host struct {
	Seconds float64    `json:"seconds"`
	Kernel  string     `json:"kernel"` // empty on the reference engine
	Workers int        `json:"workers"`
	Engine  sim.Engine `json:"engine"`
	// WatchCommand, which the command line sets, repeats a failed run and watches [Stop.Vertex].
	WatchCommand string `json:"watch_command,omitempty"`
}

// ReadResult reads a result.json written by this release or an earlier one.
func ReadResult(r io.Reader) (*Result, error) {
	// A key that the writer did not know takes its default.
	result := &Result{Config: configs.Default()}
	if err := json.NewDecoder(r).Decode(result); err != nil {
		return nil, fmt.Errorf("not a ccasim result: %w", err)
	}
	if result.Format < 1 || result.Format > resultFormat {
		return nil, fmt.Errorf("the result has format %d; this release reads format %d", result.Format, resultFormat)
	}
	result.Host.Engine = cmp.Or(result.Host.Engine, sim.Fast) // results without the field are from when it was the only one
	return result, nil
}
