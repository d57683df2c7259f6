// Package configs describes a chip: its settings, their ranges, and the presets
// that are built into the binary.
//
// A setting has one dotted key, such as "chip.width", in TOML files, after -set
// and in result.json.
package configs

// Config holds every setting. Start from [Default] or [Load], not from the zero value.
// A field that is tagged optional may be left zero, and then acts as its default.
type Config struct {
	Chip    Chip    `json:"chip"`
	Network Network `json:"network"`
	Chiplet Chiplet `json:"chiplet"`
	Core    Core    `json:"core"`
	Vertex  Vertex  `json:"vertex"`
	Alloc   Alloc   `json:"alloc"`
	IO      IO      `json:"io"`
	Run     Run     `json:"run"`
	Energy  Energy  `json:"energy"`
}

// Chip is the grid of compute cells.
type Chip struct {
	Width     int     `json:"width" range:"1,4096"`
	Height    int     `json:"height" range:"1,4096"`
	MemoryKiB int     `json:"memory_kib" range:"1,16777216"` // of one cell
	ClockGHz  float64 `json:"clock_ghz" range:"0.001,1000"`
}

// Cells returns the number of compute cells.
func (c Chip) Cells() int { return c.Width * c.Height }

// Network is the routers and links.
type Network struct {
	Topology       Topology `json:"topology" choices:"mesh,torus"`
	Routing        string   `json:"routing"` // the name of a rule or a policy, which is checked when a chip is made
	Buffer         int      `json:"buffer" range:"1,256"`
	Throttle       int      `json:"throttle" range:"0,100000"`
	RouteWhileBusy bool     `json:"route_while_busy"`
	LinkCycles     int      `json:"link_cycles" range:"1,1000" optional:""`
	LinkInterval   int      `json:"link_interval" range:"1,1000" optional:""` // the least cycles between two messages
	Express        int      `json:"express" range:"0,4095"`                   // the length of express links; 0 for none
	Channels       Channels `json:"channels" choices:"one,virtual,physical" optional:""`
	ThrottlePolicy string   `json:"throttle_policy" choices:"fixed,adaptive" optional:""`
	Hook           string   `json:"hook" choices:"none,merge-visits" optional:""`
}

// Chiplet cuts the chip into dies. A link between two dies has these timings in place of the network's.
type Chiplet struct {
	Width        int `json:"width" range:"0,4096"` // of one die, in cells; 0 is the whole chip
	Height       int `json:"height" range:"0,4096"`
	LinkCycles   int `json:"link_cycles" range:"1,1000" optional:""`
	LinkInterval int `json:"link_interval" range:"1,1000" optional:""`
}

// Core is a cell's scheduler and processor.
type Core struct {
	ActionQueue     int         `json:"action_queue" range:"1,1000000000"`
	DiffusionQueue  int         `json:"diffusion_queue" range:"1,1000000000"`
	Prune           bool        `json:"prune"`
	BranchPredictor bool        `json:"branch_predictor"`
	BranchPenalty   int         `json:"branch_penalty" range:"0,1000"` // cycles for a miss
	Scheduler       string      `json:"scheduler" choices:"priority" optional:""`
	ExtraCycles     ExtraCycles `json:"extra_cycles"`
}

// Vertex is the shape and placement of vertex objects.
type Vertex struct {
	Edges         int       `json:"edges" range:"1,1024"`
	Ghosts        int       `json:"ghosts" range:"1,64"`
	Placement     Placement `json:"placement" choices:"shuffled,ordered,local,local-online"`
	Rhizomes      int       `json:"rhizomes" range:"1,256"`              // the most roots of one vertex
	RhizomeCutoff int       `json:"rhizome_cutoff" range:"1,1000000000"` // in-edges for each root
}

// Alloc is where new objects go.
type Alloc struct {
	Policy Policy `json:"policy" choices:"vicinity,random"`
	Radius int    `json:"radius" range:"0,8192"`
}

// IO is how work reaches the IO cells.
type IO struct {
	Deal  Deal    `json:"deal" choices:"blocks,interleaved,nearest,balanced"`
	Sides Sides   `json:"sides" choices:"north,north-south,all" optional:""`
	Rate  float64 `json:"rate" range:"0,1e9"` // edges that arrive in a cycle; 0 for an increment at once
}

// Run is how a run ends.
type Run struct {
	Termination Termination `json:"termination" choices:"quiet,acks"`
	MaxCycles   int64       `json:"max_cycles" range:"0,1e15"` // 0 for no limit
}

// Energy holds the constants of the area and energy model.
type Energy struct {
	MemoryBytesPerMM2    float64 `json:"memory_bytes_per_mm2" range:"1,1e15"`
	TransistorsPerMM2    float64 `json:"transistors_per_mm2" range:"1,1e15"`
	RouterTransistors    float64 `json:"router_transistors" range:"0,1e12"`
	CoreTransistors      float64 `json:"core_transistors" range:"0,1e12"`
	BufferBitTransistors float64 `json:"buffer_bit_transistors" range:"0,1000"`
	TorusRouterFactor    float64 `json:"torus_router_factor" range:"0,1000"`
	FlitBits             int     `json:"flit_bits" range:"1,65536"`
	HopPJPerBitMM        float64 `json:"hop_pj_per_bit_mm" range:"0,1e6"`
	ReadPJ               float64 `json:"read_pj" range:"0,1e6"`
	WritePJ              float64 `json:"write_pj" range:"0,1e6"`
	LeakageUWPer32KiB    float64 `json:"leakage_uw_per_32kib" range:"0,1e6"`
	ExpressRouterFactor  float64 `json:"express_router_factor" range:"0,1000"`
	ChipletPJPerBit      float64 `json:"chiplet_pj_per_bit" range:"0,1e6"`
	HookTransistors      float64 `json:"hook_transistors" range:"0,1e12"` // for each slot of the input buffers
	HookPJ               float64 `json:"hook_pj" range:"0,1e6"`           // for each waiting message that a hook is shown
}

// Topology is how the cells are linked.
type Topology string

// The topologies.
const (
	Mesh  Topology = "mesh"
	Torus Topology = "torus"
)

// Channels is how a link is divided. Each channel has a latch and an input buffer of its own.
type Channels string

// The kinds of link. Empty means [OneChannel].
const (
	OneChannel       Channels = "one"
	VirtualChannels  Channels = "virtual"  // the channels take turns on the link's wires
	PhysicalChannels Channels = "physical" // each has wires of its own

	// MaxChannels is the channels of a link that has several. A message on a torus may need them all.
	MaxChannels = 4
)

// Count returns how many channels a link has.
func (c Channels) Count() int {
	if c == VirtualChannels || c == PhysicalChannels {
		return MaxChannels
	}
	return 1
}

// Placement is the order in which vertices are dealt to cells.
type Placement string

// The placements.
const (
	Shuffled Placement = "shuffled"
	Ordered  Placement = "ordered"
)

// Policy chooses the cell for a new object.
type Policy string

// The allocation policies.
const (
	Vicinity Policy = "vicinity"
	Random   Policy = "random"
)

// Deal is how a list of messages is shared among the IO cells.
type Deal string

// The ways to deal.
const (
	Blocks      Deal = "blocks"
	Interleaved Deal = "interleaved"
	Nearest     Deal = "nearest"
)

// Sides is where the IO cells are.
type Sides string

// The sides. Empty means [NorthSouth].
const (
	North      Sides = "north"
	NorthSouth Sides = "north-south"
	AllSides   Sides = "all"
)

// Termination is how the end of the chip's work is detected.
type Termination string

// The terminators.
const (
	Quiet Termination = "quiet" // the simulator sees that no cell is active
	Acks  Termination = "acks"  // the chip finds out by acknowledgements
)
