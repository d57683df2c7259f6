package graphfile

import (
	"cmp"
	"strings"
)

func isGEXF(s sample) bool { return xmlRoot(s.text) == "gexf" }

// gexfReader flattens a hierarchy of nodes, and ignores times.
type gexfReader struct {
	*attributedFile
	graph     element
	forEdges  bool              // the attributes being declared are the edges'
	declaring string            // the id of the last of those
	titles    map[string]string // of the edges' attributes, by id
	fallback  string            // the default of the attribute that is the weight
	inEdge    bool
}

func readGEXF(f *file, _ sample) error {
	r := &gexfReader{attributedFile: f.withAttributes("GEXF"), titles: map[string]string{}}
	r.weightOptional = f.options.Weight == ""
	if err := f.walkXML("gexf", r); err != nil {
		return err
	}
	return r.finish()
}

func (r *gexfReader) open(e element) error {
	switch {
	case e.name == "graph":
		if r.graph.name != "" {
			return r.errorf("a second graph starts; save each in a file of its own")
		}
		if r.graph = e; e.get("mode") == "dynamic" {
			r.note(r.lines.Number(), "the graph is dynamic; its times are ignored, and every edge is added in the file's order")
		}
	case e.name == "attributes":
		r.forEdges = e.get("class") == "edge"
	case e.name == "attribute" && r.forEdges:
		r.declaring, r.titles[e.get("id")] = e.get("id"), e.get("title")
	case e.name == "node":
		return r.node(e.get("id"))
	case e.name == "edge":
		r.beginEdge()
		if r.inEdge = true; e.get("weight") != "" {
			return r.attribute("weight", e.get("weight"))
		}
	case e.name == "attvalue" && r.inEdge && e.get("value") != "":
		id := cmp.Or(e.get("for"), e.get("id")) // version 1.0 says id
		return r.attribute(cmp.Or(r.titles[id], id), e.get("value"))
	}
	return nil
}

func (r *gexfReader) close(e element, text []byte) error {
	weightName := cmp.Or(r.options.Weight, "weight")
	if e.name == "default" && r.forEdges && strings.EqualFold(r.titles[r.declaring], weightName) {
		r.fallback = string(text)
	}
	if e.name != "edge" {
		return nil
	}
	if r.inEdge = false; !r.edge.weighed && r.fallback != "" {
		if err := r.attribute(weightName, r.fallback); err != nil {
			return err
		}
	}
	twoWay := true
	switch kind := cmp.Or(e.get("type"), r.graph.get("defaultedgetype")); strings.ToLower(kind) {
	case "directed":
		twoWay = false
	case "undirected", "mutual":
	case "":
		r.note(0, "the graph has no defaultedgetype, and is taken as undirected")
	default:
		return r.errorf("the edge's type is %s, and should be directed, undirected or mutual", quote(kind))
	}
	return r.endEdge(e.get("source"), e.get("target"), twoWay)
}
