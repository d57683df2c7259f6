package graphout

import (
	"slices"

	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/graphio/edgelist"
	"github.com/ccasim/ccasim/internal/graphio/graphgen"
)

// Properties describe a stream.
type Properties struct {
	Name         string `json:"name"`
	Source       string `json:"source"`
	Vertices     int    `json:"vertices"`
	Edges        int    `json:"edges"`
	Increments   []int  `json:"increments"` // the edges of each
	Undirected   bool   `json:"undirected"`
	Weighted     bool   `json:"weighted"`
	Repeats      int    `json:"repeats"`
	Loops        int    `json:"loops"`
	MaxOutDegree uint32 `json:"max_out_degree"`
	MaxInDegree  uint32 `json:"max_in_degree"`
	Deletions    int    `json:"deletions"`
	Deleted      []int  `json:"deleted"` // by each increment
	Unmatched    int    `json:"unmatched_deletions"`
}

// Describe measures a stream.
func Describe(stream *graph.Stream) Properties {
	p := Properties{Name: stream.Name(), Source: "file", Vertices: stream.Vertices(), Edges: len(stream.Edges()),
		Undirected: stream.Undirected(), Weighted: stream.Weighted(), Deletions: stream.Deletions(), Unmatched: stream.Unmatched()}
	if stream.Generated() {
		p.Source = "generated"
	}
	for k := range stream.Increments() {
		start, end := stream.Increment(k)
		p.Increments, p.Deleted = append(p.Increments, end-start), append(p.Deleted, len(stream.Deleted(k)))
	}
	p.Repeats, p.Loops = edgelist.Census(stream.Edges(), p.Vertices)
	out, in := make([]uint32, p.Vertices), make([]uint32, p.Vertices)
	for _, e := range stream.Edges() {
		out[e.From]++
		in[e.To]++
	}
	p.MaxOutDegree, p.MaxInDegree = slices.Max(out), slices.Max(in)
	return p
}

// StarProperties describe a Kronecker product of stars. The counts are decimal
// strings, as most readers of JSON would round them as numbers.
type StarProperties struct {
	Name      string   `json:"name"`
	Source    string   `json:"source"`
	Vertices  string   `json:"vertices"`
	Nonzeros  string   `json:"nonzeros"`
	Triangles string   `json:"triangles"`
	Degrees   []Degree `json:"degrees,omitempty"`
}

// Degree is how many vertices have one degree.
type Degree struct {
	Degree   string `json:"degree"`
	Vertices string `json:"vertices"`
}

// DescribeStars counts a product without generating it.
func DescribeStars(name string, stars *graphgen.Stars) StarProperties {
	p := StarProperties{Name: name, Source: "generated",
		Vertices: stars.Vertices().String(), Nonzeros: stars.Nonzeros().String(), Triangles: stars.Triangles().String()}
	for _, d := range stars.Degrees() {
		p.Degrees = append(p.Degrees, Degree{d.Degree.String(), d.Vertices.String()})
	}
	return p
}
