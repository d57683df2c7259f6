package parity

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"testing"

	"github.com/ccasim/ccasim/graph"
	"github.com/ccasim/ccasim/internal/testutil/compatibility"
	"github.com/ccasim/ccasim/streaming"
)

// record is one line of a file of answers. It holds its graph, so it does not
// depend on a generator.
type record struct {
	Name     string   `json:"name"`
	Question question `json:"question"`
	Reply    reply    `json:"reply"`
}

// Recorded compares the application, on random chips, with what NetworkX once said
// of a few small generated graphs. It needs no Python. The answers are in
// testdata/NAME.jsonl, named after the test, and CCASIM_RECORD=1 writes them.
func Recorded(t *testing.T, app streaming.App, query Query) {
	t.Helper()
	for i, r := range records(t, query) {
		stream, err := r.Question.stream(r.Name)
		must(t, err)
		c := Case{stream, RandomOptions(app, uint64(i))}
		c.Options.Root = fmt.Sprint(r.Question.Root)
		answers, _ := c.Run(t, app)
		c.compare(t, answers, r.Reply.answers(), query.Tolerance)
	}
}

// records reads the file of the test.
func records(t *testing.T, query Query) (all []record) {
	t.Helper()
	path := filepath.Join("testdata", filepath.FromSlash(t.Name())+".jsonl")
	if compatibility.Recording() {
		writeRecords(t, path, query)
	}
	data, err := os.ReadFile(path)
	must(t, err)
	query.Tolerance = streaming.Tolerance{}
	for line := range bytes.SplitSeq(bytes.TrimSpace(data), []byte("\n")) {
		var r record
		must(t, json.Unmarshal(line, &r))
		if !reflect.DeepEqual(r.Question.Query, query) {
			t.Fatalf("%s answers %+v, not %+v; run the test with CCASIM_RECORD=1", path, r.Question.Query, query)
		}
		all = append(all, r)
	}
	return all
}

func writeRecords(t *testing.T, path string, query Query) {
	t.Helper()
	streams := []*graph.Stream{Open(t, "rmat:scale=6,edgefactor=4", graph.Options{Increments: 3}).Stream}
	for seed := uint64(0); len(streams) < 6; seed++ {
		if stream := RandomStream(t, seed); stream.Vertices() >= 12 && stream.Increments() > 1 {
			streams = append(streams, stream)
		}
	}
	questions := make([]question, len(streams))
	for i, stream := range streams {
		questions[i] = newQuestion(query, stream, int(stream.Edges()[0].From))
	}
	var text bytes.Buffer
	for i, r := range ask(t, questions...) {
		must(t, json.NewEncoder(&text).Encode(record{streams[i].Name(), questions[i], r}))
	}
	must(t, os.MkdirAll(filepath.Dir(path), 0o755))
	must(t, os.WriteFile(path, text.Bytes(), 0o644))
}
