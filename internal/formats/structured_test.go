package formats

import (
	"strings"
	"testing"
)

func TestMatrixMarket(t *testing.T) { check(t, marketExamples()) }

func marketExamples() []example {
	file := func(kind, rest string) string { return "%%MatrixMarket matrix " + kind + "\n% a comment\n" + rest }
	const general, pattern = "coordinate real general", "coordinate pattern symmetric"
	return []example{
		{name: "pattern", text: file(pattern, "4 4 2\n2 1\n3 3\n"), want: "1-2 3-3 4"},
		{name: "one percent sign", text: file(pattern, "2 2 1\n2 1\n")[1:], want: "1-2"},
		{name: "general", text: file(general, "2 2 2\n1 2 1.5D0\n1 2 1\n"), want: "1>2:2.5", note: "adding up"},
		{name: "general but symmetric", text: file(general, "2 2 2\n1 2 3\n2 1 3\n"), want: "1-2:3"},
		{name: "said to be directed", text: file(general, "% kind: directed graph\n2 2 2\n1 2 3\n2 1 3\n"), want: "1>2:3 2>1:3"},
		{name: "both triangles", text: file("coordinate real symmetric", "2 2 2\n1 2 3\n2 1 3\n"), want: "1-2:3"},
		{name: "no entries", text: file(pattern, "2 2 0\n"), want: "1 2"},
		{name: "skew", text: file("coordinate real skew-symmetric", "2 2 1\n2 1 3\n"), opts: Options{Negative: Clip}, want: "2>1:3"},
		{name: "array by columns", text: file("array real general", "2 2\n0\n2\n3\n0\n"), want: "1>2:3 2>1:2"},
		{name: "symmetric array", text: file("array integer symmetric", "3 3\n0\n2\n0\n4\n5\n0\n"), want: "1-2:2 2-2:4 2-3:5"},
		{name: "skew array", text: file("array real skew-symmetric", "3 3\n1\n0\n-2\n"), opts: Options{Negative: Abs}, want: "1-2 2-3:2"},
		{name: "surplus column", text: file(pattern, "2 2 1\n2 1 7\n"), want: "1-2", note: "not used"},
		{name: "too few", text: file(pattern, "3 3 2\n2 1\n"), fails: "promises 2 entries…only 1"},
		{name: "too many", text: file(pattern, "3 3 1\n2 1\n3 1\n"), fails: "line 5…to end"},
		{name: "short array", text: file("array real general", "2 2\n1\n"), fails: "promises 4"},
		{name: "no value", text: file(general, "2 2 1\n1 2"), fails: "line 4…expected 3 numbers"},
		{name: "from zero", text: file(pattern, "2 2 1\n1 0\n"), fails: "line 4…from 1 to 2"},
		{name: "no size", text: file(pattern, ""), fails: "truncated"},
		{name: "bad size", text: file(pattern, "2 2\n"), fails: "line 3…rows, columns and entries"},
		{name: "oblong", text: file(general, "2 3 0\n"), fails: "2 × 3"},
		{name: "complex", text: file("coordinate complex general", "1 1 0\n"), fails: "complex"},
		{name: "bad banner", text: file("coordinate", "1 1 0\n"), fails: "line 1…banner"},
		{name: "no banner", file: "graph.mtx", text: "2 2 1\n1 2 5\n", fails: "banner…--input-format"},
		{name: "negative", text: file(general, "2 2 1\n1 2 -1\n"), fails: `line 4…"1" to "2"…--negative`},
	}
}

const roadFile = "<NUMBER OF NODES> 4\t\n<NUMBER OF LINKS> 3\n<END OF METADATA>\n\n~\tinit_node\tterm_node\tcapacity\tlength\t;\n" +
	"\t1\t2\t900\t1.5\t;\n\t1\t2\t800\t2\t;\n\t2\t3\t700\t4\t;\n"

func TestTNTP(t *testing.T) { check(t, tntpExamples()) }

func tntpExamples() []example {
	return []example{
		{name: "unweighted", text: roadFile, want: "1>2 2>3 4", note: "Merged 1"},
		{name: "by length", text: roadFile, opts: Options{Weight: "length"}, want: "1>2:3.5 2>3:4 4"},
		{name: "old header", text: strings.Replace(roadFile, "init_node\tterm_node", "Init node\tTerm node", 1), opts: Options{Weight: "capacity"}, want: "1>2:1700 2>3:700 4"},
		{name: "no such column", text: roadFile, opts: Options{Weight: "toll"}, fails: `no column "toll"`},
		{name: "a link short", text: strings.Replace(roadFile, "LINKS> 3", "LINKS> 4", 1), fails: "promises 4 links"},
		{name: "cut in a link", text: roadFile[:len(roadFile)-9], fails: "line 8…truncated"},
		{name: "cut in the header", text: roadFile[:25], fails: "truncated"},
		{name: "unknown node", text: strings.Replace(roadFile, "NODES> 4", "NODES> 2", 1), fails: "line 8…from 1 to 2"},
		{name: "trips", text: "<NUMBER OF ZONES> 2\n<END OF METADATA>\nOrigin 1\n", fails: "_net.tntp"},
	}
}

func TestPajek(t *testing.T) { check(t, pajekExamples()) }

func pajekExamples() []example {
	const project = "*Network one\n*Vertices 2\n*Edges\n1 2\n*Partition p\n*Vertices 2\n1\n2\n"
	const second = "*Network two\n*Vertices 3\n*Arcs\n3 1\n*Vector v\n*Vertices 3\n0.1\n0.2\n0.3\n"
	return []example{
		{name: "labels", text: "% x\n*vertices 3\n1 \"a b\" 0.1 0.2 box\n3 c 0.3 0.4\n*arcs\n*edges\n1 2 2.5 c Red\n2 3 c Blue\n", want: "a b-2:2.5 2-c", at: "[[0.1 0.2] [NaN NaN] [0.3 0.4]]"},
		{name: "mixed", text: "*Vertices 3\n*Edges\n1 2\n3 3\n*Arcs :1 \"likes\"\n2 3\n", want: "1>2 2>1 2>3 3>3"},
		{name: "lists", text: "*Vertices 3\n*Arcslist\n1 2 3\n2\n", want: "1>2 1>3"},
		{name: "parallel edges add", text: "*Vertices 2\n*Edges\n1 2 3\n2 1 3\n", want: "1-2:6"},
		{name: "matrix", text: "*Vertices 2\n*Matrix\n0 2\n2 0\n", want: "1-2:2"},
		{name: "two modes", text: "*Vertices 3 1\n*Matrix\n1 2\n", want: "1-2 1-3:2"},
		{name: "same labels", text: "*Vertices 2\n1 a\n2 a\n*Edges\n1 2\n", want: "a (1)-a (2)", note: "share their label"},
		{name: "all at the origin", text: "*Vertices 2\n1 a 0.0 0.0\n2 b 0.0 0.0\n*Edges\n1 2\n", want: "a-b", at: "[]"},
		{name: "many comments", file: "x.net", text: lined(9000, "%% line %d of %d\n") + "*Vertices 1\n", want: "1"},
		{name: "project", file: "x.paj", text: project, want: "1-2"},
		{name: "two networks", text: project + second, fails: `"one", "two"…--variable`},
		{name: "by title", text: project + second, opts: Options{Variable: "two"}, want: "3>1 2"},
		{name: "by number", text: project + second, opts: Options{Variable: "1"}, want: "1-2"},
		{name: "no such network", text: project, opts: Options{Variable: "two"}, fails: "no network"},
		{name: "short matrix", text: "*Vertices 2\n*Matrix\n0 2\n2\n", fails: "promises 4"},
		{name: "cut in the vertices", text: "*Vertices 3\n1 a\n2 b\n", fails: "promises 3"},
		{name: "cut in a label", text: "*Vertices 3\n1 \"a", fails: "line 2…never closed"},
		{name: "unknown node", text: "*Vertices 2\n*Edges\n1 3\n", fails: "line 3…from 1 to 2"},
		{name: "decimal comma", text: "*Vertices 2\n*Edges\n1 2 1,5\n", fails: "line 3…expected a weight"},
		{name: "unknown section", text: "*Vertices 2\n*Events\n", fails: "line 2…*Events"},
		{name: "negative", text: "*Vertices 2\n1 a\n*Arcs\n1 2 -1\n", fails: `line 4…"a" to "2"`},
	}
}

func TestGraphML(t *testing.T) { check(t, graphMLExamples()) }

func graphMLExamples() []example {
	file := func(keys, body string) string {
		return "<?xml version='1.0'?>\n<graphml xmlns:y='y'>" + keys + "<graph edgedefault='undirected'>\n" + body + "</graph></graphml>"
	}
	const two = "<node id='a'/><node id='b'/>"
	const keys = "<key id='w' for='edge' attr.name='Weight'><default>2</default></key><key id='k' for='edge' attr.name='km'/>" +
		"<key id='n' for='node' attr.name='name'/><key id='lat' attr.name='lat'/><key id='lon' attr.name='lon'/>"
	named := file(keys, "<edge source='1' target='2'><data key='k'>7</data></edge><edge source='2' target='2'><data key='w'> 3 </data></edge>"+
		"<node id='2'><data key='n'>B &amp; C</data><data key='lat'>5</data><data key='lon'>6</data></node><node id='1'/><node id='3'/>")
	return []example{
		{name: "keys", text: named, want: "B & C-B & C:3 B & C-1:2 3", at: "[[6 5] [NaN NaN] [NaN NaN]]"},
		{name: "chosen attributes", text: named, opts: Options{Weight: "km", Label: "id"}, want: "2-2 2-1:7 3", note: "Gave weight 1 to 1 edge"},
		{name: "no such weight", text: named, opts: Options{Weight: "cost"}, fails: `no edge has…"km"`},
		{name: "no such label", text: named, opts: Options{Label: "title"}, fails: "no node has"},
		{name: "parallel edges add", text: file(keys, two+"<edge source='a' target='b'/><edge source='b' target='a'/>"), want: "a-b:4"},
		{name: "edge direction", text: file("", two+"<edge source='b' target='a' directed='true'/>"), want: "b>a"},
		{name: "labels that are classes", text: file("", lined(3, "<node id='n%d'><data key='label'>x</data></node><!--%d-->")), want: "n1 n2 n3", note: "labels repeat"},
		{name: "yEd group", text: file("", "<node id='g'><data key='d'><y:NodeLabel>Group</y:NodeLabel><y:NodeLabel>Closed</y:NodeLabel></data>"+
			"<graph edgedefault='undirected'><node id='g::a'><data key='d'><y:Geometry x='1' y='2'/><y:NodeLabel>A<y:Model/></y:NodeLabel></data></node></graph></node>"+
			"<edge source='g' target='g::a'/>"), want: "Group-A", at: "[[NaN NaN] [1 2]]"},
		{name: "undeclared node", text: file("", two+"\n<edge source='a' target='c'/>"), fails: `line 4…"c"`},
		{name: "node twice", text: file("", two+two), fails: "declared twice"},
		{name: "no target", text: file("", two+"<edge source='a'/>"), fails: "source and a target"},
		{name: "bad weight", text: file(keys, two+"<edge source='a' target='b'><data key='w'>x</data></edge>"), fails: `line 3…"a" to "b"…"x"`},
		{name: "negative", text: file(keys, two+"\n<edge source='a' target='b'><data key='w'>-1</data></edge>"), fails: "line 4…--negative"},
		{name: "hyperedge", text: file("", "<hyperedge/>"), fails: "hyperedge"},
		{name: "two graphs", text: file("", two+"</graph><graph>"), fails: "second graph"},
		{name: "cut short", text: named[:len(named)-30], fails: "truncated"},
		{name: "malformed", text: file("", "<node id='a'>"), fails: "line 3…malformed"},
		{name: "entity", text: "<!DOCTYPE graphml [<!ENTITY a 'aaaa'>]><graphml><graph><node id='&a;'/></graph></graphml>", fails: "entity"},
	}
}

func TestGEXF(t *testing.T) { check(t, gexfExamples()) }

func gexfExamples() []example {
	const file = "<gexf xmlns:viz='v'><graph><attributes class='edge'><attribute id='0' title='km'><default>9</default></attribute></attributes>" +
		"<nodes count='2'><node id='0' label='a'><viz:position x='1' y='2'/></node><node id='1' label='b'><attvalues><attvalue for='city' value='Rome'/></attvalues></node></nodes>\n" +
		"<edges count='2'><edge source='0' target='1' weight='2'><attvalues><attvalue for='0' value='7'/></attvalues></edge><edge source='1' target='1'/></edges></graph></gexf>"
	return []example{
		{name: "plain", text: file, want: "a-b:2 b-b", at: "[[1 2] [NaN NaN]]"},
		{name: "chosen attributes", text: file, opts: Options{Weight: "km", Label: "city"}, want: "0-Rome:7 Rome-Rome:9"},
		{name: "mixed", text: strings.NewReplacer("<graph>", "<graph defaultedgetype='directed'>", "weight=", "type='mutual' weight=").Replace(file), want: "a>b:2 b>a:2 b>b"},
		{name: "dynamic", text: strings.Replace(file, "<graph>", "<graph mode='dynamic'>", 1), want: "a-b:2 b-b", note: "over time"},
		{name: "an edge short", text: strings.Replace(file, "edges count='2'", "edges count='3'", 1), fails: "line 2…promises 3 edges"},
		{name: "cut short", text: file[:len(file)-7], fails: "truncated"},
	}
}

func TestGML(t *testing.T) { check(t, gmlExamples()) }

func gmlExamples() []example {
	const file = "Creator \"me [you]\"\n# a comment\ngraph\n[\n stats [ nodes 2 deep [ x 1 ] ]\n node [ id 7 label \"A &amp; B\" graphics [ x 1.5 y -2 Line [ x 9 ] ] ]\n" +
		" node [id 8]\n edge [ source 8 target 7 value 2.5 ]\n]\n"
	return []example{
		{name: "plain", text: file, want: "A & B-8:2.5", note: `"value"`, at: "[[1.5 -2] [NaN NaN]]"},
		{name: "directed", text: strings.Replace(file, " stats", "directed 1 stats", 1), want: "8>A & B:2.5"},
		{name: "directed by choice", text: file, opts: asDirected, want: "8>A & B:2.5"},
		{name: "weight over value", text: strings.Replace(file, "value", "weight 4 value", 1), want: "A & B-8:4"},
		{name: "value in words", text: strings.Replace(file, "2.5", `"friend"`, 1), want: "A & B-8"},
		{name: "cut short", text: file[:len(file)-2], fails: "line 9…truncated"},
		{name: "cut in a string", text: file[:strings.Index(file, "amp")], fails: "line 6…never closed"},
		{name: "no value", text: "graph [ node [ id ] ]", fails: `value after "id"`},
		{name: "no key", text: "graph [ node [ id 1 2 ] ]", fails: "expected a key"},
		{name: "no id", text: "graph [ node [ ] ]", fails: "an id"},
		{name: "NaN", text: strings.Replace(file, "value 2.5", "weight NAN", 1), fails: "line 8…finite"},
		{name: "two graphs", text: file + file, fails: "second graph"},
	}
}

func TestDOT(t *testing.T) { check(t, dotExamples()) }

func dotExamples() []example {
	return []example{
		{name: "chains and sets", text: "/* -> */ digraph G {\n a -> {b; c} -> \"d \\\"e\\\"\":n; z [pos=\"1,2!\"] }", want: `a>b a>c b>d "e" c>d "e" z`},
		{name: "defaults have scope", text: "graph { edge [weight=2]; a -- b; { edge [weight=3]; b -- c } c -- d; d -- e [weight=\"0.5\"] }", want: "a-b:2 b-c:3 c-d:2 d-e:0.5"},
		{name: "parallel edges add", text: "graph { a -- b [weight=2]; b -- a [weight=2] }", want: "a-b:4"},
		{name: "strict", text: "strict graph { a -- b [weight=2]; b -- a [weight=3]; a -- b }", want: "a-b:3"},
		{name: "labels of numbers", text: "graph { 0 [label=a pos=\"1,2\"]; 1 [label=<b>]; 0 -- 1 }", want: "a-b", at: "[[1 2] [NaN NaN]]"},
		{name: "labels of names", text: "graph { a [label=\"Long text\"]; a -- b }", want: "a-b"},
		{name: "named subgraph", text: "digraph { subgraph s { a b } c -> subgraph s {} }", want: "c>a c>b"},
		{name: "comment at the end", text: "graph { a -- b } // end", want: "a-b"},
		{name: "negative", text: "digraph {\n a -> b [label=\"->\"]\n\n b -> c [weight=-1]\n}", fails: `line 4…"b" to "c"`},
		{name: "cut short", text: "graph {\n a -- b\n", fails: "truncated"},
		{name: "malformed", text: "graph {\n a -- [\n}", fails: "line 2…malformed"},
		{name: "empty name", text: `digraph {""}`, fails: "empty name"},
		{name: "arrow in a graph", text: "graph { a -> b }", fails: "directed edge"},
		{name: "two graphs", text: "graph { a } graph { b }", fails: "several graphs"},
	}
}

func TestJSON(t *testing.T) { check(t, jsonExamples()) }

func jsonExamples() []example {
	return []example{
		{name: "NetworkX", text: `{"directed": true, "graph": {"name": "g", "nodes": 3}, "nodes": [{"id": "a", "name": "x", "v": NaN, "pos": [1, 2]}, {"id": 2}, {"id": "c"}],
			"edges": [{"source": 2, "target": "a", "weight": 2.5}]}`, want: "2>a:2.5 c", at: "[[1 2] [NaN NaN] [NaN NaN]]"},
		{name: "tuples", text: `{"nodes": [{"id": [0, 0]}, {"id": [0, 1]}], "links": [{"source": [0, 0], "target": [0, 1]}]}`, want: "(0, 0)-(0, 1)"},
		{name: "adjacency", text: `{"directed": false, "nodes": [{"id": "a"}, {"id": "b"}], "adjacency": [[{"id": "b", "weight": 2}], [{"id": "a", "weight": 2}]]}`, want: "a-b:2"},
		{name: "D3 by position", text: `{"links": [{"source": 0, "target": 1, "value": 3}], "nodes": [{"name": "1"}, {"name": "0"}, {"name": "x"}]}`, want: "1-0:3 x"},
		{name: "D3 by name", text: `{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": "b", "target": "a"}]}`, want: "a-b"},
		{name: "D3 after a layout", text: `{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": {"id": "a", "weight": 9}, "target": {"id": "b"}}]}`, want: "a-b"},
		{name: "early NetworkX", text: `{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": 1.0, "target": 0}]}`, want: "a-b", note: "positions"},
		{name: "Cytoscape", text: `{"elements": {"nodes": [{"data": {"id": "1", "name": "a"}, "position": {"x": 1, "y": 2}}, {"data": {"id": "2", "name": "b"}}],
			"edges": [{"data": {"source": "1", "target": "2", "weight": 4}}]}}`, want: "a-b:4", at: "[[1 2] [NaN NaN]]"},
		{name: "graphology", text: `{"options": {"type": "mixed"}, "nodes": [{"key": "a"}, {"key": "b"}],
			"edges": [{"source": "a", "target": "a"}, {"source": "a", "target": "b", "undirected": true, "attributes": {"weight": 2}}]}`, want: "a>a a>b:2 b>a:2"},
		{name: "keyed nodes", text: `{"graph": {"directed": true, "nodes": {"a": {}, "b": {}}, "edges": [{"from": "a", "to": "b"}]}}`, want: "a>b"},
		{name: "bare list", text: `[["a", "b", 2], ["b", "c", 3]]`, want: "a-b:2 b-c:3"},
		{name: "matrix", text: `[[0, 1, 0, 0], [1, 0, 0, 0]]`, fails: "a matrix"},
		{name: "small matrix", text: `[[0, 1, 0], [1, 0, 1], [0, 1, 0]]`, fails: "a matrix"},
		{name: "two weights", text: `[["a", "b", 2], ["b", "a", 3]]`, fails: "--directed"},
		{name: "NaN", text: "{\"links\": [\n{\"source\": 1, \"target\": 2},\n{\"source\": 1, \"target\": 3, \"weight\": NaN}]}", fails: `line 3…"1" to "3"`},
		{name: "undeclared node", text: `{"nodes": [{"id": "a"}], "links": [{"source": "a", "target": "b"}]}`, fails: "does not declare"},
		{name: "cut short", text: `{"nodes": [{"id": "a"}, `, fails: "truncated"},
		{name: "malformed", text: "{\"nodes\":\n[1 2]}", fails: "line 2…malformed"},
		{name: "something else", text: `{"cells": []}`, fails: `expected JSON with "nodes"`},
	}
}
