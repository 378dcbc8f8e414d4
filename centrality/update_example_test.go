package centrality_test

import (
	"fmt"

	"github.com/walkrank/walkrank/centrality"
	"github.com/walkrank/walkrank/datasets"
	"github.com/walkrank/walkrank/graphs"
)

func ExampleUpdate() {
	club, _ := datasets.Load("karate")
	before, _ := centrality.Katz(club)
	after, _ := centrality.Update(before, graphs.RemoveNode("34"))
	fmt.Println(before.Top(1)[0].Node, "led, and now", after.Top(1)[0].Node, "does")

	_, err := centrality.Update(before, graphs.RemoveEdge("1", "34"))
	fmt.Println(err)
	// Output:
	// 34 led, and now 1 does
	// cannot remove the edge ("1", "34"): the graph has no such edge
}

func ExampleTracker() {
	g, _ := graphs.FromPairs([][2]string{{"a", "b"}, {"b", "c"}, {"c", "d"}}, graphs.Directed())
	katz, _ := centrality.Katz(g, centrality.Alpha(0.5))
	tracker, _ := centrality.Track(katz)
	for _, change := range []graphs.Change{graphs.AddEdge("d", "a"), graphs.SetWeight("a", "b", 20), graphs.RemoveNode("c")} {
		err := tracker.Apply(change)
		score, _ := tracker.Score("a")
		fmt.Printf("%.3f, refused: %v\n", score, err != nil)
	}
	// Output:
	// 2.000, refused: false
	// 2.000, refused: true
	// 1.500, refused: false
}

func ExampleUpdateBySeries() {
	path, _ := graphs.FromPairs([][2]string{{"a", "b"}, {"b", "c"}, {"c", "d"}, {"d", "e"}}, graphs.Directed())
	katz, _ := centrality.Katz(path, centrality.Alpha(0.5))
	for _, steps := range []int{1, 3} {
		r, _ := centrality.UpdateBySeries(katz, 1e-4, steps, graphs.RemoveEdge("d", "e"))
		fmt.Println("L =", r.Iterations, r.Scores())
	}
	// Output:
	// L = 1 [1.9375 1.875 1.5 1 1]
	// L = 3 [1.875 1.75 1.5 1 1]
}

func ExampleFirstPassageWalks() {
	square, _ := graphs.FromPairs([][2]string{{"a", "b"}, {"b", "c"}, {"c", "d"}, {"d", "a"}})
	all, _ := centrality.WalksTo(square, "a", 3)
	first, _ := centrality.FirstPassageWalks(square, "a", 3)
	avoiding, _ := centrality.FirstPassageWalks(square, "a", 3, "d")
	fmt.Println(all, first, avoiding)
	// Output: [0 4 0 4] [0 2 0 2] [0 1 0 0]
}

func ExampleEdgeImpact() {
	// Two triangles and the bridge between them.
	g, _ := graphs.FromPairs([][2]string{{"a", "b"}, {"b", "c"}, {"c", "a"}, {"c", "x"}, {"x", "y"}, {"y", "z"}, {"z", "x"}})
	katz, _ := centrality.Katz(g, centrality.Alpha(0.25))
	impact, _ := centrality.EdgeImpact(katz, centrality.KeepTop(1))
	worst := impact.Losses[0]
	fmt.Printf("%v: %.4f of %.4f\n", worst.Removal, worst.Value, impact.Total)
	// Output: remove the edge ("c", "x"): 2.8571 of 14.8571
}

func ExampleNodeExperiment() {
	club, _ := datasets.Load("karate")
	katz, _ := centrality.Katz(club)
	e, _ := centrality.NodeExperiment(katz, 2, centrality.Targeted())
	fmt.Println(e.Removals)
	for _, trial := range e.Trials {
		fmt.Println(trial.Method, "is proved to 1e-4:", trial.Bounds[1] <= 1e-4)
	}
	// Output:
	// [remove the node "34" remove the node "1"]
	// tracker is proved to 1e-4: true
	// walk series is proved to 1e-4: false
	// CG from the old scores is proved to 1e-4: true
	// CG from zero is proved to 1e-4: true
}
