package graphfile

import "testing"

func matrixExamples() []example {
	const banner = "%%MatrixMarket matrix coordinate "
	return []example{
		{name: "general", text: banner + "real general\n% c\n\n3 3 2\n2 1 -.5e1\n2 2 0\n", want: "2>1=-5 2>2=0 +3"},
		{name: "symmetric", text: banner + "Pattern Symmetric\n2 2 2\n2 1\n2 2\n", want: "2>1 1>2 2>2"},
		{name: "mirrored once", text: banner + "pattern symmetric\n2 2 1\n2 1\n", options: Options{Undirected: true}, want: "2>1 1>2"},
		{name: "skew", text: banner + "integer skew-symmetric\n2 2 1\n2 1 3\n", want: "2>1=3 1>2=-3"},
		{name: "hermitian", text: banner + "complex hermitian\n2 2 1\n2 1 3 4\n", want: "2>1 1>2", note: "complex"},
		{name: "no entries", text: banner + "real general\n1 1 0\n", want: "+1", note: "no edges"},
		{name: "no banner", file: "g.mtx", text: "2 2 1\n1 2\n", want: "1>2", note: "no %%MatrixMarket banner"},
		{name: "misnamed", file: "g.mtx", text: "1 2\n2 3\n", fault: "because of its name"},
		{name: "too few", text: banner + "real general\n3 3 2\n2 1 1\n", fault: "stdin:2: 2 edges are declared, but the file has 1"},
		{name: "too many", text: banner + "pattern general\n3 3 1\n2 1\n1 2\n", fault: "but the file has 2"},
		{name: "from 0", text: banner + "pattern general\n3 3 1\n0 1\n", fault: `stdin:3: "0" is not a vertex`},
		{name: "no value", text: banner + "real general\n3 3 1\n1 2\n", fault: "stdin:3:"},
		{name: "not square", text: banner + "real general\n2 3 0\n", fault: "square"},
		{name: "dense", text: "%%MatrixMarket matrix array real general\n1 1\n5\n", fault: "dense"},
		{name: "bad banner", text: banner + "real symetric\n1 1 0\n", fault: "stdin:1:"},
		{name: "no size", text: banner + "real general\n", fault: "ends before"},
		{name: "too large", text: banner + "real general\n4000000000 4000000000 1\n1 1 1\n", fault: "limit"},
		{name: "far too large", text: banner + "real general\n2 2 99999999999999999999\n", fault: "limit"},
		{name: "no columns", text: banner + "real general\n1 1 0\n", options: Options{Time: "3"}, fault: "edge list"},
	}
}

func metisExamples() []example {
	metis := Options{Format: "metis"}
	return []example{
		{name: "blank vertex", file: "g.graph", text: "% c\n4 1\n3\n\n% c\n1\n\n\n", want: "1>3 3>1 +2 +4"},
		{name: "by content", text: "3 2\n2\n1 3\n2\n", want: "1>2 2>1 2>3 3>2"},
		{name: "like CCA", text: "4 4\n2\n1 3 4\n2 4\n2 3\n", want: "1>2 2>1 2>3 2>4 3>2 3>4 4>2 4>3"},
		{name: "like an edge list", text: "3 3\n2 3\n1 3\n1 2\n", want: "3>3 2>3 1>3 1>2", note: "counts the vertices"},
		{name: "format 1", text: "2 1 1\n2 7\n1 7\n", options: metis, want: "1>2=7 2>1=7"},
		{name: "format 10", text: "2 1 10\n9 2\n9 1\n", options: metis, want: "1>2 2>1"},
		{name: "format 111", text: "2 1 111 2\n9 8 8 2 7\n9 8 8 1 7\n", options: metis, want: "1>2=7 2>1=7"},
		{name: "cut in pairs", text: "3 2\n2\n1 3\n2\n", options: Options{Increments: 2, Undirected: true}, want: "1>2 2>1 / 2>3 3>2"},
		{name: "one way", text: "3 1\n2\n3\n\n", options: metis, fault: "stdin:2: vertex 1 lists 2"},
		{name: "two weights", text: "2 1 1\n2 7\n1 8\n", options: metis, fault: "back alike"},
		{name: "no weight", text: "2 1 001\n2 7\n1\n", options: metis, fault: "stdin:3: a weight is missing"},
		{name: "too few lines", text: "3 1\n2\n1\n", options: metis, fault: "3 vertices are declared"},
		{name: "too many lines", text: "2 1\n2\n1\n1\n", options: metis, fault: "stdin:4:"},
		{name: "too few edges", text: "2 2\n2\n1\n", options: metis, fault: "2 edges are declared, but the file has 1"},
		{name: "bad format", text: "2 1 2\n2\n1\n", options: metis, fault: "stdin:1:"},
	}
}

func dimacsExamples() []example {
	return []example{
		{name: "arcs", text: "c a, b\nc\np sp 3 2\nc x\na 1 2 5\na 2 1 6\n", want: "1>2=5 2>1=6 +3"},
		{name: "edges", text: "p edge 2 1\ne 1 2\n", want: "1>2 2>1"},
		{name: "flow", text: "p max 2 1\nn 1 s\nn 2 t\na 1 2 4\n", want: "1>2=4"},
		{name: "PACE", text: "p tw 2 1\n1 2\n", want: "1>2 2>1"},
		{name: "names like its letters", text: "c p\np a\na c\n", want: "c>p p>a a>c"},
		{name: "too few", text: "p sp 3 2\na 1 2 5\n", fault: "2 edges are declared"},
		{name: "no weight", text: "p sp 3 1\na 1 2\n", fault: "stdin:2:"},
		{name: "out of range", text: "p sp 3 1\na 1 4 1\n", fault: "stdin:2:"},
		{name: "no problem line", file: "g.gr", text: "a 1 2 5\n", fault: "g.gr:1:"},
		{name: "another problem", text: "p cnf 3 1\n1 -2 0\n", fault: "not read"},
	}
}

func ccaExamples() []example {
	return []example{
		{name: "weighted", file: "g.edgelist", text: "3\t3\n2\n0\t1\t4\n1\t0\t1\n", want: "0>1=4 1>0 +2"},
		{name: "unweighted", text: "2 2\n1\n0 1\n", want: "0>1"},
		{name: "NetworkX has the same extension", file: "g.edgelist", text: "3 3\n0 1\n", want: "3>3 0>1"},
		{name: "too few", text: "3 3\n2\n0 1 4\n", fault: "stdin:2: 2 edges are declared"},
		{name: "too few of many", text: "500 500\n900\n" + path(150, "%d %d 1\n"), fault: "900 edges are declared"},
		{name: "out of range", text: "3 3\n1\n0 3 4\n", fault: "stdin:3:"},
	}
}

func TestMatrixMarket(t *testing.T) { runExamples(t, matrixExamples()) }
func TestMETIS(t *testing.T)        { runExamples(t, metisExamples()) }
func TestDIMACS(t *testing.T)       { runExamples(t, dimacsExamples()) }
func TestCCA(t *testing.T)          { runExamples(t, ccaExamples()) }
