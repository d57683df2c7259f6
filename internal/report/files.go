package report

import (
	"encoding/json"
	"io"
	"path/filepath"
	"strconv"

	"github.com/ccasim/ccasim/internal/atomicfile"
	"github.com/ccasim/ccasim/internal/safecsv"
	"github.com/ccasim/ccasim/streaming"
)

const resultFile = "result.json"

// Probe makes folder and reports whether results can be written there.
func Probe(folder string) error {
	return atomicfile.Probe(filepath.Join(folder, resultFile))
}

// SaveResult writes result.json and then increments.csv into folder.
func SaveResult(folder string, r *streaming.Result) error {
	err := atomicfile.Write(filepath.Join(folder, resultFile), func(w io.Writer) error {
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", "  ")
		return encoder.Encode(r)
	})
	if err != nil {
		return err
	}
	return safecsv.WriteFile(filepath.Join(folder, "increments.csv"), incrementCSV(r))
}

func incrementCSV(r *streaming.Result) [][]string {
	rows := [][]string{{"increment", "edges", "cycles", "time_us", "energy_uj", "mean_active", "hops", "actions",
		"actions_worked", "active_cell_cycles", "branches", "branch_misses", "verified", "graph", "source"}}
	for i, row := range r.Increments {
		rows = append(rows, []string{
			safecsv.Int(i + 1), safecsv.Int(row.Edges), safecsv.Int(row.Cycles),
			safecsv.Float(row.TimeUS), safecsv.Float(row.EnergyUJ), safecsv.Float(row.MeanActive),
			safecsv.Int(row.Hops), safecsv.Int(row.Actions), safecsv.Int(row.ActionsWorked),
			safecsv.Int(row.ActiveCellCycles), safecsv.Int(row.Branches), safecsv.Int(row.BranchMisses),
			strconv.FormatBool(row.Verified), r.Graph.Name, string(r.Graph.Source),
		})
	}
	return rows
}
