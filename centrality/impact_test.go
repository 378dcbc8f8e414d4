package centrality_test

import (
	"math"
	"reflect"
	"runtime"
	"testing"

	"gonum.org/v1/gonum/floats"
	"pgregory.net/rapid"

	c "github.com/walkrank/walkrank/centrality"
	"github.com/walkrank/walkrank/datasets"
	"github.com/walkrank/walkrank/graphs"
)

func TestImpactMatchesBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawEditable(t)
		katz := drawKatzCase(t, s)
		impact, count := c.NodeImpact, s.g.NodeCount()
		if rapid.Bool().Draw(t, "edges") {
			impact, count = c.EdgeImpact, s.g.EdgeCount()
		}
		tolerance := rapid.SampledFrom([]float64{1e-5, 1e-10}).Draw(t, "tolerance of the impact")
		all := ok(impact(katz.Result, c.Tolerance(tolerance)))(rapidTB{T: t})
		if len(all.Losses) != count || all.Candidates != count {
			t.Fatalf("%d losses of %d candidates, want %d", len(all.Losses), all.Candidates, count)
		}
		if count == 0 {
			return
		}
		before, largest := katz.dense(s.a), all.Losses[0].Value
		noise := 1e-15 * floats.Sum(before) // of the subtraction below
		if largest > 1e-3*floats.Max(before) && tolerance == 1e-10 && !(all.Bound.Proved && all.Bound.Value < 1e-4) {
			t.Fatal(all.Bound)
		}
		allowed := func(m *c.Impact) float64 { return m.Bound.Value*largest/max(0, 1-m.Bound.Value) + noise }
		// Small graphs have every removal redone, and larger ones a few.
		stride := 1
		if s.g.NodeCount() > 11 {
			stride = count/4 + 1
		}
		for k := 0; k < count; k += stride {
			after, loss := s.withOwnMatrix(), all.Losses[k]
			after.remove(loss.Removal)
			want := floats.Sum(floats.SubTo(make([]float64, len(before)), before, katz.dense(after.a)))
			if math.Abs(loss.Value-want) > allowed(all) {
				t.Fatalf("%v loses %v, want %v: %v", loss.Removal, loss.Value, want, all.Bound)
			}
		}
		k := rapid.IntRange(1, 5).Draw(t, "k")
		best := ok(impact(katz.Result, c.KeepTop(k), c.Tolerance(tolerance)))(rapidTB{T: t})
		if len(best.Losses) != min(k, count) {
			t.Fatalf("%d losses, want the best %d of %d", len(best.Losses), k, count)
		}
		for p, loss := range best.Losses {
			if math.Abs(loss.Value-all.Losses[p].Value) > allowed(all)+allowed(best) {
				t.Fatalf("place %d is %v with pruning, and %v without", p+1, loss, all.Losses[p])
			}
		}
	})
}

func TestEdgesAlikeBySymmetryShareARank(t *testing.T) {
	// The middle of a 4 × 4 grid has 4 edges, which 8 more join to the rim.
	losses := ok(c.EdgeImpact(ok(c.Katz(ok(datasets.Grid(4, 4))(t)))(t)))(t).Losses
	for p, want := range map[int]int{0: 1, 3: 1, 4: 5, 11: 5, 12: 13} {
		if losses[p].Rank != want {
			t.Errorf("place %d has rank %d, want %d", p+1, losses[p].Rank, want)
		}
	}
}

func TestPruningSkipsMostNodesForAnyNumberOfThreads(t *testing.T) {
	katz := ok(c.Katz(ok(datasets.PreferentialAttachment(2000, 2, 1))(t)))(t)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	for _, impact := range []func(*c.Result, ...c.Option) (*c.Impact, error){c.EdgeImpact, c.NodeImpact} {
		runtime.GOMAXPROCS(1)
		done, total := 0, 1
		one := ok(impact(katz, c.KeepTop(5), c.OnProgress(func(d, t int) { done, total = d, t })))(t)
		runtime.GOMAXPROCS(4)
		four := ok(impact(katz, c.KeepTop(5)))(t)
		if one.Solves > 100 || done != total || !reflect.DeepEqual(one.Losses, four.Losses) {
			t.Errorf("%d solves, progress %d of %d:\n%v\n%v", one.Solves, done, total, one, four)
		}
	}
}

func TestImpactRefusesMoreEdgesThanItCanList(t *testing.T) {
	katz := ok(c.Katz(ok(graphs.CompleteExcept(100_000, nil))(t), c.Alpha(5e-6)))(t)
	if _, err := c.EdgeImpact(katz, c.KeepTop(1)); err == nil {
		t.Error("five billion edges were not refused")
	}
}

func TestNoNodeHasAnImpactAtAlphaZero(t *testing.T) {
	impact := ok(c.NodeImpact(ok(c.Katz(ok(datasets.Load("karate"))(t), c.Alpha(0)))(t)))(t)
	if impact.Losses[0].Value != 0 || !impact.Bound.Proved {
		t.Error(impact)
	}
}
