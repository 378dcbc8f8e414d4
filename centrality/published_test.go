package centrality_test

import (
	"errors"
	"math"
	"strings"
	"testing"

	c "github.com/walkrank/walkrank/centrality"
	"github.com/walkrank/walkrank/datasets"
	"github.com/walkrank/walkrank/graphs"
	"github.com/walkrank/walkrank/internal/testenv"
)

func within(t *testing.T, what string, got, want, allowed float64) {
	t.Helper()
	if !(math.Abs(got-want) <= allowed) {
		t.Errorf("%s is %.12g, want %.12g ± %g", what, got, want, allowed)
	}
}

func publicGraph(t testing.TB, name string, options ...datasets.Option) *graphs.Graph {
	t.Helper()
	testenv.DataDir(t)
	return ok(datasets.Load(name, options...))(t)
}

// The counts are those of the report that compares Katz with PageRank, as recomputed with NumPy.
func TestKatzIterationCountsOnFacebook(t *testing.T) {
	g := publicGraph(t, "facebook")
	within(t, "ρ", g.SpectralRadius(), 162.37394234, 1e-8)
	for _, run := range []struct {
		alpha, beta, step float64
		iterations        int
	}{{0.003, 1, 0.01, 15}, {0.003, 1000, 0.01, 24}, {0.0061, 1, 0.01, 1056}, {0.006, 1, 1e-6, 741}, {0.006, 1, 1e-9, 1005}} {
		r := ok(c.Katz(g, c.Alpha(run.alpha), c.Beta(run.beta), c.StopAtStep(run.step)))(t)
		if r.Iterations != run.iterations || !r.Bound.Proved {
			t.Errorf("%+v took %d iterations, with %v", run, r.Iterations, r.Bound)
		}
	}
	scores := ok(c.Katz(g, c.Alpha(0.003), c.StopAtStep(0.01)))(t).Rescaled(c.L2).Scores()
	for i, want := range []float64{0.02708885, 0.01358665, 0.01327441} {
		within(t, "a normalised score", scores[i], want, 5e-9)
	}
	_, err := c.Katz(g, c.Alpha(0.0062), c.StopAtStep(1e-9))
	if !errors.Is(err, c.ErrAlpha) || !strings.Contains(err.Error(), "162.37") || !strings.Contains(err.Error(), "0.00615") {
		t.Errorf("α = 0.0062 gave the error %v", err)
	}
}

func TestKatzIterationCountOnTheKarateClub(t *testing.T) {
	g := ok(datasets.Load("karate"))(t)
	within(t, "ρ", g.SpectralRadius(), 6.7256977276, 1e-10)
	if r := ok(c.Katz(g, c.Alpha(0.14), c.StopAtStep(1e-9)))(t); r.Iterations != 398 {
		t.Errorf("took %d iterations, want 398", r.Iterations)
	}
}

// Table 1 of Noferini and Wood gives a mean τ of 0.936 at N = 300.
func TestThresholdingKeepsTheRankingAsInTable1(t *testing.T) {
	const instances = 25
	mean := 0.0
	for seed := range instances {
		g := ok(datasets.RandomWeighted(300, seed))(t)
		exact := ok(c.Katz(g, c.AlphaFraction(0.5)))(t)
		rough := ok(c.Katz(g, c.AlphaFraction(0.5), c.Epsilon(0.1)))(t)
		mean += c.Compare(exact, rough).Kendall / instances
		worst := 0.0
		for i, x := range exact.Scores() {
			worst = max(worst, math.Abs(rough.Scores()[i]-x)/x)
		}
		if rough.Route != c.Complement || rough.Bound.Value < worst || rough.Bound.Value > 2*worst {
			t.Fatalf("by the %s, the error is %g and %v", rough.Route, worst, rough.Bound)
		}
	}
	within(t, "the mean τ", mean, 0.935, 0.002)
}

// Table 2 gives the zeros of the thresholded complement at ε = N⁻¹, …, N⁻⁴.
func TestSparsityAndConditionsAsInTable2(t *testing.T) {
	g := ok(datasets.RandomWeighted(300, 1))(t)
	exact := ok(c.Katz(g, c.AlphaFraction(0.5), c.Tolerance(1e-13)))(t)
	held := 0
	for k, want := range []float64{94.6, 89.2, 84.2, 79.6} {
		epsilon := math.Pow(300, -float64(k+1))
		r := ok(c.Katz(g, c.AlphaFraction(0.5), c.Epsilon(epsilon), c.Tolerance(1e-13)))(t)
		within(t, "the percentage of zeros", 100*r.Sparsity, want, 0.4)
		conditions := ok(c.CheckConditions(g, epsilon, c.AlphaFraction(0.5)))(t)
		if conditions.Holds("(10)") && !conditions.Holds("(7)") || conditions.Holds("(9)") {
			t.Errorf("(10) implies (7), and (9) needs a graph without loops, but: %v", conditions)
		}
		if conditions.Holds("(7)") {
			held++
			within(t, "τ where (7) holds", c.Compare(exact, r).Kendall, 1, 0)
		}
	}
	if held == 0 || held == 4 {
		t.Errorf("(7) holds for %d of the 4 thresholds, want it to hold for the small ones only", held)
	}
}

func TestTheBrainNetwork(t *testing.T) {
	if r := ok(c.Katz(publicGraph(t, "brain", datasets.Unweighted())))(t); r.Route != c.LooplessComplement {
		t.Errorf("97%% dense, but took the %s route", r.Route)
	}
	g := publicGraph(t, "brain")
	exact := ok(c.Katz(g))(t)
	want := denseKatz(g.Matrix(), exact.Alpha, filled(400, 1))
	holdToBound(t, exact, want)
	holdToBound(t, ok(c.Katz(g, c.Epsilon(0.01)))(t), want)
	if _, err := c.Katz(g, c.Epsilon(0.7), c.Via(c.Complement)); !errors.Is(err, c.ErrAlpha) {
		t.Errorf("ε = 0.7 raises ρ past 1/α, but the error is %v", err)
	}
}

func TestEigenvectorOnRoadNetworks(t *testing.T) {
	for _, name := range []string{"minnesota", "anaheim", "berlin"} {
		g := publicGraph(t, name)
		r := ok(c.Eigenvector(g, c.Tolerance(1e-10)))(t)
		x := r.Scores()
		for i, y := range ok(g.MulVec(x))(t) {
			within(t, name+": Ax − ρx", y-r.Rho*x[i], 0, 1e-11*c.Max(x))
		}
		within(t, name+": ρ", r.Rho, g.SpectralRadius(), 1e-11)
	}
	within(t, "Minnesota's ρ", publicGraph(t, "minnesota").SpectralRadius(), 3.232396754495, 1e-12)
}
