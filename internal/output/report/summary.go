// Package report shows a run's result: as a table, as files, as plots and as a page.
package report

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/graphio/challenge"
	"github.com/ccasim/ccasim/internal/textio/digits"
	"github.com/ccasim/ccasim/streaming"
)

// This file turns a result into text and tables, which the terminal and the page share.

// Title names a run, and says so if its graph was generated.
func Title(r *streaming.Result) string {
	return TitleOf(r.App, r.Graph.Name, r.Graph.Source == streaming.Generated)
}

// TitleOf is [Title] for a run that has no result yet.
func TitleOf(app, graph string, generated bool) string {
	if graph == "" {
		return app
	}
	title := app + " on " + graph
	if generated && isStandIn(graph) {
		return title + " (generated stand-in)"
	} else if generated {
		return title + " (generated)"
	}
	return title
}

// isStandIn reports whether a generated graph has the name of a published one.
func isStandIn(graph string) bool {
	_, published := challenge.Lookup(graph)
	return published
}

// setup describes the graph and the chip in a line each, then whatever the paper's chip lacks, then how the chip differs from its preset.
func setup(r *streaming.Result) []string {
	graph := []string{digits.Count(r.Graph.Vertices) + " vertices", digits.Count(r.Graph.Edges) + " edges"}
	if r.Graph.Deletions > 0 {
		graph = append(graph, digits.Count(r.Graph.Deletions)+" deleted")
	}
	if r.Graph.Window > 0 {
		graph = append(graph, "window "+digits.Count(r.Graph.Window))
	}
	if r.Graph.DeleteShare > 0 {
		graph = append(graph, fmt.Sprintf("delete share %g", r.Graph.DeleteShare))
	}
	if r.Graph.DeleteLast > 0 {
		graph = append(graph, "delete last "+digits.Count(r.Graph.DeleteLast))
	}
	if r.Graph.DeleteShare > 0 || r.Graph.DeleteLast > 0 {
		graph = append(graph, fmt.Sprintf("delete seed %d", r.Graph.DeleteSeed))
	}
	if r.Root != "" {
		graph = append(graph, "root "+r.Root)
	}
	if r.Mode != "" && r.Mode != streaming.Stream {
		graph = append(graph, "mode "+string(r.Mode))
	}
	if r.Graph.Source == streaming.NoSource {
		graph = []string{"no graph"}
	}
	for _, name := range slices.Sorted(maps.Keys(r.Params)) {
		graph = append(graph, name+" "+r.Params[name])
	}
	lines := []string{strings.Join(graph, ", "), fmt.Sprintf("%s, seed %d", plainChip(r.Config), r.Seed)}
	extensions := Extensions(r.Config)
	if r.PlaceBlocks != "" {
		extensions = append(extensions, "blocks from "+r.PlaceBlocks)
	}
	if r.Place != "" {
		extensions = append(extensions, "placed by "+r.Place)
	}
	if len(extensions) > 0 {
		lines = append(lines, strings.Join(extensions, ", "))
	}
	if line := presetLine(r); line != "" {
		lines = append(lines, line)
	}
	return lines
}

// Chip names a chip by its size, topology and clock, and by any dies and links that the paper's lacks.
func Chip(config configs.Config) string {
	return strings.Join(append([]string{plainChip(config)}, Links(config)...), ", ")
}

func plainChip(config configs.Config) string {
	chip := config.Chip
	return fmt.Sprintf("%d×%d %s at %g GHz", chip.Width, chip.Height, config.Network.Topology, chip.ClockGHz)
}

// partialNotice is empty for a run that finished.
func partialNotice(r *streaming.Result) string {
	if !r.Partial {
		return ""
	}
	return fmt.Sprintf("Partial result: the run stopped early. Increments finished: %d.", len(r.Increments))
}

// incrementTable has a heading, a row for each increment and a row of totals.
func incrementTable(r *streaming.Result) [][]string {
	row := func(name string, edges, deleted int, cost streaming.Cost, verified bool) []string {
		answer := "no"
		if verified {
			answer = "yes"
		}
		return []string{name, digits.Count(edges), digits.Count(deleted), digits.Count(cost.Cycles), digits.Measure(cost.TimeUS),
			digits.Measure(cost.EnergyUJ), digits.Percent(cost.MeanActive), answer}
	}
	rows := [][]string{{"Increment", "Edges", "Deleted", "Cycles", "Time (µs)", "Energy (µJ)", "Active", "Verified"}}
	edges, deleted, verified := 0, 0, 0
	for i, increment := range r.Increments {
		rows = append(rows, row(digits.Count(i+1), increment.Edges, increment.Deleted, increment.Cost, increment.Verified))
		edges, deleted = edges+increment.Edges, deleted+increment.Deleted
		if increment.Verified {
			verified++
		}
	}
	total := row("Total", edges, deleted, r.Total.Cost, r.Verified)
	if r.VerifyEvery > 0 {
		total[len(total)-1] = digits.Count(verified) + " of " + digits.Count(len(r.Increments))
	}
	rows = append(rows, total)
	if r.Graph.Source == streaming.NoSource { // there are no edges, and the one increment is the total
		costs := slices.Index(rows[0], "Cycles")
		return [][]string{append([]string{""}, rows[0][costs:]...), append([]string{"Total"}, rows[len(rows)-1][costs:]...)}
	}
	if column := slices.Index(rows[0], "Deleted"); r.Graph.Deletions == 0 {
		for i := range rows {
			rows[i] = slices.Delete(rows[i], column, column+1)
		}
	}
	return rows
}

func energyTable(r *streaming.Result) [][]string {
	row := func(cause string, energy float64) []string {
		return []string{cause, digits.Measure(energy), share(energy, r.Energy.Total())}
	}
	return [][]string{
		{"Energy", "µJ", "Share"},
		row("network", r.Energy.NetworkUJ),
		row("memory reads", r.Energy.ReadsUJ),
		row("memory writes", r.Energy.WritesUJ),
		row("leakage", r.Energy.LeakageUJ),
	}
}

func actionTable(r *streaming.Result) [][]string {
	rows := [][]string{{"Actions", "Run", "Worked"}}
	for _, name := range slices.Sorted(maps.Keys(r.Kinds)) {
		rows = append(rows, []string{name, digits.Count(r.Kinds[name].Actions), digits.Count(r.Kinds[name].Worked)})
	}
	return append(rows, []string{"all", digits.Count(r.Total.Actions), digits.Count(r.Total.ActionsWorked)})
}

// factTable lists the totals that belong in no other table, then the application's summary.
func factTable(r *streaming.Result) [][]string {
	total := r.Total
	rows := [][]string{
		{"Summary", ""},
		{"area (mm²)", digits.Fixed(total.AreaMM2, 1)},
		{"hops", digits.Count(total.Hops)},
		{"objects", digits.Count(total.Objects)},
	}
	if r.Config.Core.BranchPredictor {
		rows = append(rows,
			[]string{"branches", digits.Count(total.Branches)},
			[]string{"branch misses", digits.Count(total.BranchMisses)},
			[]string{"miss rate", share(float64(total.BranchMisses), float64(total.Branches))},
			[]string{"writes", digits.Count(total.ActionsWorked)})
	}
	for _, name := range slices.Sorted(maps.Keys(r.Summary)) {
		text := digits.Measure(r.Summary[name])
		rows = append(rows, []string{name, strings.TrimSuffix(text, ".000")})
	}
	return rows
}

func share(part, whole float64) string {
	if whole == 0 {
		return "-"
	}
	return digits.Percent(part / whole)
}
