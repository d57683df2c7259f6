package graph_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/ccasim/ccasim/graph"
)

func ExampleOpen() {
	const calls = `From,To,Day
bob,cy,2024-03-02
ann,bob,2024-03-01
cy,ann,2024-03-03`
	stream, err := graph.Open(context.Background(), "-", graph.Options{Stdin: strings.NewReader(calls), Time: "Day", Increments: 2})
	if err != nil {
		log.Fatal(err)
	}
	for k := range stream.Increments() {
		start, end := stream.Increment(k)
		for _, e := range stream.Edges()[start:end] {
			fmt.Println("increment", k, stream.ID(int(e.From)), "calls", stream.ID(int(e.To)))
		}
	}
	// Output:
	// increment 0 ann calls bob
	// increment 1 bob calls cy
	// increment 1 cy calls ann
}

func ExampleNew() {
	stream, err := graph.New("path", 3, [][]graph.Edge{{{From: 0, To: 1}}, {{From: 1, To: 2}}}, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(stream.Summary())
	// Output: path: in memory; 3 vertices, 2 edges in 2 increments, directed, unweighted, 0 repeats, 0 loops
}
