package centrality_test

import (
	"errors"
	"math"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/mat"
	"pgregory.net/rapid"

	c "github.com/walkrank/walkrank/centrality"
)

// drawRoute draws a route that the graph allows, and perhaps a solver for it.
func drawRoute(t *rapid.T, s sample, solvers ...c.SolverKind) []c.Option {
	routes := []c.Route{c.Auto, c.Auto, c.Classic, c.Complement, c.RowComplement}
	if s.g.LoopCount() == 0 {
		routes = append(routes, c.LooplessComplement)
	}
	route := rapid.SampledFrom(routes).Draw(t, "route")
	solvers = append(solvers, "", "", c.GMRES)
	byMaxima := s.g.Weighted() && (route == c.Complement || route == c.RowComplement)
	if !s.g.Directed() && !byMaxima {
		solvers = append(solvers, c.CG, c.MINRES)
	}
	if solver := rapid.SampledFrom(solvers).Draw(t, "solver"); solver != "" {
		return []c.Option{c.Via(route), c.Solver(solver)}
	}
	return []c.Option{c.Via(route)}
}

func drawBeta(t *rapid.T, s sample) ([]float64, []c.Option) {
	beta := filled(s.g.NodeCount(), rapid.SampledFrom([]float64{1, 1, 0.01, 1000}).Draw(t, "beta"))
	options := []c.Option{c.Beta(beta[0])}
	if rapid.Bool().Draw(t, "beta by node") {
		byNode := map[string]float64{}
		for i := 0; i < len(beta); i += 2 {
			beta[i] *= 0.1 + 5*s.rng.Float64()
			byNode[strconv.Itoa(i+1)] = beta[i]
		}
		options = append(options, c.BetaByNode(byNode))
	}
	return beta, options
}

func drawDirection(t *rapid.T, s sample) (mat.Matrix, []c.Option) {
	if rapid.Bool().Draw(t, "incoming") {
		return s.a.T(), []c.Option{c.Incoming()}
	}
	return s.a, nil
}

func TestKatzMeetsItsBoundOnEveryRoute(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawSample(t)
		a, options := drawDirection(t, s)
		beta, betaOptions := drawBeta(t, s)
		options = append(append(options, betaOptions...), drawRoute(t, s, c.Power, c.BiCGSTAB)...)
		// Keep α·(row sum) modest, or an acyclic graph's scores would swamp every solver but one.
		alpha := rapid.SampledFrom([]float64{0, 0.1, 0.5, 0.85, 0.99}).Draw(t, "fraction") /
			max(denseRadius(a), 0.2*mat.Norm(a, math.Inf(1)), 0.1)
		tolerance := rapid.SampledFrom([]float64{0.5, 1e-2, 1e-5, 1e-9}).Draw(t, "tolerance")
		r, err := c.Katz(s.g, append(options, c.Alpha(alpha), c.Tolerance(tolerance))...)
		if err != nil {
			t.Fatal(err)
		}
		if !r.Bound.Proved || r.Bound.Value > tolerance || len(r.History) != r.Iterations {
			t.Fatalf("%v at tolerance %g, after %d iterations with %d residuals", r.Bound, tolerance, r.Iterations, len(r.History))
		}
		want := denseKatz(a, alpha, beta)
		holdToBound(t, r, want)
		for _, scale := range []c.Scale{c.Sum, c.L2, c.Max} {
			scaled := make([]float64, len(want))
			for i, x := range want {
				scaled[i] = x / scale(want)
			}
			holdToBound(t, r.Rescaled(scale), scaled)
		}
	})
}

func TestKatzDefaultsFollowTheSpectralRadius(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawSample(t)
		r, err := c.Katz(s.g)
		if err != nil {
			t.Fatal(err)
		}
		// A root shared by chained components is defective, and costs gonum digits.
		rho := denseRadius(s.a)
		if math.Abs(r.Rho-rho) > 1e-11*rho && (len(s.g.StrongComponents()) == 1 || math.Abs(r.Rho-rho) > 1e-3*rho) {
			t.Fatalf("ρ is %v, want %v", r.Rho, rho)
		}
		if r.Bound.Value > 1e-10 || !r.Bound.Proved {
			t.Fatalf("the default gave %v by %s", r.Bound, r.Solver)
		}
		if rho == 0 {
			holdToBound(t, r, backSubstitute(s.a, 0.85))
			return
		}
		holdToBound(t, r, denseKatz(s.a, 0.85/r.Rho, filled(s.g.NodeCount(), 1)))
		over := rapid.SampledFrom([]float64{1, 1.0001, 1.5, 1e6}).Draw(t, "over")
		if r, err := c.Katz(s.g, append(drawRoute(t, s, c.Power), c.Alpha(over/r.Rho))...); !errors.Is(err, c.ErrAlpha) || r != nil {
			t.Fatalf("α = %v/ρ gave %v, %v", over, r, err)
		}
	})
}

// backSubstitute sums the walks of an acyclic graph, by the series itself.
func backSubstitute(a *mat.Dense, alpha float64) []float64 {
	n, _ := a.Dims()
	x, e := mat.NewVecDense(n, nil), mat.NewVecDense(n, filled(n, 1))
	for range n {
		var walks mat.VecDense
		walks.MulVec(a, x)
		x.AddScaledVec(e, alpha, &walks)
	}
	return x.RawVector().Data
}

func TestNegativeAlphaOverBothRanges(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawSample(t)
		a, options := drawDirection(t, s)
		beta, betaOptions := drawBeta(t, s)
		options = append(options, betaOptions...)
		complement := s.g.Complement().Matrix()
		radius := func(m mat.Matrix) float64 { return max(denseRadius(m), 0.2*mat.Norm(m, math.Inf(1)), 0.1) }
		alpha := -rapid.SampledFrom([]float64{0.1, 0.5, 0.95}).Draw(t, "fraction") / min(radius(a), radius(complement))
		tolerance := rapid.SampledFrom([]float64{1e-2, 1e-5, 1e-8}).Draw(t, "tolerance")
		r, err := c.Katz(s.g, append(append(options, drawRoute(t, s)...), c.Alpha(alpha), c.Tolerance(tolerance))...)
		if err != nil {
			t.Fatal(err)
		}
		if r.Bound.Proved || r.Bound.Value > tolerance {
			t.Fatalf("%v at tolerance %g", r.Bound, tolerance)
		}
		holdToBound(t, r, denseKatz(a, alpha, beta))
		if rho := min(denseRadius(a), denseRadius(complement)); rho > 0 {
			if _, err := c.Katz(s.g, c.Alpha(-1.01/rho)); !errors.Is(err, c.ErrAlpha) {
				t.Fatalf("α below both ranges gave the error %v", err)
			}
		}
	})
}

func TestThresholdingNeverExceedsItsBound(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawSample(t)
		a, options := drawDirection(t, s)
		options = append(options, drawRoute(t, s)[0])
		alpha := rapid.SampledFrom([]float64{0.1, 0.5, 0.85}).Draw(t, "fraction") / max(denseRadius(a), 0.2*mat.Norm(a, math.Inf(1)), 0.1)
		epsilon := rapid.SampledFrom([]float64{0, 1e-6, 0.01, 0.1, 0.7}).Draw(t, "epsilon")
		kept, err := c.Threshold(s.g, epsilon, options...)
		if err != nil {
			t.Fatal(err)
		}
		again, errAgain := kept.Katz(c.Alpha(alpha))
		r, err := c.Katz(s.g, append(options, c.Alpha(alpha), c.Epsilon(epsilon))...)
		if raised := denseRadius(kept.Graph.Matrix()); alpha*raised >= 1 {
			if !errors.Is(err, c.ErrAlpha) || !errors.Is(errAgain, c.ErrAlpha) {
				t.Fatalf("αρ rose to %v, and the errors are %v and %v", alpha*raised, err, errAgain)
			}
			return
		}
		if err := errors.Join(err, errAgain); err != nil {
			t.Fatal(err)
		}
		want := denseKatz(a, alpha, filled(s.g.NodeCount(), 1))
		holdToBound(t, r, want)
		holdToBound(t, again, want)
		if epsilon == 0 && again.Bound.Value > 1e-9 {
			t.Fatalf("nothing was dropped, but %v", again.Bound)
		}
	})
}
