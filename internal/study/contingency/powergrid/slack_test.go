package powergrid

import (
	"slices"
	"strings"
	"testing"
)

func TestSlackBuses(t *testing.T) {
	const triangle = "1 2 0.1 0 0 0 1; 2 3 0.1 0 0 0 1; 1 3 0.1 0 0 0 1"
	for note, c := range map[string]struct {
		text string
		want []float64
	}{
		"the slack bus 1 has no running generator, so bus 2,": {caseText("1 3 0 0; 2 2 0 0; 3 1 90 0", "1 0 0; 2 30 1", triangle), []float64{-30, 60, 30}},
		"no bus has the type 3, so bus 2,":                    {caseText("1 2 0 0; 2 2 0 0; 3 2 90 0", "3 0 1; 2 30 1", triangle), []float64{-30, 60, 30}},
		"so only bus 2 is a slack bus":                        {caseText("1 3 0 0; 2 3 0 0; 3 1 90 0", "2 30 1", triangle), []float64{-30, 60, 30}},
		"bus 1 makes up the balance all the same":             {caseText("1 3 0 0; 2 2 0 0; 3 1 90 0", "", triangle), []float64{30, 30, 60}},
		"split into 2 islands": {
			caseText("1 3 0 0; 2 1 5 0; 3 3 0 0; 4 1 7 0", "1 0 1; 3 0 1", "1 2 0.1 0 0 0 1; 3 4 0.1 0 0 0 1; 2 4 0.1 0 0 0 0"), []float64{5, 7, 0}},
	} {
		if g, err := solved("t.m", c.text); err != nil {
			t.Errorf("%s: %v", note, err)
		} else if !slices.EqualFunc(flows(g), c.want, near) || len(g.Notes) != 1 || !strings.Contains(g.Notes[0], note) {
			t.Errorf("got %v and %q, want %v and %q", flows(g), g.Notes, c.want, note)
		}
	}
}

// Each island is a pair of twin circuits, so an outage puts its whole load on the other twin.
func TestOutagesStayInTheirIsland(t *testing.T) {
	g, err := solved("t.m", caseText("1 3 0 0; 2 1 20 0; 3 1 40 0; 4 3 0 0", "1 0 1; 4 0 1",
		"1 2 0.1 10 0 0 1; 1 2 0.1 10 0 0 1; 3 4 0.1 10 0 0 1; 3 4 0.1 10 0 0 1"))
	if err != nil {
		t.Fatal(err)
	}
	got, splitting := g.Outages()
	want := []float64{4 + 8, 4 + 8, 2 + 16, 2 + 16}
	if splitting != 0 || !slices.EqualFunc(got, want, func(o Outage, index float64) bool { return near(o.Index, index) }) {
		t.Errorf("got %v and %d that split the grid, want %v", got, splitting, want)
	}
}

func TestLinesInWindows1252(t *testing.T) {
	g, err := parse("t.csv", "from,to,flow_mw\nK\xf6ln,Bad\xa0Ems,120.5\nBad\xa0Ems,Köln,-80\n")
	if err != nil || !slices.Equal(g.Buses, []string{"Köln", "Bad Ems"}) || !strings.HasPrefix(g.Notes[0], "t.csv:2: the text is not UTF-8") {
		t.Errorf("got %+v, %v", g, err)
	}
}

func TestPSSEIsNamed(t *testing.T) {
	for name, text := range map[string]string{
		"t.RAW": "0, 100.00\n",
		"t.txt": "0, 100.00, 33\n\n\n1,'A',138.0,3\n0 / End of Bus data, Begin Load data\n",
	} {
		if _, err := parse(name, text); err == nil || !strings.Contains(err.Error(), "PSS/E") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
