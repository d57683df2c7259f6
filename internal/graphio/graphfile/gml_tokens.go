package graphfile

import (
	"bytes"
	"html"

	"github.com/ccasim/ccasim/internal/textio/textfile"
)

type gmlKind int

const (
	gmlEnd gmlKind = iota // of the file
	gmlWord
	gmlString
	gmlOpen
	gmlClose
)

type gmlToken struct {
	kind gmlKind
	text string
}

// gmlTokens cuts GML into words, quoted strings and brackets.
type gmlTokens struct {
	file *file
	rest []byte // of the line
	// escapes says that \" does not end a string on this line. GML has no escapes, but some programs write them.
	escapes bool
}

func (t *gmlTokens) nextLine() (ok bool) {
	t.rest, ok = t.file.lines.Next()
	t.escapes = (bytes.Count(t.rest, []byte(`"`))-bytes.Count(t.rest, []byte(`\"`)))%2 == 0
	return ok
}

func (t *gmlTokens) next() (gmlToken, error) {
	for t.rest = trim(t.rest); len(t.rest) == 0 || t.rest[0] == '#'; t.rest = trim(t.rest) {
		if !t.nextLine() {
			return gmlToken{kind: gmlEnd}, nil
		}
	}
	kind, length := gmlWord, 1
	switch t.rest[0] {
	case '"':
		return t.quoted()
	case '[':
		kind = gmlOpen
	case ']':
		kind = gmlClose
	default:
		if length = bytes.IndexAny(t.rest, " \t\u00a0[]\""); length < 0 {
			length = len(t.rest)
		}
	}
	token := gmlToken{kind, string(t.rest[:length])}
	t.rest = t.rest[length:]
	return token, nil
}

// quoted reads a string, which may take several lines.
func (t *gmlTokens) quoted() (gmlToken, error) {
	var text []byte
	opened := t.file.lines.Number()
	for t.rest = t.rest[1:]; len(text) <= textfile.MaxLine; {
		before, after, found := bytes.Cut(t.rest, []byte(`"`))
		switch text, t.rest = append(text, before...), after; {
		case found && t.escapes && bytes.HasSuffix(before, []byte(`\`)):
			text[len(text)-1] = '"'
		case found:
			return gmlToken{gmlString, html.UnescapeString(string(text))}, nil
		case !t.nextLine():
			return gmlToken{}, t.file.errorAt(opened, "a quote opens and is not closed")
		default:
			text, t.escapes = append(text, ' '), false
		}
	}
	return gmlToken{}, t.file.errorAt(opened, "a quoted text is longer than the limit for a line")
}
