package matpower

import (
	"math"
	"strconv"
	"strings"
)

// These limits keep a short file from taking a long time, or much memory.
const (
	maxDepth    = 64
	maxComputed = 1 << 25
)

// withinBudget counts so many more computed values, and reports whether the total is still within maxComputed.
func (p *parser) withinBudget(values int) bool {
	if p.computed += values; p.computed > maxComputed {
		p.failAt(p.token.line, "the case computes more than %d values", maxComputed)
	}
	return p.fault == nil
}

// broadcast returns the ith value of a matrix, or the only value of a scalar.
func (m Matrix) broadcast(i int) float64 { return m.values[i%len(m.values)] }

// expression evaluates a sum. In a row of a matrix, a sign with a space before it and none after
// starts the next entry, as in [1 -2].
func (p *parser) expression(inRow bool) Matrix {
	if p.depth++; p.depth > maxDepth {
		p.failAt(p.token.line, "brackets are nested more than %d deep", maxDepth)
	}
	sum := p.product(inRow)
	for p.at("+", "-") && (!inRow || !p.token.spaceBefore || p.token.spaceAfter) {
		operator := p.advance()
		sum = p.apply(operator, sum, p.product(inRow))
	}
	p.depth--
	return sum
}

func (p *parser) product(inRow bool) Matrix {
	product := p.signed(inRow, p.power)
	for p.at("*", "/", ".*", "./") {
		operator := p.advance()
		product = p.apply(operator, product, p.signed(inRow, p.power))
	}
	return product
}

func (p *parser) power(inRow bool) Matrix {
	power := p.operand(inRow)
	for p.at("^", ".^") {
		operator := p.advance()
		power = p.apply(operator, power, p.signed(inRow, p.operand))
	}
	return power
}

func (p *parser) signed(inRow bool, unsigned func(inRow bool) Matrix) Matrix {
	negative := false
	for p.at("+", "-") {
		negative = negative != (p.advance().text == "-")
	}
	value := unsigned(inRow)
	if negative {
		return p.each(value, func(i int) float64 { return -value.values[i] })
	}
	return value
}

// apply works entry by entry, so it refuses products, quotients and powers of whole matrices.
func (p *parser) apply(operator token, a, b Matrix) Matrix {
	entrywise := a.isScalar() || b.isScalar() || a.Rows == b.Rows && a.Columns == b.Columns
	switch operator.text {
	case "*":
		entrywise = a.isScalar() || b.isScalar()
	case "/":
		entrywise = b.isScalar()
	case "^":
		entrywise = a.isScalar() && b.isScalar()
	}
	if !entrywise {
		p.refuse(operator)
	}
	shape := a
	if a.isScalar() {
		shape = b
	}
	return p.each(shape, func(i int) float64 {
		switch x, y := a.broadcast(i), b.broadcast(i); strings.TrimPrefix(operator.text, ".") {
		case "+":
			return x + y
		case "-":
			return x - y
		case "*":
			return x * y
		case "/":
			return x / y
		default:
			return math.Pow(x, y)
		}
	})
}

// each returns a new matrix of the given shape.
func (p *parser) each(shape Matrix, value func(i int) float64) Matrix {
	if !p.withinBudget(shape.Rows * shape.Columns) {
		return Matrix{}
	}
	shape.values = make([]float64, shape.Rows*shape.Columns)
	for i := range shape.values {
		shape.values[i] = value(i)
	}
	return shape
}

func (p *parser) operand(inRow bool) Matrix {
	t := p.advance()
	called := p.at("(") && (!inRow || !p.token.spaceBefore)
	switch variable, known := p.variables[t.text]; {
	case t.text == "[":
		return p.matrix(t.line)
	case t.text == "(":
		defer p.expect(")")
		return p.expression(false)
	case known && called:
		rows, columns := p.subscripts(variable)
		return p.each(Matrix{Rows: len(rows), Columns: len(columns)}, func(i int) float64 {
			return variable.At(rows[i/len(columns)], columns[i%len(columns)])
		})
	case known:
		return variable
	case called && function(t.text) != nil:
		f, argument := function(t.text), p.operand(false)
		return p.each(argument, func(i int) float64 { return f(argument.values[i]) })
	case t.text == "pi":
		return scalar(math.Pi)
	}
	x, err := strconv.ParseFloat(t.text, 64) // which knows Inf and NaN
	if err != nil {
		p.refuse(t)
	}
	return scalar(x)
}

func function(name string) func(float64) float64 {
	return map[string]func(float64) float64{
		"abs": math.Abs, "sqrt": math.Sqrt, "sin": math.Sin, "cos": math.Cos, "tan": math.Tan, "acos": math.Acos,
	}[name]
}

// matrix reads rows up to the closing bracket.
func (p *parser) matrix(began int) (m Matrix) {
	for !p.take("]") {
		if p.token.kind == endOfFile {
			p.failAt(began, "the matrix that starts here is never closed; is the file cut short?")
			return Matrix{}
		}
		if p.take("\n", ";") {
			continue
		}
		line, before := p.token.line, len(m.values)
		for p.token.kind != endOfFile && !p.at("\n", ";", "]") {
			start := p.token
			if entry := p.expression(true); entry.isScalar() {
				m.values = append(m.values, entry.values[0])
			} else {
				p.refuse(start)
			}
			if !p.take(",") && !p.token.spaceBefore && p.token.kind != endOfFile && !p.at("\n", ";", "]") {
				p.refuse(p.token)
			}
		}
		width := len(m.values) - before
		if m.Rows > 0 && width != m.Columns && p.token.kind != endOfFile {
			p.failAt(line, "this row has %d columns, and those above it have %d", width, m.Columns)
		}
		m.Rows, m.Columns, m.lines = m.Rows+1, width, append(m.lines, line)
	}
	return m
}

// subscripts reads "(rows, columns)" and returns them counted from 0.
func (p *parser) subscripts(m Matrix) (rows, columns []int) {
	p.expect("(")
	rows = p.subscript(m.Rows)
	p.expect(",")
	columns = p.subscript(m.Columns)
	p.expect(")")
	return rows, columns
}

func (p *parser) subscript(size int) (places []int) {
	if p.take(":") && p.withinBudget(size) {
		for place := range size {
			places = append(places, place)
		}
		return places
	}
	line, given := p.token.line, p.expression(false)
	if !p.withinBudget(len(given.values)) {
		return nil
	}
	for _, x := range given.values {
		if x != math.Trunc(x) || x < 1 || x > float64(size) {
			p.failAt(line, "the subscript %v is not a whole number from 1 to %d", x, size)
			return nil
		}
		places = append(places, int(x)-1)
	}
	return places
}
