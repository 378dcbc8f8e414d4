package centrality

import (
	"cmp"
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
	r.ranking.once.Do(func() { r.ranking.entries = rank(r.scores, r.Bound, r.solverError) })
	return r.ranking
}

func rank(scores []float64, bound Bound, solverError float64) []ranked {
	entries := make([]ranked, len(scores))
	for i, score := range scores {
		entries[i] = ranked{score: score, node: uint32(i)}
	}
	slices.SortFunc(entries, func(a, b ranked) int {
		switch {
		case a.score > b.score:
			return -1
		case a.score < b.score:
			return 1
		}
		return cmp.Compare(a.node, b.node)
	})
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
	other := &ranking{entries: slices.Clone(k.entries)}
	for p, e := range other.entries {
		other.entries[p].score = scores[e.node]
	}
	other.once.Do(func() {})
	return other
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
