package centrality_test

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/walkrank/walkrank/centrality"
)

func TestKatzSweepAgainstDenseSolves(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		s := drawSample(rt)
		fractions := rapid.SliceOfN(rapid.SampledFrom([]float64{-0.99, -0.6, -1e-3, 0, 1e-300, 1e-9, 0.1, 0.5, 0.85, 0.99, 0.9999}), 1, 5).Draw(rt, "fractions")
		tolerance := rapid.SampledFrom([]float64{0, 0, 0.3, 1e-2, 1e-5}).Draw(rt, "tolerance")
		options := []centrality.Option{centrality.AlphaFractions(fractions...)}
		if tolerance > 0 {
			options = append(options, centrality.Tolerance(tolerance))
		}
		beta, a := filled(s.g.NodeCount(), 1), s.a.T().T()
		if rapid.Bool().Draw(rt, "beta by node") {
			byNode := map[string]float64{}
			for i, node := range s.g.Nodes() {
				beta[i] = 0.01 + 5*s.rng.Float64()
				byNode[node] = beta[i]
			}
			options = append(options, centrality.BetaByNode(byNode))
		}
		if rapid.Bool().Draw(rt, "incoming") {
			a, options = a.T(), append(options, centrality.Incoming())
		}
		sweep, err := centrality.KatzSweep(s.g, options...)
		if err != nil {
			for _, fraction := range fractions {
				if _, alone := centrality.Katz(s.g, append(options[1:], centrality.AlphaFraction(fraction))...); alone != nil {
					rt.Skip("a separate solve fails too")
				}
			}
			rt.Fatal(err)
		}
		for i, p := range sweep.Points {
			r := p.Result
			if r.Alpha != sweep.Axes[0].Values[i] || r.Bound.Proved != (r.Alpha >= 0) {
				rt.Fatalf("point %d has α = %v and %v", i, r.Alpha, r.Bound)
			}
			if f := fractions[i]; f > -0.9 && f < 0.9 && sweep.Rho > 0 && r.Bound.Value > max(tolerance, 1e-10) {
				rt.Fatalf("at α = %v/ρ: %v", f, r.Bound)
			}
			holdToBound(rt, r, denseKatz(a, r.Alpha, beta))
		}
	})
}
