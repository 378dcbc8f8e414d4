package graphs_test

import (
	"fmt"
	"math"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/walkrank/walkrank/graphs"
)

func ExampleGraph_Edit() {
	g, _ := graphs.FromPairs([][2]string{{"a", "b"}, {"b", "c"}, {"c", "d"}})
	h, _ := g.Edit(graphs.RemoveNode("a"), graphs.AddEdge("d", "b"), graphs.SetWeight("b", "d", 2.5))
	fmt.Println(slices.Collect(h.Edges()))
	fmt.Println(slices.Collect(g.Edges()))
	// Output:
	// [{b c 1} {b d 2.5} {c d 1}]
	// [{a b 1} {b c 1} {c d 1}]
}

func TestEditsOfADirectedGraphShowFromBothEnds(t *testing.T) {
	g := built(graphs.FromPairs([][2]string{{"a", "b"}, {"b", "a"}, {"b", "c"}, {"c", "c"}}, graphs.Directed(), graphs.Title("three")))
	h := built(built(g.Edit(graphs.RemoveEdge("b", "a"))).Edit(graphs.AddEdge("a", "c"), graphs.RemoveEdge("c", "c")))
	same(t, "description", h.String(), "three, edited: 3 nodes, 3 edges, directed, unweighted")
	same(t, "in-degrees", h.InDegrees(), []int{0, 1, 2})
	same(t, "radius", h.SpectralRadius(), 0.0)
	same(t, "reversed, without c", built(h.Reverse().Edit(graphs.RemoveNode("c"))).Degrees(), []int{0, 1, 0})
	same(t, "the original", g.InDegrees(), []int{1, 1, 2})
	same(t, "nodes", [][]string{graphs.RemoveNode("a").Nodes(), graphs.AddEdge("a", "a").Nodes()}, [][]string{{"a"}, {"a", "a"}})
}

func TestAnEditThatCannotBeMadeSaysWhichAndWhy(t *testing.T) {
	g := built(graphs.FromPairs([][2]string{{"a", "b"}, {"b", "c"}}, graphs.Directed()))
	for want, changes := range map[string][]graphs.Change{
		`cannot remove the node "B": the graph has no node "B": did you mean "b"?`: {graphs.RemoveNode("B")},
		`cannot add the edge ("a", "z"): the graph has no node "z"`:                {graphs.AddEdge("a", "z")},
		`cannot remove the edge ("a", "c"): the graph has no such edge`:            {graphs.RemoveEdge("a", "c")},
		`has only the edge from "a" to "b"`:                                        {graphs.RemoveEdge("b", "a")},
		`has that edge already`:                                                    {graphs.AddEdge("a", "b")},
		`put an AddEdge first`:                                                     {graphs.SetWeight("a", "c", 2)},
		`to 0: a weight must be finite and positive`:                               {graphs.SetWeight("a", "b", 0)},
		`to NaN: a weight must be`:                                                 {graphs.SetWeight("a", "b", math.NaN())},
		`to +Inf: a weight must be`:                                                {graphs.SetWeight("a", "b", math.Inf(1))},
		`change 2 of 2: cannot remove the edge ("a", "b")`:                         {graphs.RemoveNode("b"), graphs.RemoveEdge("a", "b")},
		`functions such as RemoveEdge`:                                             {{}},
	} {
		if h, err := g.Edit(changes...); h != nil || err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
	same(t, "edges", g.EdgeCount(), 2)
}

func TestEditsOfAMillionNodesCopyNoGraph(t *testing.T) {
	const n, edits = 1_000_000, 10_000
	complete := built(graphs.CompleteExcept(n, [][2]string{{"1", "2"}}))
	for _, c := range []struct {
		g      *graphs.Graph
		change func(from, to string) graphs.Change
		edges  int
	}{
		{complete, graphs.RemoveEdge, n*(n-1)/2 - 1 - edits},
		{complete.LooplessComplement(), graphs.AddEdge, 1 + edits},
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		g := c.g
		for k := range edits {
			g = built(g.Edit(c.change(strconv.Itoa(3+k), strconv.Itoa(n-90*k))))
		}
		runtime.ReadMemStats(&after)
		if each := (after.TotalAlloc - before.TotalAlloc) / edits; each > 8000 || g.EdgeCount() != c.edges {
			t.Errorf("%s: %d bytes an edit and %d edges, want %d", g.Storage(), each, g.EdgeCount(), c.edges)
		}
	}
	without := built(complete.Edit(graphs.RemoveNode("1"), graphs.AddEdge("1", "2")))
	same(t, "degrees", without.Degrees()[:3], []int{1, n - 1, n - 2})
}

func BenchmarkEdit(b *testing.B) {
	const n = 1_000_000
	g := built(graphs.CompleteExcept(n, nil))
	for k := 0; b.Loop(); k++ {
		g = built(g.Edit(graphs.RemoveEdge(strconv.Itoa(1+k%(n/2)), strconv.Itoa(n-k/(n/2)-k%(n/4)))))
	}
}
