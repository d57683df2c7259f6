// Package explain is the accounts of a run: where its cycles went, how far it was from
// the fewest cycles that its messages and steps allow, and how long things waited.
// As JSON a [Report] is the "explain" of a result.
package explain

// Report explains a run. Its own accounts are the totals.
type Report struct {
	Accounts
	// Verdict says in a few lines what set the run's time.
	Verdict    []string        `json:"verdict"`
	Increments []Increment     `json:"increments"`
	Kinds      map[string]Kind `json:"kinds"` // by the name of the action
	// LatencyPercentiles is the edge latency at 0%, 1%, … 100% of the edges. It is empty if none arrived.
	LatencyPercentiles []int64 `json:"latency_percentiles,omitempty"`
	Cells              []Cell  `json:"cells,omitempty"` // by id
	Links              []Link  `json:"links,omitempty"` // between compute cells, by the id of the sender
}

// Accounts cover some span of cycles.
type Accounts struct {
	Cycles      int64   `json:"cycles"`
	Cores       Cores   `json:"cores"`
	Network     Network `json:"network"`
	Bounds      Bounds  `json:"bounds"`
	EdgeLatency Latency `json:"edge_latency"`
	// Tail is the cycles after the last edge of an increment entered the chip.
	Tail int64 `json:"tail_cycles"`
}

// Cores is the cycles of compute cells, by what the core did. A cell spends each cycle in exactly one way.
type Cores struct {
	Busy      int64 `json:"busy"` // it owed the cycle for an earlier step
	Send      int64 `json:"send"`
	Act       int64 `json:"act"`
	Diffuse   int64 `json:"diffuse"`
	Prune     int64 `json:"prune"`
	Throttled int64 `json:"throttled"` // no step; it had a message to send, and was throttled
	Blocked   int64 `json:"blocked"`   // no step; it had a message to send, and staging was full
	Idle      int64 `json:"idle"`      // no step, and nothing to send
}

// Total returns the sum of the parts, which is cycles times cells.
func (c Cores) Total() int64 {
	return c.Busy + c.Send + c.Act + c.Diffuse + c.Prune + c.Throttled + c.Blocked + c.Idle
}

// Network is how often messages were held up.
type Network struct {
	// Refusals counts the times that a link turned away the message in a compute cell's latch.
	Refusals int64 `json:"refusals"`
	// Halted counts the cycles of cells whose router stood still, because the core was busy, with a message in a buffer.
	Halted int64 `json:"halted"`
}

// Bounds are lower bounds: no schedule of an increment's messages and steps could take
// fewer cycles. In a [Report] each is the sum over the increments.
type Bounds struct {
	Link   int64 `json:"link"`   // the cycles that the busiest link needs for its messages
	Core   int64 `json:"core"`   // the most that one core spent on steps other than prunes, with their busy cycles
	IO     int64 `json:"io"`     // the most messages that one IO cell sent
	Cycles int64 `json:"cycles"` // the greatest of the three
}

// Latency is the cycles from an edge's arrival to the last action that descends from it.
type Latency struct {
	P50 int64 `json:"p50"`
	P90 int64 `json:"p90"`
	P99 int64 `json:"p99"`
	Max int64 `json:"max"`
}

// Increment explains one increment, or one part of a study.
type Increment struct {
	Accounts
	Limit Limit  `json:"limit"`
	Where string `json:"where"` // on the chip, in words; empty if the limit has no place
}

// Limit is what set the time of an increment.
type Limit string

// The limits. An increment that took no cycle has none.
const (
	LinkLimit    Limit = "link"
	CoreLimit    Limit = "core"
	IOLimit      Limit = "io"
	ArrivalLimit Limit = "arrivals" // the edges came no faster
	NoLimit      Limit = "none"     // nothing was busy for even a third of the cycles
)

// Kind is what the messages of one action cost.
type Kind struct {
	Messages int64 `json:"messages"` // that ran
	Hops     int64 `json:"hops"`
	// The energy of those hops, and of the actions' reads and writes.
	NetworkUJ float64 `json:"network_uj"`
	MemoryUJ  float64 `json:"memory_uj"`
	// The mean cycles from being made to being sent, from then to joining an action queue, and from then to running.
	AtSource   float64 `json:"at_source"`
	Travelling float64 `json:"travelling"`
	Queued     float64 `json:"queued"`
}

// Cell is the accounts of one compute cell, over the whole run.
type Cell struct {
	Cores   Cores   `json:"cores"`
	Network Network `json:"network"`
	// Work is the cycles that count toward the core bound.
	Work int64 `json:"work"`
	// EdgeLatency is of the edges whose first message was for this cell.
	EdgeLatency Latency `json:"edge_latency"`
}

// Link is the use of one link, in one direction.
type Link struct {
	From     int   `json:"from"` // cell ids
	To       int   `json:"to"`
	Messages int64 `json:"messages"`
	// Use is the share of the run's cycles, from 0 to 1, that those messages needed.
	Use float64 `json:"use"`
}
