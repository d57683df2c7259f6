// Command bench times whole runs of ccasim, and prints the tables of
// docs/performance.md. Run it from the top of the repository:
//
//	go run ./internal/cmd/bench [-data DIR] [-peer BINARY]
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"

	"github.com/ccasim/ccasim/mesh"
)

// table is runs to be compared with its first.
type table struct {
	title string
	rows  []*row
}

func tables() []table {
	chip := func(side, graph string, more ...string) *row {
		return ours(side+"×"+side, append([]string{"-graph", graph, "-set", "chip.width=" + side, "-set", "chip.height=" + side}, more...)...)
	}
	paper := func(graph string) table {
		t := table{graph, []*row{ours("default", "-graph", graph)}}
		for _, kernel := range slices.Backward(mesh.Kernels()) {
			for _, workers := range []string{"1", "2"} {
				t.rows = append(t.rows, ours(string(kernel)+", -workers "+workers, "-graph", graph, "-kernel", string(kernel), "-workers", workers))
			}
		}
		return t
	}
	busy := func(workers string) *row {
		r := chip("128", "edge50k", "-workers", workers)
		r.name = "-workers " + workers
		return r
	}
	deleting := func(flag, value string) *row {
		return ours(flag+" "+value, "-graph", "edge50k", "-workers", "1", flag, value)
	}
	window := func(increments int, verify string) *row {
		return ours(fmt.Sprint(increments, " increments, ", verify), verify, "-graph", fmt.Sprint("er:vertices=2000,edges=", 1000*increments),
			"-increments", fmt.Sprint(increments), "-window", "5", "-app", "ingest", "-workers", "1")
	}
	graphs := table{title: "graph size"}
	for _, graph := range []string{"snowball50k", "snowball1k", "snowball5k", "snowball500k", "edge500k"} {
		graphs.rows = append(graphs.rows, ours(graph, "-graph", graph))
	}
	return []table{
		paper("snowball50k"), paper("edge50k"), graphs,
		{"engines, on snowball50k", []*row{
			ours("fast: portable, -workers 1", "-graph", "snowball50k", "-kernel", "portable", "-workers", "1"),
			ours("reference", "-graph", "snowball50k", "-engine", "reference"),
			ours("reference, -explain", "-graph", "snowball50k", "-explain"),
		}},
		{"deleting edges, on edge50k with one worker", []*row{
			deleting("-window", "0"), deleting("-delete-last", "1000"), deleting("-delete-share", "0.1"), deleting("-window", "3"),
		}},
		{"checking a window of 5,000 edges", []*row{
			window(250, "-verify"), window(250, "-verify=false"), window(1000, "-verify"), window(1000, "-verify=false"),
		}},
		{"workers, on edge50k and a 128×128 chip", []*row{busy("1"), busy("2"), busy("8")}},
		{"chip size, on snowball5k", []*row{chip("32", "snowball5k"), chip("8", "snowball5k"), chip("128", "snowball5k"), chip("1024", "snowball5k")}},
	}
}

func main() {
	log.SetFlags(0)
	data := flag.String("data", os.Getenv("CCASIM_DATA"), "the folder of the real GraphChallenge streams")
	peer := flag.String("peer", "", "CCA-Simulator's streaming BFS binary, to time beside ccasim; it needs -data")
	runs := flag.Int("runs", 7, "how often to time each row; the peer is timed once")
	only := flag.String("only", "", "a pattern for the titles of the tables to make")
	flag.Parse()
	if err := bench(*data, *peer, *only, max(*runs, 1)); err != nil {
		log.Fatal("bench: ", err)
	}
}

func bench(data, peer, only string, runs int) error {
	chosen, err := regexp.Compile(only)
	if err != nil {
		return err
	}
	scratch, err := os.MkdirTemp("", "ccasim-bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	binary := filepath.Join(scratch, "ccasim.exe")
	if out, err := exec.Command("go", "build", "-o", binary, "./cmd/ccasim").CombinedOutput(); err != nil {
		return fmt.Errorf("go build: %w\n%s", err, out)
	}
	fmt.Printf("%s/%s, %d cores, %s; the median of %d runs\n", runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), runtime.Version(), runs)

	for _, t := range tables() {
		if !chosen.MatchString(t.title) {
			continue
		}
		// Rows take turns, and the peer comes halfway, so that all meet the same noise.
		var theirs *row
		for round := range runs {
			if sampling, ok := peerSampling(t.title); ok && peer != "" && round == runs/2 {
				if theirs, err = runPeer(peer, data, sampling, scratch); err != nil {
					return err
				}
			}
			for _, r := range t.rows {
				if err := r.run(binary, data); err != nil {
					return err
				}
			}
		}
		t.print(theirs)
	}
	return nil
}
