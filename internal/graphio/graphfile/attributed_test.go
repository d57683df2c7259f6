package graphfile

import (
	"strings"
	"testing"
)

func graphMLExamples() []example {
	file := func(keys, edgeDefault, body string) string {
		return "<?xml version='1.0' encoding='utf-8'?>\n<!-- saved -->\n<graphml xmlns='http://graphml.graphdrawing.org/xmlns'>" + keys +
			"\n<graph edgedefault='" + edgeDefault + "'>\n" + body + "\n</graph></graphml>"
	}
	const (
		nodes   = "<node id='a'/><node id='b'/>"
		edge    = "<edge source='a' target='b'/>"
		weights = "<key id='d1' for='edge' attr.name='weight'/><key id='d2' for='edge' attr.name='weight'/><key id='d3' for='edge' attr.name='km'/>"
	)
	with := func(key, text string) string {
		return "<edge source='a' target='b'><data key='" + key + "'>" + text + "</data></edge>"
	}
	return []example{
		{name: "undirected", text: file("", "undirected", nodes+"<node id='x &amp; y'/>"+edge+"<edge source='b' target='b'/>"), want: "a>b b>a b>b +x & y"},
		{name: "mixed", text: file("", "directed", nodes+edge+"<edge source='b' target='a' directed='false'/><edge source='a' target='a' directed='false'/>"),
			want: "a>b b>a a>b a>a", note: "mixed"},
		{name: "numbers", text: file("", "directed", "<edge source='10' target='9'/><node id='9'/><node id='10'/><node id='500'/>"), want: "10>9 +500"},
		{name: "a name among numbers", text: file("", "directed", "<node id='7'/><node id='007'/><node id='z'/><edge source='7' target='007'/>"), want: "7>007 +z"},
		{name: "no edges", text: file("", "directed", nodes), want: "+a +b", note: "no edges"},
		{name: "a key for each type", text: file(weights, "directed", nodes+with("d1", " 2.5\n")+with("d2", "3")), want: "a>b=2.5 a>b=3"},
		{name: "default weight", text: file("<key id='w' for='edge' attr.name='Weight'><default>4</default></key>", "directed", nodes+edge+with("w", "2")), want: "a>b=4 a>b=2"},
		{name: "a node's default", text: file("<key id='w' for='node' attr.name='weight'><default>4</default></key>", "directed", nodes+edge), want: "a>b"},
		{name: "missing weight", text: file(weights, "directed", nodes+with("d1", "2")+"\n"+edge), want: "a>b=2 a>b", note: "stdin:6: this edge has no weight"},
		{name: "other numbers", text: file(weights, "directed", nodes+with("d3", "2")), want: "a>b", note: `attributes "km"`},
		{name: "chosen weight", text: file(weights, "directed", nodes+with("d3", "2")), options: Options{Weight: "km"}, want: "a>b=2"},
		{name: "no such weight", text: file(weights, "directed", nodes+with("d3", "2")), options: Options{Weight: "m"}, fault: `"km"`},
		{name: "bad weight", text: file(weights, "directed", nodes+with("d1", "NaN")), fault: `stdin:5: the weight "NaN"`},
		{name: "dropped weight", text: file(weights, "directed", nodes+with("d1", "NaN")), options: Options{Weight: NoWeight}, want: "a>b"},
		{name: "nested", text: file("", "directed", "<node id='g'><graph edgedefault='undirected'>"+nodes+edge+"</graph></node>"+edge), want: "a>b b>a a>b +g", note: "mixed"},
		{name: "no default", text: file("", "", nodes+edge), want: "a>b b>a", note: "no edgedefault"},
		{name: "unlisted", text: file("", "directed", "<node id='a'/>"+edge), want: "a>b", note: `stdin:5: no node has the id "b"`},
		{name: "listed twice", text: file("", "directed", nodes+nodes+edge), want: "a>b", note: "a second node"},
		{name: "Latin-1", text: strings.Replace(file("", "directed", "<node id='\xe9'/>"+nodes+edge), "utf-8", "ISO-8859-1", 1), want: "a>b +é", note: "1252"},
		{name: "cut short", text: strings.TrimSuffix(file("", "directed", nodes+edge), "</graphml>"), fault: "stdin:6: the XML is damaged"},
		{name: "no target", text: file("", "directed", "<edge source='a'/>"), fault: "stdin:5:"},
		{name: "hyperedge", text: file("", "directed", "<hyperedge/>"), fault: "stdin:5: a hyperedge"},
		{name: "two graphs", text: file("", "directed", "</graph><graph>"), fault: "a second graph"},
		{name: "too deep", text: "<graphml>" + strings.Repeat("<a>", 2000), fault: "nested"},
		{name: "other XML", text: "<?xml version='1.0'?>\n<svg/>", fault: "neither GraphML nor GEXF"},
		{name: "no times", text: file("", "directed", nodes+edge), options: Options{Time: "t"}, fault: "edge list"},
	}
}

func gexfExamples() []example {
	file := func(graph, edges string) string {
		return "<gexf xmlns:viz='http://gexf.net/1.3/viz'><meta><creator>Gephi</creator></meta>\n<graph " + graph + ">" +
			"<attributes class='edge'><attribute id='0' title='km'><default>9</default></attribute></attributes>" +
			"<attributes class='node'><attribute id='0' title='weight'/></attributes>\n<nodes><node id='0' label='x'><viz:size value='3'/></node>" +
			"<node id='1' label='x'><attvalues><attvalue for='0' value='heavy'/></attvalues></node><node id='2'/></nodes>\n<edges>" + edges + "</edges></graph></gexf>"
	}
	const (
		oneWay = "defaultedgetype='directed'"
		edges  = "<edge source='0' target='1' weight='2.0'><attvalues><attvalue for='0' value='5'/></attvalues></edge><edge source='1' target='1'/>"
	)
	return []example{
		{name: "directed", text: file(oneWay, edges), want: "0>1=2 1>1 +2"},
		{name: "undirected", text: file("defaultedgetype='undirected'", edges), want: "0>1=2 1>0=2 1>1 +2"},
		{name: "no default", text: file("", edges), want: "0>1=2 1>0=2 1>1 +2", note: "no defaultedgetype"},
		{name: "mutual", text: file(oneWay, "<edge source='0' target='1' type='mutual'/><edge source='1' target='2'/>"), want: "0>1 1>0 1>2", note: "mixed"},
		{name: "chosen weight", text: file(oneWay, edges), options: Options{Weight: "km"}, want: "0>1=5 1>1=9 +2"},
		{name: "dynamic", text: file(oneWay+" mode='dynamic'", edges), want: "0>1=2 1>1 +2", note: "times are ignored"},
		{name: "bad type", text: file(oneWay, "<edge source='0' target='1' type='friend'/>"), fault: `stdin:4: the edge's type is "friend"`},
		{name: "another format", text: file(oneWay, edges), options: Options{Format: "graphml"}, fault: "stdin:1: the outermost element"},
	}
}

func gmlExamples() []example {
	const nodes = "graph [ node [ id 1 label \"a ] # b\" ] node [ id 2 graphics [ id 9 ] ]\n"
	return []example{
		{name: "undirected", text: "Creator \"igraph\"\nVersion 1\n" + nodes + "node [id 5] edge [source 1 target 2 weight 2.5] edge [source 2 target 2 weight 1]]",
			want: "1>2=2.5 2>1=2.5 2>2 +5"},
		{name: "directed last", text: "# c\n" + nodes + "edge [ source 1 target 2 ] directed 1 ]", want: "1>2"},
		{name: "Gephi", text: "graph\n[\n Creator Gephi\n node\n [\n id \"&#233;\"\n ]\n node [ id \"b\" ]\n" +
			"edge [ id 0 source \"é\" target \"b\" value 3.0 directed 1 ]\n edge [ source \"b\" target \"é\" value 1.0 directed 0 ]\n]", want: "é>b=3 b>é é>b", note: "mixed"},
		{name: "weight before value", text: nodes + "directed 1 edge [ source 1 target 2 value 7 weight 2 ] ]", want: "1>2=2"},
		{name: "values that are text", text: nodes + "directed 1 edge [ source 1 target 2 value \"x\" ] ]", want: "1>2"},
		{name: "odd strings", text: nodes + "a \"two\nlines\"\nb \"C:\\\"\nc \"a \\\"b\\\" ]\"\nedge [ source 1 target 2 ] ]", want: "1>2 2>1"},
		{name: "no-break spaces", text: nodes + "edge [ source\u00a01 target\u00a02 ] ]", want: "1>2 2>1"},
		{name: "cut short", text: nodes + "edge [ source 1 target 2 ]\n", fault: "stdin:1: a [ opens"},
		{name: "open quote", text: nodes + "label \"a\n]\n", fault: "stdin:2: a quote opens"},
		{name: "no id", text: nodes + "node [ label \"a\" ] ]", fault: "stdin:2: a node has no id"},
		{name: "no value", text: nodes + "edge [ source ] ]", fault: `stdin:2: the key "source"`},
		{name: "two graphs", text: nodes + "] graph [ ]", fault: "a second graph"},
		{name: "too deep", text: "graph [" + strings.Repeat("a [", 2000), fault: "nested"},
		{name: "a vertex called graph", text: "graph tree\ntree graph\n", want: "graph>tree tree>graph"},
	}
}

func TestGraphML(t *testing.T) { runExamples(t, graphMLExamples()) }
func TestGEXF(t *testing.T)    { runExamples(t, gexfExamples()) }
func TestGML(t *testing.T)     { runExamples(t, gmlExamples()) }

func FuzzGraphML(f *testing.F) { fuzzFormat(f, "graphml", graphMLExamples()) }
func FuzzGEXF(f *testing.F)    { fuzzFormat(f, "gexf", gexfExamples()) }
func FuzzGML(f *testing.F)     { fuzzFormat(f, "gml", gmlExamples()) }
