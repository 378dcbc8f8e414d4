package formats

import (
	"strings"
	"testing"
)

func TestMeaning(t *testing.T) { check(t, meaningExamples()) }

func meaningExamples() []example {
	return []example{
		{name: "silence is undirected", text: "a b\nb c\n", want: "a-b b-c", note: "does not state a direction"},
		{name: "repeat", text: "a b\na b\nb a\n", opts: asDirected, want: "a>b b>a", note: "Merged 1 repeated edge"},
		{name: "both ways unweighted", text: "a b\nb a\n", want: "a-b", note: "Merged 1"},
		{name: "weights add", text: "a b 1\na b 1\na c 1\n", opts: asDirected, want: "a>b:2 a>c", note: "adding up"},
		{name: "weights add undirected", text: "a b 2\na b 3\n", want: "a-b:5"},
		{name: "both ways with one weight", text: "a b 3\nb a 3\nb c 1\nc c 2\n", want: "a-b:3 b-c c-c:2", note: "1 pair given both ways"},
		{name: "both ways with two weights", text: "a b 3\n\nb c 1\nb a 4\n", fails: `line 4…"a"…3…4…--directed…--undirected`},
		{name: "two weights, undirected", text: "a b 3\nb a 4\n", opts: asUndirected, want: "a-b:7", note: "Added up"},
		{name: "loop", text: "a a 2\na b 1\n", want: "a-a:2 a-b"},
		{name: "zero", text: "a b 0\nb c 2\n", want: "b-c:2 a", note: "weight zero"},
		{name: "zero among integers", text: "5 7 0\n7 9 2\n", want: "7-9:2 5"},
		{name: "zero, unweighted", text: "a b 0\nb c 2\n", opts: Options{Unweighted: true}, want: "b-c a"},
		{name: "unweighted ignores anything", text: "a b NaN\nb c n/a\nc d -2\n", opts: Options{Unweighted: true}, want: "a-b b-c c-d", note: "1 negative"},
		{name: "negative", text: "a b 1\nb c -1\n", fails: `graph.txt, line 2…"b" to "c"…--negative clip…--negative abs`},
		{name: "clip", text: "a b 2\nb c -3\n", opts: Options{Negative: Clip}, want: "a-b:2 c", note: "1 negative weight"},
		{name: "abs", text: "a b 2\nb c -3\n", opts: Options{Negative: Abs}, want: "a-b:2 b-c:3", note: "absolute"},
		{name: "NaN", text: "a b NaN\nb c 1\n", fails: `line 1…"a" to "b"…NaN`},
		{name: "infinite", text: "a b 1\nb c -inf\n", opts: Options{Negative: Abs}, fails: "line 2…finite"},
		{name: "too large", text: "a b 1\nb c 1e999\n", fails: "line 2…finite"},
		{name: "sum too large", text: "a b 1e308\na b 1e308\n", fails: "add up"},
		{name: "missing weight first", text: "a b n/a\nc d 1\n", fails: `line 1…"n/a"`},
		{name: "word for a weight", text: "a b 1\nb c heavy\nc d 2\n", fails: `line 2…"b" to "c"…expected a number`},
		{name: "empty weight", text: "from,to,weight\na,b,\nb,c,2\n", fails: "line 2…empty"},
		{name: "empty", fails: "the file holds no graph"},
		{name: "only comments", text: "# nothing\n\n", fails: "holds no graph"},
		{name: "only a header", text: "source,target\n", fails: "holds no graph"},
		{name: "option for another format", text: "a b\n", opts: Options{Variable: "A"}, fails: "--variable does not apply"},
		{name: "unknown format", text: "a b\n", opts: Options{Format: "xls"}, fails: "choose from"},
	}
}

func TestEdgeLists(t *testing.T) { check(t, edgeListExamples()) }

func edgeListExamples() []example {
	path := strings.TrimSpace(lined(9, "%d-%d "))
	return []example{
		{name: "integers sort", text: "10 9\n9 2\n", want: "2-9 9-10"},
		{name: "from zero", text: "0 1\n0 2", want: "0-1 0-2"},
		{name: "far apart", text: "999999999 5\n5 70\n", want: "5-70 5-999999999"},
		{name: "beyond 64 bits", text: "100000000000000000002 100000000000000000001\n-3 7\n", want: "-3-7 100000000000000000001-100000000000000000002"},
		{name: "leading zeros stay", text: "007 7\n7 8\n", want: "007-7 7-8"},
		{name: "integers, then a name", text: "2 1\n1 3\n3 x\n", want: "2-1 1-3 3-x"},
		{name: "as NumPy saves", text: "1.000e+00 2.000e+00\n2.000e+00 1.000e+01\n3.0 1\n", want: "1-2 1-3 2-10", note: "whole numbers"},
		{name: "fractions are names", text: "1.1 1.10\n1.1 2\n2 3\n", want: "1.1-1.10 1.1-2 2-3"},
		{name: "one accent, two spellings", text: "Zoë a\nZoe\u0308 b\n", want: "Zoë-a Zoë-b"},
		{name: "lookalikes", text: "Bob Cy\nbob Di\n", want: "Bob-Cy bob-Di", note: "letter case"},
		{name: "tabs and spaces", text: "1 2\t3\n2\t3 4\n", want: "1-2:3 2-3:4"},
		{name: "aligning tabs", text: "ann\t\tbob\ncharlotte\tbob\n", want: "ann-bob bob-charlotte"},
		{name: "tabs keep spaces", text: "New York\tSan Jose\nSan Jose\tRome\n", want: "New York-San Jose San Jose-Rome"},
		{name: "a line with spaces among tabs", text: "a\tb\nb c\nc\td\n", want: "a-b b-c c-d"},
		{name: "commas keep spaces", text: "Node 1,Node 2\nNode 2,Node 3\n", want: "Node 1-Node 2 Node 2-Node 3"},
		{name: "quotes and blanks", text: "\"Doe, J\" \"Roe, R\"\n\"Roe, R\" x\n", want: "Doe, J-Roe, R Roe, R-x"},
		{name: "quotes in quotes", text: "from,to\n\"a \"\"b\"\"\",\"c\nd\"\n", want: "a \"b\"-c\nd"},
		{name: "open quote", text: "from,to\na,b\n\"c,d\ne,f\n", fails: "line 3…never closed"},
		{name: "open quote at once", text: "from,to\n\"c,d\n", fails: "line 2…never closed"},
		{name: "bars", text: "a|b|2\nb|c|3\n", want: "a-b:2 b-c:3"},
		{name: "chosen separator", text: "a:b\nb:c\n", opts: Options{Separator: ':'}, want: "a-b b-c"},
		{name: "unknown separator", text: "a:b\nb:c\n", fails: "line 1…--separator"},
		{name: "Excel's hint", text: "sep=;\na,1;b,1\nb,1;c,1\n", want: "a,1-b,1 b,1-c,1"},
		{name: "comments", text: "// one\na b # two\n% three\nb c\n#c d\n", want: "a-b b-c", note: "Skipped 1 line"},
		{name: "hashtags", text: "from,to\n#go,#rust\nann,#go\n# a comment\n", want: "#go-#rust #go-ann"},
		{name: "only hashtags", text: "#go #rust\n#go #zig\n", want: "#go-#rust #go-#zig"},
		{name: "NetworkX", text: "a b {'weight': 2.5, 'c': 'x y'}\nb c {}\nc d {'weight': np.float64(3.0)}\n", want: "a-b:2.5 b-c c-d:3"},
		{name: "NetworkX without weights", text: "a b {}\na b {}\n", want: "a-b"},
		{name: "NetworkX attribute", text: "a b {'km': 4}\n", opts: Options{Weight: "km"}, want: "a-b:4"},
		{name: "NetworkX lacks the attribute", text: "a b {'km': 4}\n", opts: Options{Weight: "m"}, fails: "no edge has"},

		{name: "cut in a line", text: "1 2\n2 3\n3", fails: "line 3…truncated"},
		{name: "cut before the weight", text: "a b 1\nb c 2\nc d", fails: "line 3…truncated"},
		{name: "cut after the comma", text: "a,b\nb,c\nc,", fails: "line 3…truncated"},
		{name: "a name with a space", text: "a b\nNew York b\nb c\n", fails: "line 2…expected 2 columns"},
		{name: "first line short", text: "a b\nb c 2\nc d 3\n", fails: "line 1…expected 3 columns"},
		{name: "unquoted decimal comma", text: "from,to,weight\na,b,1,5\nb,c,2,5\n", fails: "line 2…expected 3 columns"},
		{name: "totals", text: "from,to,weight\na,b,1\nTotal,,1\n", fails: "line 3…totals"},
		{name: "lone node", text: "from,to\na,b\nc,\n", want: "a-b c", note: "nodes alone"},
		{name: "adjacency list", text: "1 2 3 4\n2 3\n3 4 5\n4 5\n5 1\n", fails: "columns"},

		{name: "SNAP", text: "# Directed graph (each unordered pair of nodes is saved once)\n# Nodes: 3 Edges: 2\n# FromNodeId\tToNodeId\n3\t1\n1\t8\n", want: "1>8 3>1"},
		{name: "SNAP undirected", text: "# Undirected graph\n1 2 3\n2 1 4\n", want: "1-2:7"},
		{name: "SNAP cut short", text: "# Nodes: 3 Edges: 3\n1 2\n2 3\n", fails: "promises 3 edges…only 2"},
		{name: "SNAP with more nodes", text: "# Nodes: 5 Edges: 1\n1 2\n", want: "1-2", note: "counts 5 nodes"},
		{name: "denied direction", text: "# directed: false\n1 2\n", want: "1-2", note: "comment on line 1"},
		{name: "films", text: "# films directed by Varda\n1 2\n", want: "1-2"},
		{name: "KONECT", text: "% asym posweighted\n% 2 4 4\n1 2 5 1200000000\n2 3 1 1200000001\n", want: "1>2:5 2>3 4"},
		{name: "KONECT unweighted", text: "% sym unweighted\n1 2 1 99\n1 2 1 100\n", want: "1-2"},
		{name: "KONECT bipartite", text: "% bip unweighted\n% 2 2 1\n1 1\n2 1\n", want: "L1-R1 R1-L2", note: "bipartite"},
		{name: "KONECT cut short", text: "% sym unweighted\n% 5 4 4\n1 2\n", fails: "promises 5"},
		{name: "direction overruled", text: "% sym unweighted\n1 2\n", opts: asDirected, want: "1>2 2>1", note: "both ways"},
		{name: "size line", text: "4 4 2\n1 2\n2 3\n", want: "1-2 2-3 4", note: "size"},
		{name: "count line", text: "10 11\n" + lined(9, "%d %d\n") + "1 2\n1 2\n", want: path, note: "numbers of nodes and edges"},

		{name: "count line in doubt", text: "10 9\n" + lined(9, "%d %d\n"), want: path, note: "if it counts"},
		{name: "timestamps", text: "a b 1082040961\nb c 1082155839\n", want: "a-b b-c", note: "timestamps"},
		{name: "milliseconds", text: "a b 1582040961000\nb c 1582155839000\n", want: "a-b b-c"},
		{name: "compact dates", text: "a b 20240131\nb c 19991201\n", want: "a-b b-c"},
		{name: "dates", text: "a,b,2024-01-31 10:00\nb,c,2024-02-01 11:30\n", want: "a-b b-c", note: "holds text"},
		{name: "weight, then time", text: "1,2,4,1289241911\n1,5,2,1289241941\n2,3,1,1289243140\n3,4,7,1289245277\n", want: "1-2:4 1-5:2 2-3 3-4:7"},
		{name: "time first", text: "1353303380 1 2\n1353303400 2 3\n", want: "1-2 2-3", note: "columns 2 and 3"},
		{name: "ids", text: lined(9, "%d %d %[1]d\n"), want: path, note: "edge ids"},
		{name: "few rising weights", text: "a b 1\nb c 2\nc d 3\n", want: "a-b b-c:2 c-d:3", note: "Column 3 was read as the weights"},
		{name: "times by choice", text: "a b 1082040961\n", opts: Options{Weight: "3"}, want: "a-b:1.082040961e+09"},
		{name: "index without a header", text: "0,a,b\n1,b,c\n", want: "a-b b-c"},
	}
}

func TestHeaders(t *testing.T) { check(t, headerExamples()) }

func headerExamples() []example {
	return []example{
		{name: "any order and case", text: "WEIGHT;Note;Target ;source\n2;x;b;a\n", opts: asDirected, want: "a>b:2"},
		{name: "with ids", text: "Source ID,Source Name,Target ID,Target Name\n1,a,2,b\n", want: "1-2"},
		{name: "Gephi", text: "Source,Target,Type,Id,Weight\na,b,Directed,7,2\n", want: "a>b:2"},
		{name: "Gephi mixed", text: "Source,Target,Type\na,b,Undirected\nb,c,Directed\nc,d,Undirected\n", want: "a>b b>a b>c c>d d>c", note: "mixes"},
		{name: "Gephi bad type", text: "Source,Target,Type\na,b,Directed\nb,c,Sideways\n", fails: "line 3…Directed or Undirected"},
		{name: "other type", text: "from,to,type,weight\na,b,mention,2\n", want: "a-b:2"},
		{name: "time and id are no weights", text: "from,to,timestamp,id\na,b,5,6\n", want: "a-b"},
		{name: "unnamed numbers", text: "from,to,km\na,b,5\n", want: "a-b", note: `"km"`},
		{name: "count", text: "from,to,count\na,b,5\n", want: "a-b:5", note: `"count" was read as the weights`},
		{name: "empty weight column", text: "from,to,weight\na,b,\n", want: "a-b"},
		{name: "chosen columns", text: "x,seller,km,buyer\n1,a,5,b\n", opts: Options{Source: "buyer", Target: "Seller", Weight: "km", Direction: Directed}, want: "b>a:5"},
		{name: "chosen numbers", text: "q a b 2\nq b c 3\n", opts: Options{Source: "2", Target: "3"}, want: "a-b:2 b-c:3"},
		{name: "no such column", text: "from,to\na,b\n", opts: Options{Weight: "km"}, fails: `no column "km"…"from", "to"`},
		{name: "one column twice", text: "a b\n", opts: Options{Source: "2"}, fails: "both the source and the target"},
		{name: "title", text: "Trade in 2020\n\nExported,Monday\nfrom,to\na,b\n", want: "a-b", note: "Skipped 2 lines"},
		{name: "padded title", text: "Trade,,\n,,\nfrom,to,weight\na,b,2\n,,\n", want: "a-b:2"},
		{name: "title without a header", text: "My very own network\n1 2\n2 3\n", want: "1-2 2-3", note: "Skipped 1 line"},
		{name: "unknown header", text: "Seller,Buyer\n1,2\n2,3\n", want: "1-2 2-3", note: "Line 1 was read as a header"},
		{name: "unknown header above names", text: "Seller,Buyer,Weight\na,b,2\n", want: "a-b:2"},
		{name: "header in doubt", text: "Cat,Dog\na,b\nb,c\n", want: "Cat-Dog a-b b-c", note: "if it is a header"},
		{name: "header by choice", text: "Cat,Dog\na,b\n", opts: Options{Header: new(true)}, want: "a-b"},
		{name: "no header by choice", text: "source,target\na,b\n", opts: Options{Header: new(false)}, want: "source-target a-b"},
		{name: "twins", text: "gene_a,gene_b\nTP53,MDM2\n", want: "TP53-MDM2"},
		{name: "twins that are nodes", text: "v1 v2\nv3 v4\n", want: "v1-v2 v3-v4"},
		{name: "letters that are nodes", text: "u v\nx y\n", want: "u-v x-y"},
		{name: "nodes named like a header", text: "start end\nstart a\na end\n", want: "start-end start-a end-a"},
		{name: "a late edge named like a header", text: "source a\na target\nsource target\n", want: "source-a source-target a-target"},
		{name: "header in a comment", text: "# source target time weight\na b 5 2\n", want: "a-b:2"},
		{name: "pandas", text: ",source,target\n0,a,b\n1,b,c\n", want: "a-b b-c"},
		{name: "pandas twice", text: ",Unnamed: 0,p,q\n0,0,a,b\n1,1,b,c\n", want: "a-b b-c"},
		{name: "pandas without names", text: ",0,1,2\n0,5,6,2\n1,6,7,3\n2,7,8,1\n3,8,5,1\n", want: "5-6:2 5-8 6-7:3 7-8"},
		{name: "R write.csv", text: "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",5,6,2\n\"2\",6,7,3\n\"3\",7,8,1\n\"4\",8,5,1\n", want: "5-6:2 5-8 6-7:3 7-8"},
		{name: "R write.table", text: "\"from\" \"to\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n", want: "a-b b-c"},
		{name: "joined files", text: "from,to,weight\na,b,2\n\ufefffrom,to,weight\nb,c,3\n", want: "a-b:2 b-c:3"},
		{name: "joined files of names", text: "from,to\na,b\nfrom,to\nb,c\n", want: "a-b b-c"},
		{name: "guarded formula", text: "from,to\n'=a,'b\n", want: "=a-'b"},
	}
}

func TestNumbers(t *testing.T) {
	table := func(weights ...string) string { return "from;to;weight\na;b;" + strings.Join(weights, "\nb;c;") + "\n" }
	check(t, []example{
		{name: "decimal comma", text: table("1,5", "2"), want: "a-b:1.5 b-c:2", note: "decimal comma"},
		{name: "with semicolons", text: table("1,234", "2"), want: "a-b:1.234 b-c:2", note: "decimal comma"},
		{name: "points for thousands", text: table("1.234", "2,5"), want: "a-b:1234 b-c:2.5"},
		{name: "commas for thousands", text: table("1,234", "2.5"), want: "a-b:1234 b-c:2.5"},
		{name: "both marks", text: table("1.234.567,5", "1,5e1"), want: "a-b:1.2345675e+06 b-c:15"},
		{name: "spaces for thousands", text: table("1\u00a0234,5", "12'000"), want: "a-b:1234.5 b-c:12000"},
		{name: "points in doubt", text: table("1.234", "2"), want: "a-b:1.234 b-c:2", note: "--decimal"},
		{name: "mixed marks", text: table("1,5", "2.5"), fails: "line 3…decimal mark"},
		{name: "a comma far down", text: "from\tto\tweight\n" + lined(200, "%d\t%d\t1.250\n") + "1\t9\t2,5\n", fails: "line 202…--decimal"},
		{name: "comma in doubt", text: "a,b,\"1,234\"\n", fails: "line 1…--decimal"},
		{name: "doubt settled", text: "a,b,\"1,234\"\n", opts: Options{Decimal: '.'}, want: "a-b:1234"},
		{name: "with blanks", text: "a b 1,5\nb c 2,25\n", want: "a-b:1.5 b-c:2.25"},
		{name: "typographic minus", text: table("−2", "1"), fails: "negative weight -2"},
	})
}

func TestAdjacencyTables(t *testing.T) { check(t, adjacencyExamples()) }

func adjacencyExamples() []example {
	const four = "0,1,0,0\n1,0,2,0\n0,2,0,1\n0,0,1,0\n"
	return []example{
		{name: "plain", text: four, want: "1-2 2-3:2 3-4"},
		{name: "two nodes", text: "0 1\n0 0\n", want: "1>2", note: "adjacency matrix"},
		{name: "three nodes", text: "0 2 3\n2 0 0\n3 0 0\n", want: "1-2:2 1-3:3"},
		{name: "three edges", text: "1 2 3\n2 3 1\n3 1 2\n", want: "1-2:3 1-3:2 2-3"},
		{name: "three edges from zero", text: "0 1 0.5\n1 2 0.25\n2 0 2\n", want: "0-1:0.5 0-2:2 1-2:0.25"},
		{name: "two edges", text: "1 2\n2 1\n", want: "1-2"},
		{name: "matrix by choice", text: "1 2\n2 1\n", opts: Options{Format: "matrix"}, want: "1-1 1-2:2 2-2"},
		{name: "edges by choice", text: "0 1\n0 0\n", opts: Options{Format: "edges"}, want: "0-0 0-1"},
		{name: "edges with more columns", text: lined(6, "%d %d 2 7 7\n"), want: strings.TrimSpace(lined(6, "%d-%d:2 "))},
		{name: "rounding", text: "0,0.30000000000000004\n0.3,0\n", want: "1-2:0.30000000000000004", note: "up to rounding"},
		{name: "directed by choice", text: "0,1\n1,0\n", opts: asDirected, want: "1>2 2>1"},
		{name: "triangle", text: ",a,b,c\na,,,\nb,2,,\nc,0,3,\n", opts: asUndirected, want: "a-b:2 b-c:3"},
		{name: "labels", text: "City,a,b\na,0,2\nb,3,0\n", want: "a>b:2 b>a:3", note: "not symmetric"},
		{name: "numbers for labels", text: ",0,1,2\n0,0,1,0\n1,1,0,0\n2,0,0,0\n", want: "0-1 2"},
		{name: "blank diagonal with tabs", text: "\t5\t5\n5\t\t4\n5\t4\t\n", want: "1-2:5 1-3:5 2-3:4"},
		{name: "labels with tabs", text: "\ta\tb\na\t\t2\nb\t2\t\n", want: "a-b:2"},
		{name: "no corner", text: "\"a b\" \"c\"\n\"a b\" 0 2\n\"c\" 2 0\n", want: "a b-c:2"},
		{name: "R's labels", text: "\"\",\"New.York\",\"X1\"\n\"New York\",0,2\n\"1\",2,0\n", want: "New York-1:2"},
		{name: "labels above", text: "a,b,c,d\n" + four, want: "a-b b-c:2 c-d"},
		{name: "three labels above", text: "a,b,c\n0,1,1\n1,0,0\n1,0,0\n", want: "a-b a-c"},
		{name: "numbers above", text: "0,1,2,3\n" + four, want: "0-1 1-2:2 2-3"},
		{name: "labels beside", text: "a,0,1,1\nb,1,0,0\nc,1,0,0\n", want: "a-b a-c"},
		{name: "pandas index beside names", text: ",a,b,c,d\n0,0,1,0,0\n1,1,0,2,0\n2,0,2,0,1\n3,0,0,1,0\n", want: "a-b b-c:2 c-d"},
		{name: "rows in another order", text: ",a,b,c\nc,0,5,0\na,0,1,0\nb,0,0,2\n", want: "a>b b>c:2 c>b:5", note: "another order"},
		{name: "one label differs", text: ",a,b,c,d\na,0,1,0,0\nb,1,0,0,0\nc,0,0,0,1\nD.C.,0,0,1,0\n", want: "a-b c-D.C.", note: "by place"},
		{name: "two modes", text: ",w,x,y,z\na,0,1,0,0\nb,1,0,0,0\nc,0,0,0,1\nd,0,0,1,0\n", fails: "line 2…same nodes"},
		{name: "two modes, not square", text: ",w,x,y,z\na,0,1,0,0\nb,1,0,0,0\nc,0,0,0,1\nd,0,0,1,0\ne,1,1,0,0\n", fails: "line 6…4 rows"},
		{name: "title and separators", text: "Ties;;;\n;a;b;\na;0;1,5;\nb;1,5;0;\n;;;\n", want: "a-b:1.5"},
		{name: "trailing separators", text: strings.ReplaceAll(four, "\n", ",\n"), want: "1-2 2-3:2 3-4"},
		{name: "rows missing", text: four[:24], fails: "expected 4 rows…found 3"},
		{name: "labelled rows missing", text: ",a,b,c\na,0,1,1\nb,1,0,0\n", fails: "expected 3 rows"},
		{name: "row cut short", text: four[:28], fails: "line 4…expected a row of 4"},
		{name: "too many rows", text: "0.5,1,2,3\n" + four + four, fails: "line 5…4 rows"},
		{name: "negative", text: ",a,b\na,0,1\nb,-1,0\n", fails: `line 3…"b" to "a"…--negative`},
		{name: "clipped", text: ",a,b\na,0,2\nb,-1,0\n", opts: Options{Negative: Clip, Unweighted: true}, want: "a>b"},
		{name: "missing cell", text: ",a,b\na,0,NA\nb,1,0\n", fails: `line 2…"NA"`},
		{name: "word in a cell", text: ",a,b,c\na,0,1,1\nb,1,0,two\nc,1,2,0\n", fails: `line 3…"two"`},
		{name: "weight of a matrix", text: four, opts: Options{Weight: "w"}, fails: "does not apply"},
	}
}
