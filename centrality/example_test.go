package centrality_test

import (
	"fmt"

	"github.com/walkrank/walkrank/centrality"
	"github.com/walkrank/walkrank/datasets"
	"github.com/walkrank/walkrank/graphs"
)

func ExampleKatz() {
	g, _ := graphs.FromPairs([][2]string{{"a", "b"}, {"a", "c"}, {"b", "c"}}, graphs.Directed())
	r, _ := centrality.Katz(g, centrality.Alpha(0.5))
	for _, e := range r.Top(3) {
		fmt.Println(e.Rank, e.Node, e.Score)
	}
	// Output:
	// 1 a 2.25
	// 2 b 1.5
	// 3 c 1
}

func ExampleKatz_veryDense() {
	// Five billion edges, held as the two that are missing.
	g, _ := graphs.CompleteExcept(100_000, [][2]string{{"1", "2"}, {"1", "3"}})
	r, _ := centrality.Katz(g)
	rank, _ := r.Rank("1")
	fmt.Println(r.Route, r.Bound.Proved, rank)
	// Output: loopless complement true 100000
}

func ExampleEigenvector() {
	star, _ := graphs.FromPairs([][2]string{{"hub", "a"}, {"hub", "b"}, {"hub", "c"}, {"hub", "d"}})
	r, _ := centrality.Eigenvector(star)
	fmt.Printf("ρ = %.4f, scores %.4f\n", r.Rho, r.Scores())
	// Output: ρ = 2.0000, scores [0.3333 0.1667 0.1667 0.1667 0.1667]
}

func ExampleCompare() {
	g, _ := datasets.Load("florentine")
	local, _ := centrality.Katz(g, centrality.AlphaFraction(0.1))
	global, _ := centrality.Eigenvector(g)
	fmt.Println(local.Top(1)[0].Node, centrality.Compare(local, global).Overlap(1))
	// Output: Medici 1
}

func ExampleThreshold() {
	g, _ := datasets.RandomWeighted(300, 1)
	thin, _ := centrality.Threshold(g, 1e-6)
	for _, fraction := range []float64{0.5, 0.9} {
		r, _ := thin.Katz(centrality.AlphaFraction(fraction))
		fmt.Println(r.Sparsity > 0.8, r.Bound.Value < 1e-5, r.Top(1)[0].Proved)
	}
	// Output:
	// true true true
	// true true true
}
