package graphfile

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/ccasim/ccasim/internal/textio/textfile"
)

const (
	deepestNesting = 1000     // of elements in XML, or lists in GML
	prologueBytes  = 64 << 10 // how far into a file its format's mark may be
)

// xmlRoot returns the name of the outermost element of text, or "" if that is not XML.
func xmlRoot(text []byte) string {
	if text = bytes.TrimSpace(text[:min(len(text), prologueBytes)]); len(text) == 0 || text[0] != '<' {
		return ""
	}
	const prologue = `(?:<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^>\[]*(?:\[.*?\]\s*)?>|\s)*`
	if match := regexp.MustCompile(`(?s)\A` + prologue + `<(?:\w+:)?(\w+)(?:[\s>/]|\z)`).FindSubmatch(text); match != nil {
		return string(match[1])
	}
	return ""
}

// element is an XML element, with its name free of any namespace.
type element struct {
	name, parent string
	attributes   []xml.Attr
}

func (e element) get(name string) string {
	for _, a := range e.attributes {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// xmlVisitor is told of each element as it opens, and as it closes with the text that it ends in.
type xmlVisitor interface {
	open(e element) error
	close(e element, text []byte) error
}

// walkXML streams the file, whose outermost element must be root, through a visitor.
func (f *file) walkXML(root string, visitor xmlVisitor) error {
	decoder := xml.NewDecoder(&xmlSource{file: f})
	decoder.Entity = xml.HTMLEntity
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	path := []element{{}}
	var text []byte
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return nil
		} else if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			return f.errorf("the XML is damaged: %s", quote(syntax.Msg))
		} else if err != nil {
			return f.errorf("%w", err)
		}
		switch t := token.(type) {
		case xml.StartElement:
			e := element{t.Name.Local, path[len(path)-1].name, t.Attr}
			if len(path) == 1 && e.name != root {
				return f.errorf("the outermost element is %s, and should be %q", quote(e.name), root)
			}
			if len(path) > deepestNesting {
				return f.errorf("elements are nested deeper than the limit of %d", deepestNesting)
			}
			path, text = append(path, e), text[:0]
			err = visitor.open(e)
		case xml.EndElement:
			err = visitor.close(path[len(path)-1], text)
			path, text = path[:len(path)-1], text[:0]
		case xml.CharData:
			if len(text) <= maxIDBytes { // no number is longer
				text = append(text, bytes.TrimSpace(t)...)
			}
		}
		if err != nil {
			return err
		}
	}
}

// xmlSource hands the decoder UTF-8 a byte at a time, so that the line just read is the one that it has reached.
type xmlSource struct {
	file     *file
	rest     []byte // of the line
	sinceTag int    // bytes; the decoder holds them all
}

func (s *xmlSource) ReadByte() (byte, error) {
	if len(s.rest) == 0 {
		line, ok := s.file.lines.Next()
		if !ok {
			return 0, io.EOF
		}
		if !utf8.Valid(line) {
			line, _ = charmap.Windows1252.NewDecoder().Bytes(line) // it has a character for every byte
			s.file.note(s.file.lines.Number(), "the text is not UTF-8, and is read as Windows-1252")
		}
		s.rest = append(line, '\n')
	}
	c := s.rest[0]
	if s.rest, s.sinceTag = s.rest[1:], s.sinceTag+1; c == '<' {
		s.sinceTag = 0
	} else if s.sinceTag > textfile.MaxLine {
		return 0, errors.New("an element's text is longer than the limit for a line")
	}
	return c, nil
}

func (s *xmlSource) Read(p []byte) (n int, err error) {
	for ; n < len(p); n++ {
		if p[n], err = s.ReadByte(); err != nil {
			break
		}
	}
	return n, err
}
