package graphfile

import (
	"fmt"
	"strings"
	"testing"
)

// path returns n edges, 1 to 2, 2 to 3 and so on, each written by format.
func path(n int, format string) string {
	var text strings.Builder
	for v := 1; v <= n; v++ {
		fmt.Fprintf(&text, format, v, v+1)
	}
	return text.String()
}

func plainExamples() []example {
	const two = "1>2 2>3"
	names := Options{Format: "names"}
	return []example{
		{name: "tabs", text: "1\t2\n2\t3\n", want: two},
		{name: "no last line end", text: "1 2\n2 3", want: two},
		{name: "padded", text: "   1    2 \n\t2\t 3\t\n", want: two},
		{name: "spaces after many tabs", text: path(200, "%d\t%d\n") + "7 8\n", want: path(200, "%d>%d ") + "7>8"},
		{name: "commas", text: "1, 2\n2 ,3\n", want: two},
		{name: "trailing commas", text: "1,2,\n2,3,\n", want: two},
		{name: "semicolons", text: "1;2\n2;3\n", want: two},
		{name: "bars", text: "1|2\n2|3\n", want: two},
		{name: "quoted numbers", text: "\"1\",\"2\"\n\"2\",\"3\"\n", want: two},
		{name: "CRLF and BOM", text: "\ufeff1 2\r\n2 3\r\n\x1a", want: two},
		{name: "bare CR", text: "1 2\r2 3\r", want: two},
		{name: "comments", text: "# a\n% b\n\n1 2 # c d\n  # e\n#5 6\n// f\n2 3\n\n", want: two},
		{name: "long comments", text: strings.Repeat("# words\n", 30_000) + "1,2\n2,3\n", want: two},
		{name: "title", text: "My graph, 2024 edition\n\n1 2\n2 3\n", want: two, note: "stdin:1: \"My graph, 2024 edition\" is skipped"},
		{name: "short", text: "1 2\n3\n4 5\n", fault: `stdin:2: "3" has one column`},
		{name: "short first", text: "3\n1 2\n4 5\n", fault: "stdin:1:"},
		{name: "short of a weight", text: "1 2 5\n2 3 5\n3 4", fault: "stdin:3:"},
		{name: "long", text: path(200, "%d %d\n") + "3 4 5 6\n", fault: "stdin:201: \"3 4 5 6\" has 4 columns"},
		{name: "empty target", text: "1,2\n3,\n", fault: "stdin:2: the source or the target is empty"},
		{name: "garbled", text: "1 2\n2 3x\n3 4\n", fault: `stdin:2: the id "3x"`},
		{name: "garbled first", text: "l 2\n2 3\n3 4\n", fault: `stdin:1: the id "l"`},
		{name: "garbled last", text: "1 2\nfoo bar\n", fault: "stdin:2:"},
		{name: "fraction", text: "1 2\n2 3.5\n3 4\n", fault: "stdin:2:"},
		{name: "missing value", text: "1,2\n2,NA\n3,4\n", fault: "stdin:2:"},
		{name: "spreadsheet error", text: "1,2\n#N/A,3\n3,4\n", fault: `stdin:2: the id "#N/A" is a spreadsheet's error`},
		{name: "fractions as ids", text: "0.5 1 2\n0.25 2 3\n", want: "0.5>1=2 0.25>2=3", note: `ids such as "0.5" are not whole`},
		{name: "no-break space", text: "A B,c\nc,A\u00a0B\n", want: "A B>c c>A B"},
		{name: "adjacency matrix", text: "0 1 1\n1 0 0\n1 0 0\n", fault: "adjacency matrix"},
		{name: "labelled matrix", text: "x,a,b,c,d\na,0,2,0,0\nb,2,0,0,0\nc,0,0,0,3\nd,0,0,3,0\n", fault: "stdin:1:"},
		{name: "arrows", text: "1 -> 2\n2 -> 3\n", fault: `stdin:1: "->" is punctuation`},
		{name: "SIF", file: "g.sif", text: "a pp b\n", fault: "SIF"},
		{name: "tuples", text: "(1, 2)\n(2, 3)\n", fault: "punctuation"},
		{name: "colons", text: "1: 2 3\n2: 3 1\n", fault: "punctuation"},
		{name: "adjacency list", text: "1 2 3\n2 3\n3 1 2 4\n", fault: "columns"},
		{name: "prose", text: "It was a dark night.\nRain fell.\nWho knew why it did so?\n", fault: "columns"},
		{name: "empty", fault: "no edges"},
		{name: "only comments", text: "# nothing\n\n", fault: "no edges"},
		{name: "only a header", text: "source,target\n", fault: "no edges"},
		{name: "counts first", text: "31 30\n" + path(30, "%d %d\n"), fault: "stdin:1: this line seems to count"},
		{name: "counts first, small", text: "3 2\n1 2\n2 3\n", want: "3>2 1>2 2>3", note: "put # before it"},
		{name: "counts first, overruled", text: "3 2\n1 2\n2 3\n", options: Options{Format: "edges"}, want: "3>2 1>2 2>3"},

		{name: "sparse", text: "99999999 0\n5000000000 0\n", want: "99999999>0 5000000000>0"},
		{name: "zero-padded", text: "007 010\n010 002\n", want: "007>010 010>002"},
		{name: "padded and not", text: "007 8\n8 7\n", want: "7>8 8>7", note: "one vertex"},
		{name: "padded names", text: "007 8\n8 7\n", options: names, want: "007>8 8>7"},
		{name: "NumPy", text: "1.000000000000000000e+00 2.000000000000000000e+01\n", want: "1>20"},
		{name: "R", text: "99999 1e+05\n", want: "99999>100000"},
		{name: "rounded by a spreadsheet", text: "1,2\n1.23457E+17,2\n", fault: "stdin:2: the id \"1.23457E+17\" has lost"},
		{name: "names", text: "C# F#\nF# #go\n#go C#\n# the end\n", want: "C#>F# F#>#go #go>C#", note: "stdin:3:"},
		{name: "commented-out name", text: "a b\n#b c\nb a\n", want: "a>b b>a", note: "skipped as a comment"},
		{name: "only hashtags", text: "#a #b\n#b #c\n", options: names, want: "#a>#b #b>#c", note: "taken as an edge"},
		{name: "names with spaces", text: "New York\tLos Angeles, CA\nSan Jose\tNew York\n", want: "New York>Los Angeles, CA San Jose>New York"},
		{name: "quoted words", text: "\"New York\" Rome 2\nRome \"\"\"Q\"\"\" 3\n", want: "New York>Rome=2 Rome>\"Q\"=3"},
		{name: "unquoted spaces", text: "Rome Oslo\nNew York Rome\nOslo Rome\n", fault: "stdin:2:"},
		{name: "addresses", text: "10.0.0.1 10.0.0.2\n10.0.0.2 10.0.0.1\n", want: "10.0.0.1>10.0.0.2 10.0.0.2>10.0.0.1"},
		{name: "numbers to names", text: "1,tea\n2,tea\n1,rum\n", want: "1>tea 2>tea 1>rum"},
		{name: "a number among names", text: "Emma,1984\n1984,Dune\nDune,Emma\n", want: "Emma>1984 1984>Dune Dune>Emma"},
		{name: "mostly numbers", text: "1 2\n2 hub\n", options: names, want: "1>2 2>hub"},
		{name: "huge id", text: strings.Repeat("x", 5000) + " y\n", fault: "limit"},
	}
}

func headerExamples() []example {
	const two = "1>2 2>3"
	return []example{
		{name: "Gephi", text: "Source,Target,Type,Id,Label,Weight\n1,2,Directed,0,,2.5\n2,3,Directed,1,x,1\n", want: "1>2=2.5 2>3"},
		{name: "undirected", text: "Source;Target;Type\n1;2;Undirected\n", want: "1>2 2>1"},
		{name: "mixed", text: "source,target,type\n1,2,undirected\n2,3,directed\n", want: "1>2 2>1 2>3", note: "mixed"},
		{name: "mixed, overruled", text: "source,target,type\n1,2,undirected\n2,3,directed\n", options: Options{Undirected: true}, want: "1>2 2>1 2>3 3>2"},
		{name: "bad type", text: "source,target,type\n1,2,undirected\n2,3,undirectd\n", fault: "stdin:3: the type"},
		{name: "another type", text: "source,target,type\n1,2,friend\n2,3,foe\n", want: two},
		{name: "any order", text: "when,DST,note,SRC\n5,2,a b,1\n6,3,c,2\n", want: two, note: `"when" is ignored`},
		{name: "pandas", text: ",from,to\n0,1,2\n1,2,3\n", want: two},
		{name: "R row names", text: "\"from\" \"to\"\n\"1\" 5 6\n\"2\" 6 7\n", want: "5>6 6>7"},
		{name: "R row names, commas", text: "\"from\",\"to\"\n\"1\",5,6\n\"2\",6,7\n", want: "5>6 6>7"},
		{name: "qualified", text: "id,Target Node,Source Node\n0,2,1\n1,3,2\n", want: two},
		{name: "ids before names", text: "from_name,to_name,from_id,to_id\na,b,1,2\nb,c,2,3\n", want: two},
		{name: "Neo4j", text: ":START_ID,role,:END_ID\na,x,b\n", want: "a>b"},
		{name: "numbered", text: "Character 1,Character 2\nann,bob\n", want: "ann>bob"},
		{name: "u and v", text: "u v w\n1 2 5\n", want: "1>2=5"},
		{name: "u and v are ids", text: "u v\nv w\n", want: "u>v v>w"},
		{name: "node1 is an id", text: "node1 node2\nnode3 node1\n", want: "node1>node2 node3>node1"},
		{name: "n1 is an id", text: "n1 n2\nn3 n4\n", want: "n1>n2 n3>n4"},
		{name: "source is an id", text: "source sink\nsource a\n", want: "source>sink source>a"},
		{name: "from and to are ids", text: "go to\nfrom to\nto go\n", want: "go>to from>to to>go"},
		{name: "start and end are times", text: "user,item,start,end\n1,2,8,9\n", want: "1>2", note: "taken as a header"},
		{name: "unknown", text: "hero villain\n1 2\n2 3\n", want: two, note: "taken as a header"},
		{name: "unknown, over names", text: "hero,villain,weight\nann,bob,2\n", want: "ann>bob=2", note: "taken as a header"},
		{name: "unknown, undetectable", text: "hero,villain\na,b\nb,c\n", want: "hero>villain a>b b>c", note: "if it is a header"},
		{name: "unknown, after an index", text: "id,hero,villain\n0,1,2\n", fault: "call them source and target"},
		{name: "title", text: "Calls from May to June\nFrom,To\n1,2\n2,3\n", want: two, note: "skipped as a title"},
		{name: "title over names", text: "Friends, 2024\n\nFrom,To\nann,bob\n", want: "ann>bob", note: "skipped as a title"},
		{name: "title from a spreadsheet", text: "2024 calls,,\n,,\nFrom,To,Weight\nann,bob,2\n,,\n", want: "ann>bob=2", note: "skipped as a title"},
		{name: "title that is a date", text: "2024-01-31 10:00\nFrom,To\n1,2\n2,3\n", want: two, note: "skipped as a title"},
		{name: "title and no header", text: "Links from to\n1 2\n2 3\n", want: two, note: "title"},
		{name: "sep", text: "sep=;\nfrom;to\n1;2\n2;3\n", want: two},
		{name: "joined files", text: "from,to\na,b\n\ufefffrom,to\nb,c\n", want: "a>b b>c"},
		{name: "quotes", text: "\"from\",\"to\",\"note\"\n\"Lee, A\",\"B \"\"x\"\"\",\"one\n\ntwo, 3\"\nc,d,\n", want: `Lee, A>B "x" c>d`},
		{name: "hashtags", text: "from,to\n#a,#b\n#b,#a\n", want: "#a>#b #b>#a", note: "taken as an edge"},
		{name: "commented-out edge", text: "from,to\n1,2\n#7,8\n2,3\n", want: two},
		{name: "open quote", text: "from,to\n\"a,b\nc,d\n", fault: "stdin:2: a quote opens"},
		{name: "unquoted comma", text: "from,to\nLee, A,B\n", fault: "stdin:2:"},
		{name: "unquoted comma in every row", text: "from,to\n\"1\",2,3\n\"1\",4,5\n", fault: "stdin:2:"},
		{name: "in a comment", text: "# time dst src\n9 2 1\n8 3 2\n", want: two, note: "-time 1"},
		{name: "a sentence in a comment", text: "# edges from to\n1 2 5\n", want: "1>2=5"},
		{name: "SNAP", text: "# Undirected graph: x.txt\n# Nodes: 2 Edges: 1\n# FromNodeId\tToNodeId\n1\t2\n", want: "1>2 2>1"},
		{name: "SNAP cut short", text: "# Nodes: 3 Edges: 2\n1\t2\n", fault: "stdin:1: 2 edges are declared, but the file has 1"},
		{name: "SNAP cut on purpose", text: "# Nodes: 3 Edges: 2\n1\t2\n", options: Options{Format: "edges"}, want: "1>2", note: "declared"},
		{name: "KONECT sym", text: "% sym positive\n% 1 3 3\n1 2 4 1000000000\n", want: "1>2=4 2>1=4 +3", note: "-time 4"},
		{name: "KONECT asym", text: "% asym unweighted\n1 2 \n2 3 \n", want: two},
		{name: "KONECT out of range", text: "% asym\n% 1 2 2\n1 3\n", fault: "stdin:3:"},
		{name: "KONECT too large", text: "% asym\n% 1 9999999999 9999999999\n1 3\n", fault: "limit"},
	}
}

func valueExamples() []example {
	time3 := Options{Time: "3"}
	return []example{
		{name: "weights", text: "1 2 1\n2 3 -2.5\n3 4 1E-3\n4 5 .5\n5 6 0\n", want: "1>2 2>3=-2.5 3>4=0.001 4>5=0.5 5>6=0"},
		{name: "decimal commas", text: "1;2;0,5\n2;3;1,250\n", want: "1>2=0.5 2>3=1.25"},
		{name: "decimal commas among blanks", text: "a b 0,5\nb a 2,5\n", want: "a>b=0.5 b>a=2.5"},
		{name: "thousands or decimals", text: "1\t2\t1,250\n", fault: "decimals or thousands"},
		{name: "point among semicolons", text: "1;2;1.250\n", want: "1>2=1.25", note: "not thousands"},
		{name: "comma and point", text: "1;2;0,5\n2;3;1.250\n", fault: "a comma"},
		{name: "NaN", text: "1 2 3\n2 3 NaN\n", fault: `stdin:2: the weight "NaN"`},
		{name: "too heavy", text: "1 2 3\n2 3 1e999\n", fault: "stdin:2:"},
		{name: "empty weight", text: "from,to,weight\n1,2,\n", fault: "stdin:2:"},
		{name: "no weights", text: "1 2 3\n2 3 x\n", options: Options{Weight: "none"}, want: "1>2 2>3"},
		{name: "text", text: "1 2 old friends\n2 3 foes\n3 4\n", want: "1>2 2>3 3>4", note: "column 3 is text"},
		{name: "NetworkX", text: "0 1 {}\n1 2 {'color': 'red', 'weight': 2.5}\n2 3 {'weight': np.float64(4.0), 'x': 1}\n", want: "0>1 1>2=2.5 2>3=4"},
		{name: "NetworkX with commas", text: "0,1,{'weight': 2, 'x': 1}\n1,2,{'x': 1, 'weight': 3}\n", want: "0>1=2 1>2=3"},
		{name: "NetworkX with tabs", text: "a b\tc\t{'weight': 2, 'x': 1}\n", want: "a b>c=2"},
		{name: "NetworkX names", text: "a b {'km': 2, 'x': 1}\nb c {'km': 3, 'x': 1}\n", options: Options{Weight: "km"}, want: "a>b=2 b>c=3"},
		{name: "unknown numbers", text: "from,to,km\n1,2,7\n", want: "1>2", note: "-weight 3"},
		{name: "weight by name", text: "from,to,weight,km\n1,2,3,7\n", options: Options{Weight: "KM"}, want: "1>2=7"},
		{name: "weight by number", text: "1 2 3 7\n", options: Options{Weight: "4"}, want: "1>2=7"},
		{name: "no such name", text: "from,to,weight\n1,2,3\n", options: Options{Weight: "wieght"}, fault: `did you mean "weight"`},
		{name: "no such number", text: "1 2\n", options: time3, fault: "has 2 columns"},
		{name: "no header", text: "1 2 3\n", options: Options{Time: "time"}, fault: "no header"},
		{name: "an end", text: "1 2 3\n", options: Options{Weight: "2"}, fault: "an end"},
		{name: "times", text: "1 2 1082040961\n2 3 1082040960\n", want: "1>2 2>3", note: "looks like a time"},
		{name: "stable", text: "1 2 10\n2 3 9\n3 4 10\n4 5 9\n", options: Options{Time: "3", Increments: 2}, want: "2>3 4>5 / 1>2 3>4"},
		{name: "nanoseconds", text: "1 2 1700000000000000001\n2 3 1700000000000000000\n", options: time3, want: "2>3 1>2"},
		{name: "fractions", text: "1 2 -1\n2 3 -1.5\n3 4 -1.25\n", options: time3, want: "2>3 3>4 1>2"},
		{name: "zones", text: "from,to,at\n1,2,2024-01-01T09:00:00Z\n2,3,2024-01-01T10:00:00.5+02:00\n3,4,2023-12-31\n", options: Options{Time: "at"}, want: "3>4 2>3 1>2"},
		{name: "date and clock", text: "1 2 2024-01-01 10:00:00\n2 3 2024-01-01 09:00:00\n", options: time3, want: "2>3 1>2"},
		{name: "date and clock under a header", text: "src dst time\n1 2 2024-01-01 10:00\n2 3 2024-01-01 09:00\n", options: time3, want: "2>3 1>2"},
		{name: "dates and numbers", text: "1,2,5\n2,3,2024-01-01\n", options: time3, fault: "stdin:2:"},
		{name: "sorted types", text: "from,to,t,type\n1,2,9,Undirected\n2,3,8,Directed\n", options: time3, want: "2>3 1>2 2>1", note: "mixed"},
		{name: "cut, then mirrored", text: "1 2\n2 3\n3 3\n", options: Options{Increments: 2, Undirected: true}, want: "1>2 2>1 / 2>3 3>2 3>3 3>3"},
	}
}

func TestPlainEdgeLists(t *testing.T)    { runExamples(t, plainExamples()) }
func TestHeadersAndBanners(t *testing.T) { runExamples(t, headerExamples()) }
func TestWeightsAndTimes(t *testing.T)   { runExamples(t, valueExamples()) }
