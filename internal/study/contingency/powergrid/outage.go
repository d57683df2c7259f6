package powergrid

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/lapack64"
)

// Outage is the grid with one branch out.
type Outage struct {
	Branch int // from 0
	// Index is the performance index: the sum, over the rated branches, of (flow / rating)².
	Index float64
}

// CheckOutages returns an error if the grid lacks what [Grid.Outages] needs.
func (g *Grid) CheckOutages() error {
	if g.circuit == nil {
		return fmt.Errorf("%s is a table of flows; finding the flows after an outage needs a MATPOWER case", g.Path)
	}
	_, splits := g.connectivity()
	rated, meshed := false, false
	for i, b := range g.inService() {
		rated, meshed = rated || b.ratingMW > 0, meshed || !splits[i]
	}
	switch {
	case !rated:
		return fmt.Errorf("%s: no branch in service has a rating (column 6), which the performance index needs", g.Path)
	case !meshed:
		return fmt.Errorf("%s: the grid is radial, so every outage splits it", g.Path)
	}
	return nil
}

// Outages takes out each branch in turn, and counts those that leave a grid that is
// split or has no solution. Each call needs its own call of [Grid.Solve] first.
//
// An outage moves the other flows as would a transfer between the branch's ends that
// the branch itself carries whole. So one inverse serves for all of them.
func (g *Grid) Outages() (outages []Outage, splitting int) {
	const leastDetour = 1e-10
	c, n := g.circuit, len(g.Buses)
	inverse := c.invert()
	_, splits := g.connectivity()
	angles := make([]float64, n) // under a transfer of 1
	for out, lost := range g.inService() {
		floats.SubTo(angles, inverse[lost.Ends[0]*n:][:n], inverse[lost.Ends[1]*n:][:n]) // rows, as it is symmetric
		share := func(b *Branch) float64 { return b.susceptance * (angles[b.Ends[0]] - angles[b.Ends[1]]) }
		detour := 1 - share(lost)
		if splits[out] || math.Abs(detour) < leastDetour {
			splitting++
			continue
		}
		transfer, index := lost.FlowMW/detour, 0.0
		for i, b := range g.inService() {
			if i != out && b.ratingMW > 0 {
				loading := (b.FlowMW + share(b)*transfer) / b.ratingMW
				index += loading * loading
			}
		}
		outages = append(outages, Outage{out, index})
	}
	return outages, splitting
}

// invert returns the inverse of the susceptance matrix. It overwrites the LU factors.
func (c *circuit) invert() []float64 {
	best := []float64{0}
	lapack64.Getri(c.factors, c.pivots, best, -1)
	work := make([]float64, int(best[0]))
	lapack64.Getri(c.factors, c.pivots, work, len(work))
	inverse := c.factors.Data
	for _, slack := range c.slacks {
		inverse[slack*c.factors.Stride+slack] = 0
	}
	c.factors.Data = nil
	return inverse
}
