package parity

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// RecordedCommand is [Recorded] for a program of another module, which a test can only run.
// It compares the last answer, as -values writes it, for the vertices that have an edge.
func RecordedCommand(t *testing.T, binary string, query Query) {
	t.Helper()
	for _, r := range records(t, query) {
		compareCommand(t, binary, r)
	}
}

// LiveCommand is [RecordedCommand] against NetworkX itself, on the graphs of the cases.
func LiveCommand(t *testing.T, binary string, query Query, cases ...Case) {
	t.Helper()
	var questions []question
	for _, c := range cases {
		questions = append(questions, newQuestion(query, c.Stream, 0))
	}
	for i, r := range ask(t, questions...) {
		compareCommand(t, binary, record{cases[i].Stream.Name(), questions[i], r})
	}
}

func compareCommand(t *testing.T, binary string, r record) {
	t.Helper()
	var edges strings.Builder
	hasEdge := map[int]bool{}
	for _, edge := range slices.Concat(r.Question.Increments...) {
		from, to := int(edge[0]), int(edge[1])
		fmt.Fprintf(&edges, "%d\t%d\t%v\n", from, to, edge[2])
		hasEdge[from], hasEdge[to] = true, true
	}
	path := filepath.Join(t.TempDir(), "values.tsv")
	command := exec.CommandContext(t.Context(), binary, "-graph", "-", "-format", "edges", "-increments", "3", "-json", "-values", path)
	command.Stdin = strings.NewReader(edges.String())
	if output, err := command.CombinedOutput(); err != nil {
		t.Fatalf("%s: %v\n%s", r.Name, err, output)
	}
	text, err := os.ReadFile(path)
	must(t, err)
	got := map[string]string{}
	for line := range strings.Lines(string(text)) {
		vertex, value, _ := strings.Cut(strings.TrimSpace(line), "\t")
		got[vertex] = value
	}
	answers := r.Reply.answers()
	for v, want := range answers[len(answers)-1].Values {
		if value, err := strconv.ParseFloat(got[strconv.Itoa(v)], 64); hasEdge[v] && (err != nil || value != want) {
			t.Fatalf("%s: vertex %d has %q, want %v", r.Name, v, got[strconv.Itoa(v)], want)
		}
	}
}
