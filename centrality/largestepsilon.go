package centrality

import (
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/walkrank/walkrank/graphs"
)

// LargestEpsilon finds the largest threshold at which the bound still proves
// which nodes hold the top k places of the Katz ranking, and in what order. It
// returns the Katz result at that threshold, which is its Epsilon field.
//
// It bisects on the bounds of thresholded solves, to within 0.1%, and never
// needs the exact scores. The options are those of [Katz], without [Epsilon].
func LargestEpsilon(g *graphs.Graph, k int, options ...Option) (*Result, error) {
	r, err := newRun("LargestEpsilon", MeasureKatz, g, options, katzOptions+" Incoming")
	if err != nil {
		return nil, err
	}
	if k < 1 || k > g.NodeCount() {
		return nil, fmt.Errorf("k must be between 1 and the number of nodes, %d, not %d", g.NodeCount(), k)
	}
	// Scores move by about ε, so the search is over its logarithm.
	const steps = 16
	report := progressKey.or(r.settings, func(int, int) {})
	var best *Result
	lo, hi := 1e-18, 1.0
	for step := range steps {
		epsilon := math.Sqrt(lo * hi)
		result, err := Katz(g, append(options[:len(options):len(options)], Epsilon(epsilon), OnProgress(func(int, int) {}))...)
		if err != nil && !errors.Is(err, ErrAlpha) {
			return nil, err
		}
		if err == nil && result.provesTop(k) {
			lo, best = epsilon, result
		} else {
			hi = epsilon
		}
		if report(step+1, steps); step == steps-1 && best == nil {
			return nil, errors.Join(err, fmt.Errorf("no threshold proves the order of the top %d: try a smaller k or tolerance", k))
		}
	}
	best.Time = time.Since(r.started)
	return best, nil
}

// provesTop reports whether the first k places are proved. A tie does not
// count, because the bound cannot show that it is one.
func (r *Result) provesTop(k int) bool {
	for p, e := range r.Top(k + 1) {
		if e.Rank != p+1 {
			return false
		}
	}
	return r.Bound.Proved
}
