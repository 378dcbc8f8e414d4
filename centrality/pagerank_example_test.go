package centrality_test

import (
	"fmt"
	"log"

	"gonum.org/v1/gonum/mat"

	"github.com/walkrank/walkrank/centrality"
	"github.com/walkrank/walkrank/datasets"
	"github.com/walkrank/walkrank/graphs"
)

func ExamplePageRank() {
	links, err := graphs.FromPairs([][2]string{
		{"home", "news"}, {"home", "shop"}, {"news", "home"}, {"shop", "home"}, {"shop", "terms"},
	}, graphs.Directed())
	if err != nil {
		log.Fatal(err)
	}
	result, err := centrality.PageRank(links)
	if err != nil {
		log.Fatal(err)
	}
	for _, e := range result.Top(4) {
		fmt.Printf("%d %s %.4f\n", e.Rank, e.Node, e.Score)
	}
	// Output:
	// 1 home 0.3676
	// 2 news 0.2303
	// 2 shop 0.2303
	// 4 terms 0.1719
}

func ExamplePersonalized() {
	club, err := datasets.Load("karate")
	if err != nil {
		log.Fatal(err)
	}
	near, err := centrality.PageRank(club, centrality.Personalized(map[string]float64{"25": 1}))
	if err != nil {
		log.Fatal(err)
	}
	for _, e := range near.Top(4) {
		fmt.Printf("%d %s %.4f\n", e.Rank, e.Node, e.Score)
	}
	fmt.Println("The error is relative to", near.Bound.Norm)
	// Output:
	// 1 25 0.2023
	// 2 32 0.0975
	// 3 34 0.0909
	// 4 26 0.0799
	// The error is relative to the sum of scores
}

// Much of the PageRank of "b" comes from surfers who go to a neighbour and straight back.
func ExampleNBTPageRank() {
	streets, err := graphs.FromPairs([][2]string{
		{"a", "b"}, {"a", "c"}, {"b", "a"}, {"b", "c"}, {"c", "b"}, {"c", "d"}, {"d", "e"}, {"e", "f"}, {"f", "a"},
	}, graphs.Directed())
	if err != nil {
		log.Fatal(err)
	}
	plain, _ := centrality.PageRank(streets)
	nbt, _ := centrality.NBTPageRank(streets)
	fmt.Printf("%.3f\n%.3f\n", plain.Scores(), nbt.Scores())
	// Output:
	// [0.222 0.208 0.208 0.113 0.121 0.128]
	// [0.212 0.149 0.206 0.140 0.144 0.148]
}

func ExampleResult_ByEdge() {
	g, err := graphs.FromPairs([][2]string{{"a", "b"}, {"b", "c"}, {"c", "a"}, {"a", "c"}}, graphs.Directed())
	if err != nil {
		log.Fatal(err)
	}
	result, _ := centrality.EdgePageRank(g)
	edges, _ := result.ByEdge()
	for _, e := range edges.Top(4) {
		fmt.Printf("%d %s %.4f\n", e.Rank, e.Node, e.Score)
	}
	// Output:
	// 1 c → a 0.3974
	// 2 b → c 0.2148
	// 3 a → b 0.1939
	// 3 a → c 0.1939
}

func ExampleHashimoto() {
	path, err := graphs.FromPairs([][2]string{{"a", "b"}, {"b", "c"}}, graphs.Undirected())
	if err != nil {
		log.Fatal(err)
	}
	line, _ := centrality.LineGraph(path)
	b, _ := centrality.Hashimoto(path)
	fmt.Printf("%q\n%v\n", line.Nodes(), mat.Formatted(b))
	// Output:
	// ["a → b" "b → a" "b → c" "c → b"]
	// ⎡0  0  1  0⎤
	// ⎢0  0  0  0⎥
	// ⎢0  0  0  0⎥
	// ⎣0  1  0  0⎦
}

func ExamplePrecondition() {
	club, err := datasets.Load("karate")
	if err != nil {
		log.Fatal(err)
	}
	for _, p := range []centrality.Preconditioner{centrality.Polynomial(0), centrality.Polynomial(1), centrality.ILUTP(0.1)} {
		r, err := centrality.NBTPageRank(club, centrality.Precondition(p, centrality.Left), centrality.StopAtResidual(1e-6))
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s: %d iterations, entries %+v\n", p, r.Iterations, r.Nonzeros)
	}
	// Output:
	// polynomial of degree 0: 18 iterations, entries {G:1212 L:0 U:0}
	// polynomial of degree 1: 10 iterations, entries {G:1212 L:0 U:0}
	// ILUTP with drop 0.1: 9 iterations, entries {G:1212 L:305 U:355}
}
