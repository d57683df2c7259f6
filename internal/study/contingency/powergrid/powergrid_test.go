package powergrid

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// caseText makes a case. Rows are separated by semicolons, and each gets a line of its own.
// A bus is "id type Pd Gs", a generator "bus Pg status", a branch "from to x rating tap shift status".
func caseText(buses, generators, branches string) string {
	table := func(name, rows, layout string) string {
		text := "mpc." + name + " = ["
		for row := range strings.SplitSeq(rows, ";") {
			filled := layout
			for field := range strings.FieldsSeq(row) {
				filled = strings.Replace(filled, "_", field, 1)
			}
			if filled != layout {
				text += filled
			}
			text += "\n"
		}
		return text + "];"
	}
	return "mpc.baseMVA = 100;" + table("bus", buses, "_ _ _ 0 _") + table("gen", generators, "_ _ 0 0 0 1 100 _") +
		table("branch", branches, "_ _ 0 _ 0 _ 0 0 _ _ _")
}

func solved(name, text string) (*Grid, error) {
	g, err := parse(name, text)
	if err != nil {
		return nil, err
	}
	return g, g.Solve()
}

func flows(g *Grid) (flows []float64) {
	for _, b := range g.Branches {
		flows = append(flows, b.FlowMW)
	}
	return flows
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-7*(1+math.Abs(b)) }

func TestFlowsByHand(t *testing.T) {
	const pair, line = "7 3 0 0; 20 1 90 0", "7 20 0.1 0 0 0 1"
	loop := 100 * (9 * math.Pi / 180) / 0.2
	for name, c := range map[string]struct {
		text string
		want []float64
	}{
		"a tap":          {caseText(pair, "", line+"; 20 7 0.1 0 2 0 1"), []float64{60, -30}},
		"a phase shift":  {caseText(pair, "", line+"; 7 20 0.1 0 0 9 1"), []float64{45 + loop, 45 - loop}},
		"a capacitor":    {caseText(pair, "", line+"; 7 20 -0.05 0 0 0 1"), []float64{-90, 180}},
		"out of service": {caseText(pair+"; 5 4 50 0", "5 9 1", line+"; 7 20 0 0 0 0 0; 20 5 0.1 0 0 0 1"), []float64{90, 0, 0}},
		"generators and a shunt": {
			caseText("1 2 90 5; 2 3 0 0", "1 20 1; 1 10 1; 1 500 0; 2 999 1", "2 1 0.3 0 0 0 1"), []float64{65}},
	} {
		if g, err := solved("t.m", c.text); err != nil {
			t.Errorf("%s: %v", name, err)
		} else if !slices.EqualFunc(flows(g), c.want, near) {
			t.Errorf("%s: got %v, want %v", name, flows(g), c.want)
		}
	}
}

func TestOutagesMatchSolvingAgain(t *testing.T) {
	const size = 30
	random := rand.New(rand.NewPCG(1, 1))
	var buses, branches []string
	for bus := range size {
		buses = append(buses, fmt.Sprintf("%d %d %v 0", 3*bus+1, map[bool]int{true: 3, false: 1}[bus == 4], random.NormFloat64()*50))
	}
	for i := 1; i < size+10; i++ {
		from := 1 + (i-1)%(size-1)
		reactance := (0.01 + random.Float64()) * []float64{1, 1, 1, -0.1}[i%4]
		branches = append(branches, fmt.Sprintf("%d %d %v %d 0.9 %d ", 3*from+1, 3*random.IntN(from)+1, reactance, i%3*80, i%5))
	}
	without := func(out int) (*Grid, error) {
		rows := slices.Clone(branches)
		for i := range rows {
			rows[i] += map[bool]string{true: "0", false: "1"}[i == out]
		}
		return solved("t.m", caseText(strings.Join(buses, ";"), "", strings.Join(rows, ";")))
	}

	var want []Outage
	for out := range branches {
		g, err := without(out)
		if err != nil && strings.Contains(err.Error(), "islands") {
			continue
		} else if err != nil {
			t.Fatal(err)
		}
		index := 0.0
		for _, b := range g.Branches {
			if b.ratingMW > 0 {
				index += b.FlowMW * b.FlowMW / (b.ratingMW * b.ratingMW)
			}
		}
		want = append(want, Outage{out, index})
	}
	whole, err := without(-1)
	if err != nil {
		t.Fatal(err)
	}
	got, splitting := whole.Outages()
	same := func(a, b Outage) bool { return a.Branch == b.Branch && near(a.Index, b.Index) }
	if !slices.EqualFunc(got, want, same) || splitting != len(branches)-len(want) || splitting == 0 || len(got) == 0 {
		t.Errorf("got %v and %d that split the grid; want %v", got, splitting, want)
	}
}

func TestCaseFaults(t *testing.T) {
	const pair, line = "1 3 0 0; 2 1 90 0", "1 2 0.1 0 0 0 1"
	for want, text := range map[string]string{
		"t.m: the grid is split into 2 islands, and that of bus 9 has no slack": caseText(pair+"; 9 1 0 0", "", line+"; 2 9 1 0 0 0 0"),
		"t.m: the power flow has no single solution":                            caseText(pair, "", "1 2 0.3 0 0 0 1; 1 2 0.6 0 0 0 1; 1 2 -0.2 0 0 0 1"),

		"t.m: the grid has no slack bus":             caseText("1 2 0 0; 2 1 90 0", "", line),
		"t.m: buses 1 and 2 both have the type 3":    caseText("1 3 0 0; 2 3 90 0", "", line),
		"t.m: no branch is in service":               caseText("1 3 0 0", "", ""),
		"t.m: the grid is too large":                 caseText(strings.Repeat("1 1 0 0;", maxBuses+1), "", line),
		"t.m:2: bus row 2: there is already a bus 1": caseText("1 3 0 0; 1 1 90 0", "", line),
		"t.m:2: bus row 2: the type is 5":            caseText("1 3 0 0; 2 5 90 0", "", line),
		"t.m:2: bus row 2: column 3 is NaN":          caseText("1 3 0 0; 2 1 NaN 0", "", line),
		"t.m:3: gen row 1: there is no bus 4":        caseText(pair, "4 1 1", line),
		"t.m:5: branch row 2: there is no bus 3":     caseText(pair, "", line+"; 1 3 0.1 0 0 0 1"),
		"t.m:4: branch row 1: the reactance is 0":    caseText(pair, "", "1 2 0 0 0 0 1"),
		"t.m:4: branch row 1: the status is 2":       caseText(pair, "", "1 2 1 0 0 0 2"),
		"t.m:4: branch 1 would carry 9e+07 MW":       caseText("1 3 0 0; 2 1 9e7 0", "", line),
		"t.m:5: the gen table has 2 columns":         caseText(pair, "", line) + "mpc.gen = [1 2];",
		"t.m:5: baseMVA must be one positive number": caseText(pair, "", line) + "mpc.baseMVA = [];",
	} {
		if _, err := solved("t.m", text); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestLines(t *testing.T) {
	g, err := solved("t.csv", "Flow (MW);From bus;To bus\n-1,5;North;South\n2;East;West\n")
	if err != nil {
		t.Fatal(err)
	}
	if !slices.Equal(flows(g), []float64{-1.5, 2}) || g.Branches[1].Ends != [2]int{2, 3} || !strings.Contains(g.Notes[0], "2 islands") {
		t.Errorf("got %+v", g)
	}
	for text, want := range map[string]string{
		"from,to,flow\n":      "t.csv: there is no line",
		"a,b,1\nb,b,1":        `t.csv:2: both ends are at bus "b"`,
		"a,b,NaN":             `t.csv:1: flow_mw is "NaN"`,
		"a\tb\t1,234":         `t.csv:1: flow_mw is "1,234"`,
		"a;b;1.234\nb;c;12,5": "t.csv:2: the flows have both points and commas",

		strings.Repeat("a,b,1\n", maxBranches+9): "t.csv:100001: the grid is too large",
	} {
		if _, err := parse("t.csv", text); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestTwoSpellingsOfABusAreNoticed(t *testing.T) {
	for text, notes := range map[string]int{"Bonn,x,1\nBONN.,x,1": 1, "7,x,1\n7.0,x,1": 1, "K\u00f6ln,x,1\nKo\u0308ln,x,1": 1, "7,x,1\n70,x,1": 0} {
		if g, err := parse("t.csv", text); err != nil || len(g.Notes) != notes {
			t.Errorf("%q: got %+v, %v; want %d notes", text, g, err, notes)
		}
	}
}

func fuzzGrid(f *testing.F, name string, seeds ...string) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		g, err := solved(name, text)
		if err != nil {
			if !strings.HasPrefix(err.Error(), name+":") {
				t.Fatalf("the error does not name the file: %v", err)
			}
			return
		}
		for _, b := range g.inService() {
			if g.Buses[b.Ends[0]] != b.From || g.Buses[b.Ends[1]] != b.To || b.From == b.To || !(math.Abs(b.FlowMW) <= maxFlowMW) {
				t.Fatalf("%+v among the buses %q", b, g.Buses)
			}
		}
		if g.CheckOutages() == nil {
			g.Outages()
		}
	})
}

func FuzzCase(f *testing.F) {
	fuzzGrid(f, "t.m", caseText("1 3 0 0; 2 1 90 1; 5 2 0 0; 6 4 0 0", "5 20 1", "1 2 0.1 50 0 0 1; 2 5 -0.3 0 1.1 4 1; 5 1 0.1 9 0 0 1; 5 6 1 0 0 0 0"))
}

func FuzzLines(f *testing.F) {
	fuzzGrid(f, "t.csv", "from,to,flow_mw\n1,2,3.5\n\"a b\",2,-1e2\n", "a;b;1,5\n# note\n", "1 2 3")
}
