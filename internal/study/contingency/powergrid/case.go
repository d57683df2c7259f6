package powergrid

import (
	"cmp"
	"fmt"
	"math"
	"strconv"

	"github.com/ccasim/ccasim/internal/study/contingency/matpower"
)

// MATPOWER's columns, from 0, and its types of bus.
const (
	busID, busType, busDemand, busShunt = 0, 1, 2, 4

	genBus, genPower, genStatus = 0, 1, 7

	branchFrom, branchTo, branchReactance, branchRating = 0, 1, 3, 5
	branchTap, branchShift, branchStatus                = 8, 9, 10

	loadBus, pvBus, slackBus, isolatedBus = 1, 2, 3, 4
)

// isolated is the index of a bus that is not part of the grid.
const isolated = -1

// caseReader turns a case's tables into a grid.
type caseReader struct {
	*Grid
	indices map[float64]int // by id
	roles   []busRole       // by index
}

func fromCase(path string, c *matpower.Case) (*Grid, error) {
	r := &caseReader{Grid: &Grid{Path: path, circuit: &circuit{}}, indices: map[float64]int{}}
	if err := checkSize(c.Bus.Rows, c.Branch.Rows); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	if base := c.BaseMVA; base.Rows*base.Columns != 1 || !(base.At(0, 0) > 0) || math.IsInf(base.At(0, 0), 0) {
		return nil, r.errorAt(base.Line(0), "baseMVA must be one positive number")
	}
	r.circuit.baseMVA = c.BaseMVA.At(0, 0)
	err := cmp.Or( // the first fault, since the later ones may follow from it
		r.eachRow("bus", c.Bus, r.addBus, busID, busType, busDemand, busShunt),
		r.eachRow("gen", c.Gen, r.addGenerator, genBus, genPower, genStatus),
		r.eachRow("branch", c.Branch, r.addBranch, branchFrom, branchTo, branchReactance, branchTap, branchShift, branchStatus),
	)
	if err != nil {
		return nil, err
	}
	if err := r.chooseSlacks(); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	if c.HasDCLines {
		r.Notes = append(r.Notes, path+": its DC lines are left out")
	}
	return r.Grid, nil
}

// row is one row of a table.
type row struct {
	line int
	at   func(column int) float64
}

// eachRow calls add for every row, once the given columns, which ascend, are seen to be finite.
func (r *caseReader) eachRow(table string, m matpower.Matrix, add func(row) error, finite ...int) error {
	if need := finite[len(finite)-1] + 1; m.Rows > 0 && m.Columns < need {
		return r.errorAt(m.Line(0), "the %s table has %d columns, and needs at least %d", table, m.Columns, need)
	}
	for i := range m.Rows {
		for _, column := range finite {
			if x := m.At(i, column); math.IsNaN(x) || math.IsInf(x, 0) {
				return r.errorAt(m.Line(i), "%s row %d: column %d is %v", table, i+1, column+1, x)
			}
		}
		if err := add(row{m.Line(i), func(column int) float64 { return m.At(i, column) }}); err != nil {
			return r.errorAt(m.Line(i), "%s row %d: %w", table, i+1, err)
		}
	}
	return nil
}

func idText(id float64) string { return strconv.FormatFloat(id, 'f', -1, 64) }

func (r *caseReader) addBus(bus row) error {
	id, kind := bus.at(busID), bus.at(busType)
	if _, seen := r.indices[id]; seen {
		return fmt.Errorf("there is already a bus %s", idText(id))
	}
	switch kind {
	case isolatedBus:
		r.indices[id] = isolated
		return nil
	case loadBus, pvBus, slackBus:
	default:
		return fmt.Errorf("the type is %v; it must be 1, 2, 3 (slack) or 4 (isolated)", kind)
	}
	r.indices[id] = len(r.Buses)
	r.Buses, r.roles = append(r.Buses, idText(id)), append(r.roles, busRole{kind: int(kind)})
	r.circuit.injectedMW = append(r.circuit.injectedMW, -bus.at(busDemand)-bus.at(busShunt))
	return nil
}

func (r *caseReader) find(id float64) (int, error) {
	index, known := r.indices[id]
	if !known {
		return isolated, fmt.Errorf("there is no bus %s", idText(id))
	}
	return index, nil
}

func (r *caseReader) addGenerator(gen row) error {
	bus, err := r.find(gen.at(genBus))
	if bus != isolated && gen.at(genStatus) > 0 {
		r.circuit.injectedMW[bus] += gen.at(genPower)
		r.roles[bus].generates = true
	}
	return err
}

func (r *caseReader) addBranch(branch row) error {
	from, noFrom := r.find(branch.at(branchFrom))
	to, noTo := r.find(branch.at(branchTo))
	status := branch.at(branchStatus)
	b := Branch{
		From: idText(branch.at(branchFrom)), To: idText(branch.at(branchTo)), Ends: [2]int{from, to},
		InService:   status == 1 && from != isolated && to != isolated,
		line:        branch.line,
		susceptance: 1 / (branch.at(branchReactance) * cmp.Or(branch.at(branchTap), 1)),
		shift:       branch.at(branchShift) * math.Pi / 180,
	}
	if rating := branch.at(branchRating); rating > 0 && !math.IsInf(rating, 0) {
		b.ratingMW = rating
	}
	switch {
	case noFrom != nil || noTo != nil:
		return cmp.Or(noFrom, noTo)
	case status != 0 && status != 1:
		return fmt.Errorf("the status is %v; it must be 1 (in service) or 0", status)
	case b.InService && from == to:
		return fmt.Errorf("both ends are at bus %s", b.From)
	case b.InService && math.IsInf(b.susceptance, 0):
		return fmt.Errorf("the reactance is 0, so the power flow has no solution; give it a small one, or merge buses %s and %s", b.From, b.To)
	}
	r.Branches = append(r.Branches, b)
	return nil
}
