package graphfile

import (
	"bytes"
	"regexp"
	"strconv"
	"strings"
)

// isGML looks for "graph [" after nothing but comments and keys such as Creator.
func isGML(s sample) bool {
	head := s.text[:min(len(s.text), prologueBytes)]
	return bytes.IndexByte(head, '[') >= 0 &&
		regexp.MustCompile(`(?i)\A\s*(#.*\s+|[a-z]\w*\s+("[^"]*"\s*|[\w.+-]+\s+))*graph\s*\[`).Match(head)
}

// gmlReader reads nested lists of keys and values.
type gmlReader struct {
	*attributedFile
	tokens    gmlTokens
	depth     int
	hasGraph  bool
	directed  bool
	inherited []bool // for each edge, whether it has the graph's direction, which may be given last
}

func readGML(f *file, _ sample) error {
	r := &gmlReader{attributedFile: f.withAttributes("GML"), tokens: gmlTokens{file: f}}
	err := r.pairs(ignoreValue, func(key string) error {
		if key != "graph" {
			return r.skipList(key)
		}
		if r.hasGraph {
			return r.errorf("a second graph starts; save each in a file of its own")
		}
		r.hasGraph = true
		return r.pairs(r.graphValue, r.graphList)
	})
	if err != nil {
		return err
	}
	for i, inherited := range r.inherited {
		if inherited {
			r.twoWay[i] = !r.directed
		}
	}
	return r.finish()
}

// pairs reads to the end of the list that has just opened, or at depth 0 of the file.
// It gives keys in lower case. list must read the list that opens after its key.
func (r *gmlReader) pairs(value func(key, text string) error, list func(key string) error) error {
	opened := r.lines.Number()
	for {
		key, err := r.tokens.next()
		switch {
		case err != nil:
			return err
		case key.kind == gmlEnd && r.depth == 0, key.kind == gmlClose && r.depth > 0:
			return nil
		case key.kind == gmlEnd:
			return r.errorAt(opened, "a [ opens and is not closed; was the file cut short?")
		case key.kind != gmlWord:
			return r.errorf("%s stands where a key should", quote(key.text))
		}
		if err := r.pair(strings.ToLower(key.text), value, list); err != nil {
			return err
		}
	}
}

func (r *gmlReader) pair(key string, value func(key, text string) error, list func(key string) error) error {
	token, err := r.tokens.next()
	switch {
	case err != nil:
		return err
	case token.kind == gmlWord || token.kind == gmlString:
		return value(key, token.text)
	case token.kind != gmlOpen:
		return r.errorf("the key %s has no value", quote(key))
	case r.depth == deepestNesting:
		return r.errorf("lists are nested deeper than the limit of %d", deepestNesting)
	}
	r.depth++
	err = list(key)
	r.depth--
	return err
}

func ignoreValue(_, _ string) error { return nil }

func (r *gmlReader) skipList(string) error { return r.pairs(ignoreValue, r.skipList) }

func (r *gmlReader) isDirected(text string) (bool, error) {
	oneWay, err := strconv.ParseBool(text)
	if err != nil {
		return false, r.errorf("directed is %s, and should be 0 or 1", quote(text))
	}
	return oneWay, nil
}

func (r *gmlReader) graphValue(key, text string) (err error) {
	if key == "directed" {
		r.directed, err = r.isDirected(text)
	}
	return err
}

func (r *gmlReader) graphList(key string) error {
	switch key {
	case "node":
		return r.readNode()
	case "edge":
		return r.readEdge()
	}
	return r.skipList(key)
}

func (r *gmlReader) readNode() error {
	id := ""
	err := r.pairs(func(key, text string) error {
		if key == "id" && id == "" { // Gephi may add an attribute called Id
			id = text
		}
		return nil
	}, r.skipList)
	if err != nil {
		return err
	}
	return r.node(id)
}

func (r *gmlReader) readEdge() error {
	var source, target string
	oneWay, inherited := false, true
	r.beginEdge()
	err := r.pairs(func(key, text string) (err error) {
		switch {
		case key == "source" && source == "":
			source = text
		case key == "target" && target == "":
			target = text
		case key == "directed":
			oneWay, err = r.isDirected(text)
			inherited = false
		default:
			err = r.attribute(key, text)
		}
		return err
	}, r.skipList)
	if err != nil {
		return err
	}
	r.inherited = append(r.inherited, inherited)
	return r.endEdge(source, target, !oneWay)
}
