package surfer

import (
	"math"

	"github.com/walkrank/walkrank/internal/matrix"
)

// Reduced is the non-backtracking system with one unknown for each node,
// Tᵢ = pᵢ/sᵢ + αtᵢ. With qᵢⱼ = Wᵢⱼ/(sᵢ − Wᵢⱼ), the two equations of a pair of opposite
// edges give
//
//	yᵢⱼ = (WᵢⱼTᵢ − αqᵢⱼWⱼᵢTⱼ)/(1 − α²qᵢⱼqⱼᵢ),
//
// and putting that into t leaves a system with the pattern of Aᵀ. Each of its
// rows is divided by its diagonal entry.
type Reduced struct {
	// B is the right side, and Scale is as for [Walk].
	B, Scale []float64
	// Pivot is the least denominator above, which costs the scores accuracy if it is small.
	Pivot float64

	w     *Edges
	alpha float64
	// Row j is Tⱼ − Σ values[k]·T[from[k]] − share[j]·Σ T[fans].
	from          lists
	values, share []float64
	fanScale      []float64 // α over the diagonal entry, for each fan
	layers        []float64
}

// Reducible reports whether [Edges.Reduce] applies: no edge with an opposite has
// more than half of its node's weight, unless it has all of it. That holds on
// every unweighted graph without personalisation, and keeps each q at most 1.
func (w *Edges) Reducible() bool { return w.major == nil }

// Reduce returns the system on nodes at one α.
func (w *Edges) Reduce(alpha float64) *Reduced {
	n := len(w.inverse)
	s := &Reduced{
		B: make([]float64, n), Pivot: 1, w: w, alpha: alpha, share: make([]float64, n),
		fanScale: make([]float64, len(w.nodes)), layers: make([]float64, w.depth*len(w.nodes)),
	}
	s.Scale = make([]float64, n)
	even := w.p.scale()
	size := len(w.to) + len(w.skip.items)
	start, from, values := make([]uint32, n+1), make([]uint32, 0, size), make([]float64, 0, size)
	for j := range n {
		diagonal, step := 1.0, alpha*w.inverse[j]
		for e := w.start[j]; e < w.start[j+1]; e++ {
			if w.back[e] != 0 {
				own, cross, pivot := s.solvePair(w.opposite[e])
				from, values = append(from, w.to[e]), append(values, alpha*w.back[e]*own)
				if diagonal += alpha * w.back[e] * cross; pivot < s.Pivot {
					s.Pivot = pivot
				}
			}
		}
		for k := w.oneWay.start[j]; k < w.oneWay.start[j+1]; k++ {
			from, values = append(from, w.oneWayFrom[k]), append(values, step*w.weightOf(w.oneWay.items[k]))
		}
		scale := 1 / diagonal
		if w.open != nil {
			for _, k := range w.skip.of(j) {
				from, values = append(from, w.nodes[k]), append(values, -step*w.open[j])
			}
			if s.share[j] = step * w.open[j] * scale; w.index[j] >= 0 {
				s.fanScale[w.index[j]] = alpha * scale
			}
		}
		start[j+1], s.B[j], s.Scale[j] = uint32(len(from)), w.p.P[j]*w.inverse[j]*scale, even[j]*w.inverse[j]*scale
		for k := start[j]; k < start[j+1]; k++ {
			values[k] *= scale
		}
	}
	s.from, s.values = lists{start, from}, values
	return s
}

// solvePair returns the factors of yᵢⱼ = own·Tᵢ − cross·Tⱼ for the edge e, and their denominator.
func (s *Reduced) solvePair(e uint32) (own, cross, pivot float64) {
	w, r := s.w, s.w.opposite[e]
	q := s.alpha * w.weightOf(e) * w.back[e]
	if r == e { // a loop is its own opposite, and a one-way edge has q = 0
		return w.weightOf(e) / (1 + q), 0, 1
	}
	pivot = 1 - q*s.alpha*w.weightOf(r)*w.back[r]
	scale := 1 / math.Max(pivot, matrix.Unit)
	return w.weightOf(e) * scale, q * w.weightOf(r) * scale, pivot
}

// fill sets the layers of the fans from T.
func (s *Reduced) fill(layers, t []float64) {
	for k, i := range s.w.nodes {
		layers[k] = t[i]
	}
	s.w.shift(layers, layers, -s.alpha)
}

// Mul sets out to the product of the system's matrix with t.
func (s *Reduced) Mul(out, t []float64) {
	w := s.w
	s.fill(s.layers, t)
	total := matrix.Sum(w.layer(s.layers, 0))
	w.overNodes(func(lo, hi int) {
		start, from, values := s.from.start, s.from.items, s.values
		for j := lo; j < hi; j++ {
			sum := s.share[j] * total
			for k := start[j]; k < start[j+1]; k++ {
				sum += values[k] * t[from[k]]
			}
			out[j] = t[j] - sum
		}
	})
	w.inflow(w.among, s.layers)
	for k, i := range w.nodes {
		out[i] -= s.fanScale[k] * w.among[k]
	}
}

// Guess returns a rough multiple of T, given scores for the nodes.
func (s *Reduced) Guess(scores []float64) []float64 {
	t := make([]float64, len(scores))
	Times(t, scores, s.w.inverse)
	return t
}

// Expand returns the vector y of the walk on edges that belongs to T.
func (s *Reduced) Expand(t []float64) []float64 {
	w := s.w
	y := make([]float64, len(w.b))
	w.overNodes(func(lo, hi int) {
		for i := lo; i < hi; i++ {
			for e := w.start[i]; e < w.start[i+1]; e++ {
				own, cross, _ := s.solvePair(e)
				y[e] = own*t[i] - cross*t[w.to[e]]
			}
		}
	})
	s.fill(w.layers(y), t)
	return y
}
