package matpower

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

type kind int

const (
	endOfFile kind = iota
	number
	name // with its dots, as in mpc.bus
	quoted
	symbol // a line's end is the symbol "\n"
	unclosed
)

type token struct {
	kind                    kind
	text                    string
	line                    int
	spaceBefore, spaceAfter bool // between brackets, these tell [1 -2] from [1 - 2]
}

func (t token) String() string {
	const longest = 40
	switch {
	case t.kind == endOfFile:
		return "the end of the file"
	case t.text == "\n":
		return "the end of the line"
	}
	return strconv.Quote(t.text[:min(len(t.text), longest)])
}

// lexer cuts text into tokens, and drops comments and continuations.
type lexer struct {
	rest       string
	line       int
	midLine    bool
	afterValue bool // a quote here is a transpose
}

func (l *lexer) next() token {
	t := token{spaceBefore: l.skipSpace(), line: l.line}
	if l.rest == "" {
		return t
	}
	var size int
	switch c := l.rest[0]; {
	case isDigit(c) || c == '.' && isDigit(l.peek(1)):
		t.kind, size = number, l.numberSize()
	case isLetter(c):
		for t.kind = name; isLetter(l.peek(size)) || isDigit(l.peek(size)) || l.peek(size) == '.' && isLetter(l.peek(size+1)); {
			size++
		}
	case c == '"' || c == '\'' && (t.spaceBefore || !l.afterValue):
		t.kind, size = l.quotedSize()
	case c == '.' && strings.IndexByte("*/^", l.peek(1)) >= 0:
		t.kind, size = symbol, 2
	default:
		_, size = utf8.DecodeRuneInString(l.rest)
		t.kind = symbol
	}
	t.text, l.rest = l.rest[:size], l.rest[size:]
	t.spaceAfter = l.peek(0) == ' ' || l.peek(0) == '\t'
	l.afterValue = t.kind == number || t.kind == name || t.kind == symbol && strings.Contains(")]}'", t.text)
	if l.midLine = t.text != "\n"; !l.midLine {
		l.line++
	}
	return t
}

func (l *lexer) peek(i int) byte {
	if i < len(l.rest) {
		return l.rest[i]
	}
	return 0
}

func isDigit(c byte) bool  { return c >= '0' && c <= '9' }
func isLetter(c byte) bool { return c == '_' || c|0x20 >= 'a' && c|0x20 <= 'z' }

// numberSize includes any letters and dots that follow a number, so that 1.2.3 and 4i are refused whole.
func (l *lexer) numberSize() int {
	for size := 1; ; size++ {
		c := l.peek(size)
		point := c == '.' && strings.IndexByte("*/^", l.peek(size+1)) < 0 && !strings.HasPrefix(l.rest[size:], "...")
		exponentSign := (c == '+' || c == '-') && l.rest[size-1]|0x20 == 'e'
		if !isDigit(c) && !isLetter(c) && !point && !exponentSign {
			return size
		}
	}
}

func (l *lexer) quotedSize() (kind, int) {
	for size := 1; ; size++ {
		switch quote := l.rest[0]; {
		case size >= len(l.rest) || l.rest[size] == '\n':
			return unclosed, size
		case l.rest[size] == quote && l.peek(size+1) == quote:
			size++
		case l.rest[size] == quote:
			return quoted, size + 1
		}
	}
}

func (l *lexer) skipSpace() (skipped bool) {
	for ; ; skipped = true {
		switch c := l.peek(0); {
		case c == ' ' || c == '\t' || c == '\x1a':
			l.rest = l.rest[1:]
		case c == '%' || c == '#':
			l.skipComment()
		case strings.HasPrefix(l.rest, "..."):
			_, l.rest, _ = strings.Cut(l.rest, "\n")
			l.line++
		default:
			return skipped
		}
	}
}

// skipComment stops before the end of the line, or of the last line of a %{ … %} block.
func (l *lexer) skipComment() {
	for depth := 0; ; {
		line, _, more := strings.Cut(l.rest, "\n")
		l.rest = l.rest[len(line):]
		switch mark := strings.TrimSpace(line); {
		case (mark == "%{" || mark == "#{") && !l.midLine:
			depth++
		case mark == "%}" || mark == "#}":
			depth--
		}
		if depth <= 0 || !more {
			return
		}
		l.rest = l.rest[1:]
		l.line++
	}
}
