package parity

import (
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/ccasim/ccasim/internal/testutil/shareddata"
	"github.com/ccasim/ccasim/streaming"
)

// Authors compares the application with the answers that come with CCA-Simulator
// for its static graphs, which NetworkX made. Their extension is the application's name.
func Authors(t *testing.T, app streaming.App, tolerance streaming.Tolerance) {
	t.Helper()
	for _, name := range []string{"cca/Erdos-Renyi_ef_5_v_9.edgelist", "cca/RMAT_ef_6_v_8.edgelist"} {
		c := Shared(t, name, 1)
		c.Options.Root = "0"
		got, _ := c.Run(t, app)
		c.compare(t, got, []streaming.Answer{authorsAnswer(t, c, name+"."+app.Name, 0)}, tolerance)
	}
}

// AuthorsStream does the same for their ten increments, which have answers for BFS only.
func AuthorsStream(t *testing.T, bfs streaming.App) {
	t.Helper()
	const prefix = "cca/streamingEdge_lowOverlap_lowBlockSizeVar_1000_nodes"
	const firstID = 1 // in the increments; the answers count from 0
	c := Shared(t, prefix, 0)
	c.Options.Root = strconv.Itoa(firstID)
	want := make([]streaming.Answer, 10)
	for k := range want {
		want[k] = authorsAnswer(t, c, fmt.Sprintf("%s.edgelist_%d.bfs", prefix, k+1), firstID)
	}
	got, _ := c.Run(t, bfs)
	c.compare(t, got, want, streaming.Tolerance{})
}

// authorsAnswer reads lines of a vertex and its value. A vertex with no line is unreached.
func authorsAnswer(t *testing.T, c Case, name string, firstID int) streaming.Answer {
	t.Helper()
	text, err := os.ReadFile(shareddata.Path(t, "data/"+name))
	must(t, err)
	values := slices.Repeat([]float64{math.Inf(1)}, c.Stream.Vertices())
	for line := range strings.Lines(strings.TrimPrefix(string(text), "# Source\n0\n")) {
		var id int
		var value float64
		_, err := fmt.Sscan(line, &id, &value)
		must(t, err)
		vertex, ok := c.Stream.Index(strconv.Itoa(id + firstID))
		if !ok {
			t.Fatalf("%s: the graph has no vertex %d", name, id)
		}
		values[vertex] = value
	}
	return streaming.Answer{Values: values}
}
