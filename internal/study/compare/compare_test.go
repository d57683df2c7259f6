package compare

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/configs"
	"github.com/ccasim/ccasim/streaming"
)

// invented is a result whose increments take the given times, and twice as much energy.
func invented(name string, times ...float64) saved {
	r := &streaming.Result{App: "bfs", Config: configs.Default(), Graph: streaming.GraphInfo{Name: "g", Checksum: "1"}}
	for _, time := range times {
		r.Increments = append(r.Increments, streaming.Increment{Edges: 5, Cost: streaming.Cost{TimeUS: time, EnergyUJ: 2 * time}})
		r.Total.TimeUS, r.Total.EnergyUJ = r.Total.TimeUS+time, r.Total.EnergyUJ+2*time
	}
	return saved{Result: r, name: name}
}

func TestRatiosAreGivenOnlyWhereTheyMeanSomething(t *testing.T) {
	partial := invented("b", 1)
	partial.Partial = true
	for _, test := range []struct {
		other         saved
		want, warning string // the speed-up and energy ratio of the total, then of each increment
	}{
		{invented("b", 1, 3), "2.000 0.500, 2.000 0.500, 2.000 0.500", ""},
		{invented("b", 0, 12), "0.667 1.500, - 0.000, 0.500 2.000", ""},
		{invented("b", 4), "2.000 0.500, - -", "the increments of b and a do not correspond"},
		{partial, "- -, 2.000 0.500", "b stopped early"},
	} {
		c := newComparison([]saved{invented("a", 2, 6), test.other})
		var got []string
		for _, s := range append([]span{c.Runs[1].Total}, c.Runs[1].Increments...) {
			got = append(got, showRatio(s.Speedup)+" "+showRatio(s.EnergyRatio))
		}
		warnings := strings.Join(c.Warnings, "\n")
		if strings.Join(got, ", ") != test.want || !strings.HasPrefix(warnings, test.warning) || (warnings == "") != (test.warning == "") {
			t.Errorf("got %q with %q, want %q with %q", got, warnings, test.want, test.warning)
		}
	}
}

func TestGraphsWithoutChecksumsAreComparedByWhatIsKnown(t *testing.T) {
	old := invented("old", 1, 1)
	old.Graph.Checksum = ""
	if c := newComparison([]saved{old, invented("new", 1, 1)}); len(c.Warnings) != 0 || len(c.Notes) != 1 {
		t.Errorf("the warnings are %q, and the notes %q", c.Warnings, c.Notes)
	}
	old.Increments[0].Edges, old.Increments[1].Edges = 4, 6
	if c := newComparison([]saved{old, invented("new", 1, 1)}); !strings.Contains(fmt.Sprint(c.Warnings), "cut into different increments") {
		t.Errorf("the warnings are %q", c.Warnings)
	}
}

func TestNamesTellRunsApart(t *testing.T) {
	var results []saved
	for _, file := range []string{"out/a/bfs/result.json", "out/b/bfs/result.json", "out/torus/result.json", "runs/000001.json", "./out/torus/result.json"} {
		results = append(results, saved{file: file})
	}
	nameRuns(results)
	want := []string{"a/bfs", "b/bfs", "torus", "000001", "torus (5)"}
	if !slices.EqualFunc(results, want, func(s saved, name string) bool { return s.name == name }) {
		t.Errorf("got %v, want %q", results, want)
	}
}
