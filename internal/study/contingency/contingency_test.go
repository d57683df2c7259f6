package contingency

import (
	"bytes"
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/internal/study/contingency/powergrid"
	"github.com/ccasim/ccasim/internal/testutil/shareddata"
	"github.com/ccasim/ccasim/streaming"
)

func rank(t *testing.T, path string) (*powergrid.Grid, *Result) {
	t.Helper()
	grid, err := powergrid.Read(path)
	if err == nil {
		err = grid.Solve()
	}
	if err != nil {
		t.Fatal(err)
	}
	result, err := Rank(t.Context(), grid, 3, streaming.Run, streaming.Options{Config: configs.Default(), Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	if !result.Verified || result.Total.Cycles == 0 {
		t.Errorf("the chip did not do the work: %+v", result.Total)
	}
	return grid, result
}

func TestScoresByHand(t *testing.T) {
	for name, c := range map[string]struct {
		lines string
		want  []float64
	}{
		"twins share by flow":        {"a,b,30\nb,a,10\nb,c,5", []float64{1.5, 0.5, 2}},
		"a weak line is gone round":  {"a,b,10\nb,c,10\na,c,4", []float64{2, 2, 0}},
		"a tie is split":             {"a,b,10\nb,c,10\na,c,-5", []float64{1.5, 1.5, 0.5}},
		"an idle line joins nothing": {"a,b,1\nb,c,1e-7\nc,d,1", []float64{1, 0, 1}},
	} {
		path := filepath.Join(t.TempDir(), "lines.csv")
		if err := os.WriteFile(path, []byte(c.lines), 0o600); err != nil {
			t.Fatal(err)
		}
		_, result := rank(t, path)
		if !slices.EqualFunc(result.branches, c.want, func(b Branch, want float64) bool { return b.Score == want }) {
			t.Errorf("%s: got %v, want the scores %v", name, result.branches, c.want)
		}
	}
}

func TestHitRatesByHand(t *testing.T) {
	r := &Result{branches: []Branch{{Score: 1, FlowMW: -9}, {Score: 99}, {Score: 4, FlowMW: 8}, {Score: 3, FlowMW: 1}, {Score: 2, FlowMW: 2}}}
	r.Validate([]powergrid.Outage{{Branch: 0, Index: 40}, {Branch: 2, Index: 30}, {Branch: 3, Index: 20}, {Branch: 4, Index: 10}}, 1)
	rates := r.Validation.HitRates
	got := []HitRate{rates[0], rates[25], rates[50], rates[75]}
	if want := []HitRate{{25, 0, 1, 0.25}, {50, 0.5, 1, 0.5}, {75, 2.0 / 3, 2.0 / 3, 0.75}, {100, 1, 1, 1}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestIEEECases(t *testing.T) {
	for _, name := range []string{"case14", "case118"} {
		t.Run(name, func(t *testing.T) { compareWithNetworkX(t, name) })
	}
}

func TestTexasCase(t *testing.T) {
	if testing.Short() {
		t.Skip("2,000 buses take a while")
	}
	grid, result := compareWithNetworkX(t, "case_ACTIVSg2000")
	result.Validate(grid.Outages())
	if got := result.Validation.Splitting; got != 450 {
		t.Errorf("%d outages split the grid, want 450", got)
	}
	for _, want := range []HitRate{{10, 0.38, 0.49, 0}, {30, 0.53, 0.57, 0}, {70, 0.83, 0.86, 0}} {
		got := result.Validation.HitRates[want.Percent-1]
		if math.Abs(got.Score-want.Score) > 0.005 || math.Abs(got.Flow-want.Flow) > 0.005 {
			t.Errorf("got %+v, want %+v", got, want)
		}
	}
}

// compareWithNetworkX checks a case's values against those that NumPy and NetworkX gave.
func compareWithNetworkX(t *testing.T, name string) (*powergrid.Grid, *Result) {
	t.Helper()
	expected, err := os.ReadFile(shareddata.Path(t, "expected/"+name+".tsv"))
	if err != nil {
		t.Fatal(err)
	}
	grid, result := rank(t, shareddata.Path(t, "data/grids/"+name+".m"))
	var values bytes.Buffer
	if err := result.WriteValues(&values); err != nil {
		t.Fatal(err)
	}
	got, want := tsv(t, values.Bytes()), tsv(t, expected)
	if len(got) != len(want) {
		t.Fatalf("%d rows, want %d", len(got), len(want))
	}
	for i := range want {
		if !slices.EqualFunc(got[i], want[i], agree) {
			t.Fatalf("got %v, want %v", got[i], want[i])
		}
	}
	return grid, result
}

func tsv(t *testing.T, text []byte) [][]string {
	t.Helper()
	reader := csv.NewReader(bytes.NewReader(text))
	reader.Comma = '\t'
	rows, err := reader.ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return rows
}

func agree(a, b string) bool {
	x, badA := strconv.ParseFloat(a, 64)
	y, badB := strconv.ParseFloat(b, 64)
	return a == b || badA == nil && badB == nil && math.Abs(x-y) <= 1e-5+1e-8*math.Abs(y)
}
