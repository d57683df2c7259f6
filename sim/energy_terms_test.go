package sim

import "testing"

func TestEachTermOfTheEnergyOnAChipWorkedByHand(t *testing.T) {
	// A cell has 1 mm² of memory and 3 of logic, so its side is 2 mm. A shallow buffer saves nothing.
	settings := []string{
		"chip.width=2", "chip.height=4", "chip.memory_kib=64", "chip.clock_ghz=2", "network.buffer=1",
		"energy.memory_bytes_per_mm2=65536", "energy.transistors_per_mm2=1000", "energy.router_transistors=1000",
		"energy.core_transistors=2000", "energy.buffer_bit_transistors=1", "energy.torus_router_factor=6",
		"energy.flit_bits=100", "energy.hop_pj_per_bit_mm=0.5", "energy.read_pj=3", "energy.write_pj=7", "energy.leakage_uw_per_32kib=5",
	}
	counts := Counts{Cycles: 2e6, Hops: 1e6, Actions: 5e6, ActionsWorked: 2e6} // 1,000 µs
	for topology, network := range map[string]float64{
		"mesh":  2 * 100 * 0.5,
		"torus": 3 * 1.5 * 100 * 0.5, // a cell of 9 mm², and a hop of 2·3/4 sides
	} {
		got := counts.Energy(newChip(t, Options{}, append(settings, "network.topology="+topology)...).Config())
		const leakage = 5 * 2 * 8 * 1000 * 1e-6
		if !near(got.NetworkUJ, network, 1e-12) || !near(got.ReadsUJ, 15, 1e-12) || !near(got.WritesUJ, 14, 1e-12) || !near(got.LeakageUJ, leakage, 1e-12) {
			t.Errorf("%s: got %+v, want %v, 15, 14 and %v µJ", topology, got, network, leakage)
		}
	}
}
