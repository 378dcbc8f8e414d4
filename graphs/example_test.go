package graphs_test

import (
	"fmt"

	"gonum.org/v1/gonum/mat"

	"github.com/walkrank/walkrank/graphs"
)

func ExampleFromPairs() {
	g, _ := graphs.FromPairs([][2]string{{"a", "b"}, {"b", "c"}, {"c", "a"}, {"x", "y"}})
	fmt.Println(g)
	fmt.Println(g.Components(), g.SpectralRadius())
	// Output:
	// 5 nodes, 4 edges, undirected, unweighted
	// [[a b c] [x y]] 2
}

func ExampleCompleteExcept() {
	g, _ := graphs.CompleteExcept(100_000, [][2]string{{"1", "2"}})
	fmt.Println(g.EdgeCount(), "edges, stored as the", g.Storage())
	// Output: 4999949999 edges, stored as the complement in sparse rows
}

func ExampleFromSimilarity() {
	correlations := mat.NewSymDense(3, []float64{
		1, 0.8, -0.5,
		0.8, 1, 0.1,
		-0.5, 0.1, 1,
	})
	g, _ := graphs.FromSimilarity(correlations, graphs.Nodes("oil", "gas", "gold"), graphs.AbsNegative(), graphs.Cutoff(0.3))
	for e := range g.Edges() {
		fmt.Println(e.From, e.To, e.Weight)
	}
	// Output:
	// oil gas 0.8
	// oil gold 0.5
}
