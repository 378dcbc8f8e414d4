package solve

import "github.com/walkrank/walkrank/internal/parallel"

// tile is the length of the piece of a basis that stays in the cache while
// every combination reads it.
const tile = 512

// mixMany adds Σ ys[m][k]·basis[k] to each xs[m].
func mixMany(xs, ys, basis [][]float64) {
	n := len(basis[0])
	parallel.For((n+tile-1)/tile, func(t int) {
		lo, hi := t*tile, min(n, (t+1)*tile)
		for m, y := range ys {
			x, k := xs[m][lo:hi], 0
			for ; k+4 <= len(y); k += 4 {
				a, b, c, d := basis[k][lo:hi], basis[k+1][lo:hi], basis[k+2][lo:hi], basis[k+3][lo:hi]
				p, q, r, s := y[k], y[k+1], y[k+2], y[k+3]
				for i := range x {
					x[i] += (p*a[i] + q*b[i]) + (r*c[i] + s*d[i])
				}
			}
			for ; k < len(y); k++ {
				a, p := basis[k][lo:hi], y[k]
				for i := range x {
					x[i] += p * a[i]
				}
			}
		}
	})
}
