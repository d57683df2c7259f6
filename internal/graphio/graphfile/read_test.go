package graphfile

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"
	"golang.org/x/text/encoding/unicode"

	"github.com/ccasim/ccasim/internal/graphio/edgelist"
)

// example is a file and how it must be read.
type example struct {
	name, text string
	file       string // the file's name; if empty, the text comes on standard input
	options    Options
	want       string // as render gives it
	note       string // part of the notes, which must otherwise be absent
	fault      string // part of the error
}

func (e example) read(t testing.TB) (Graph, error) {
	path := Stdin
	e.options.Stdin = strings.NewReader(e.text)
	if e.file != "" {
		path = filepath.Join(writeFiles(t, e.file, e.text), e.file)
	}
	return Read(t.Context(), []string{path}, e.options)
}

func (e example) judge(t *testing.T, g Graph, err error) {
	t.Helper()
	notes := strings.Join(g.Notes, "\n")
	switch {
	case e.fault != "" && (err == nil || !strings.Contains(err.Error(), e.fault)):
		t.Errorf("got %q and the error %v, want an error with %q", render(g), err, e.fault)
	case e.fault != "":
	case err != nil:
		t.Error(err)
	case render(g) != e.want:
		t.Errorf("read as %s: %q, want %q", g.Format, render(g), e.want)
	case !strings.Contains(notes, e.note) || e.note == "" && notes != "":
		t.Errorf("the notes are %q, want %q", notes, e.note)
	}
}

// judgeFiles reads spec in a folder of the given files.
func (e example) judgeFiles(t *testing.T, spec string, namesAndTexts []string) {
	t.Helper()
	var g Graph
	_, paths, err := Locate(filepath.Join(writeFiles(t, namesAndTexts...), spec), nil)
	if err == nil {
		g, err = Read(t.Context(), paths, e.options)
	}
	e.judge(t, g, err)
}

func runExamples(t *testing.T, examples []example) {
	for _, e := range examples {
		t.Run(e.name, func(t *testing.T) {
			g, err := e.read(t)
			e.judge(t, g, err)
		})
	}
}

// render writes "1>2 2>3=0.5 / 3>1 -1>2 +4": edges with their weights, deletions,
// a slash between increments, and then the vertices that have no edge.
func render(g Graph) string {
	var words []string
	used := make([]bool, g.IDs.Len())
	g.List, _ = g.Delete(edgelist.Deletions{}) // only random deletions can fail
	show := func(i int) string {
		e := g.Edges[i]
		used[e.From], used[e.To] = true, true
		word := g.IDs.ID(int(e.From)) + ">" + g.IDs.ID(int(e.To))
		if g.Weights != nil && g.Weights[i] != 1 {
			word += fmt.Sprint("=", g.Weights[i])
		}
		return word
	}
	for k, end := range g.Ends {
		if k > 0 {
			words = append(words, "/")
		}
		for i := g.Start(k); i < end; i++ {
			words = append(words, show(i))
		}
		if g.Deleted != nil {
			for _, i := range g.Deleted[k] {
				words = append(words, "-"+show(int(i)))
			}
		}
	}
	for v := range used {
		if !used[v] {
			words = append(words, "+"+g.IDs.ID(v))
		}
	}
	return strings.Join(words, " ")
}

// writeFiles takes a name and a text for each file, and returns their folder.
func writeFiles(t testing.TB, namesAndTexts ...string) string {
	dir := t.TempDir()
	for i := 0; i < len(namesAndTexts); i += 2 {
		if err := os.WriteFile(filepath.Join(dir, namesAndTexts[i]), []byte(namesAndTexts[i+1]), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func gzipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return packed.String()
}

func TestEncodingsAndCompression(t *testing.T) {
	const text, want = "1 2\n2 3\n", "1>2 2>3"
	encoder, _ := zstd.NewWriter(nil)
	zstdPacked := string(encoder.EncodeAll([]byte(text), nil))
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String("Source\tTarget\r\nZoë\t李\r\n")
	damaged := []byte(gzipped(text))
	damaged[len(damaged)-6]++
	runExamples(t, []example{
		{name: "gzip", text: gzipped(text), want: want},
		{name: "gzip in two members", text: gzipped(text[:6]) + gzipped(text[6:]), want: want},
		{name: "zstd", text: zstdPacked, want: want},
		{name: "bzip2", text: "\x42\x5a\x68\x39\x31\x41\x59\x26\x53\x59\x3b\x17\xf9\xf0\x00\x00\x02\x58\x00\x00\x10\x40\x00\x38\x00\x20\x00\x22\x1e\x8d\x06\x68\x15\x2a\x18\x5d\xc9\x14\xe1\x42\x40\xec\x5f\xe7\xc0", want: want},
		{name: "a name that lies", file: "g.txt.gz", text: text, want: want},
		{name: "format under gz", file: "g.graph.gz", text: gzipped("3 3\n2 3\n1 3\n1 2\n"), want: "1>2 1>3 2>1 2>3 3>1 3>2"},
		{name: "UTF-16 in gzip", text: gzipped(utf16), want: "Zoë>李"},
		{name: "Windows-1252", text: "from,to\nZo\xeb,Al\n", want: "Zoë>Al", note: "stdin:2: the text is not UTF-8"},
		{name: "gzip cut short", text: gzipped(text)[:20], fault: "ends early"},
		{name: "gzip with no trailer", text: string(damaged[:len(damaged)-8]), fault: "ends early"},
		{name: "gzip damaged", text: string(damaged), fault: "checksum"},
		{name: "zstd cut short", text: zstdPacked[:len(zstdPacked)-5], fault: "ends early"},
		{name: "xz", text: "\xfd7zXZ\x00", fault: "xz -dc"},
		{name: "zip", text: "PK\x03\x04", fault: "zip archive"},
		{name: "tar", text: gzipped("g.mtx" + strings.Repeat("\x00", 252) + "ustar\x0000"), fault: "tar archive"},
		{name: "binary", text: "\x01\x00\x00\x00\x02\x00\x00\x00", fault: "binary"},
		{name: "web page", text: "\n<!DOCTYPE html>\n<html lang>\n", fault: "web page"},
		{name: "LFS", text: "version https://git-lfs.github.com/spec/v1\noid sha256:ab\nsize 12\n", fault: "Git LFS"},
		{name: "Graphviz", text: "digraph G {\na -> b\n}\n", fault: "Graphviz"},
		{name: "JSON", text: "[[1, 2],\n[2, 3]]\n", fault: "JSON"},
	})
}

func TestStreamsOfFiles(t *testing.T) {
	many := []string{"g_truePartition.tsv", "7 7\n", "g_truePartition_1.tsv", "7 7\n", "g_1.bfs", "7 7\n", ".g_3.tsv", "", "notes_2024.txt", ""}
	for k := 1; k <= 11; k++ {
		many = append(many, fmt.Sprintf("g_%d.tsv", k), fmt.Sprintf("0 %d\n", k))
	}
	const manyEdges = "0>1 / 0>2 / 0>3 / 0>4 / 0>5 / 0>6 / 0>7 / 0>8 / 0>9 / 0>10 / 0>11"
	for _, c := range []struct {
		spec  string
		files []string
		example
	}{
		{"g", many, example{name: "prefix", want: manyEdges}},
		{"g_", many, example{name: "prefix with its underscore", want: manyEdges}},
		{".", many, example{name: "folder", want: manyEdges}},
		{"g", []string{"g_00.csv", "1,2", "g_01.csv.gz", gzipped("2,3")}, example{name: "from 0, padded", want: "1>2 / 2>3"}},
		{"g", []string{"g_1.tsv", "b a", "g_2.tsv", "", "g_3.tsv", "c b"}, example{name: "one empty", want: "b>a / / c>b", note: "g_2.tsv: it has no edges"}},
		{"g", []string{"g_1.tsv", "1 2 1", "g_2.tsv", "2 3 5"}, example{name: "weights come late", want: "1>2 / 2>3=5"}},
		{"g", []string{"g_1.tsv", "1 2 9\n2 3 8", "g_2.tsv", "3 4 2\n4 5 1"},
			example{name: "times", options: Options{Time: "3"}, want: "2>3 1>2 / 4>5 3>4"}},
		{"g", []string{"g_1.tsv", "1 2", "g_3.tsv", "1 2"}, example{name: "gap", fault: "g_2.tsv: increment 2 is missing"}},
		{"g", []string{"g_2.tsv", "1 2"}, example{name: "no first", fault: "increment 1 is missing"}},
		{"g", []string{"g_1.tsv", "1 2", "g_1.csv", "1,2"}, example{name: "twice", fault: "both increment 1"}},
		{".", []string{"a_1.tsv", "1 2", "b_1.tsv", "1 2"}, example{name: "two streams", fault: "2 streams"}},
		{".", []string{"a.tsv", "1 2"}, example{name: "no stream", fault: "no stream"}},
		{"grpah", []string{"graph_1.tsv", "1 2"}, example{name: "mistyped", fault: "did you mean"}},
		{"g", []string{"g_1.tsv", "1 2\n2 3", "g_2.tsv", "3 4\n4"}, example{name: "bad line", fault: "g_2.tsv:2:"}},
		{"g", []string{"g_1.csv", "to,from\n1,2", "g_2.csv", "2,3"}, example{name: "one header", fault: "different columns"}},
		{"g", []string{"g_1.tsv", "% sym\n1 2", "g_2.tsv", "2 3"}, example{name: "one banner", fault: "direction"}},
		{"g", []string{"g_1.tsv", "1 2 5", "g_2.tsv", "2 3"}, example{name: "one weighted", fault: "g_2.tsv has none"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			c.judgeFiles(t, c.spec, c.files)
		})
	}
}

func TestOriginsSurviveSortingAndMirroring(t *testing.T) {
	dir := writeFiles(t, "g_1.tsv", "# times\n1 2 9\n\n2 3 8\n3 4 7\n", "g_2.tsv", "4 5 1\n")
	_, paths, _ := Locate(filepath.Join(dir, "g"), nil)
	g, err := Read(t.Context(), paths, Options{Time: "3", Undirected: true})
	if err != nil {
		t.Fatal(err)
	}
	for i, want := range []string{"g_1.tsv:5", "g_1.tsv:4", "g_1.tsv:2", "g_2.tsv:1"} {
		if want = filepath.Join(dir, want); g.Origin(2*i) != want || g.Origin(2*i+1) != want {
			t.Errorf("edge %d is from %s and %s, want %s", i, g.Origin(2*i), g.Origin(2*i+1), want)
		}
	}
}

func TestIDsAscend(t *testing.T) {
	for text, want := range map[string]string{
		"10 9\n100 2\n": "2 9 10 100",
		"18446744073709551615 4294967296\n-3 99999999\n100000000 -20\n": "-20 -3 99999999 100000000 4294967296 18446744073709551615",
		"b 10\na B\n9 a\nb a\n": "10 9 B a b",
	} {
		g, err := example{text: text}.read(t)
		if err != nil {
			t.Fatal(err)
		}
		for v, id := range strings.Fields(want) {
			if index, ok := g.IDs.Index(id); g.IDs.ID(v) != id || !ok || index != v {
				t.Errorf("%q: vertex %d is %s, and %s is vertex %d", text, v, g.IDs.ID(v), id, index)
			}
		}
	}
}

// endless is a file that never ends, and calls onRead as it is read.
type endless struct{ onRead func() }

func (e endless) Read(p []byte) (int, error) {
	e.onRead()
	return copy(p, "1 2\n"), nil
}

func TestReadingStopsWithTheContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	reads := 0
	source := endless{func() {
		if reads++; reads == 50_000 {
			cancel()
		}
	}}
	if _, err := Read(ctx, []string{Stdin}, Options{Stdin: source}); !errors.Is(err, context.Canceled) {
		t.Errorf("the error is %v", err)
	}
}
