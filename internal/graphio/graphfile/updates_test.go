package graphfile

import (
	"path/filepath"
	"strings"
	"testing"
)

func graphBoltExamples() []example {
	return []example{
		{name: "plain", text: "a\t1\t2\na\t2\t3\nd\t1\t2", want: "1>2 2>3 -1>2"},
		{name: "the oldest copy, whatever the weight", text: "a 1 2 5\na 1 2 7\nd 1 2 7\n", want: "1>2=5 1>2=7 -1>2=5"},
		{name: "in order", text: "d 1 2\na 1 2\n", want: "1>2"},
		{name: "directed", text: "a 1 2\nd 2 1\n", want: "1>2"},
		{name: "undirected", text: "a 1 2 5\na 2 1 7\nd 2 1\n", options: Options{Undirected: true}, want: "1>2=5 2>1=5 2>1=7 1>2=7 -2>1=5 -1>2=5"},
		{name: "undirected loop", text: "a 1 1 5\na 1 1 7\nd 1 1\n", options: Options{Undirected: true}, want: "1>1=5 1>1=5 1>1=7 1>1=7 -1>1=5 -1>1=5"},
		{name: "cut", text: "a 1 2\na 2 3\nd 1 2\nd 2 3\nd 1 2\na 1 2\n", options: Options{Increments: 3}, want: "1>2 2>3 / -1>2 -2>3 / 1>2"},
		{name: "a vertex that is only deleted", text: "a 5 9\nd 7 9\nd 5 1\nd 5 9\n", want: "5>9 -5>9"},
		{name: "names", text: "a ann bob\na bob cy\nd al cy\nd ann bob\n", want: "ann>bob bob>cy -ann>bob"},
		{name: "names with spaces", text: "a\tA Lee\tbob\t2\na\tbob\tcy\t3\nd\tA Lee\tbob\n", want: "A Lee>bob=2 bob>cy=3 -A Lee>bob=2"},
		{name: "marked", text: GraphBoltMark + "\na a d\nd a d\n", want: "a>d -a>d"},
		{name: "from a spreadsheet", text: "op;source;target;weight\r\na;1;2;0,5\r\nd;1;2;\r\n", want: "1>2=0.5 -1>2=0.5", note: "stdin:1: \"op;source"},
		{name: "compressed", text: gzipped("a 1 2\nd 1 2\n"), want: "1>2 -1>2"},
		{name: "sorted", text: "d 1 2 20\na 1 2 10\n", options: Options{Time: "4"}, want: "1>2 -1>2"},
		{name: "weight and time", text: "d 1 2 0 20\na 1 2 3 10\n", options: Options{Time: "5"}, want: "1>2=3 -1>2=3"},
		{name: "no weights", text: "a 1 2 x\nd 1 2\n", options: Options{Weight: NoWeight}, want: "1>2 -1>2"},
		{name: "a weight is missing", text: "a 1 2 3\na 2 3\nd 1 2\n", want: "1>2=3 2>3 -1>2=3", note: "stdin:2: this edge has no weight"},

		{name: "only adds", text: "a 1 2\na 2 3\n", want: "1>2 2>3", note: "if a is a vertex, use -format edges"},
		{name: "overruled", text: "a 1 2\nd 1 2\n", options: Options{Format: "edges"}, want: "a>1=2 d>1=2"},
		{name: "vertices a and d", text: "a d\nd a\n", want: "a>d d>a"},
		{name: "weighted vertices a and d", text: "a d 3\nd a 2\n", want: "a>d=3 d>a=2", note: "-format graphbolt"},
		{name: "labelled vertices a and d", text: "a,b,knows\nd,b,knows\n", want: "a>b d>b", note: "-format graphbolt"},
		{name: "a header of an edge list", text: "source target weight\n" + strings.Repeat("a 1 2\n", 10), want: strings.TrimSpace(strings.Repeat("a>1=2 ", 10))},

		{name: "only deletes", text: "d 1 2\n", fault: "stdin:1: the stream only deletes"},
		{name: "garbled", text: strings.Repeat("a 1 2\n", 10) + "x 1 2\n", fault: `stdin:11: the line is "x 1 2"`},
		{name: "joined lines", text: "a 1 2\nd 1 2 d 3 4\n", fault: "stdin:2: the line is"},
		{name: "bad weight", text: "a 1 2 x\n", fault: "stdin:1: the weight"},
		{name: "no time", text: "a 1 2 5\nd 1 2\n", options: Options{Time: "4"}, fault: "stdin:2: \"d 1 2\" has no column 4"},
		{name: "the operation as a weight", text: "a 1 2\n", options: Options{Weight: "1"}, fault: "says whether to add or delete"},
	}
}

func dynGraphLabExamples() []example {
	const doubt = "if it is the source, use -format edges"
	return []example{
		{name: "plain", file: "g.seq", text: "# 4 3\n1 0 1\n1 1 2\n0 1 0\n", want: "0>1 1>0 1>2 2>1 -1>0 -0>1 +3"},
		{name: "by content", text: "# 2 2\n1 0 1\n0 0 1\n", want: "0>1 1>0 -0>1 -1>0", note: doubt},
		{name: "miscounted", file: "g.seq", text: "# 2 9\n1 0 1\n", want: "0>1 1>0", note: "g.seq:1: 9 updates are declared, but the file has 1"},
		{name: "ids from 1", file: "g.seq", text: "# 2 1\n1 1 2\n", want: "1>2 2>1 +0", note: "g.seq:2: an id is not among the 2"},
		{name: "a declared vertex stays", file: "g.seq", text: "# 3 2\n1 0 1\n0 0 2\n", want: "0>1 1>0 +2"},
		{name: "no header", text: "1 5 6\n0 5 6\n", options: Options{Format: "seq"}, want: "5>6 6>5 -5>6 -6>5"},
		{name: "sources 0 and 1", text: "1 5 6\n1 6 7\n0 5 6\n0 6 7\n", want: "1>5=6 1>6=7 0>5=6 0>6=7", note: "-format dyngraphlab"},
		{name: "counts over an edge list", text: "# 3 2\n0 1\n1 2\n", want: "0>1 1>2"},
		{name: "garbled", file: "g.seq", text: "# 3 2\n1 0 1\n2 0 1\n", fault: `g.seq:3: the line is "2 0 1"`},
		{name: "too large", text: "# 99999999999 1\n1 0 1\n", fault: "stdin:1: "},
	}
}

func konectDynamicExamples() []example {
	return []example{
		{name: "directed", text: "% asym dynamic\n% 3 3 3\n1 2 +1 10\n2 1 -1 11\n1 2 -1 12\n", want: "1>2 -1>2 +3"},
		{name: "undirected", text: "% sym dynamic\n1\t2\t1\t10\n2\t1\t−1\t11\n", want: "1>2 2>1 -2>1 -1>2"},
		{name: "as konect", text: "% asym dynamic\n1 2 +1\n1 2 -1\n", options: Options{Format: "konect"}, want: "1>2 -1>2"},
		{name: "out of order", text: "% asym dynamic\n1 2 -1 20\n1 2 +1 10\n", want: "1>2", note: "stdin:3: the time goes back"},
		{name: "sorted", text: "% asym dynamic\n1 2 -1 20\n1 2 +1 10\n", options: Options{Time: "4"}, want: "1>2 -1>2"},
		{name: "miscounted", text: "% asym dynamic\n% 5 2 2\n1 2 +1 10\n", want: "1>2", note: "stdin:2: 5 updates are declared"},
		{name: "signed", text: "% asym signed\n1 2 -1\n2 3 1\n", want: "1>2=-1 2>3"},
		{name: "no banner", text: "1 2 +1 10\n1 2 -1 11\n", want: "1>2 1>2=-1", note: "-format konect-dynamic"},
		{name: "bipartite", text: "% bip dynamic\n1 1 +1 10\n2 1 +1 11\n1 1 -1 12\n", want: "1>3 3>1 2>3 3>2 -1>3 -3>1", note: "bipartite"},
		{name: "loops", text: "% sym dynamic\n1 1 +1\n1 2 -1\n1 2 +1\n1 1 +1\n1 1 -1\n2 1 -1\n", want: "1>1 1>2 2>1 1>1 -1>1 -2>1 -1>2"},
		{name: "another sign", text: "% asym dynamic\n1 2 +2 10\n", fault: "stdin:2: the line is"},
		{name: "undeclared id", text: "% asym dynamic\n% 1 2 2\n1 3 +1 10\n", fault: "stdin:3: an id is not a vertex"},
	}
}

func TestGraphBolt(t *testing.T)     { runExamples(t, graphBoltExamples()) }
func TestDynGraphLab(t *testing.T)   { runExamples(t, dynGraphLabExamples()) }
func TestKONECTDynamic(t *testing.T) { runExamples(t, konectDynamicExamples()) }

func TestAnEdgeListThatStartsLikeUpdatesIsAnEdgeList(t *testing.T) {
	for _, lines := range [][3]string{{"# 9 4000\n", "1 2 3\n", "5 2 3\n"}, {"", "a 2 3\n", "b 2 3\n"}} {
		g, err := example{text: lines[0] + strings.Repeat(lines[1], 300) + strings.Repeat(lines[2], 3700)}.read(t)
		if err != nil || !strings.HasPrefix(g.Format, "edge list") || len(g.Edges) != 4000 {
			t.Errorf("%q: %d edges, read as %q, with the error %v", lines, len(g.Edges), g.Format, err)
		}
	}
}

func TestUpdatesInSeveralFiles(t *testing.T) {
	for _, c := range []struct{ name, first, second, third, want string }{
		{"only adds, none and only deletions", "a 1 2 5\n", "", "d 1 2\n", "1>2=5 / / -1>2=5"},
		{"an edge list first", "1 2\n2 3\n", "d 1 2\n", "a 3 1\n", "1>2 2>3 / -1>2 / 3>1"},
		{"an undirected edge list first", "% sym\n1 2\n", "a 2 3\n", "d 2 1\n", "1>2 2>1 / 2>3 3>2 / -2>1 -1>2"},
		{"names", "a x y\na y z\n", "d x y\n", "d y z\n", "x>y y>z / -x>y / -y>z"},
		{"one header", "# 3 1\n1 0 1\n", "1 1 2\n", "0 0 1\n", "0>1 1>0 / 1>2 2>1 / -0>1 -1>0"},
		{"one banner", "% sym dynamic\n1 2 1 7\n", "2 3 1 8\n", "2 1 -1 9\n", "1>2 2>1 / 2>3 3>2 / -2>1 -1>2"},
	} {
		dir := writeFiles(t, "g_1.txt", c.first, "g_2.txt", c.second, "g_3.txt", c.third)
		_, paths, err := Locate(filepath.Join(dir, "g"), nil)
		if err != nil {
			t.Fatal(err)
		}
		if g, err := Read(t.Context(), paths, Options{}); err != nil || render(g) != c.want {
			t.Errorf("%s: got %q and the error %v, want %q", c.name, render(g), err, c.want)
		}
	}
}
