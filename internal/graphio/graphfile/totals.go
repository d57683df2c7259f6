package graphfile

import (
	"math"
	"slices"
)

// totalWords label a spreadsheet's row of sums, as [heading] gives them.
const totalWords = "total totals grandtotal subtotal sum"

// isLabelledTotal reports whether a row has a word such as Total, and cannot be an edge.
func (l *layout) isLabelledTotal(fields [][]byte) bool {
	r := row{fields: fields}
	from, to := r.field(l.ends[0]), r.field(l.ends[1])
	lacksAnEnd := len(from) == 0 || len(to) == 0 || l.separator == blanks && len(fields) < l.columns
	if !lacksAnEnd && (!l.numeric || isDigit(from[0]) && isDigit(to[0])) {
		return false
	}
	return slices.ContainsFunc(fields, func(cell []byte) bool {
		return len(cell) > 0 && cell[0] >= 'A' && among(totalWords, heading(cell))
	}) && (lacksAnEnd || among(totalWords, heading(from)) || among(totalWords, heading(to)))
}

// isBareTotal reports whether a row has no ends, and its weight is the sum of those above.
func (r *edgeReader) isBareTotal(fields [][]byte) bool {
	cells := row{fields: fields}
	if len(cells.field(r.ends[0])) > 0 || len(cells.field(r.ends[1])) > 0 || r.weight == absent {
		return false
	}
	sum := float64(len(r.edges) - len(r.weights))
	for _, weight := range r.weights {
		sum += weight
	}
	total, ok := parseNumber(withDecimalPoint(cells.field(r.weight)))
	return ok && math.Abs(total-sum) <= 1e-9*math.Abs(sum)
}
