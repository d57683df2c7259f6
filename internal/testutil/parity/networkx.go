package parity

import (
	"bytes"
	_ "embed"
	"encoding/json"
	"math"
	"os"
	"os/exec"
	"testing"

	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/streaming"
)

//go:embed answers.py
var script string

// question is one line of the script's input.
type question struct {
	Query
	Root       int            `json:"root"`
	Vertices   int            `json:"vertices"`
	Increments [][][3]float64 `json:"increments"`        // source, target and weight
	Deleted    [][]uint32     `json:"deleted,omitempty"` // by increment, the edges' numbers from 0
}

// reply is one line of the script's output.
type reply struct {
	Version string `json:"networkx"`
	Answers []struct {
		Edges  [][2]uint32 `json:"edges,omitempty"`
		Values []*float64  `json:"values"` // null if unreached
	} `json:"answers"`
}

func newQuestion(query Query, stream *graph.Stream, root int) question {
	q := question{Query: query, Root: root, Vertices: stream.Vertices()}
	for k := range stream.Increments() {
		start, end := stream.Increment(k)
		edges := make([][3]float64, 0, end-start)
		for i := start; i < end; i++ {
			edge := stream.Edges()[i]
			edges = append(edges, [3]float64{float64(edge.From), float64(edge.To), stream.Weight(i)})
		}
		q.Increments = append(q.Increments, edges)
		if stream.Shrinks() {
			q.Deleted = append(q.Deleted, append([]uint32{}, stream.Deleted(k)...))
		}
	}
	return q
}

// stream is the inverse of newQuestion, for a stream with no deletions.
func (q question) stream(name string) (*graph.Stream, error) {
	increments, weights := make([][]graph.Edge, len(q.Increments)), []float64{}
	for k, edges := range q.Increments {
		for _, edge := range edges {
			increments[k] = append(increments[k], graph.Edge{From: uint32(edge[0]), To: uint32(edge[1])})
			weights = append(weights, edge[2])
		}
	}
	return graph.New(name, q.Vertices, increments, weights)
}

// answers returns the answer after each increment.
func (r reply) answers() []streaming.Answer {
	answers := make([]streaming.Answer, len(r.Answers))
	for k, raw := range r.Answers {
		for _, edge := range raw.Edges {
			answers[k].Edges = append(answers[k].Edges, graph.Edge{From: edge[0], To: edge[1]})
		}
		answers[k].Values = make([]float64, len(raw.Values))
		for i, value := range raw.Values {
			if answers[k].Values[i] = math.Inf(1); value != nil {
				answers[k].Values[i] = *value
			}
		}
	}
	return answers
}

// python returns the interpreter that has NetworkX, or skips the test.
func python(t *testing.T) string {
	t.Helper()
	interpreter := os.Getenv("CCASIM_PYTHON")
	if interpreter == "" {
		t.Skip("needs NetworkX: set CCASIM_PYTHON to a Python that has it")
	}
	return interpreter
}

// ask puts all the questions to one Python process, which is slow to start.
func ask(t *testing.T, questions ...question) []reply {
	t.Helper()
	var input, complaints bytes.Buffer
	for _, q := range questions {
		must(t, json.NewEncoder(&input).Encode(q))
	}
	command := exec.CommandContext(t.Context(), python(t), "-c", script)
	command.Stdin, command.Stderr = &input, &complaints
	output, err := command.Output()
	if err != nil {
		t.Fatalf("NetworkX, through %s: %v\n%s", command.Path, err, &complaints)
	}
	replies, decoder := make([]reply, len(questions)), json.NewDecoder(bytes.NewReader(output))
	for i := range replies {
		must(t, decoder.Decode(&replies[i]))
	}
	return replies
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
