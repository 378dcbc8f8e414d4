package graphs_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
	"pgregory.net/rapid"

	"github.com/walkrank/walkrank/graphs"
)

func built(g *graphs.Graph, err error) *graphs.Graph {
	if err != nil {
		panic(err)
	}
	return g
}

func same(t rapid.TB, what string, got, want any) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func TestASmallGraphByHand(t *testing.T) {
	g := built(graphs.FromEdges([]graphs.Edge{
		{From: "a", To: "b", Weight: 2}, {From: "b", To: "a", Weight: 2}, {From: "b", To: "c", Weight: 1},
		{From: "b", To: "c", Weight: 0.5}, {From: "c", To: "c", Weight: 3}, {From: "d", To: "a", Weight: 0},
	}, graphs.Title("toy"), graphs.Nodes("z")))
	same(t, "description", g.String(), "toy: 5 nodes, 3 edges, undirected, weighted")
	same(t, "nodes", g.Nodes(), []string{"z", "a", "b", "c", "d"})
	same(t, "edges", fmt.Sprint(slices.Collect(g.Edges())), "[{a b 2} {b c 1.5} {c c 3}]")
	same(t, "notes", g.Notes(), []string{"1 edge listed both ways counted once", "1 repeated edge merged"})
	same(t, "degrees", g.Degrees(), []int{0, 1, 2, 2, 0})
	same(t, "density", g.Density(), 5.0/25)
	same(t, "components", g.Components(), [][]string{{"a", "b", "c"}, {"z"}, {"d"}})
	same(t, "largest", g.LargestComponent().Nodes(), []string{"a", "b", "c"})
	same(t, "unweighted", fmt.Sprint(slices.Collect(g.Unweighted().Edges())), "[{a b 1} {b c 1} {c c 1}]")
	same(t, "subgraph", fmt.Sprint(slices.Collect(built(g.Subgraph("c", "a", "c")).Edges())), "[{c c 3}]")
	neighbors, _ := g.Neighbors("c")
	same(t, "neighbours", neighbors, []string{"b", "c"})
	weight, _ := g.Weight("c", "b")
	same(t, "weight", weight, 1.5)
	product, _ := g.MulVec([]float64{1, 2, 3, 4, 5})
	same(t, "product", product, []float64{0, 6, 10, 16.5, 0})
}

func TestRoundTripsThroughMatricesEdgesAndGonum(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.SampledFrom([]int{1, 2, 5, 40, 90}).Draw(t, "n")
		density := rapid.SampledFrom([]float64{0.02, 0.5, 0.95}).Draw(t, "density")
		weighted, symmetric := rapid.Bool().Draw(t, "weighted"), rapid.Bool().Draw(t, "symmetric")
		rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		a := mat.NewDense(n, n, nil)
		for k := range n * n {
			switch i, j := k/n, k%n; {
			case symmetric && j < i:
				a.Set(i, j, a.At(j, i))
			case rng.Float64() >= density:
			case weighted:
				a.Set(i, j, float64(1+rng.IntN(8))/4)
			default:
				a.Set(i, j, 1)
			}
		}
		g := built(graphs.FromMatrix(a))
		same(t, "directed", g.Directed(), !mat.Equal(a, a.T()))
		direction := graphs.Undirected()
		if g.Directed() {
			direction = graphs.Directed()
		}
		for name, h := range map[string]*graphs.Graph{
			"itself": g, "its view": built(graphs.FromMatrix(g.Matrix())), "gonum": built(graphs.FromGonum(g.Gonum())),
			"edges":          built(graphs.FromEdges(slices.Collect(g.Edges()), direction, graphs.Nodes(g.Nodes()...))),
			"reversed twice": g.Reverse().Reverse(),
		} {
			if !mat.Equal(h.Matrix(), a) || h.Directed() != g.Directed() || !slices.Equal(h.Nodes(), g.Nodes()) {
				t.Fatalf("through %s, the graph became %v", name, h)
			}
		}
		var complement mat.Dense
		complement.Apply(func(_, _ int, v float64) float64 { return max(mat.Max(a), float64(1-min(1, g.EdgeCount()))) - v }, a)
		same(t, "complement", mat.Equal(g.Complement().Matrix(), &complement), true)
		same(t, "loops of the loopless complement", g.LooplessComplement().LoopCount(), 0)
		same(t, "reverse", mat.Equal(g.Reverse().Matrix(), a.T()), true)
		same(t, "in-degrees", g.InDegrees(), g.Reverse().Degrees())
		if view, ok := g.Gonum().(graph.Directed); ok {
			same(t, "strong components", len(g.StrongComponents()), len(topo.TarjanSCC(view)))
			same(t, "components", len(g.Components()), len(topo.ConnectedComponents(graph.Undirect{G: view})))
			same(t, "largest strong component", g.LargestStrongComponent().Nodes(), g.StrongComponents()[0])
		} else {
			same(t, "components", len(g.Components()), len(topo.ConnectedComponents(g.Gonum().(graph.Undirected))))
		}
	})
}

func TestFromGonumKeepsIDsAndIsolatedNodes(t *testing.T) {
	source := simple.NewDirectedGraph()
	source.AddNode(simple.Node(3))
	source.SetEdge(simple.Edge{F: simple.Node(70), T: simple.Node(-1)})
	g := built(graphs.FromGonum(source))
	same(t, "nodes", g.Nodes(), []string{"-1", "3", "70"})
	same(t, "edges", fmt.Sprint(slices.Collect(g.Edges())), "[{70 -1 1}]")
}

func TestCompleteExceptTakesMemoryForWhatIsMissing(t *testing.T) {
	const n = 1_000_000
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	g := built(graphs.CompleteExcept(n, [][2]string{{"1", "2"}, {"7", "1000000"}}))
	same(t, "edges", g.EdgeCount(), n*(n-1)/2-2)
	same(t, "edges of the complement", g.LooplessComplement().EdgeCount(), 2)
	same(t, "nodes of the largest component", g.LargestComponent().NodeCount(), n)
	runtime.ReadMemStats(&after)
	if used := (after.TotalAlloc - before.TotalAlloc) / n; used > 200 {
		t.Errorf("allocated %d bytes a node", used)
	}
	same(t, "edges with loops", built(graphs.CompleteExcept(3, [][2]string{{"1", "1"}}, graphs.WithLoops())).EdgeCount(), 5)
}

func TestTimeSeriesGiveTheirCorrelations(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	series := mat.NewDense(30, 8, nil)
	series.Apply(func(int, int, float64) float64 { return 100 + rng.NormFloat64() }, series)
	var correlations mat.SymDense
	stat.CorrelationMatrix(&correlations, series, nil)
	for name, choice := range map[string]graphs.Option{"clip": graphs.ClipNegative(), "abs": graphs.AbsNegative()} {
		var want mat.Dense
		want.Apply(func(i, j int, v float64) float64 {
			if name == "abs" {
				v = math.Abs(v)
			}
			if i == j || v < 0.1 {
				return 0
			}
			return v
		}, &correlations)
		for _, g := range []*graphs.Graph{
			built(graphs.FromTimeSeries(series, choice, graphs.Cutoff(0.1))), built(graphs.FromSimilarity(&correlations, choice, graphs.Cutoff(0.1))),
		} {
			if !mat.EqualApprox(g.Matrix(), &want, 1e-12) || g.Directed() || len(g.Notes()) != 2 {
				t.Errorf("%s: %v with the notes %q", name, g, g.Notes())
			}
		}
	}
}

func TestBadInputSaysWhatAndWhere(t *testing.T) {
	failure := func(_ any, err error) error { return err }
	edge := func(w float64) []graphs.Edge { return []graphs.Edge{{From: "a", To: "b", Weight: w}} }
	square := mat.NewDense(2, 2, []float64{0, 1, -2, 0})
	ab := built(graphs.FromEdges(edge(1)))
	for want, err := range map[string]error{
		"at least one node":                    failure(graphs.FromPairs(nil)),
		"use FromPairs":                        failure(graphs.FromEdges(edge(0))),
		`from "a" to "b" has the weight NaN`:   failure(graphs.FromEdges(edge(math.NaN()))),
		"graphs.ClipNegative()":                failure(graphs.FromEdges(edge(-1))),
		"2 one way and 1 the other":            failure(graphs.FromEdges(append([]graphs.Edge{{From: "b", To: "a", Weight: 2}}, edge(1)...))),
		"more than a float64 holds":            failure(graphs.FromEdges(append(edge(1e308), edge(1e308)...))),
		"Cutoff does not apply to FromPairs":   failure(graphs.FromPairs(nil, graphs.Cutoff(1))),
		"both Directed and Undirected":         failure(graphs.FromPairs(nil, graphs.Directed(), graphs.Undirected())),
		`two nodes are named "a"`:              failure(graphs.FromMatrix(square, graphs.Nodes("a", "a"))),
		"3 names for 2 nodes":                  failure(graphs.FromMatrix(square, graphs.Nodes("a", "b", "c"))),
		"row 2 and column 1 has the negative":  failure(graphs.FromMatrix(square)),
		"is not symmetric":                     failure(graphs.FromMatrix(square, graphs.AbsNegative(), graphs.Undirected())),
		"is 1 × 2":                             failure(graphs.FromMatrix(mat.NewDense(1, 2, nil))),
		"series 1 is constant":                 failure(graphs.FromTimeSeries(mat.NewDense(3, 2, nil))),
		"above the limit of 50000000":          failure(graphs.CompleteExcept(2_000_000_000, nil)),
		"numbered 1 to 3":                      failure(graphs.CompleteExcept(3, [][2]string{{"0", "1"}})),
		`did you mean "a"`:                     failure(ab.Neighbors("A")),
		"has 1 entries, but the graph has 2 n": failure(ab.MulVec([]float64{1})),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("the error is %v, want one with %q", err, want)
		}
	}
}
