package centrality_test

import (
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"pgregory.net/rapid"

	c "github.com/walkrank/walkrank/centrality"
	"github.com/walkrank/walkrank/datasets"
	"github.com/walkrank/walkrank/graphs"
)

// drawRemovals draws a set of edges or a set of nodes, and removes it from the dense matrix.
func drawRemovals(t *rapid.T, s sample) (removals []graphs.Change) {
	if s.g.EdgeCount() > 0 && rapid.Bool().Draw(t, "edges") {
		edges := slices.Collect(s.g.Edges())
		for _, k := range s.rng.Perm(len(edges))[:min(len(edges), 1+s.rng.IntN(3))] {
			removals = append(removals, graphs.RemoveEdge(edges[k].From, edges[k].To))
		}
	} else {
		for range 1 + s.rng.IntN(3) {
			removals = append(removals, graphs.RemoveNode(nodeName(s.rng.IntN(s.g.NodeCount()))))
		}
	}
	for _, removal := range removals {
		s.remove(removal)
	}
	return removals
}

func TestTheSeriesForSetsSumsToTheNewScores(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawEditable(t)
		katz := drawKatzCase(t, s)
		removals := drawRemovals(t, s)
		want := katz.dense(s.a)
		short := ok(c.UpdateBySeries(katz.Result, 0, 3, removals...))(rapidTB{T: t})
		long := ok(c.UpdateBySeries(katz.Result, 1e-15, 10_000, removals...))(rapidTB{T: t})
		holdToBound(t, short, want)
		holdToBound(t, long, want)
		if short.Iterations > 3 || !long.Bound.Proved || long.Bound.Value > katz.tolerance+1e-9 {
			t.Fatalf("%d steps of at most 3; in full, %v from scores with %v", short.Iterations, long.Bound, katz.Bound)
		}
	})
}

// Algorithm 2 stopped at L is x − x_w·Σαᵏq_k over the first-passage walks of up to L steps.
func TestTheSeriesForANodeSubtractsFirstPassageWalks(t *testing.T) {
	g := ok(datasets.Load("karate"))(t)
	katz := ok(c.Katz(g))(t)
	want, w := katz.Scores(), slices.Index(g.Nodes(), "3")
	weight := want[w]
	for steps := 1; steps <= 5; steps++ {
		weight *= katz.Alpha
		floats.AddScaled(want, -weight, ok(c.FirstPassageWalks(g, "3", steps))(t))
		want[w] = 1
		if got := ok(c.UpdateBySeries(katz, 0, steps, graphs.RemoveNode("3")))(t); got.Iterations != steps || !floats.EqualApprox(got.Scores(), want, 1e-13) {
			t.Errorf("L = %d: got %v after %d steps, want %v", steps, got.Scores(), got.Iterations, want)
		}
	}
}
