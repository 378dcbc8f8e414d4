package centrality_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/walkrank/walkrank/centrality"
	"github.com/walkrank/walkrank/graphs"
)

// The steps and iterations are those of Tables 2 and 3 in G. A. Videtta's report on
// the two algorithms. The errors and scores were recomputed with SciPy.
func TestUpdatesOnMinnesotaMatchThePublishedFigures(t *testing.T) {
	before := ok(centrality.Katz(publicGraph(t, "minnesota")))(t)
	if got := ok(before.Score("1011"))(t); math.Abs(got-3.2007058234) > 1e-9 {
		t.Errorf("node 1011 scores %.10f before any removal", got)
	}
	for _, c := range []struct {
		removal      graphs.Change
		score, error float64
		steps        int
	}{
		{graphs.RemoveEdge("1011", "1015"), 2.1828418006, 1.567e-4, 7},
		{graphs.RemoveNode("1011"), 1, 1.628e-4, 9},
	} {
		after := ok(centrality.Update(before, c.removal))(t)
		if got := ok(after.Score("1011"))(t); math.Abs(got-c.score) > 1e-9 || after.Route != centrality.Local {
			t.Errorf("%v: node 1011 scores %.10f by the %s route, want %.10f", c.removal, got, after.Route, c.score)
		}

		series := ok(centrality.UpdateBySeries(before, 1e-4, 30, c.removal))(t)
		off := floats.Distance(series.Scores(), after.Scores(), 2) / floats.Norm(after.Scores(), 2)
		if series.Iterations != c.steps || math.Abs(off-c.error) > 5e-8 {
			t.Errorf("%v: L = %d with error %.4g, want %d and %.4g", c.removal, series.Iterations, off, c.steps, c.error)
		}

		cg := []centrality.Option{centrality.Alpha(before.Alpha), centrality.Solver(centrality.CG), centrality.StopAtResidual(1e-5)}
		cold := ok(centrality.Katz(after.Graph, cg...))(t)
		warm := ok(centrality.Katz(after.Graph, append(cg, centrality.StartFrom(before))...))(t)
		if cold.Iterations != 20 || warm.Iterations != 10 {
			t.Errorf("%v: CG takes %d iterations from zero and %d from the old scores, want 20 and 10", c.removal, cold.Iterations, warm.Iterations)
		}
	}
}

func TestImpactOnMinnesotaAgreesWithUpdates(t *testing.T) {
	katz := ok(centrality.Katz(publicGraph(t, "minnesota")))(t)
	all, best := ok(centrality.EdgeImpact(katz))(t), ok(centrality.EdgeImpact(katz, centrality.KeepTop(10)))(t)
	if len(all.Losses) != 3303 || !all.Bound.Proved || all.Bound.Value > 1e-8 || best.Solves > all.Solves/10 {
		t.Fatalf("%d edges with %v; %d solves for the best ten, %d for all", len(all.Losses), all.Bound, best.Solves, all.Solves)
	}
	for k, loss := range best.Losses {
		if loss.Removal != all.Losses[k].Removal {
			t.Errorf("place %d is %v with pruning, and %v without", k+1, loss.Removal, all.Losses[k].Removal)
		}
	}
	for k := 0; k < len(all.Losses); k += 100 {
		loss := all.Losses[k]
		if want := all.Total - floats.Sum(ok(centrality.Update(katz, loss.Removal))(t).Scores()); math.Abs(loss.Value-want) > 1e-6 {
			t.Errorf("%v loses %v, but an update loses %v", loss.Removal, loss.Value, want)
		}
	}
}
