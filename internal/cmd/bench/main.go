// Command bench times whole runs of ccasim, and prints the tables of
// docs/performance.md. Run it from the top of the repository:
//
//	go run ./internal/cmd/bench [-data DIR] [-peer BINARY]
package main

import (
	"cmp"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
)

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

	path := filepath.Join(scratch, "path.txt")
	if err := writePath(path, 100_000); err != nil {
		return err
	}
	for _, t := range tables(path) {
		if !chosen.MatchString(t.title) {
			continue
		}
		// Rows take turns, and the peer comes halfway, so that all meet the same noise.
		var theirs *row
		for round := range cmp.Or(t.runs, runs) {
			if sampling, ok := peerSampling(t.title); ok && peer != "" && round == runs/2 {
				if theirs, err = runPeer(peer, data, sampling, scratch); err != nil {
					return err
				}
			}
			for _, r := range t.rows {
				if err := r.run(binary, data, scratch); err != nil {
					return err
				}
			}
		}
		t.print(theirs)
	}
	return nil
}
