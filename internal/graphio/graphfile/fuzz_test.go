package graphfile

import (
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/ccasim/ccasim/internal/graphio/edgelist"
	"github.com/ccasim/ccasim/internal/textio/textfile"
)

// fuzzFormat wants a sound graph, or an error that names the file.
func fuzzFormat(f *testing.F, format string, seeds ...[]example) {
	for _, e := range slices.Concat(seeds...) {
		if len(e.text) < 1000 {
			f.Add(e.text, uint8(0))
			f.Add(e.text, uint8(15))
		}
	}
	largeCount := regexp.MustCompile(`(^|\D)0*[1-9]\d{5,7}(\D|$)`)
	f.Fuzz(func(t *testing.T, text string, flags uint8) {
		if largeCount.MatchString(text) {
			t.Skip("millions of vertices are allowed, but slow")
		}
		options := Options{Format: format, Undirected: flags&1 != 0, Increments: int(flags & 2)}
		if format == "" || format == "edges" || format == namesFormat || format == graphBoltFormat || format == konectDynamicFormat {
			options.Time, options.Weight = []string{"", "3", "4", "5"}[flags>>2&1|flags>>4&2], []string{"", NoWeight, "4", "w"}[flags>>3&3]
		}
		if options.Bipartite = flags&64 != 0; flags&128 != 0 {
			options.Source, options.Target = "2", "b"
		}
		g, err := example{text: text, options: options}.read(t)
		if err == nil {
			checkSound(t, g)
		} else if !strings.HasPrefix(err.Error(), "stdin") {
			t.Errorf("the error does not name the file: %v", err)
		}
	})
}

func checkSound(t *testing.T, g Graph) {
	if !slices.IsSorted(g.Ends) || g.Ends[len(g.Ends)-1] != len(g.Edges) || g.Weights != nil && len(g.Weights) != len(g.Edges) {
		t.Fatalf("%d edges, %d weights, ends %v", len(g.Edges), len(g.Weights), g.Ends)
	}
	if slices.ContainsFunc(g.Weights, func(w float64) bool { return math.IsNaN(w) || math.IsInf(w, 0) }) {
		t.Fatalf("weights %v", g.Weights)
	}
	list, err := g.Delete(edgelist.Deletions{})
	if err != nil {
		t.Fatal(err)
	}
	balance := map[edgelist.Edge]int{}
	for k, deleted := range list.Deleted {
		for _, i := range deleted {
			if int(i) >= g.Ends[k] {
				t.Fatalf("increment %d deletes edge %d, which has not arrived", k, i)
			}
			e := g.Edges[i]
			balance[e]--
			balance[edgelist.Edge{From: e.To, To: e.From}]++
		}
	}
	for _, r := range list.Unmatched {
		if origin := g.RemovalOrigin(r); !strings.HasPrefix(origin, "stdin:") {
			t.Fatalf("removal %d is from %q", r, origin)
		}
	}
	for i, e := range g.Edges {
		for _, v := range []int{int(e.From), int(e.To)} {
			if index, ok := g.IDs.Index(g.IDs.ID(v)); !ok || index != v {
				t.Fatalf("%s: vertex %d has the id %q, of vertex %d", g.Origin(i), v, g.IDs.ID(v), index)
			}
		}
		balance[e]++
		balance[edgelist.Edge{From: e.To, To: e.From}]--
	}
	for e, excess := range balance {
		if g.Undirected && excess != 0 {
			t.Fatalf("the graph is undirected, but edge %v has no reverse", e)
		}
	}
}

func FuzzEdgeList(f *testing.F) {
	fuzzFormat(f, "edges", plainExamples(), headerExamples(), valueExamples(), endExamples(), sideExamples(), tableExamples(), dateExamples())
}
func FuzzNames(f *testing.F)         { fuzzFormat(f, namesFormat, plainExamples()) }
func FuzzMatrixMarket(f *testing.F)  { fuzzFormat(f, "mtx", matrixExamples()) }
func FuzzMETIS(f *testing.F)         { fuzzFormat(f, "metis", metisExamples()) }
func FuzzDIMACS(f *testing.F)        { fuzzFormat(f, "dimacs", dimacsExamples()) }
func FuzzCCA(f *testing.F)           { fuzzFormat(f, "cca", ccaExamples()) }
func FuzzGraphBolt(f *testing.F)     { fuzzFormat(f, graphBoltFormat, graphBoltExamples()) }
func FuzzDynGraphLab(f *testing.F)   { fuzzFormat(f, dynGraphLabFormat, dynGraphLabExamples()) }
func FuzzKONECTDynamic(f *testing.F) { fuzzFormat(f, konectDynamicFormat, konectDynamicExamples()) }

func FuzzRecognition(f *testing.F) {
	fuzzFormat(f, "", headerExamples(), endExamples(), sideExamples(), tableExamples(), matrixExamples(), metisExamples(), dimacsExamples(), ccaExamples(),
		graphBoltExamples(), dynGraphLabExamples(), konectDynamicExamples(), []example{{text: gzipped("1 2\n")}})
}

// numberLines returns lines of random numbers, with a few bytes changed.
func numberLines(r *rand.Rand) string {
	formats := []string{"%d\t%d\n", "%d,%d,1\n", "%d %d %[1]d\n", "%d;%d;1;%[2]d\n", "%d %d 1082040961\n", "%d 0%d\r\n"}
	format := formats[r.IntN(len(formats))]
	var text []byte
	shorter := 6 * r.IntN(2) // a number of more than eight digits leaves the shortcut
	for range 12 {
		text = fmt.Appendf(text, format, r.Uint32()>>shorter>>r.IntN(32), r.Uint32()>>shorter>>r.IntN(32))
	}
	const others = "01 \t\n,;.-/:#x\xb0\xff"
	for range r.IntN(3) {
		text[r.IntN(len(text))] = others[r.IntN(len(others))]
	}
	return string(text)
}

// compareShortcut reads text with and without [plainLines].
func compareShortcut(t *testing.T, text string) {
	read := func(shortcut bool) string {
		in := &file{lineIndex: lineIndex{step: 1}, held: new(atomic.Int64), lines: textfile.NewLines(strings.NewReader(text))}
		reader, _, err := newEdgeReader(in, in.sample())
		if err == nil && shortcut {
			err = reader.readLines(reader.plainLines())
		} else if err == nil {
			err = reader.readLines(nil)
		}
		return fmt.Sprint(in.edges, in.weights, in.runs, in.keys, in.notes, err)
	}
	if got, want := read(true), read(false); got != want {
		t.Errorf("%q with the shortcut\n%s\nand without\n%s", text, got, want)
	}
}

func TestTheShortcutChangesNothing(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		compareShortcut(t, numberLines(r))
	}
}

func FuzzPlainLines(f *testing.F) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 20 {
		f.Add(numberLines(r))
	}
	f.Fuzz(compareShortcut)
}
