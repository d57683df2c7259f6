package graph

import "github.com/ccasim/ccasim/internal/graphio/edgelist"

// None returns the stream of an application that takes no graph. It has no name, no vertex, and one empty increment.
func None() *Stream { return &Stream{list: edgelist.List{Ends: []int{0}}, format: "no graph"} }
