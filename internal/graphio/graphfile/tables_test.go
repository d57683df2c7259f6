package graphfile

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

// table returns 500 rows, each made from its number and two ids of 60 vertices.
func table(write func(n, i, j int) string) string {
	r := rand.New(rand.NewPCG(1, 2))
	var text strings.Builder
	for n := range 500 {
		text.WriteString(write(n, 1+r.IntN(60), 1+r.IntN(60)) + "\n")
	}
	return text.String()
}

func endExamples() []example {
	const two, contacts = "1>2 2>3", "20\t501\t502\tA\n40\t502\t503\tB\n60\t501\t504\tA\n80\t503\t504\tB\n"
	const roads = "<NUMBER OF NODES> 4\t\n<NUMBER OF LINKS> 2\n<END OF METADATA>\n\n"
	ends := func(source, target string) Options { return Options{Source: source, Target: target} }
	return []example{
		{name: "a source of data", text: "from,to,source\nA,B,survey\nB,C,web\n", want: "A>B B>C"},
		{name: "a target to learn", text: "src,dst,target\n1,2,0\n2,3,1\n", want: two, note: `"target" is ignored`},
		{name: "ids before odd words", text: "origin,target,sender_id,receiver_id\nx,y,1,2\nx,z,2,3\n", want: two},
		{name: "words that do not match", text: "source,to\n1,2\n2,3\n", want: two},
		{name: "two pairs", text: "from,to,source,target\n1,2,5,6\n", fault: "-source"},
		{name: "two pairs, chosen", text: "from,to,source,target\n1,2,a,b\n", options: ends("FROM", "to"), want: "1>2"},
		{name: "a pair of dates", text: "from,to,src,dst\n2024-01-01,2024-02-01,1,2\n", want: "1>2", note: "-time 1"},
		{name: "contacts", text: contacts, fault: "-source"},
		{name: "contacts, chosen", text: contacts, options: Options{Source: "2", Target: "3", Time: "1"}, want: "501>502 502>503 501>504 503>504", note: "column 4 is text"},
		{name: "contacts, overruled", text: contacts, options: Options{Format: "edges"}, want: "20>501=502 40>502=503 60>501=504 80>503=504", note: "-source"},
		{name: "many contacts", text: table(func(n, i, j int) string { return fmt.Sprint(n/3*20, i, j) }), fault: "-source"},
		{name: "steps that look like ids", text: table(func(n, i, j int) string { return fmt.Sprint(n/9, i, 1+(i+j%59)%60) }), fault: "never equal"},
		{name: "a time in a comment", text: "# time a b\n1 2 3\n", fault: "-source"},
		{name: "a time in a comment, chosen", text: "# time a b rssi\n1 2 3 -80\n", options: Options{Source: "a", Target: "b", Time: "time"}, want: "2>3", note: "-weight 4"},
		{name: "a length in a comment", text: "# a b capacity length\n1 2 900 7\n", want: "1>2=7", note: "taken as a header"},
		{name: "row names with no heading", text: "a,b,w\n1,5,6,2\n2,6,7,2\n", fault: "-source"},
		{name: "Unix times", text: "1400000060 1 2\n1400000040 2 3\n1400000050 1 3\n", fault: "looks like a time"},
		{name: "dates", text: "2024-01-01 10:00 1 2\n2024-01-01 11:00 5 6\n2024-01-02 09:00 7 8\n", fault: "holds dates"},
		{name: "row numbers", text: table(func(n, i, j int) string { return fmt.Sprint(n+1, i, j) }), fault: "row number"},
		{name: "row numbers under a header", text: "nr,A,B,cost\n0,1,2,6\n1,2,3,4\n2,3,4,5\n", fault: "row number"},
		{name: "triples", text: "ann knows bob\nbob likes cy\ncy knows ann\n", fault: "columns 1 and 3"},
		{name: "a time by its cells", text: "seen,a,b\n2024-01-01,1,2\n", fault: "-source"},
		{name: "by name", text: "LINK,A,B,cost\n0,1,2,6\n", options: ends("A", "B"), want: "1>2=6"},
		{name: "by name, over names", text: "Cast\nfilm;hero;villain\nx;ann;bob\n", options: ends("villain", "hero"), want: "bob>ann", note: "title"},
		{name: "reversed", text: "1 2 5\n", options: ends("2", "1"), want: "2>1=5"},
		{name: "no weight is guessed", text: "9 1 2 5\n", options: ends("2", "3"), want: "1>2", note: "-weight 4"},
		{name: "mistyped", text: "from,to\n1,2\n", options: ends("form", "to"), fault: `did you mean "from"`},
		{name: "the same column", text: "1 2\n", options: ends("1", "1"), fault: "both column 1"},
		{name: "no columns", text: "p sp 2 1\na 1 2 5\n", options: ends("2", "3"), fault: "read as dimacs"},
		{name: "another mark", text: "! to from capacity length\n2 1 900 7\n", want: "1>2=7"},
		{name: "a header out of line", text: "Node one Node two Capacity Length\n1 2 900 7\n", fault: "-source"},
		{name: "a header out of line, chosen", text: "Node one Node two Capacity Length\n1 2 900 7\n", options: Options{Weight: "4"}, want: "1>2=7", note: "title"},
		{name: "TNTP", text: roads + "~\tinit_node\tterm_node\tcapacity\tlength\t;\n\t1\t2\t900\t7\t;\n~ shut\n\t2\t3\t900\t8;\n", want: "1>2=7 2>3=8 +4"},
		{name: "TNTP with units", text: roads + "~ \tTail\tHead\tCapacity (veh/h)\tLength (ft)\t;\n1 2 900 7 ;\n2 3 800 8 ;\n", options: Options{Weight: "capacity"}, want: "1>2=900 2>3=800 +4"},
		{name: "TNTP out of line", text: roads + "~ Init node Term node Capacity Length ;\n1 2 900 7 ;\n2 3 900 8 ;\n", want: "1>2=7 2>3=8 +4"},
		{name: "TNTP cut short", text: roads + "1 2 900 7 ;\n", fault: "2 edges are declared"},
	}
}

func sideExamples() []example {
	const ratings = "% bip\n% 2 3 2\n1 1\n2 1\n"
	bipartite := Options{Bipartite: true}
	return []example{
		{name: "KONECT", text: ratings, want: "1>4 4>1 2>4 4>2 +3 +5", note: "3 is added"},
		{name: "KONECT as one side", text: ratings, options: Options{Format: "edges"}, want: "1>1 2>1 +3", note: "-bipartite"},
		{name: "KONECT out of range", text: "% bip\n% 1 3 2\n1 3\n", fault: "from 1 to 2"},
		{name: "users and items", text: "user_id,item_id,label,features\n0,0,x,0.1,0.2,0\n1,0,y,0.3,0.4,0\n", want: "0>2 1>2", note: "bipartite"},
		{name: "ids that are apart", text: "userId,movieId\n1,7\n2,8\n", want: "1>7 2>8", note: "taken as a header"},
		{name: "users and friends", text: "user_id,friend_id\n0,1\n1,0\n", want: "0>1 1>0", note: "taken as a header"},
		{name: "in doubt", text: "drug_id,gene_id\n1,1\n2,1\n", fault: "-bipartite"},
		{name: "in less doubt", text: "drug,gene\n1,1\n2,1\n", want: "1>1 2>1", note: "-bipartite"},
		{name: "by the flag", text: "1 1\n2 1\n", options: bipartite, want: "1>3 2>3", note: "2 is added"},
		{name: "names", text: "a a\nb c\n", options: bipartite, want: "a>target:a b>target:c", note: "bipartite"},
		{name: "a loop", text: "% sym\n1 1\n1 2\n", options: Options{Undirected: true}, want: "1>1 1>2 2>1"},
		{name: "a loop among types", text: "from,to,type\n1,1,Undirected\n1,2,Directed\n", want: "1>1 1>2", note: "mixed"},
	}
}

func tableExamples() []example {
	const two = "1>2 2>3"
	return []example{
		{name: "an index", text: ",0,1\n0,1,2\n1,2,3\n", want: two, note: "pandas"},
		{name: "an index under a title", text: "Calls,,,\n,0,1,\n0,1,2,\n1,2,3,\n", want: two, note: "title"},
		{name: "a short header, padded", text: "a,b,features,\n5,6,x,y,z,\n", want: "5>6", note: "taken as a header"},
		{name: "a total after its sum", text: "weight,target,source\n5,2,1\n6,3,2\n11,,Total\n", want: "1>2=5 2>3=6", note: "total"},
		{name: "an index and weights", text: "\t0\t1\t2\n0\t1\t2\t5\n4\t2\t3\t6\n", want: "1>2=5 2>3=6", note: "pandas"},
		{name: "an index and names", text: ",Unnamed: 0,hero,villain\n0,0,ann,bob\n", want: "ann>bob", note: `"hero" as source`},
		{name: "an indexed matrix", text: ",0,1,2\n0,0,1,0\n1,1,0,1\n2,0,1,0\n", fault: "adjacency matrix"},
		{name: "a total", text: "source,target,weight\n1,2,5\n2,3,6\nTotal,,11\n", want: "1>2=5 2>3=6", note: `stdin:4: "Total,,11" is skipped`},
		{name: "a total among blanks", text: "1 2 5\n2 3 6\nTotal: 11\n", want: "1>2=5 2>3=6", note: "total"},
		{name: "a total of every column", text: "1;2;5\n2;3;6\nGrand Total;5;11\n", want: "1>2=5 2>3=6", note: "total"},
		{name: "a bare total", text: "from,to,cost\na,b,1\nb,c,6\n,,7\n", want: "a>b b>c=6", note: "total"},
		{name: "not the total", text: "from,to,cost\na,b,1\nb,c,6\n,,8\n", fault: "stdin:4:"},
		{name: "a firm called Total", text: "from,to\nShell,BP\nTotal,BP\n", want: "Shell>BP Total>BP"},
		{name: "NA", text: "source,target\n1,2\n2,NA\n3,NA\n", fault: `stdin:3: "NA" among numbers is a missing value`},
		{name: "nothing but null", text: "1,null\n2,null\n", fault: "missing"},
		{name: "Namibia", text: "from,to\nZA,NA\nNA,BW\n", want: "ZA>NA NA>BW"},
		{name: "a time", text: "source,target,weight,time\n1,2,1,30\n2,3,1,10\n", want: two, note: "-time 4"},
		{name: "a time by its cells", text: "source,target,created_at\n1,2,1400000000\n", want: "1>2", note: "-time 3"},
		{name: "a fourth column of times", text: "1,2,1,1400000000\n", want: "1>2", note: "-time 4"},
	}
}

func dateExamples() []example {
	examples := []example{
		{name: "day first", text: "1,2,01/02/2024\n2,3,31/01/2024\n"},
		{name: "month first", text: "1,2,2/1/2024\n2,3,1/2/2024\n3,4,12/31/2024\n", want: "2>3 1>2 3>4"},
		{name: "points", text: "1;2;01.02.2024 08:00\n2;3;31.01.2024 09:00\n"},
		{name: "PM", text: "1,2,2024-01-31 1:30 PM\n2,3,2024-01-31 9:30 AM\n"},
		{name: "midnight", text: "1,2,1/31/2024 1:30:00\u202fam\n2,3,1/31/2024 12:30:00 AM\n"},
		{name: "among blanks", text: "1 2 1/31/2024 1:30 PM\n2 3 1/31/2024 9:30 AM\n"},
		{name: "short years", text: "1,2,1/31/00\n2,3,2/1/99\n", note: "1969"},
		{name: "names of months", text: "1,2,1-Feb-2024\n2,3,\"Jan 2, 2024 9:30 AM\"\n"},
		{name: "undecided", text: "1,2,01/02/2024\n2,3,02/01/2024\n", fault: "-dates dmy"},
		{name: "told the day", text: "1,2,01/02/2024\n2,3,02/01/2024\n", options: Options{Dates: "dmy"}},
		{name: "told the month", text: "1,2,02/01/2024\n2,3,01/02/2024\n", options: Options{Dates: "mdy"}},
		{name: "told wrongly", text: "1,2,31/01/2024\n", options: Options{Dates: "mdy"}, fault: "stdin:1: the date cannot"},
		{name: "both orders", text: "1,2,31/01/2024\n2,3,01/31/2024\n", fault: "stdin:2: the date has its month first"},
		{name: "no such day", text: "1,2,31/02/2024\n", fault: "stdin:1: cannot sort"},
	}
	for i := range examples {
		e := &examples[i]
		if e.options.Time = "3"; e.want == "" {
			e.want = "2>3 1>2"
		}
	}
	return examples
}

func TestTheEndsOfAnEdge(t *testing.T) { runExamples(t, endExamples()) }
func TestTwoSides(t *testing.T)        { runExamples(t, sideExamples()) }
func TestSavedTables(t *testing.T)     { runExamples(t, tableExamples()) }
func TestDates(t *testing.T)           { runExamples(t, dateExamples()) }

func TestWeightsThatLookLikeIDsRaiseNoDoubt(t *testing.T) {
	for _, text := range []string{
		table(func(n, i, j int) string { return fmt.Sprint(1+n/9, i, j) }),
		table(func(n, i, j int) string { return fmt.Sprint(i, j, 1+n%60) }),
	} {
		if g, err := (example{text: text}).read(t); err != nil || g.Notes != nil || g.Weights == nil {
			t.Errorf("%q… gives the error %v and the notes %q", text[:30], err, g.Notes)
		}
	}
}

func TestFilesThatBelongTogether(t *testing.T) {
	for _, c := range []struct {
		spec  string
		files []string
		example
	}{
		{"g.e", []string{"g.e", "1 2 0.5\n", "g.v", "1\n2\n4\n9000000000\n"}, example{name: "vertices", want: "1>2=0.5 +4 +9000000000"}},
		{"g.e.gz", []string{"g.e.gz", gzipped("1 2\n"), "g.v.gz", gzipped("0\n1\n2\n")}, example{name: "compressed vertices", want: "1>2 +0"}},
		{"g.e", []string{"g.e", "1 2\n", "g.properties", "graph.g.directed = false\n"}, example{name: "properties", want: "1>2", note: "-undirected"}},
		{"g.e", []string{"g.e", "1 2\n", "g.v", "1\nmodule adder;\n"}, example{name: "not vertices", fault: "g.v:2:"}},
		{"g", []string{"g_1.csv", "1,2,02/01/2024\n2,3,01/02/2024", "g_2.csv", "3,4,02/28/2024"},
			example{name: "a later file decides the dates", options: Options{Time: "3"}, want: "2>3 1>2 / 3>4"}},
		{"g", []string{"g_1.csv", "1,1", "g_2.csv", "2,1"}, example{name: "two sides", options: Options{Bipartite: true}, want: "1>3 / 2>3", note: "bipartite"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			c.judgeFiles(t, c.spec, c.files)
		})
	}
}
