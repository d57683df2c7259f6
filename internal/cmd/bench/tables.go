package main

import (
	"fmt"
	"os"
	"slices"

	"github.com/ccasim/ccasim/mesh"
)

// table is runs to be compared with its first.
type table struct {
	title string
	rows  []*row
	runs  int // in place of -runs, if its rows are slow
}

// tables takes a file that [writePath] wrote.
func tables(path string) []table {
	chip := func(side, graph string, more ...string) *row {
		return ours(side+"×"+side, append([]string{"-graph", graph, "-set", "chip.width=" + side, "-set", "chip.height=" + side}, more...)...)
	}
	paper := func(graph string) table {
		t := table{title: graph, rows: []*row{ours("default", "-graph", graph), {name: "default, with its folder", args: []string{"-graph", graph}, folder: true}}}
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
	checked := func(verify string) *row {
		return ours(verify, verify, "-graph", "er:vertices=10000,edges=100000", "-increments", "10000")
	}
	app := func(name, graph string) *row { return ours(name+" on "+graph, "-app", name, "-graph", graph) }
	graphs := table{title: "graph size"}
	for _, graph := range []string{"snowball50k", "snowball1k", "snowball5k", "snowball500k", "edge500k"} {
		graphs.rows = append(graphs.rows, ours(graph, "-graph", graph))
	}
	return []table{
		paper("snowball50k"), paper("edge50k"), graphs,
		{title: "engines, on snowball50k", rows: []*row{
			ours("fast: portable, -workers 1", "-graph", "snowball50k", "-kernel", "portable", "-workers", "1"),
			ours("reference", "-graph", "snowball50k", "-engine", "reference"),
			ours("reference, -explain", "-graph", "snowball50k", "-explain"),
		}},
		{title: "applications", runs: 1, rows: []*row{
			app("bfs", "edge50k"), app("cc", "edge50k"), app("triangles", "edge50k"), app("jaccard", "edge50k"), app("partition", "edge5k"), app("partition", "edge50k"),
		}},
		{title: "a quiet chip", rows: []*row{ours("static BFS along 100,000 vertices", "-graph", path, "-mode", "static")}},
		{title: "deleting edges, on edge50k with one worker", rows: []*row{
			deleting("-window", "0"), deleting("-delete-last", "1000"), deleting("-delete-share", "0.1"), deleting("-window", "3"),
		}},
		{title: "checking a window of 5,000 edges", rows: []*row{
			window(250, "-verify"), window(250, "-verify=false"), window(1000, "-verify"), window(1000, "-verify=false"),
		}},
		{title: "workers, on edge50k and a 128×128 chip", rows: []*row{busy("1"), busy("2"), busy("8")}},
		{title: "chip size, on snowball5k", rows: []*row{chip("32", "snowball5k"), chip("8", "snowball5k"), chip("128", "snowball5k"), chip("1024", "snowball5k")}},
		{title: "checking 10,000 increments", rows: []*row{checked("-verify=false"), checked("-verify-every=100"), checked("-verify")}},
	}
}

// writePath writes a graph in which each vertex has one edge, to the next.
func writePath(file string, vertices int) error {
	var edges []byte
	for v := range vertices - 1 {
		edges = fmt.Appendln(edges, v, v+1)
	}
	return os.WriteFile(file, edges, 0o644)
}
