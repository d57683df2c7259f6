package powergrid

import (
	"fmt"
	"iter"
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack"
	"gonum.org/v1/gonum/lapack/lapack64"
)

// circuit is the electrical data of a MATPOWER case. A table of flows has none.
type circuit struct {
	baseMVA    float64
	injectedMW []float64 // by bus
	slacks     []int     // one for each island

	// The LU factors of the susceptance matrix. They are made and inverted in place,
	// through LAPACK and not mat.LU, so that there is only ever one matrix.
	factors blas64.General
	pivots  []int
}

// inService yields the branches that are in service, with their rows.
func (g *Grid) inService() iter.Seq2[int, *Branch] {
	return func(yield func(int, *Branch) bool) {
		for i := range g.Branches {
			if g.Branches[i].InService && !yield(i, &g.Branches[i]) {
				return
			}
		}
	}
}

// Solve sets the flows of a case by DC power flow. A table of lines has them already.
func (g *Grid) Solve() error {
	c := g.circuit
	if c == nil {
		return nil
	}
	if err := g.factorise(); err != nil {
		return err
	}
	angles := make([]float64, len(g.Buses)) // the powers, until solved for
	for bus, power := range c.injectedMW {
		angles[bus] = power / c.baseMVA
	}
	for _, b := range g.inService() {
		angles[b.Ends[0]] += b.susceptance * b.shift
		angles[b.Ends[1]] -= b.susceptance * b.shift
	}
	for _, slack := range c.slacks {
		angles[slack] = 0
	}
	lapack64.Getrs(blas.NoTrans, c.factors, blas64.General{Rows: len(angles), Cols: 1, Stride: 1, Data: angles}, c.pivots)
	for i, b := range g.inService() {
		b.FlowMW = c.baseMVA * b.susceptance * (angles[b.Ends[0]] - angles[b.Ends[1]] - b.shift)
		if !(math.Abs(b.FlowMW) <= maxFlowMW) {
			return g.errorAt(b.line, "branch %d would carry %.3g MW, which no grid does; are the loads in MW?", i+1, b.FlowMW)
		}
	}
	return nil
}

// factorise uses LU and not Cholesky, because a series capacitor has a negative
// reactance. A slack bus's row and column say only that its angle is 0.
func (g *Grid) factorise() error {
	const leastReciprocalCondition = 1e-13
	c, n := g.circuit, len(g.Buses)
	c.factors, c.pivots = blas64.General{Rows: n, Cols: n, Stride: n, Data: make([]float64, n*n)}, make([]int, n)
	isSlack := make([]bool, n)
	for _, slack := range c.slacks {
		isSlack[slack] = true
	}
	add := func(row, column int, x float64) {
		if !isSlack[row] && !isSlack[column] {
			c.factors.Data[row*n+column] += x
		}
	}
	// The scale is taken before any terms cancel, so that a sum that is only rounding error counts as 0.
	scale := 0.0
	for _, b := range g.inService() {
		from, to := b.Ends[0], b.Ends[1]
		add(from, from, b.susceptance)
		add(to, to, b.susceptance)
		add(from, to, -b.susceptance)
		add(to, from, -b.susceptance)
		scale = max(scale, math.Abs(b.susceptance))
	}
	if scale == 0 {
		return fmt.Errorf("%s: no branch is in service", g.Path)
	}
	for _, slack := range c.slacks {
		c.factors.Data[slack*n+slack] = scale
	}
	if !lapack64.Getrf(c.factors, c.pivots) ||
		!(lapack64.Gecon(lapack.MaxColumnSum, c.factors, scale, make([]float64, 4*n), make([]int, n)) > leastReciprocalCondition) {
		return fmt.Errorf("%s: the power flow has no single solution: the susceptance matrix is singular, or nearly so; "+
			"look for negative reactances that cancel others, or for extreme ones", g.Path)
	}
	return nil
}
