package solve

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/walkrank/walkrank/internal/parallel"
)

// BiCGSTAB runs van der Vorst's stabilised biconjugate gradient method, which
// needs no symmetry and only five vectors. Each half of its usual step is
// reported as an iteration, so that an iteration is one product, as elsewhere.
func BiCGSTAB(p Problem) {
	x, r := p.X, p.R
	shadow, d := slices.Clone(r), slices.Clone(r)
	v, t := make([]float64, len(r)), make([]float64, len(r))
	rho := Dot(shadow, r)
	for {
		// The biconjugate half: x ← x + ad, with a = r̂ᵀr / r̂ᵀAd.
		p.A(v, d)
		a := rho / Dot(shadow, v)
		if !usable(a) || !p.Continue(Step{Residual: advance(x, r, a, d, v), R: r}) {
			return
		}
		// The stabilising half: x ← x + ωr, with the ω that minimises the residual.
		p.A(t, r)
		omega := Dot(t, r) / Dot(t, t)
		if !usable(omega) || !p.Continue(Step{Residual: advance(x, r, omega, r, t), R: r}) {
			return
		}
		previous := rho
		rho = Dot(shadow, r)
		b := rho / previous * a / omega
		// d ← r + b(d − ωv)
		parallel.Range(len(d), func(lo, hi int) {
			floats.AddScaled(d[lo:hi], -omega, v[lo:hi])
			floats.AddScaledTo(d[lo:hi], r[lo:hi], b, d[lo:hi])
		})
	}
}
