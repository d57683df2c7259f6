package matpower

// nameColumns reads the rest of "[PQ, PV, …] = idx_bus" and its like.
func (p *parser) nameColumns() {
	names := p.names()
	p.expect("=")
	function := p.advance()
	values := indexFunctions()[function.text]
	if values == nil || len(names) > len(values) {
		p.refuse(function)
		return
	}
	for i, name := range names {
		p.variables[name] = scalar(values[i])
	}
}

// indexFunctions gives what each returns, in order.
func indexFunctions() map[string][]float64 {
	return map[string][]float64{
		"idx_bus":  {1, 2, 3, 4, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17}, // the bus types come first
		"idx_gen":  {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 22, 23, 24, 25, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21},
		"idx_brch": {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 14, 15, 16, 17, 18, 19, 12, 13, 20, 21},
	}
}

// defineConstants stands for MATPOWER's script of that name.
func (p *parser) defineConstants() {
	for _, numbered := range [][]string{
		{"PQ", "PV", "REF", "NONE"},
		{"BUS_I", "BUS_TYPE", "PD", "QD", "GS", "BS", "BUS_AREA", "VM", "VA", "BASE_KV", "ZONE", "VMAX", "VMIN"},
		{"GEN_BUS", "PG", "QG", "QMAX", "QMIN", "VG", "MBASE", "GEN_STATUS", "PMAX", "PMIN"},
		{"F_BUS", "T_BUS", "BR_R", "BR_X", "BR_B", "RATE_A", "RATE_B", "RATE_C", "TAP", "SHIFT", "BR_STATUS"},
	} {
		for i, name := range numbered {
			p.variables[name] = scalar(float64(i + 1))
		}
	}
}
