package graphfile

import (
	"cmp"
	"slices"
	"strconv"
)

func isGraphML(s sample) bool { return xmlRoot(s.text) == "graphml" }

// graphMLReader flattens a graph that is nested in a node into the outer one.
type graphMLReader struct {
	*attributedFile
	names        map[string]string // of the edges' attributes, by key
	defaults     []graphMLDefault
	key          element  // the last to open
	edgeDefaults []string // of the graphs that are open
	hasGraph     bool
	given        []string // the attributes that the edge being read has
}

type graphMLDefault struct{ name, text string }

func readGraphML(f *file, _ sample) error {
	r := &graphMLReader{attributedFile: f.withAttributes("GraphML"), names: map[string]string{}}
	if err := f.walkXML("graphml", r); err != nil {
		return err
	}
	return r.finish()
}

func (r *graphMLReader) open(e element) error {
	switch {
	case e.name == "key" && e.parent == "graphml":
		if r.key = e; isForEdges(e) {
			r.names[e.get("id")] = e.get("attr.name")
		}
	case e.name == "graph" && (e.parent == "graphml" || e.parent == "node"):
		if e.parent == "graphml" && r.hasGraph {
			return r.errorf("a second graph starts; save each in a file of its own")
		}
		r.hasGraph, r.edgeDefaults = true, append(r.edgeDefaults, e.get("edgedefault"))
	case e.name == "graph" && e.parent == "edge":
		return r.errorf("a graph inside an edge is not read")
	case e.parent != "graph" || len(r.edgeDefaults) == 0:
	case e.name == "node":
		return r.node(e.get("id"))
	case e.name == "edge":
		r.beginEdge()
		r.given = r.given[:0]
	case e.name == "hyperedge":
		return r.errorf("a hyperedge is not read; an edge has one source and one target")
	}
	return nil
}

func isForEdges(key element) bool {
	return slices.Contains([]string{"edge", "all", ""}, key.get("for"))
}

func (r *graphMLReader) nameOf(key string) string { return cmp.Or(r.names[key], key) }

func (r *graphMLReader) close(e element, text []byte) error {
	switch {
	case e.name == "default" && e.parent == "key" && isForEdges(r.key) && len(text) > 0:
		r.defaults = append(r.defaults, graphMLDefault{r.nameOf(r.key.get("id")), string(text)})
	case e.name == "graph" && (e.parent == "graphml" || e.parent == "node"):
		r.edgeDefaults = r.edgeDefaults[:len(r.edgeDefaults)-1]
	case e.name == "data" && e.parent == "edge" && len(text) > 0:
		name := r.nameOf(e.get("key"))
		if !slices.Contains(r.given, name) && slices.ContainsFunc(r.defaults, func(d graphMLDefault) bool { return d.name == name }) {
			r.given = append(r.given, name)
		}
		return r.attribute(name, string(text))
	case e.name == "edge" && e.parent == "graph" && len(r.edgeDefaults) > 0:
		return r.closeEdge(e)
	}
	return nil
}

func (r *graphMLReader) closeEdge(e element) error {
	for _, d := range r.defaults {
		if slices.Contains(r.given, d.name) {
			continue
		}
		if err := r.attribute(d.name, d.text); err != nil {
			return err
		}
	}
	twoWay, err := r.isTwoWay(e)
	if err != nil {
		return err
	}
	return r.endEdge(e.get("source"), e.get("target"), twoWay)
}

func (r *graphMLReader) isTwoWay(edge element) (bool, error) {
	if own := edge.get("directed"); own != "" {
		oneWay, err := strconv.ParseBool(own)
		if err != nil {
			return false, r.errorf("directed is %s, and should be true or false", quote(own))
		}
		return !oneWay, nil
	}
	switch usual := r.edgeDefaults[len(r.edgeDefaults)-1]; usual {
	case "directed", "undirected":
		return usual == "undirected", nil
	case "":
		r.note(0, "the graph has no edgedefault, and is taken as undirected")
		return true, nil
	default:
		return false, r.errorf("the edge's graph has the edgedefault %s, which should be directed or undirected", quote(usual))
	}
}
