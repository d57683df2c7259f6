package paper

// Published is what the paper and its authors report for one stream.
type Published struct {
	// Graph is the stream's name, as -graph takes it.
	Graph string
	// Size names the streams that share a figure, and Figure is the one with their cycles.
	Size   string
	Figure int
	// Vertices and Edges, by increment, are from Table 1.
	Vertices       int
	Edges          []int64
	Ingestion, BFS Figures
}

// Figures are the published results of one run.
type Figures struct {
	TimeUS, EnergyUJ float64 // Table 2
	Cycles           []int64 // by increment
}

// The figures below are Chandio, Brodowicz and Sterling's. The cycles, which the
// paper only plots, are from the run logs in their CCA-Simulator repository.

// Streams50k returns the two streams of 50,000 vertices.
func Streams50k() []Published {
	return []Published{{
		Graph: "edge50k", Size: "50k", Figure: 8, Vertices: 50_000,
		Edges:     []int64{101682, 102012, 101772, 101916, 101634, 101254, 101809, 102076, 101645, 102239},
		Ingestion: Figures{22, 1355, []int64{2076, 2088, 2085, 2128, 2182, 2158, 2217, 2226, 2306, 2283}},
		BFS:       Figures{68, 4669, []int64{3877, 12610, 10897, 8210, 7078, 4498, 5678, 6323, 4257, 4297}},
	}, {
		Graph: "snowball50k", Size: "50k", Figure: 8, Vertices: 50_000,
		Edges:     []int64{37315, 29238, 47983, 68183, 87863, 108642, 129477, 149413, 169416, 190509},
		Ingestion: Figures{25, 1357, []int64{1065, 691, 1180, 1614, 2139, 2552, 3231, 3675, 4187, 4721}},
		BFS:       Figures{43, 2929, []int64{2867, 1366, 2152, 2837, 3616, 4590, 5382, 5892, 6693, 7946}},
	}}
}

// Streams500k returns the two streams of 500,000 vertices.
func Streams500k() []Published {
	return []Published{{
		Graph: "edge500k", Size: "500k", Figure: 9, Vertices: 500_000,
		Edges:     []int64{1016373, 1016853, 1015533, 1018007, 1018340, 1017923, 1016834, 1019103, 1016846, 1018701},
		Ingestion: Figures{206, 13480, []int64{19594, 19721, 20040, 20117, 20724, 20724, 21067, 21148, 21051, 21408}},
		BFS:       Figures{694, 50274, []int64{72999, 119991, 95027, 69232, 61294, 55066, 55397, 53441, 50680, 61326}},
	}, {
		Graph: "snowball500k", Size: "500k", Figure: 9, Vertices: 500_000,
		Edges:     []int64{222847, 328912, 513890, 709723, 904420, 1101941, 1297078, 1501559, 1698228, 1895915},
		Ingestion: Figures{232, 13498, []int64{5046, 6936, 11149, 15403, 20158, 24722, 29390, 34949, 39600, 44542}},
		BFS:       Figures{448, 32895, []int64{18497, 13075, 21488, 29094, 37394, 47291, 56340, 63526, 71399, 89644}},
	}}
}
