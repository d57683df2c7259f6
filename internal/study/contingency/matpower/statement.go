package matpower

import (
	"fmt"
	"slices"
	"strings"
)

// parser evaluates statements as it reads them. After its first fault it sees
// only the end of the file, so that every loop ends without checking.
type parser struct {
	lexer     lexer
	token     token // the next one
	fault     error
	faultLine int

	prefix    string // of the case's fields: "mpc." as a rule, and "" in version 1
	variables map[string]Matrix
	skipped   map[string]bool
	depth     int // of the expression
	computed  int // values so far
}

func newParser(text string) *parser {
	p := &parser{lexer: lexer{rest: text, line: 1}, prefix: "mpc.", variables: map[string]Matrix{}, skipped: map[string]bool{}}
	p.advance()
	return p
}

func (p *parser) failAt(line int, format string, args ...any) {
	if p.fault == nil {
		p.fault, p.faultLine = fmt.Errorf(format, args...), line
	}
	p.token = token{}
}

// refuse fails on code that may be valid MATLAB, but that this package does not evaluate.
func (p *parser) refuse(t token) {
	if t.kind == endOfFile {
		p.failAt(t.line, "the file ends in the middle of a statement")
	}
	p.failAt(t.line, "cannot evaluate %v here; if MATPOWER can load the case, its savecase writes a copy with plain numbers", t)
}

// advance returns the next token and moves past it.
func (p *parser) advance() token {
	t := p.token
	if p.fault == nil {
		p.token = p.lexer.next()
	}
	if p.token.kind == unclosed {
		p.failAt(p.token.line, "a quotation mark is never closed")
	}
	return t
}

func (p *parser) at(texts ...string) bool { return slices.Contains(texts, p.token.text) }

func (p *parser) take(texts ...string) bool {
	found := p.at(texts...)
	if found {
		p.advance()
	}
	return found
}

func (p *parser) expect(text string) {
	if !p.take(text) {
		p.refuse(p.token)
	}
}

func (p *parser) atStatementEnd() bool { return p.token.kind == endOfFile || p.at("\n", ";", ",") }

func (p *parser) run() {
	for first := true; ; first = false {
		for p.take("\n", ";", ",") {
		}
		switch {
		case p.token.kind == endOfFile || p.at("return", "end", "endfunction"):
			return // no block is ever opened, so this ends the case's function
		case first && p.take("function"):
			p.heading()
		case p.take("define_constants"):
			p.defineConstants()
		case p.take("["):
			p.nameColumns()
		default:
			p.assign()
		}
		if !p.atStatementEnd() {
			p.refuse(p.token)
		}
	}
}

// heading reads "function mpc = name", or version 1's "function [baseMVA, bus, …] = name".
func (p *parser) heading() {
	outputs := []string{p.token.text}
	if p.advance().text == "[" {
		outputs = p.names()
	}
	if p.prefix = ""; len(outputs) == 1 {
		p.prefix = outputs[0] + "."
	}
	p.expect("=")
	p.skipStatement()
}

// names reads a list up to its closing bracket.
func (p *parser) names() (names []string) {
	for p.token.kind == name || p.at("~") {
		names = append(names, p.advance().text)
		p.take(",")
	}
	p.expect("]")
	return names
}

func (p *parser) skipStatement() {
	began := p.token.line
	for depth := 0; depth > 0 || !p.atStatementEnd(); p.advance() {
		switch {
		case p.token.kind == endOfFile || depth > 0 && p.at("="):
			p.failAt(began, "a bracket is never closed")
			return
		case p.at("(", "[", "{"):
			depth++
		case p.at(")", "]", "}"):
			depth--
		}
	}
}

// unneeded reports whether a name is one of the case's other fields, such as costs and names.
func (p *parser) unneeded(name string) bool {
	field, ours := strings.CutPrefix(name, p.prefix)
	field, _, _ = strings.Cut(field, ".")
	return ours && p.prefix != "" && !slices.Contains(fields(), field)
}

func (p *parser) assign() {
	target := p.advance()
	switch {
	case target.kind != name || !p.at("=", "(", "{") || target.text+"." == p.prefix:
		p.refuse(target)
	case p.unneeded(target.text):
		p.skipped[target.text] = true
		p.skipStatement()
	case p.take("="):
		value := p.expression(false)
		value.line = target.line
		p.variables[target.text] = value
	default:
		p.assignPart(target)
	}
}

// assignPart reads the rest of "name(rows, columns) = value".
func (p *parser) assignPart(target token) {
	m, known := p.variables[target.text]
	if !known {
		p.refuse(target)
	}
	rows, columns := p.subscripts(m)
	p.expect("=")
	value := p.expression(false)
	if !value.isScalar() && (value.Rows != len(rows) || value.Columns != len(columns)) {
		p.refuse(target)
	}
	if !p.withinBudget(len(m.values) + len(rows)*len(columns)) {
		return
	}
	m.values = slices.Clone(m.values) // another variable may share them
	for i, row := range rows {
		for j, column := range columns {
			m.values[row*m.Columns+column] = value.broadcast(i*len(columns) + j)
		}
	}
	p.variables[target.text] = m
}
