package powergrid

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/ccasim/ccasim/internal/textio/columns"
	"github.com/ccasim/ccasim/internal/textio/digits"
	"github.com/ccasim/ccasim/internal/textio/textfile"
)

// parseLines reads a table of branches whose flows are known.
func parseLines(path, text string) (*Grid, error) {
	g := &Grid{Path: path}
	text, g.Notes = textfile.AsUTF8(path, text)
	indices := map[string]int{}
	bus := func(id string) int {
		if _, known := indices[id]; !known {
			indices[id] = len(g.Buses)
			g.Buses = append(g.Buses, id)
		}
		return indices[id]
	}
	var flows flowReader
	wanted := []columns.Column{{"from", "from_bus", "fbus", "source"}, {"to", "to_bus", "tbus", "target"}, {"flow_mw", "flow", "mw", "pf"}}
	err := columns.Read(path, text, wanted, func(row columns.Row) error {
		from, to := row.Fields[0], row.Fields[1]
		flow, err := flows.read(row.Fields[2], row.Separator)
		if err != nil {
			return err
		}
		if from == to {
			return fmt.Errorf("both ends are at bus %.40q", from)
		}
		g.Branches = append(g.Branches, Branch{From: from, To: to, InService: true, Ends: [2]int{bus(from), bus(to)}, FlowMW: flow, line: row.Line})
		return checkSize(len(g.Buses), len(g.Branches))
	})
	if err != nil {
		return nil, err
	}
	if len(g.Branches) == 0 {
		return nil, fmt.Errorf("%s: there is no line; give a MATPOWER case, or a table with the columns from, to and flow_mw", path)
	}
	if a, b, found := lookAlikes(g.Buses); found {
		g.Notes = append(g.Notes, fmt.Sprintf("%s: %+q and %+q look alike, but are taken as two buses", path, a, b))
	}
	g.noteIslands()
	return g, nil
}

// lookAlikes finds two ids that may be one bus spelled in two ways, such as Bonn and BONN, or 7 and 7.0.
func lookAlikes(ids []string) (a, b string, found bool) {
	seen := map[string]string{}
	for _, id := range ids {
		key := strings.ToLower(strings.TrimRight(norm.NFKC.String(id), ". \x00"))
		if number, err := strconv.ParseFloat(key, 64); err == nil {
			key = idText(number)
		}
		if earlier, found := seen[key]; found {
			return earlier, id, true
		}
		seen[key] = id
	}
	return "", "", false
}

// flowReader takes a decimal comma where semicolons separate the fields, as
// spreadsheets do, but not beside points, which could then mark thousands.
type flowReader struct{ sawPoint, sawComma bool }

func (r *flowReader) read(text string, separator rune) (float64, error) {
	plain := strings.Replace(text, "−", "-", 1)
	if separator == ';' {
		r.sawPoint, r.sawComma = r.sawPoint || strings.Contains(text, "."), r.sawComma || strings.Contains(text, ",")
		if r.sawPoint && r.sawComma {
			return 0, errors.New("the flows have both points and commas; use one decimal mark, and none for thousands")
		}
		plain = strings.Replace(plain, ",", ".", 1)
	}
	flow, err := strconv.ParseFloat(plain, 64)
	if err != nil || !(math.Abs(flow) <= maxFlowMW) {
		return 0, fmt.Errorf("flow_mw is %.40q; it must be a plain number of megawatts such as -1234.5, within ±%s", text, digits.Count(int(maxFlowMW)))
	}
	return flow, nil
}
