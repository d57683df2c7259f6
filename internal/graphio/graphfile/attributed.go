package graphfile

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// attributedFile builds a graph from nodes, and edges with named attributes, as GraphML, GEXF and GML have them.
type attributedFile struct {
	*listedFile
	weightOptional bool // the format says that an edge with no weight weighs 1

	edge       pendingEdge
	unweighed  int       // the line of the first edge with no weight
	values     []float64 // each edge's "value", which is the weight if no edge has a "weight"
	hasValues  bool
	textValues bool     // some "value" is not a number
	numeric    []string // some attributes that hold numbers, to offer as weights
}

// pendingEdge is what is known of the edge being read.
type pendingEdge struct {
	weight, value float64
	weighed       bool
}

func (f *file) withAttributes(description string) *attributedFile {
	return &attributedFile{listedFile: f.withListedVertices(description)}
}

func (a *attributedFile) node(id string) error {
	if id == "" {
		return a.errorf("a node has no id")
	}
	_, isNew, err := a.list([]byte(id))
	if err == nil && !isNew {
		a.note(a.lines.Number(), "a second node has the id %s, and the two are taken as one vertex", quote(id))
	}
	return err
}

func (a *attributedFile) beginEdge() { a.edge = pendingEdge{weight: 1, value: 1} }

// attribute takes an attribute of the edge being read.
func (a *attributedFile) attribute(name, text string) error {
	const mostOffered = 5
	number, ok := parseNumber([]byte(strings.TrimSpace(text)))
	switch {
	case a.options.Weight == NoWeight:
	case strings.EqualFold(name, cmp.Or(a.options.Weight, "weight")):
		switch {
		case !ok:
			return a.errorf("the weight %s is not a finite number; -weight none ignores weights", quote(text))
		case !a.edge.weighed:
			a.edge.weight, a.edge.weighed, a.hasWeights = number, true, true
		case number != a.edge.weight:
			a.note(a.lines.Number(), "an edge has several weights, and the first is taken")
		}
	case a.options.Weight == "" && strings.EqualFold(name, "value"):
		a.edge.value, a.hasValues, a.textValues = number, true, a.textValues || !ok
	case ok && len(a.numeric) < mostOffered && !isBookkeeping(name) && !slices.Contains(a.numeric, quote(name)):
		a.numeric = append(a.numeric, quote(name))
	}
	return nil
}

// isBookkeeping reports whether an attribute only tells one edge from another.
func isBookkeeping(name string) bool {
	return slices.Contains([]string{"id", "edge id", "key", "networkx_key", "label", "edge label"}, strings.ToLower(name))
}

func (a *attributedFile) endEdge(source, target string, twoWay bool) error {
	from, err := a.key([]byte(source))
	if err != nil {
		return err
	}
	to, err := a.key([]byte(target))
	if err != nil {
		return err
	}
	if !a.edge.weighed {
		a.unweighed = cmp.Or(a.unweighed, a.lines.Number())
	}
	if !a.hasWeights {
		a.values = append(a.values, a.edge.value)
	}
	a.twoWay = append(a.twoWay, twoWay)
	return a.add(from, to, a.edge.weight)
}

// finish runs once the file is read.
func (a *attributedFile) finish() error {
	a.settleIDs()
	a.settleDirection()
	a.noteUnlisted()
	return a.settleWeights()
}

func (a *attributedFile) noteUnlisted() {
	for i, e := range a.edges {
		for _, key := range [2]uint32{e.From, e.To} {
			if a.isListed[key] {
				continue
			}
			id := strconv.Itoa(int(key))
			if key&inTable != 0 {
				id = a.keys.ids[key-inTable]
			}
			a.note(a.line(i), "no node has the id %s, which is taken as one more vertex", quote(id))
			return
		}
	}
}

func (a *attributedFile) settleWeights() error {
	others := strings.Join(a.numeric, ", ")
	switch {
	case a.options.Weight == NoWeight || len(a.edges) == 0:
	case a.hasWeights:
		if a.unweighed > 0 && !a.weightOptional {
			a.note(a.unweighed, "this edge has no weight, as others have, and weighs 1")
		}
	case a.options.Weight != "":
		return a.errorAt(0, "no edge has the attribute %s; those with numbers are: %s", quote(a.options.Weight), cmp.Or(others, "none"))
	case a.hasValues && !a.textValues:
		if a.hasWeights = true; slices.ContainsFunc(a.values, func(value float64) bool { return value != 1 }) {
			a.weights = a.values
		}
	case others != "":
		a.note(0, "every edge weighs 1; -weight can name one of the attributes %s", others)
	}
	return nil
}
