package traffic

import (
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/explain"
	"github.com/ccasim/ccasim/internal/version"
)

// resultFormat is the version of traffic.json.
const resultFormat = 1

// Result is the record of an experiment or a replay; as JSON it is traffic.json.
// It is the same for the same inputs, whatever the engine, kernel and workers.
type Result struct {
	Format  int            `json:"format"`
	Version string         `json:"version"` // of ccasim
	Pattern string         `json:"pattern"` // "file" for a replay
	File    string         `json:"file,omitempty"`
	Hotspot *Hotspot       `json:"hotspot,omitempty"`
	Seed    uint64         `json:"seed"`
	Phases  Phases         `json:"phases,omitzero"`
	Config  configs.Config `json:"config"`
	Points  []Point        `json:"points"`

	periods []period // of a replay
}

// Point is the network under one load.
type Point struct {
	// Offered and Accepted are in messages for each sending cell and cycle.
	Offered  float64 `json:"offered"`
	Accepted float64 `json:"accepted"`
	// MeanLatency is the cycles from creation to arrival, with the wait at the source.
	// Past saturation it grows with the length of the run.
	MeanLatency float64 `json:"mean_latency"`
	MaxLatency  int64   `json:"max_latency"` // of those that arrived
	MeanHops    float64 `json:"mean_hops"`
	// UnloadedLatency is what MeanLatency would be if no message waited.
	UnloadedLatency float64 `json:"unloaded_latency"`
	Messages        int64   `json:"messages"` // measured
	// Undelivered messages were still on their way after the drain. MeanLatency has their age then.
	Undelivered int64 `json:"undelivered"`
	Saturated   bool  `json:"saturated"`
	Cycles      int64 `json:"cycles"` // of the whole run
	// Explain covers the whole run, with its warm-up and drain. Of a result's points, one keeps its cells and links.
	Explain *explain.Report `json:"explain,omitempty"`
}

func newResult(config configs.Config) *Result {
	return &Result{Format: resultFormat, Version: version.Number, Config: config}
}
