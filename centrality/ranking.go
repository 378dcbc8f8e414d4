package centrality

import (
	"cmp"
	"math"
	"slices"
	"sync"
)

// ranking is the order of a result's nodes. Sorting can cost more than solving,
// so it waits until someone asks.
type ranking struct {
	once    sync.Once
	entries []ranked // the best first

	indexOnce sync.Once
	index     map[int]int // from a node to its entry
}

type ranked struct {
	score             float64
	node, rank, place uint32
	proved            bool
}

func (r *Result) ranked() *ranking {
	if r.ranking == nil {
		return new(ranking)
	}
	r.ranking.once.Do(func() { r.ranking.entries = r.rank(len(r.scores)) })
	return r.ranking
}

// top returns the first k entries, without sorting the rest if k is small.
func (r *Result) top(k int) []ranked {
	// After thresholding, whether a place is proved can depend on any later one.
	// A rescaled result keeps the ranks that it had.
	if k < len(r.scores)/16 && r.solverError == r.Bound.Value && r.factor == 1 {
		return r.rank(max(0, k))
	}
	entries := r.ranked().entries
	return entries[:max(0, min(k, len(entries)))]
}

// best returns the k highest scores in order, and equal ones by node.
func best(scores []float64, k int) []ranked {
	entries := make([]ranked, 0, min(len(scores), 2*k+64))
	sortAndCut := func() {
		slices.SortFunc(entries, func(a, b ranked) int {
			switch {
			case a.score > b.score:
				return -1
			case a.score < b.score:
				return 1
			}
			return cmp.Compare(a.node, b.node)
		})
		entries = entries[:min(k, len(entries))]
	}
	bar := math.Inf(-1) // the k-th score so far
	for i, score := range scores {
		if score <= bar || k == 0 {
			continue
		}
		if len(entries) == cap(entries) {
			sortAndCut()
			bar = entries[k-1].score
		}
		entries = append(entries, ranked{score: score, node: uint32(i)})
	}
	sortAndCut()
	return entries
}

// rank ranks the k best nodes.
func (r *Result) rank(k int) []ranked {
	entries, scores, bound, solverError := best(r.scores, k), r.scores, r.Bound, r.solverError
	newRank, newPlace := separator(scores, bound.Value, bound.Norm), separator(scores, solverError, bound.Norm)
	first := 0 // of the current rank
	for p := range entries {
		e := &entries[p]
		e.rank, e.place = uint32(p+1), uint32(p+1)
		if p > 0 && !newPlace(entries[p-1].score, e.score) {
			e.place = entries[p-1].place
		}
		if p > 0 && !newRank(entries[p-1].score, e.score) {
			e.rank = entries[p-1].rank
		} else {
			first = p
		}
		if last := p == len(entries)-1 || newRank(e.score, entries[p+1].score); last && e.place == e.rank && bound.Proved {
			for k := first; k <= p; k++ {
				entries[k].proved = true
			}
		}
	}
	return entries
}

// separator returns the test of whether two computed scores, the higher first,
// must belong to true scores in the same order.
func separator(scores []float64, delta float64, norm Norm) func(above, below float64) bool {
	if !(delta < 1) {
		return func(float64, float64) bool { return false }
	}
	// A true magnitude is at most 1/(1 − δ) times the computed one.
	var margin float64
	switch norm {
	case EachScore:
		return func(above, below float64) bool { return above-below > delta*(above+below) }
	case LargestScore:
		margin = 2 * delta / (1 - delta) * Max(scores)
	case SumOfScores:
		margin = delta / (1 - delta) * Sum(scores)
	}
	return func(above, below float64) bool { return above-below > margin }
}

// withScores returns the same order with other scores.
func (k *ranking) withScores(scores []float64) *ranking {
	entries := slices.Clone(k.entries)
	for p, e := range entries {
		entries[p].score = scores[e.node]
	}
	return rankingOf(entries)
}

func rankingOf(entries []ranked) *ranking {
	k := new(ranking)
	k.once.Do(func() { k.entries = entries })
	return k
}

func (k *ranking) find(node int) (ranked, bool) {
	k.indexOnce.Do(func() {
		k.index = make(map[int]int, len(k.entries))
		for p, e := range k.entries {
			k.index[int(e.node)] = p
		}
	})
	p, ok := k.index[node]
	if !ok {
		return ranked{}, false
	}
	return k.entries[p], true
}
