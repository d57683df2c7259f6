package matpower

import (
	"fmt"
	"strings"
	"testing"
)

const head = "function mpc = t\nmpc.baseMVA = 100; mpc.gen = []; mpc.branch = [];\n"

// bus returns the bus table as "line:values" for each row.
func bus(text string) (string, error) {
	c, err := Parse("t.m", text)
	if err != nil {
		return "", err
	}
	var rows []string
	for row := range c.Bus.Rows {
		rows = append(rows, fmt.Sprintf("%d:%v", c.Bus.Line(row), c.Bus.values[row*c.Bus.Columns:][:c.Bus.Columns]))
	}
	return strings.Join(rows, " "), nil
}

func readable() map[string]string {
	const table = head + "mpc.bus = [1 2 3; 4 5 6];\n"
	return map[string]string{
		head + "mpc.bus = [ % ]\n\t1, 2,;\n%\t8 9\n3 ... ]\n4\n];":                 "4:[1 2] 6:[3 4]",
		head + "mpc.bus = [1 -2 +3 4 - 5 6-7 .5e-1 2. -Inf]":                       "3:[1 -2 3 -1 -1 0.05 2 -Inf]",
		head + "k = 2; mpc.bus = [k (3) 12/sqrt(9) -k^2 2^-1 1+2*3 (1 -2) 8./k/2]": "3:[2 3 4 -4 0.5 7 -1 2]",
		head + "mpc.bus = [1\n%{\n2\n %{\n %}\n3\n%}\n4 %{\n5]":                    "3:[1] 10:[4] 11:[5]",

		table + "mpc.bus_name = {'a]%'; 'it''s' \"}\"}; mpc.x.y = [1 2]'; mpc.bus(1, 1) = 0":   "3:[0 2 3] 3:[4 5 6]",
		table + "[A, B, ...\n C] = idx_brch;\nmpc.bus(:, [B C]) = mpc.bus(:, [B, C]) / 1e1;":   "3:[1 0.2 0.3] 3:[4 0.5 0.6]",
		table + "define_constants; old = mpc.bus; mpc.bus(2, PD) = 0; mpc.bus = old - mpc.bus": "3:[0 0 0] 3:[0 0 6]",
		table + "return\nmpc.bus = []": "3:[1 2 3] 3:[4 5 6]",

		"function [baseMVA, bus, gen, branch] = old\nbaseMVA = 1; gen = []; branch = []; bus = [7];": "2:[7]",
		"function s = other()\ns.baseMVA = 1; s.gen = []; s.branch = []; s.bus = [7];\nend":          "2:[7]",
	}
}

func TestReadsWhatMATLABWould(t *testing.T) {
	for text, want := range readable() {
		if got, err := bus(text); got != want || err != nil {
			t.Errorf("%q: got %s, %v; want %s", text, got, err, want)
		}
	}
}

func TestRefusesTheRest(t *testing.T) {
	for text, want := range map[string]string{
		"if big\nmpc.bus = [];\nend":        `t.m:4: cannot evaluate "if"`,
		"if (0)\nmpc.bus = [];\nend":        `t.m:4: cannot evaluate "if"`,
		"mpc = scale_load(2, mpc);":         `t.m:4: cannot evaluate "mpc"`,
		"mpc.bus = mpc.bus';":               `t.m:4: cannot evaluate "'"`,
		"mpc.bus = mpc.bus * mpc.bus;":      `t.m:4: cannot evaluate "*"`,
		"mpc.bus(1, :) = [];":               `t.m:4: cannot evaluate "mpc.bus"`,
		"mpc.bus(3, 1) = 0;":                "t.m:4: the subscript 3 is not a whole number from 1 to 2",
		"mpc.bus = [1:3];":                  `t.m:4: cannot evaluate ":"`,
		"mpc.bus = [1.2.3];":                `t.m:4: cannot evaluate "1.2.3"`,
		"mpc.bus = [mpc.bus; 5 6];":         `t.m:4: cannot evaluate "mpc.bus"`,
		"mpc.k = 2; mpc.bus = [mpc.k];":     `t.m:4: cannot evaluate "mpc.k"`,
		"mpc.bus = [1 2\n3];":               "t.m:5: this row has 1 columns, and those above it have 2",
		"mpc.bus = [1 2\n3":                 "t.m:4: the matrix that starts here is never closed",
		"mpc.gencost = [1\nmpc.bus = [2]];": "t.m:4: a bracket is never closed",
		"mpc.name = 'x\n":                   "t.m:4: a quotation mark is never closed",
		"x = " + strings.Repeat("(", 99):    "t.m:4: brackets are nested",

		"k = [" + strings.Repeat("1 ", 6000) + "]; x = mpc.bus(k, k);": "t.m:4: the case computes more than",
	} {
		if _, err := bus(head + "mpc.bus = [1 2; 3 4];\n" + text); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%.60q: got %v, want %s", text, err, want)
		}
	}
	if _, err := bus(head); err == nil || !strings.Contains(err.Error(), "never sets mpc.bus") {
		t.Errorf("without buses: got %v", err)
	}
}

func FuzzParse(f *testing.F) {
	for text := range readable() {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		c, err := Parse("t.m", text)
		if err != nil {
			if !strings.HasPrefix(err.Error(), "t.m:") || strings.HasPrefix(err.Error(), "t.m:0") {
				t.Fatalf("the error does not say where: %v", err)
			}
			return
		}
		for _, m := range []Matrix{c.BaseMVA, c.Bus, c.Gen, c.Branch} {
			if len(m.values) != m.Rows*m.Columns {
				t.Fatalf("%d values in a %d×%d matrix", len(m.values), m.Rows, m.Columns)
			}
		}
	})
}
