package centrality_test

import (
	"context"
	"errors"
	"math"
	"math/big"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	c "github.com/walkrank/walkrank/centrality"
	"github.com/walkrank/walkrank/datasets"
	"github.com/walkrank/walkrank/graphs"
)

// numbered builds a graph on the nodes "0" to "n−1" from a list of edges.
func numbered(t testing.TB, n int, edges func(add func(i, j int, w float64)), options ...graphs.Option) *graphs.Graph {
	names := make([]string, n)
	for i := range names {
		names[i] = strconv.Itoa(i)
	}
	var list []graphs.Edge
	edges(func(i, j int, w float64) { list = append(list, graphs.Edge{From: names[i], To: names[j], Weight: w}) })
	return ok(graphs.FromEdges(list, append(options, graphs.Nodes(names...))...))(t)
}

func TestEigenvectorOfALongPathIsASine(t *testing.T) {
	for _, n := range []int{200, 20_000} {
		r := ok(c.Eigenvector(numbered(t, n, func(add func(i, j int, w float64)) {
			for i := 1; i < n; i++ {
				add(i-1, i, 1)
			}
		})))(t)
		angle := math.Pi / float64(n+1)
		want := make([]float64, n)
		for i := range want {
			want[i] = math.Sin(angle*float64(i+1)) * math.Tan(angle/2)
		}
		within(t, "ρ", r.Rho, 2*math.Cos(angle), 1e-14)
		for i, x := range r.Scores() {
			within(t, "a score", x, want[i], r.Bound.Value*want[n/2])
		}
		within(t, "the bound", r.Bound.Value, 0, 1e-15*float64(n*n)*4)
	}
}

func TestSpectralRadiusWhereKrylovMethodsFail(t *testing.T) {
	// A weighted cycle has all its eigenvalues on one circle.
	const n = 3000
	cycle := numbered(t, n, func(add func(i, j int, w float64)) {
		for i := range n {
			add(i, (i+1)%n, float64(1+i/(n-1)))
		}
	}, graphs.Directed())
	within(t, "a cycle's ρ", cycle.SpectralRadius(), math.Pow(2, 1.0/n), 1e-13)

	// A path with a drift is far from normal: numbers up to 1 have tiny residuals.
	drift := numbered(t, 100, func(add func(i, j int, w float64)) {
		for i := 1; i < 100; i++ {
			add(i-1, i, 1)
			add(i, i-1, 0.01)
		}
	}, graphs.Directed())
	within(t, "a drifting path's ρ", drift.SpectralRadius(), 0.2*math.Cos(math.Pi/101), 1e-12)
	for _, g := range []*graphs.Graph{cycle, drift} {
		if r := ok(c.Katz(g))(t); r.Bound.Value > 1e-10 {
			t.Errorf("Katz on %v by %s: %v", g, r.Solver, r.Bound)
		}
		if r := ok(c.Eigenvector(g))(t); r.Bound.Value > 1e-8 {
			t.Errorf("the eigenvector of %v by %s: %v", g, r.Solver, r.Bound)
		}
	}
}

func TestExtremeWeightsOnlyScaleTheRadius(t *testing.T) {
	for _, w := range []float64{1e-200, 1e200} {
		g := numbered(t, 3, func(add func(i, j int, w float64)) { add(0, 1, 3*w); add(1, 2, w) })
		within(t, "ρ over the weight", g.SpectralRadius()/w, math.Sqrt(10), 1e-14)
		within(t, "a score", ok(c.Katz(g, c.Alpha(0.25/w)))(t).Scores()[0], 5, 1e-9)
		within(t, "an entry of the eigenvector", ok(c.Eigenvector(g))(t).Scores()[2], 1/(4+math.Sqrt(10)), 1e-12)
	}
}

func TestScoresThatGrowExponentially(t *testing.T) {
	// With every edge i → j for j < i, node i scores (1 + α)ⁱ.
	const n = 300
	order := func(add func(i, j int, w float64)) {
		for i := range n {
			for j := range i {
				add(i, j, 1)
			}
		}
	}
	r := ok(c.Katz(numbered(t, n, order, graphs.Directed()), c.Alpha(1), c.Tolerance(1e-12)))(t)
	want := make([]float64, n)
	for i := range want {
		want[i] = math.Ldexp(1, i)
	}
	holdToBound(t, r, want)

	// A loop at the bottom makes that a cyclic graph: x₀ = 2, and xᵢ = 2·1.5ⁱ⁻¹ from i = 1.
	looped := numbered(t, n, func(add func(i, j int, w float64)) { order(add); add(0, 0, 1) }, graphs.Directed())
	r = ok(c.Katz(looped, c.Alpha(0.5), c.Tolerance(1e-11)))(t)
	within(t, "the top score over its true value", r.Top(1)[0].Score/(2*math.Pow(1.5, n-2)), 1, r.Bound.Value+1e-13)

	_, err := c.Katz(numbered(t, n, order, graphs.Directed()), c.Alpha(100))
	if !errors.Is(err, c.ErrAlpha) || !strings.Contains(err.Error(), "smaller alpha") {
		t.Errorf("an overflow gave the error %v", err)
	}
}

func TestAMillionNodesWithNearlyEveryEdge(t *testing.T) {
	const n = 1_000_000
	g := ok(graphs.CompleteExcept(n, [][2]string{{"1", "2"}}))(t)
	// Nodes 1 and 2 score p and the rest q, with p = 1 + α(n − 2)q and q = 1 + α(2p + (n − 3)q).
	r := ok(c.Katz(g, c.Alpha(0.5/n)))(t)
	q := (1 + 2*r.Alpha) / (1 - r.Alpha*(n-3) - 2*r.Alpha*r.Alpha*(n-2))
	within(t, "the score of node 3", ok(r.Score("3"))(t), q, 1e-10)
	within(t, "the score of node 1", ok(r.Score("1"))(t), 1+r.Alpha*(n-2)*q, 1e-10)
	within(t, "the rank of node 1", float64(ok(r.Rank("1"))(t)), n-1, 0)
	within(t, "ρ", ok(c.Eigenvector(g))(t).Rho, (n-3+math.Sqrt((n-3)*(n-3)+8*(n-2)))/2, 1e-7)
	if _, err := c.Katz(g, c.Alpha(r.Alpha), c.Via(c.Classic)); err == nil || !strings.Contains(err.Error(), "limit") {
		t.Errorf("the classic route gave the error %v", err)
	}
}

func TestTheSameBitsOnAnyNumberOfThreads(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	scores := func(threads int) (all []float64) {
		runtime.GOMAXPROCS(threads)
		for _, g := range []*graphs.Graph{
			ok(datasets.RMAT(15, 4, 1, datasets.Directed()))(t), ok(datasets.Random(40_000, 6, 1))(t), ok(datasets.VeryDense(1500, 0.5, 1))(t),
		} {
			all = slices.Concat(all, ok(c.Katz(g))(t).Scores(), ok(c.Eigenvector(g))(t).Scores())
		}
		return all
	}
	if !slices.Equal(scores(1), scores(3)) {
		t.Error("one thread and three give different scores")
	}
}

func TestShortfallsComeWithThePartialResult(t *testing.T) {
	g := ok(datasets.Load("karate"))(t)
	want := denseKatz(g.Matrix(), 0.14, filled(34, 1))
	for name, option := range map[string]c.Option{"MaxIterations": c.MaxIterations(8), "out of reach": c.Tolerance(1e-17)} {
		r, err := c.Katz(g, c.Alpha(0.14), option)
		if !errors.Is(err, c.ErrNotConverged) || !strings.Contains(err.Error(), name) {
			t.Fatalf("%s: the error is %v", name, err)
		}
		holdToBound(t, r, want)
	}

	// So near the limit, rounding alone exceeds the default tolerance, which is no error.
	r := ok(c.Katz(g, c.AlphaFraction(1-1e-8)))(t)
	if r.Bound.Value < 1e-10 || r.Bound.Value > 1e-5 {
		t.Errorf("near the limit: %v", r.Bound)
	}
	holdToBound(t, r, denseKatz(g.Matrix(), r.Alpha, filled(34, 1)))

	ctx, cancel := context.WithCancel(t.Context())
	r, err := c.Katz(g, c.Solver(c.Power), c.Context(ctx), c.OnProgress(func(done, total int) {
		if 2*done > total {
			cancel()
		}
	}))
	if !errors.Is(err, context.Canceled) || r.Bound.Value < 1e-7 || r.Bound.Value > 1e-3 {
		t.Errorf("cancelled half-way: %v, %v", r, err)
	}
}

func TestAWarmStartSavesIterations(t *testing.T) {
	g := ok(datasets.Random(2000, 6, 1))(t)
	for _, route := range []c.Route{c.Classic, c.Complement, c.LooplessComplement} {
		cold := ok(c.Katz(g, c.Via(route)))(t)
		rough := ok(c.Katz(g, c.Tolerance(1e-7)))(t).Rescaled(c.Sum)
		if warm := ok(c.Katz(g, c.Via(route), c.StartFrom(rough)))(t); 2*warm.Iterations > cold.Iterations {
			t.Errorf("%s: %d iterations from good scores, %d from none", route, warm.Iterations, cold.Iterations)
		}
	}
}

func TestBadOptionsSayWhatIsWrong(t *testing.T) {
	karate := ok(datasets.Load("karate"))(t)
	directed := ok(graphs.FromPairs([][2]string{{"a", "b"}, {"b", "a"}, {"b", "b"}, {"b", "c"}}, graphs.Directed()))(t)
	star := ok(graphs.FromPairs([][2]string{{"hub", "a"}, {"hub", "b"}}))(t)
	failure := func(_ *c.Result, err error) error { return err }
	for want, err := range map[string]error{
		"needs a graph":                       failure(c.Katz(nil)),
		"Alpha must be a finite number":       failure(c.Katz(karate, c.Alpha(math.NaN()))),
		"exclude each other":                  failure(c.Katz(karate, c.Alpha(0.1), c.AlphaFraction(0.5))),
		"Alpha does not apply to Eigenvector": failure(c.Eigenvector(karate, c.Alpha(0.1))),
		"alpha must be below 0.148683":        failure(c.Katz(karate, c.AlphaFraction(1))),
		"Beta must be positive":               failure(c.Katz(karate, c.Beta(0))),
		`no node "35"`:                        failure(c.Katz(karate, c.BetaByNode(map[string]float64{"35": 1}))),
		"has 2 entries":                       failure(c.Katz(karate, c.StartVector([]float64{1, 2}))),
		"has no route":                        failure(c.Katz(karate, c.Via(c.Resolvent))),
		"needs a graph without loops":         failure(c.Katz(directed, c.Via(c.LooplessComplement))),
		"CG needs a symmetric system":         failure(c.Katz(directed, c.Solver(c.CG))),
		"use StopAtResidual":                  failure(c.Katz(karate, c.Solver(c.CG), c.StopAtStep(1e-3))),
		"Restart applies to GMRES":            failure(c.Katz(karate, c.Solver(c.CG), c.Restart(5))),
		"alpha of 0 or more":                  failure(c.Katz(karate, c.Alpha(-0.1), c.Epsilon(0.1))),
		"use Arnoldi":                         failure(c.Eigenvector(directed, c.Solver(c.Lanczos))),
		"oscillates":                          failure(c.Eigenvector(star, c.Via(c.Classic))),
		"an option is empty":                  failure(c.Katz(karate, c.Option{})),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("the error is %v, want one with %q", err, want)
		}
	}
}

func TestANegativeAlphaOnAnAcyclicGraph(t *testing.T) {
	g := ok(datasets.Grid(35, 35, datasets.Directed()))(t)
	r := ok(c.Katz(g, c.Alpha(-0.75)))(t)
	// Each score is 1 − ¾ of those to its right and below, in exact fractions.
	exact, want := make([]big.Rat, 35*35), make([]float64, 35*35)
	for i := len(exact) - 1; i >= 0; i-- {
		for _, j := range []int{i + 1, i + 35} {
			if j < len(exact) && g.Matrix().At(i, j) != 0 {
				exact[i].Add(&exact[i], &exact[j])
			}
		}
		want[i], _ = exact[i].Sub(big.NewRat(1, 1), exact[i].Mul(&exact[i], big.NewRat(3, 4))).Float64()
	}
	if holdToBound(t, r, want); r.Bound.Value > 1e-10 {
		t.Error(r.Bound)
	}
}

func TestWeightsThatOverflowAreAnError(t *testing.T) {
	g := numbered(t, 3, func(add func(i, j int, w float64)) { add(0, 1, 1e308); add(1, 2, 1e308) })
	if _, err := c.Katz(g); err == nil || !strings.Contains(err.Error(), "scale them down") {
		t.Errorf("the error is %v", err)
	}
}
