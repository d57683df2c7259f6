package examples

import (
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/testutil/parity"
	"github.com/ccasim/ccasim/internal/textio/digits"
	"github.com/ccasim/ccasim/streaming"
)

const roundsPage = "rounds.md"

func TestTheRoundsPageQuotesThePrograms(t *testing.T) {
	programs := read(t, "kcore/main.go") + read(t, "fibonacci/main.go")
	for _, block := range blocks(t, roundsPage, "go") {
		if !strings.Contains(programs, block) {
			t.Errorf("neither program has:\n%s", block)
		}
	}
}

// runAsThePageDoes runs the page's ith commands, which must print its ith table.
func runAsThePageDoes(t *testing.T, binary string, i int) (folder string) {
	t.Helper()
	folder = t.TempDir()
	if printed := runAll(t, binary, folder, blocks(t, roundsPage, "sh")[i]); !strings.Contains(printed, blocks(t, roundsPage, "text")[i]) {
		t.Errorf("the page's table is not in:\n%s", printed)
	}
	return folder
}

func TestKCore(t *testing.T) {
	t.Parallel()
	binary, query := build(t, "kcore"), parity.Query{Algorithm: "kcore"}
	t.Run("page", func(t *testing.T) { runAsThePageDoes(t, binary, 0) })
	t.Run("RecordedNetworkX", func(t *testing.T) { parity.RecordedCommand(t, binary, query) })
	t.Run("NetworkX", func(t *testing.T) {
		parity.LiveCommand(t, binary, query, parity.Open(t, "snowball1k", graph.Options{}), parity.Open(t, "rmat:scale=10", graph.Options{}))
	})
}

func TestFibonacci(t *testing.T) {
	t.Parallel()
	binary := build(t, "fibonacci")
	t.Run("page", func(t *testing.T) {
		folder := runAsThePageDoes(t, binary, 1)
		result := readResult(t, filepath.Join(folder, "out", "fibonacci"))
		if result.Graph != (streaming.GraphInfo{Source: streaming.NoSource}) || result.Summary["fibonacci"] != 46368 || result.Total.Objects != 0 {
			t.Errorf("the result has %+v, %v and %d objects", result.Graph, result.Summary, result.Total.Objects)
		}
		for name, want := range map[string]string{"out/small/report.html": "What set the time", "steps.json": `"name":"fib"`} {
			if !strings.Contains(read(t, filepath.Join(folder, name)), want) {
				t.Errorf("%s lacks %s", name, want)
			}
		}
	})
	t.Run("memory", func(t *testing.T) { checkMemoryTable(t, binary) })
	t.Run("graph flags", func(t *testing.T) {
		for _, flag := range []string{"-graph", "-root", "-window", "-watch"} {
			command := exec.CommandContext(t.Context(), binary, "-json", flag, "1")
			if output, _ := command.CombinedOutput(); command.ProcessState.ExitCode() != 2 || !strings.Contains(string(output), flag+" does not apply") {
				t.Errorf("%s: %s", flag, output)
			}
		}
	})
}

func readResult(t *testing.T, folder string) *streaming.Result {
	t.Helper()
	result, err := streaming.ReadResult(strings.NewReader(read(t, filepath.Join(folder, "result.json"))))
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func checkMemoryTable(t *testing.T, binary string) {
	rows := regexp.MustCompile(`(?m)^\| (\d+) \| (\d+) \| ([\d,]+) \| ([\d,]+) \|$`).FindAllStringSubmatch(read(t, "../docs/"+roundsPage), -1)
	if len(rows) == 0 {
		t.Fatal("the page has no table of memory")
	}
	for _, row := range rows {
		folder := t.TempDir()
		runAll(t, binary, folder, "go run . -out . -param n="+row[1]+" -param forks="+row[2])
		const peakMemoryColumn = 5
		peak := 0
		for line := range strings.Lines(read(t, filepath.Join(folder, "cells.csv"))) {
			bytes, _ := strconv.Atoi(strings.Split(line, ",")[peakMemoryColumn]) // 0 for the heading
			peak = max(peak, bytes)
		}
		if cycles := readResult(t, folder).Total.Cycles; digits.Count(cycles) != row[3] || digits.Count(peak) != row[4] {
			t.Errorf("%s: the run takes %d cycles and %d bytes", row[0], cycles, peak)
		}
	}
}
