package sim

import (
	"math"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/engine/topology"
)

// baseBuffer is the buffer depth that energy.router_transistors already pays for.
const baseBuffer = 4

// Energy is where a run's energy went, in microjoules.
type Energy struct {
	NetworkUJ float64 `json:"network_uj"`
	ReadsUJ   float64 `json:"reads_uj"`
	WritesUJ  float64 `json:"writes_uj"`
	LeakageUJ float64 `json:"leakage_uj"`
}

// Total returns the sum of the parts, in microjoules.
func (e Energy) Total() float64 {
	return e.NetworkUJ + e.ReadsUJ + e.WritesUJ + e.LeakageUJ
}

// Energy returns what the counted work costs on the given chip.
func (c Counts) Energy(config configs.Config) Energy {
	const uJPerPJ = 1e-6
	model, chip := config.Energy, config.Chip
	hopMM := math.Sqrt(cellAreaMM2(config))
	if config.Network.Topology == configs.Torus {
		side := float64(max(chip.Width, chip.Height))
		hopMM *= 2 * (side - 1) / side // folding interleaves the cells of a ring
	}
	leakageUW := model.LeakageUWPer32KiB * float64(chip.MemoryKiB) / 32 * float64(chip.Cells())
	hopLengths := c.Hops + c.ExpressHops*int64(config.Network.Express-1)
	extraPJ := float64(float64(c.ChipletHops)*model.ChipletPJPerBit*float64(model.FlitBits)) + float64(float64(c.HookChecks)*model.HookPJ)
	// The outer conversions keep hosts that fuse multiply and add from rounding Total differently.
	return Energy{
		NetworkUJ: float64(float64(hopLengths)*hopMM*float64(model.FlitBits)*model.HopPJPerBitMM*uJPerPJ) + float64(extraPJ*uJPerPJ),
		ReadsUJ:   float64(float64(c.Actions) * model.ReadPJ * uJPerPJ),
		WritesUJ:  float64(float64(c.ActionsWorked) * model.WritePJ * uJPerPJ),
		LeakageUJ: float64(leakageUW * c.TimeUS(config) * uJPerPJ),
	}
}

// TimeUS returns how long the counted cycles take on the given chip, in microseconds.
func (c Counts) TimeUS(config configs.Config) float64 {
	return float64(c.Cycles) / config.Chip.ClockGHz / 1000
}

// AreaMM2 returns the area of a chip's compute cells, in square millimetres.
func AreaMM2(config configs.Config) float64 {
	return cellAreaMM2(config) * float64(config.Chip.Cells())
}

func cellAreaMM2(config configs.Config) float64 {
	model := config.Energy
	router := model.RouterTransistors
	if config.Network.Topology == configs.Torus {
		router = float64(router * model.TorusRouterFactor)
	}
	if config.Network.Express > 0 {
		router = float64(router * model.ExpressRouterFactor)
	}
	ports, slots := topology.Of(config).Ports(), config.Network.Buffer*config.Network.Channels.Count()
	if hook := config.Network.Hook; hook != "" && hook != "none" {
		router += float64(float64(slots*ports) * model.HookTransistors)
	}
	extraBits := max(slots-baseBuffer, 0) * ports * model.FlitBits
	router += float64(float64(extraBits) * model.BufferBitTransistors)
	memoryBytes := float64(config.Chip.MemoryKiB) * 1024
	return memoryBytes/model.MemoryBytesPerMM2 + (router+model.CoreTransistors)/model.TransistorsPerMM2
}
