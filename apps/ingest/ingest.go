// Package ingest only builds the graph on the chip, to show what that costs alone.
// Its answer is the number of edges that each vertex's objects hold.
package ingest

import (
	"github.com/ccasim/ccasim/rpvo"
	"github.com/ccasim/ccasim/streaming"
)

// App returns the application.
func App() streaming.App {
	return streaming.App{
		Name: "ingest", Summary: "only builds the graph; the value is the out-degree",
		Rhizomes: true, Deletes: true, StreamOnly: true, New: newProgram,
	}
}

func newProgram(job *streaming.Job) (*streaming.Program, error) {
	g, err := rpvo.New(job.Chip, job.Graph, job.Root, rpvo.Spec[rpvo.None, rpvo.None]{Rhizomes: true})
	if err != nil {
		return nil, err
	}
	stored := func() streaming.Answer {
		degrees := make([]float64, g.Vertices())
		for v := range degrees {
			for _, edges := range g.Objects(v) {
				degrees[v] += float64(len(edges))
			}
		}
		return streaming.Answer{Values: degrees}
	}
	return &streaming.Program{Insert: g.Insert, Delete: g.Delete, Answer: stored, Expected: outDegrees}, nil
}

func outDegrees(s *streaming.Snapshot) streaming.Answer {
	degrees := make([]float64, s.Vertices())
	for v := range degrees {
		degrees[v] = float64(len(s.Targets(v)))
	}
	return streaming.Answer{Values: degrees}
}
