package centrality_test

import (
	"context"
	"errors"
	"math"
	"runtime"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"pgregory.net/rapid"

	c "github.com/walkrank/walkrank/centrality"
	"github.com/walkrank/walkrank/datasets"
	"github.com/walkrank/walkrank/graphs"
)

type sweepFunc = func(*graphs.Graph, ...c.Option) (*c.Sweep, error)

// drawLooseness often asks for a wide bound, which the true error comes close to.
func drawLooseness(t *rapid.T) (float64, []c.Option) {
	if tolerance := rapid.SampledFrom([]float64{0, 0, 0.3, 1e-2, 1e-5}).Draw(t, "tolerance"); tolerance > 0 {
		return tolerance, []c.Option{c.Tolerance(tolerance)}
	}
	return 1e-10, nil
}

func TestKatzSweepAgainstDenseSolves(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawSample(t)
		choices := []float64{-0.99, -0.6, -1e-3, 0, 1e-300, 1e-9, 0.1, 0.5, 0.85, 0.99, 0.9999}
		fractions := rapid.SliceOfN(rapid.SampledFrom(choices), 1, 5).Draw(t, "fractions")
		tolerance, looseness := drawLooseness(t)
		beta, byNode := drawBeta(t, s)
		a, direction := drawDirection(t, s)
		options := slices.Concat(looseness, byNode, direction)
		sweep, err := c.KatzSweep(s.g, append(options, c.AlphaFractions(fractions...))...)
		if err != nil {
			for _, fraction := range fractions {
				if _, alone := c.Katz(s.g, append(options, c.AlphaFraction(fraction))...); alone != nil {
					t.Skip("a separate solve fails too")
				}
			}
			t.Fatal(err)
		}
		for i, p := range sweep.Points {
			r := p.Result
			if r.Alpha != sweep.Axes[0].Values[i] || r.Bound.Proved != (r.Alpha >= 0) {
				t.Fatalf("point %d has α = %v and %v", i, r.Alpha, r.Bound)
			}
			if f := fractions[i]; math.Abs(f) < 0.9 && sweep.Rho > 0 && r.Bound.Value > tolerance {
				t.Fatalf("at α = %v/ρ: %v", f, r.Bound)
			}
			holdToBound(t, r, denseKatz(a, r.Alpha, beta))
		}
	})
}

// walkByDefinition returns the transition matrix of PageRank or of the
// non-backtracking walk, its right side, and the node that each state counts for.
func walkByDefinition(a *mat.Dense, p []float64, nonBacktracking bool) (m *mat.Dense, b []float64, owner []int) {
	n, w := len(p), mat.DenseCopyOf(a)
	var heads []int
	for i := range n {
		if floats.Sum(w.RawRowView(i)) == 0 {
			w.SetRow(i, p)
		}
		for j, v := range w.RawRowView(i) {
			if nonBacktracking && v > 0 {
				owner, heads, b = append(owner, i), append(heads, j), append(b, p[i]*v/floats.Sum(w.RawRowView(i)))
			}
		}
		if !nonBacktracking {
			owner, b = append(owner, i), append(b, p[i])
		}
	}
	if m = w; nonBacktracking {
		m = mat.NewDense(len(b), len(b), nil)
		m.Apply(func(e, f int, _ float64) float64 {
			if heads[e] != owner[f] || heads[f] == owner[e] {
				return 0
			}
			return w.At(owner[f], heads[f])
		}, m)
	}
	for e := range b {
		if sum := floats.Sum(m.RawRowView(e)); sum > 0 {
			floats.Scale(1/sum, m.RawRowView(e))
		}
	}
	return mat.DenseCopyOf(m.T()), b, owner
}

func scoresOfWalk(m *mat.Dense, b []float64, owner []int, alpha float64) []float64 {
	y, scores := denseKatz(m, alpha, b), make([]float64, slices.Max(owner)+1)
	for e, v := range y {
		scores[owner[e]] += v / floats.SumCompensated(y)
	}
	return scores
}

// drawWalk draws a measure, a graph small enough for it, and a personalisation.
func drawWalk(t *rapid.T, most int) (s sample, nonBacktracking bool, p []float64, options []c.Option) {
	nonBacktracking = rapid.Bool().Draw(t, "non-backtracking")
	s = rapid.Custom(drawSample).Filter(func(s sample) bool {
		return s.g.NodeCount() <= most && (!nonBacktracking || s.g.NodeCount() <= 11)
	}).Draw(t, "graph")
	p = filled(s.g.NodeCount(), 1)
	if share := rapid.SampledFrom([]float64{0, 0, 0.5, 1}).Draw(t, "personalised"); share > 0 {
		weights := map[string]float64{}
		for i, node := range s.g.Nodes() {
			if p[i] = 0.1 + s.rng.Float64(); i > 0 && s.rng.Float64() > share {
				p[i] = 0
			}
			weights[node] = p[i]
		}
		options = append(options, c.Personalized(weights))
	}
	return s, nonBacktracking, p, options
}

func TestPageRankSweepsAgainstDenseSolves(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, nonBacktracking, p, options := drawWalk(t, 120)
		alphas := rapid.SliceOfN(rapid.SampledFrom([]float64{0, 1e-300, 1e-9, 0.1, 0.5, 0.85, 0.99, 0.999}), 1, 4).Draw(t, "alphas")
		tolerance, looseness := drawLooseness(t)
		measure := map[bool]sweepFunc{false: c.PageRankSweep, true: c.NBTPageRankSweep}[nonBacktracking]
		sweep, err := measure(s.g, slices.Concat(options, looseness, []c.Option{c.Alphas(alphas...)})...)
		if err != nil {
			t.Fatal(err)
		}
		m, b, owner := walkByDefinition(s.a, p, nonBacktracking)
		for i, point := range sweep.Points {
			r, want := point.Result, scoresOfWalk(m, b, owner, alphas[i])
			if !r.Bound.Proved || r.Alpha != alphas[i] || r.Alpha < 0.9 && r.Bound.Value > tolerance {
				t.Fatalf("at α = %v: %v", r.Alpha, r.Bound)
			}
			off := floats.Distance(r.Scores(), want, 1)
			if r.Bound.Norm == c.EachScore {
				off = floats.Distance(floats.DivTo(want, r.Scores(), want), filled(len(want), 1), math.Inf(1))
			}
			if !(off <= r.Bound.Value+1e-15/(1-r.Alpha)) { // the dense matrix is rounded too
				t.Fatalf("at α = %v the error is %.3g, but %v", r.Alpha, off, r.Bound)
			}
		}
	})
}

// On a long cycle with one chord the Krylov basis must restart many times.
func TestSweepsThatRestart(t *testing.T) {
	const n = 150
	g := numbered(t, n, func(add func(i, j int, w float64)) {
		for i := range n {
			add(i, (i+1)%n, 1)
		}
		add(0, n/2, 1)
	}, graphs.Directed())
	for _, tolerance := range []float64{1e-2, 1e-10} {
		sweep := ok(c.KatzSweep(g, c.AlphaFractions(-0.9, 0.3, 0.9, 0.99, 0.999), c.Tolerance(tolerance)))(t)
		for _, p := range sweep.Points {
			holdToBound(t, p.Result, denseKatz(g.Matrix(), p.Result.Alpha, filled(n, 1)))
		}
		if r := sweep.Points[3].Result; r.Solver != c.Arnoldi || r.Iterations < 100 {
			t.Errorf("%s took %d iterations, so this graph no longer tests restarts", r.Solver, r.Iterations)
		}
	}
}

func TestSweepIntoTheRangeOfTheComplement(t *testing.T) {
	g := ok(datasets.VeryDense(60, 0.9, 1))(t)
	limit := 1 / g.Complement().SpectralRadius()
	for _, p := range ok(c.KatzSweep(g, c.Alphas(c.Steps(-0.95*limit, 0.9/g.SpectralRadius(), 20)...)))(t).Points {
		holdToBound(t, p.Result, denseKatz(g.Matrix(), p.Result.Alpha, filled(60, 1)))
	}
	if _, err := c.KatzSweep(g, c.Alphas(-1.01*limit, 0)); !errors.Is(err, c.ErrAlpha) {
		t.Errorf("past both ranges: %v", err)
	}
}

func TestSweepsShareTheirWork(t *testing.T) {
	g := ok(datasets.PreferentialAttachment(3000, 3, 1))(t)
	for _, measure := range []sweepFunc{c.KatzSweep, c.PageRankSweep, c.NBTPageRankSweep} {
		s := ok(measure(g))(t)
		if hardest := s.Points[49].Result; s.Iterations != hardest.Iterations || hardest.Bound.Value > 1e-10 {
			t.Errorf("%s: %d iterations in all, and %d for the hardest, with %v", s.Measure, s.Iterations, hardest.Iterations, hardest.Bound)
		}
	}
}

func TestSweepForAnyThreads(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, options := range [][]datasets.Option{nil, {datasets.Directed()}} {
		g := ok(datasets.Random(40_000, 4, 1, options...))(t)
		var points [2][]c.Point
		for i, threads := range []int{1, 3} {
			runtime.GOMAXPROCS(threads)
			points[i] = ok(c.KatzSweep(g, c.Alphas(0.01, 0.05, 0.1)))(t).Points
		}
		if !slices.EqualFunc(points[0], points[1], func(p, q c.Point) bool {
			return p.Result.Bound == q.Result.Bound && slices.Equal(p.Result.Scores(), q.Result.Scores())
		}) {
			t.Errorf("directed %v: the bits depend on the number of threads", g.Directed())
		}
	}
}

func TestKeepTop(t *testing.T) {
	g := ok(datasets.Load("karate"))(t)
	whole, kept := ok(c.NBTPageRankSweep(g))(t), ok(c.NBTPageRankSweep(g, c.KeepTop(5)))(t)
	for i, p := range kept.Points {
		if !slices.Equal(p.Result.Top(34), whole.Points[i].Result.Top(5)) || p.Result.Scores() != nil {
			t.Fatalf("point %d kept %v", i, p.Result.Top(34))
		}
	}
	if _, err := c.CompareSweeps(whole, kept); err == nil || !strings.Contains(err.Error(), "KeepTop") {
		t.Errorf("comparing five nodes as if they were all: %v", err)
	}
}

func TestSweepOverAlphaAndEpsilon(t *testing.T) {
	g := ok(datasets.RandomWeighted(40, 1))(t)
	fractions, epsilons := []float64{0.5, 0.999}, []float64{1e-9, 0.01, 0.5}
	s := ok(c.KatzSweep(g, c.AlphaFractions(fractions...), c.Epsilons(epsilons...)))(t)
	turned := ok(c.KatzSweep(g, c.Epsilons(epsilons...), c.AlphaFractions(fractions...), c.Beta(8), c.KeepTop(3)))(t)
	for a, fraction := range fractions {
		exact := ok(c.Katz(g, c.AlphaFraction(fraction)))(t)
		for e, epsilon := range epsilons {
			p, q := s.At(a, e), turned.At(e, a)
			alone, err := c.Katz(g, c.AlphaFraction(fraction), c.Epsilon(epsilon))
			if refused := a == 1 && e == 2; refused != (err != nil) {
				t.Fatalf("fraction %v and ε = %v: %v", fraction, epsilon, err)
			} else if refused {
				if p.Result != nil || !errors.Is(p.Err, c.ErrAlpha) || !math.IsNaN(p.Kendall) || q.Result != nil {
					t.Errorf("the refused pair has %+v", p)
				}
				continue
			}
			holdToBound(t, p.Result, denseKatz(g.Matrix(), exact.Alpha, filled(40, 1)))
			if tau := c.Compare(exact, alone).Kendall; p.Result.Bound != alone.Bound || p.Result.Sparsity != alone.Sparsity || p.Kendall != tau || q.Kendall != tau {
				t.Errorf("fraction %v and ε = %v: τ is %v and %v, want %v; %v, want %v", fraction, epsilon, p.Kendall, q.Kendall, tau, p.Result.Bound, alone.Bound)
			}
			want := ok(c.CheckConditions(g, epsilon, c.AlphaFraction(fraction)))(t)
			if !slices.Equal(p.Conditions.List, want.List) || !slices.Equal(q.Conditions.List, want.List) {
				t.Errorf("got %v\nand %v\nwant %v", p.Conditions, q.Conditions, want)
			}
		}
	}
	if fixed := ok(c.KatzSweep(g, c.AlphaFractions(0.5), c.Epsilon(0.5)))(t); fixed.At(0).Kendall != s.At(0, 2).Kendall {
		t.Errorf("at a fixed ε, τ is %v", fixed.At(0).Kendall)
	}
	if axis := ok(c.KatzSweep(g, c.Epsilons()))(t).Axes[0]; axis.Name != "ε" || !axis.Log {
		t.Errorf("the default axis is %+v", axis)
	}
}

func TestVary(t *testing.T) {
	g := ok(datasets.Random(200, 5, 1, datasets.Directed()))(t)
	solvers, limits := []c.SolverKind{c.CG, c.GMRES, c.Power}, []int{3, 1000}
	s := ok(c.KatzSweep(g, c.Vary(c.Solver, solvers...), c.Vary(c.MaxIterations, limits...)))(t)
	if s.Axes[0].Label(2) != "power iteration" || s.Axes[1].Name != "max iterations" || s.Axes[1].Values[1] != 1000 {
		t.Errorf("the axes are %+v", s.Axes)
	}
	for i, solver := range solvers {
		for j, limit := range limits {
			p := s.At(i, j)
			alone, err := c.Katz(g, c.Solver(solver), c.MaxIterations(limit))
			if (p.Err == nil) != (err == nil) || (p.Result == nil) != (alone == nil) || alone != nil && !slices.Equal(p.Result.History, alone.History) {
				t.Errorf("%s within %d: %+v, but alone %v", solver, limit, p, err)
			}
		}
	}
	if s.At(3, 0).Err == nil || s.At(0).Err == nil || s.At(0, -1).Err == nil {
		t.Error("a point that does not exist has no error")
	}
	if r := ok(c.PageRankSweep(g, c.Solver(c.Power)))(t).At(42).Result; r.Solver != c.Power || r.Alpha != 0.85 {
		t.Errorf("the solver that was asked for: %s at %v", r.Solver, r.Alpha)
	}
	if e := ok(c.EigenvectorSweep(g, c.Vary(c.Tolerance, 1e-2, 1e-9)))(t); e.At(0).Result.Iterations >= e.At(1).Result.Iterations {
		t.Errorf("a tighter tolerance is no dearer: %v", e)
	}
}

func TestSweepsRefuseBeforeAnyWork(t *testing.T) {
	g := ok(datasets.Load("karate"))(t)
	thousand := c.Steps(0.01, 0.1, 1001)
	for _, test := range []struct {
		measure sweepFunc
		options []c.Option
		want    string
	}{
		{c.KatzSweep, []c.Option{c.Alphas(0.1, 0.15)}, "must be below 0.148"},
		{c.KatzSweep, []c.Option{c.AlphaFractions(0.5, 1)}, "too large"},
		{c.KatzSweep, []c.Option{c.Alphas(-0.2, 0.1)}, "too negative"},
		{c.KatzSweep, []c.Option{c.Vary(c.Alpha, 0.1, 0.2)}, "too large"},
		{c.KatzSweep, []c.Option{c.Alpha(0.2), c.Epsilons()}, "too large"},
		{c.KatzSweep, []c.Option{c.Alphas(0.1, math.NaN())}, "value 2 of Alphas"},
		{c.KatzSweep, []c.Option{c.Alphas(c.Steps(0, 0.1, 0)...)}, "finite"},
		{c.KatzSweep, []c.Option{c.Epsilons(c.LogSteps(0, 0.1, 5)...)}, "Epsilon must be"},
		{c.KatzSweep, []c.Option{c.Alphas(-0.1), c.Epsilons()}, "alpha of 0 or more"},
		{c.KatzSweep, []c.Option{c.Alphas(thousand...), c.Epsilons(thousand...)}, "at most 1000000 points"},
		{c.KatzSweep, []c.Option{c.Alpha(0.1)}, "exclude each other"},
		{c.KatzSweep, []c.Option{c.Alphas(), c.AlphaFractions()}, "no other option"},
		{c.KatzSweep, []c.Option{c.Vary(c.Beta, 1, -1)}, "value 2 of Vary"},
		{c.KatzSweep, []c.Option{c.Vary(c.Beta)}, "its values"},
		{c.KatzSweep, []c.Option{c.Vary(c.KeepTop, 1, 2)}, "cannot be varied"},
		{c.KatzSweep, []c.Option{c.Vary(func(o c.Option) c.Option { return o }, c.Alpha(0.1), c.Beta(2))}, "one option"},
		{c.KatzSweep, []c.Option{c.KeepTop(0)}, "at least 1"},
		{c.KatzSweep, []c.Option{c.BetaByNode(map[string]float64{"nobody": 1})}, "nobody"},
		{c.KatzSweep, []c.Option{{}}, "empty"},
		{c.PageRankSweep, []c.Option{c.Alphas(0.5, 1)}, "below 1"},
		{c.PageRankSweep, []c.Option{c.Vary(c.Beta, 1, 2)}, "does not apply"},
		{c.NBTPageRankSweep, []c.Option{c.Alphas(-0.5, 0.5)}, "at least 0"},
		{c.NBTPageRankSweep, []c.Option{c.Epsilons()}, "does not apply"},
		{c.EigenvectorSweep, nil, "something to vary"},
	} {
		s, err := test.measure(g, append(test.options, c.OnProgress(func(done, _ int) {
			if done > 0 {
				t.Errorf("%q: a point was computed", test.want)
			}
		}))...)
		if s != nil || err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("got %v, want %q", err, test.want)
		}
	}
	if _, err := c.KatzSweep(nil); err == nil {
		t.Error("no graph is no error")
	}
}

func TestSweepProgressAndCancellation(t *testing.T) {
	g := ok(datasets.RandomWeighted(30, 1))(t)
	for _, axis := range []c.Option{c.Alphas(), c.Epsilons(), c.Vary(c.Beta, 1, 2, 3, 4, 5)} {
		var seen []int
		s := ok(c.KatzSweep(g, axis, c.OnProgress(func(done, total int) { seen = append(seen, total-done) })))(t)
		if len(seen) != len(s.Points)+1 || seen[0] != len(s.Points) || seen[len(seen)-1] != 0 {
			t.Errorf("the points still to do were %v", seen)
		}
		ctx, cancel := context.WithCancel(t.Context())
		s, err := c.KatzSweep(g, axis, c.Context(ctx), c.OnProgress(func(done, _ int) {
			if done == 3 {
				cancel()
			}
		}))
		cancel()
		left := slices.DeleteFunc(s.Points, func(p c.Point) bool { return errors.Is(p.Err, context.Canceled) })
		if !errors.Is(err, context.Canceled) || len(left) != 3 {
			t.Errorf("cancelled after 3 points: %d are done, and the error is %v", len(left), err)
		}
	}
}

func TestSweepThatDoesNotConverge(t *testing.T) {
	s, err := c.KatzSweep(ok(datasets.Grid(20, 20))(t), c.AlphaFractions(0.001, 0.99), c.MaxIterations(6))
	if !errors.Is(err, c.ErrNotConverged) || s.At(0).Err != nil || s.At(1).Result == nil || !errors.Is(s.At(1).Err, c.ErrNotConverged) {
		t.Errorf("got %v and %v", s, err)
	}
}

func TestSteps(t *testing.T) {
	for _, test := range [][2][]float64{
		{c.Steps(-0.3, 0.3, 7), {-0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3}},
		{c.Steps(0.9, 0.1, 3), {0.9, 0.5, 0.1}},
		{c.Steps(2, 5, 1), {2}},
		{c.LogSteps(1e-9, 1e-3, 4), {1e-9, 1e-7, 1e-5, 1e-3}},
	} {
		if !slices.Equal(test[0], test[1]) {
			t.Errorf("got %v, want %v", test[0], test[1])
		}
	}
}

func TestCompareSweeps(t *testing.T) {
	g := ok(datasets.Load("karate"))(t)
	katz, pageRank := ok(c.KatzSweep(g))(t), ok(c.PageRankSweep(g))(t)
	want := c.Compare(ok(c.Katz(g))(t), ok(c.PageRank(g))(t))
	within(t, "τ at the defaults", ok(c.CompareSweeps(katz, pageRank))(t).Points[42].Kendall, want.Kendall, 0)
	// Katz scores tend to the eigenvector as α tends to 1/ρ.
	limit := ok(katz.Against(ok(c.Eigenvector(g))(t)))(t)
	within(t, "the correlation at 0.99/ρ", limit.Points[49].Pearson, 1, 1e-3)
	for _, other := range []*c.Sweep{nil, ok(c.PageRankSweep(g, c.Alphas(0.5)))(t), ok(c.KatzSweep(g, c.Alphas(0.1), c.Epsilons()))(t)} {
		if _, err := c.CompareSweeps(katz, other); err == nil {
			t.Errorf("compared with %v", other)
		}
	}
}
