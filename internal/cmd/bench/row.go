package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"

	"github.com/ccasim/ccasim/internal/textio/digits"
	"github.com/ccasim/ccasim/streaming"
)

// row is one command and its timings.
type row struct {
	name      string
	args      []string
	folder    bool // it writes its folder, in place of -json
	seconds   []float64
	peakBytes int64
	result    *totals // nil for the peer
}

// totals is all that is read of a result. A child's peak memory starts at this process's, which must stay small.
type totals struct {
	Total streaming.Total
	Graph struct{ Source streaming.Source }
}

func ours(name string, args ...string) *row { return &row{name: name, args: args} }

func (r *row) run(binary, data, scratch string) error {
	output, folder := "-json", filepath.Join(scratch, "out")
	if r.folder {
		output = "-out=" + folder
	}
	out, err := r.measure(exec.Command(binary, append([]string{output, "-data", data}, r.args...)...))
	if err == nil && r.folder {
		out, err = os.ReadFile(filepath.Join(folder, "result.json"))
	}
	if err != nil {
		return err
	}
	return json.Unmarshal(out, &r.result)
}

func (r *row) measure(command *exec.Cmd) ([]byte, error) {
	var notices bytes.Buffer
	command.Stderr = &notices
	start := time.Now()
	out, err := command.Output()
	if err != nil {
		return nil, fmt.Errorf("%v: %w\n%s", command.Args, err, &notices)
	}
	r.seconds = append(r.seconds, time.Since(start).Seconds())
	r.peakBytes = max(r.peakBytes, peakBytes(command.ProcessState))
	return out, nil
}

func (r *row) median() float64 { return slices.Sorted(slices.Values(r.seconds))[len(r.seconds)/2] }

// print writes the table as Markdown. With a peer, that is what the rows are compared with.
func (t table) print(peer *row) {
	heading, ratio := "Time ÷ first", func(r *row) string { return digits.Fixed(r.median()/t.rows[0].median(), 2) }
	rows := t.rows
	if peer != nil {
		heading, ratio = "Times faster", func(r *row) string { return digits.Fixed(peer.median()/r.median(), 0) }
		rows = append([]*row{peer}, rows...)
	}
	fmt.Printf("\n| %s | Seconds | Range | %s | Peak MB | M hops/s | k cycles/s | Active |\n|---|--:|--:|--:|--:|--:|--:|--:|\n", t.title, heading)
	for _, r := range rows {
		name, rates := r.name, "| | |"
		if r.result != nil {
			total := r.result.Total
			rates = fmt.Sprintf("%.0f | %.1f | %s |", float64(total.Hops)/r.median()/1e6, float64(total.Cycles)/r.median()/1e3, digits.Percent(total.MeanActive))
			if r.result.Graph.Source == streaming.Generated {
				name += " (generated)"
			}
		}
		fmt.Printf("| %s | %.3f | %.2f–%.2f | %s | %s | %s\n",
			name, r.median(), slices.Min(r.seconds), slices.Max(r.seconds), ratio(r), digits.Count(r.peakBytes/1e6), rates)
	}
}
