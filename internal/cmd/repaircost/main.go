// Command repaircost measures what deleting a batch of random edges costs BFS, beside solving
// afresh. It prints the table of docs/deletions.md, and draws its plot:
//
//	go run ./internal/cmd/repaircost -data DIR [-out out/deletion-cost]
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"slices"

	"github.com/ccasim/ccasim/apps/bfs"
	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/output/chart"
	"github.com/ccasim/ccasim/internal/textio/digits"
	"github.com/ccasim/ccasim/streaming"
)

const graphName, seeds = "edge50k", 3

func main() {
	log.SetFlags(0)
	data := flag.String("data", os.Getenv("CCASIM_DATA"), "the folder of the real GraphChallenge streams")
	out := flag.String("out", "out/deletion-cost", "the plot's files, without their extensions")
	flag.Parse()
	if err := compare(context.Background(), *data, *out); err != nil {
		log.Fatal("repaircost: ", err)
	}
}

func compare(ctx context.Context, data, out string) error {
	if err := os.MkdirAll(filepath.Dir(out), 0o777); err != nil {
		return err
	}
	repair := chart.Line{Name: "repair (-mode stream)", Dots: true}
	afresh := chart.Line{Name: "solve afresh (-mode recompute)", Dots: true}
	fmt.Print("| Edges deleted | `stream` | Range | `recompute` | Stream ÷ recompute |\n|--:|--:|--:|--:|--:|\n")
	for i, batch := range []int{10, 100, 1_000, 10_000, 30_000, 100_000, 200_000} {
		cycles, err := measure(ctx, data, batch)
		if err != nil {
			return err
		}
		addPoint(&repair, batch, cycles[streaming.Stream])
		addPoint(&afresh, batch, cycles[streaming.Recompute])
		fmt.Printf("| %s | %s | %s–%s | %s | %.3f |\n", digits.Count(int64(batch)), count(repair.Y[i]),
			count(repair.Low[i]), count(repair.High[i]), count(afresh.Y[i]), repair.Y[i]/afresh.Y[i])
	}
	return chart.Save(out, chart.Lines{Lines: []chart.Line{repair, afresh}, Frame: chart.Frame{
		Title:    "What deleting random edges costs BFS",
		Subtitle: "The real " + graphName + " on the 32×32 chip",
		Note:     fmt.Sprintf("A repair is the median of %d draws of the edges, and the band spans them.", seeds),
		X:        chart.Axis{Label: "Edges deleted in one increment", Log: true},
		Y:        chart.Axis{Label: "Cycles of that increment", Log: true},
	}})
}

// measure returns, by mode and then by seed, the cycles of a last increment that deletes so many edges.
func measure(ctx context.Context, data string, batch int) (map[streaming.Mode][]float64, error) {
	cycles := map[streaming.Mode][]float64{}
	for seed := range uint64(seeds) {
		stream, err := graph.Open(ctx, graphName, graph.Options{DataDir: data, DeleteLast: batch, DeleteSeed: seed + 1})
		if err != nil {
			return nil, err
		}
		if stream.StandIn() {
			return nil, fmt.Errorf("the real %s is not in %q; give -data the folder that \"ccasim fetch\" filled", graphName, data)
		}
		modes := []streaming.Mode{streaming.Stream}
		if seed == 0 { // solving afresh is slow to simulate, and hardly depends on the draw
			modes = append(modes, streaming.Recompute)
		}
		for _, mode := range modes {
			outcome, err := streaming.Run(ctx, bfs.App(), stream, streaming.Options{Config: configs.Default(), Seed: 1, Mode: mode, Workers: 1})
			if err != nil {
				return nil, err
			}
			cycles[mode] = append(cycles[mode], float64(outcome.Result.Increments[stream.Increments()-1].Cycles))
		}
	}
	return cycles, nil
}

func addPoint(line *chart.Line, batch int, cycles []float64) {
	slices.Sort(cycles)
	line.X, line.Y = append(line.X, float64(batch)), append(line.Y, cycles[len(cycles)/2])
	line.Low, line.High = append(line.Low, cycles[0]), append(line.High, cycles[len(cycles)-1])
}

func count(cycles float64) string { return digits.Count(int64(cycles)) }
