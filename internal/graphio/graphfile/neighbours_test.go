package graphfile

import "testing"

func pajekExamples() []example {
	return []example{
		{name: "labels", text: "% c\n*Network n\n*Vertices 3\n1 \"2\" 0.1 0.2\n2 \"a b\"\n*Arcs\n1 2 2.5 c Blue\n2 1 c Red\n", want: "1>2=2.5 2>1 +3"},
		{name: "no arcs", text: "*vertices 2\n*Arcs\n*edges\n1 2\n2 2\n", want: "1>2 2>1 2>2"},
		{name: "mixed", text: "*Vertices 3\n*Arcs\n1 2\n*Edges\n3 2\n3 3\n", want: "1>2 3>2 2>3 3>3", note: "mixed"},
		{name: "lists", text: "*Vertices 3\n*Arcslist\n1 2 3\n2\n", want: "1>2 1>3"},
		{name: "undirected lists", text: "*Vertices 2\n*Edgeslist\n1 2\n", want: "1>2 2>1"},
		{name: "matrix", text: "*Vertices 2\n*Matrix\n0 -2\n1 0\n", want: "1>2=-2 2>1"},
		{name: "two-mode matrix", text: "*Vertices 3 1\n*Matrix\n0 1\n", want: "1>3 +2"},
		{name: "relations", text: "*Vertices 2\n*Arcs :1 \"likes\"\n1 2\n*Arcs\n2: 2 1 3\n", want: "1>2 2>1=3", note: "relation"},
		{name: "times", text: "*Vertices 2\n*Arcs\n1 2 4 [1-3]\n", want: "1>2=4", note: "times"},
		{name: "project", text: "*Network n\n*Vertices 2\n*Arcs\n1 2\n*Partition p\n*Vertices 2\n7\n8\n", want: "1>2"},
		{name: "two networks", text: "*Vertices 2\n*Arcs\n1 2\n*Network m\n", fault: "stdin:4: a second network"},
		{name: "short matrix", text: "*Vertices 2\n*Matrix\n0 1\n", fault: "stdin:2: the matrix should be 2 by 2"},
		{name: "out of range", text: "*Vertices 2\n*Arcs\n1 3\n", fault: `stdin:3: "3" is not a vertex`},
		{name: "bad weight", text: "*Vertices 2\n*Arcs\n1 2 NaN\n", fault: "stdin:3: the weight"},
		{name: "one end", text: "*Vertices 2\n*Arcs\n1\n", fault: "stdin:3:"},
		{name: "no count", text: "*Vertices\n", fault: "stdin:1:"},
		{name: "another section", text: "*Vertices 2\n*Events\n", fault: "stdin:2: the section"},
	}
}

func ligraExamples() []example {
	return []example{
		{name: "plain", text: "AdjacencyGraph\n4\n3\n0\n2\n2\n3\n1\n2\n0\n", want: "0>1 0>2 2>0 +3"},
		{name: "weighted", text: "WeightedAdjacencyGraph 2 2\n0 1\n1 0\n1 -4\n", want: "0>1 1>0=-4"},
		{name: "dropped weights", text: "WeightedAdjacencyGraph 2 1 0 1 1 5", options: Options{Weight: NoWeight}, want: "0>1"},
		{name: "no weights", text: "WeightedAdjacencyGraph\n2 1\n0 1\n1\n", fault: "stdin:4: the file ends before the next weight"},
		{name: "too long", text: "AdjacencyGraph\n2 1\n0 1\n1\n5\n", fault: "stdin:5: the file goes on"},
		{name: "offsets fall", text: "AdjacencyGraph\n3 2\n0 2 1\n1 1\n", fault: "stdin:3: the offset is 1"},
		{name: "late start", text: "AdjacencyGraph\n2 1\n1 1\n1\n", fault: "stdin:3: the offset is 1"},
		{name: "out of range", text: "AdjacencyGraph\n2 1\n0 1\n2\n", fault: `stdin:4: "2" is not a vertex`},
	}
}

func adjacencyExamples() []example {
	adjacency := Options{Format: "adjacency"}
	return []example{
		{name: "numbers", text: "1 2 3\n2\t3\n\n70\n", options: adjacency, want: "1>2 1>3 2>3 +70"},
		{name: "punctuation", text: "1: [2, 3]\n2: []\n", options: adjacency, want: "1>2 1>3"},
		{name: "NetworkX", file: "g.adjlist", text: "# GMT\na b c # two\nb\nz\n", want: "a>b a>c +z"},
		{name: "CSV", text: "New York,Boston,Troy\nTroy,,\n", options: adjacency, want: "New York>Boston New York>Troy"},
		{name: "names and colons", text: "a: b, c:d\nb:\n", options: adjacency, want: "a>b a>c:d"},
		{name: "a header", text: "from to\n1 2\n", options: adjacency, want: "from>to 1>2", note: `such as "from"`},
		{name: "bad id", text: "a b\nb \x01\n", options: adjacency, fault: "stdin:2:"},
		{name: "not named", text: "1 2 3\n2 4\n3 4 5 6\n4\n", fault: "-format adjacency"},
	}
}

func TestPajek(t *testing.T)     { runExamples(t, pajekExamples()) }
func TestLigra(t *testing.T)     { runExamples(t, ligraExamples()) }
func TestAdjacency(t *testing.T) { runExamples(t, adjacencyExamples()) }

func FuzzPajek(f *testing.F)     { fuzzFormat(f, "pajek", pajekExamples()) }
func FuzzLigra(f *testing.F)     { fuzzFormat(f, "ligra", ligraExamples()) }
func FuzzAdjacency(f *testing.F) { fuzzFormat(f, "adjacency", adjacencyExamples()) }
