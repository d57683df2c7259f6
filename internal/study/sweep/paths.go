package sweep

import "github.com/ccasim/ccasim/internal/output/report"

// Contents is what a sweep may write in its folder.
func Contents() report.Contents {
	plots := report.Figures("time", "energy", "speedup", "time-energy", "time-energy-[0-9]*", "time-by-*", "latency-by-rate")
	return report.Contents{Record: manifestFile, Others: append(plots, resultsFile, summaryFile, skippedFile, pageFile, runsFolder+"/[0-9]*.json", runsFolder+"/[0-9]*.failed")}
}

// Inputs returns the graphs that the plan names, as [graph.Open] takes them, and its other files.
func (s *Sweep) Inputs() (graphs, files []string) {
	for _, in := range s.inputs {
		graphs = append(graphs, s.locate(in.spec))
	}
	for name := range s.placeFiles {
		files = append(files, s.besidePlan(name))
	}
	if configs := s.axis(keyConfig); !configs.pinned {
		for _, name := range configs.Values {
			files = append(files, s.besidePlan(name))
		}
	}
	return graphs, files
}
