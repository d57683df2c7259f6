package traffic

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/configs"
)

func TestPermutationsSendWhereTheyShould(t *testing.T) {
	for _, c := range []struct {
		pattern       string
		width, height int
		want          string
	}{
		{"tornado", 8, 1, "[3 4 5 6 7 0 1 2]"},
		{"tornado", 2, 5, "[4 5 6 7 8 9 0 1 2 3]"},
		{"tornado", 3, 3, "[4 5 3 7 8 6 1 2 0]"},
		{"shuffle", 4, 2, "[0 2 4 6 1 3 5 7]"},
		{"bit-reverse", 2, 4, "[0 4 2 6 1 5 3 7]"},
		{"tornado", 2, 2, "every cell would send to itself"},
		{"shuffle", 6, 4, "powers of two; this chip is 6×4"},
		{"bit-reverse", 2, 1, "4 cells or more"},
		{PairsPattern, 2, 2, "give -pairs FILE"},
	} {
		choose, err := experiment(chip(c.width, c.height, configs.Mesh), c.pattern).pattern()
		var to []int
		for from := 0; err == nil && from < c.width*c.height; from++ {
			to = append(to, choose(from, nil))
		}
		if got := fmt.Sprint(to, err); !strings.Contains(got, c.want) {
			t.Errorf("%s on %d×%d gives %s, want %s", c.pattern, c.width, c.height, got, c.want)
		}
	}
}

func ofPairs(t *testing.T, table string, rates ...float64) *Experiment {
	t.Helper()
	e := experiment(chip(4, 4, configs.Mesh), PairsPattern, rates...)
	var err error
	if e.Pairs, err = parsePairs("p.csv", table, e.Config.Chip); err != nil {
		t.Fatal(err)
	}
	e.Phases.Measure = 20_000
	return e
}

const threePairs = "source,destination,rate\n0,15,0.1\n0,1,0.3\n5,7,0.2\n"

func TestPairsSendAtTheirRates(t *testing.T) {
	const hops = (0.1*6 + 0.3*1 + 0.2*2) / 0.6
	for offered, e := range map[float64]*Experiment{0.3: ofPairs(t, threePairs), 0.6: ofPairs(t, threePairs, 0.6)} {
		all := points(t, e)
		if p := all[0]; len(all) != 1 || p.Offered != offered || !within(p.Accepted, offered, 0.03) || !within(p.MeanHops, hops, 0.03) || p.Saturated {
			t.Errorf("got %+v; want a load of %v over %.2f hops", all, offered, hops)
		}
	}
	if err := ofPairs(t, threePairs, 0.76).Check(); err == nil || !strings.Contains(err.Error(), "cell 0 of p.csv") || !strings.HasSuffix(err.Error(), " 0.75") {
		t.Errorf("too high a rate gives %v", err)
	}
}

func TestPairsAreTheSameHoweverTheyAreSaved(t *testing.T) {
	want := ofPairs(t, threePairs).Pairs
	for _, table := range []string{
		"5 7 2e-1\n0 1 .3\n3 3 0\n0 15 0.1\n",
		"Measured flows\n\nRate;To;From\n0,1;15;0\n0,3;1;0\n0,2;7;5\n",
		"src\tdst\trate\n0\t15\t10%\n0\t1\t30 %\n5.0\t7.0\t20%\n",
	} {
		if got := ofPairs(t, table).Pairs; !reflect.DeepEqual(got, want) {
			t.Errorf("%q gives %+v", table, got)
		}
	}
}

func TestABadTableOfPairsNamesTheLineAndTheCause(t *testing.T) {
	for rows, want := range map[string]string{
		"0,16,0.1":         `p.csv:2: destination is "16"; on this 4×4 chip`,
		"0,1,-0.1":         `p.csv:2: rate is "-0.1"`,
		"0,1,NaN":          `p.csv:2: rate is "NaN"`,
		"0,1,5":            `p.csv:2: rate is "5"`,
		"0,1,0,5":          "p.csv:2: expected 3 fields and found 4",
		"2,2,0.1":          "p.csv:2: cell 2 sends to itself",
		"0,1,0\n\n0,1,0.2": "p.csv:4: the pair from 0 to 1 is on line 2 too",
		"0,1,0.6\n0,2,0.6": "p.csv:3: with this row the rates of cell 0 come to 1.2",
		"0,1,0":            "p.csv: there is no traffic",
	} {
		if _, err := parsePairs("p.csv", "source,destination,rate\n"+rows, chip(4, 4, configs.Mesh).Chip); !strings.HasPrefix(fmt.Sprint(err), want) {
			t.Errorf("%q gives %v, want %s", rows, err, want)
		}
	}
}
