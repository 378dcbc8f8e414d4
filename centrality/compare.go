package centrality

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// A Comparison says how far two rankings agree on the nodes that they share.
// It goes by [Entry.Place], so scores that differ only by a solver's error are
// ties. A correlation is NaN if either ranking ties all nodes.
type Comparison struct {
	A, B *Result
	// Nodes is the number of nodes that both results score.
	Nodes int
	// Kendall is τ-b, and Spearman the correlation of the ranks, with ties
	// averaged. Pearson is the correlation of the scores.
	Kendall, Spearman, Pearson float64
	// EqualPlaces is the number of nodes with the same place in both.
	EqualPlaces int

	pairs []pair // in the order of A
}

// pair is a node of A, with its places among the shared nodes.
type pair struct{ node, from, to int }

// A Move is a node's change of place from one ranking to another.
type Move struct {
	Node     string
	From, To int
}

// Compare matches the nodes of two results by name, and compares their rankings
// in O(n log n) time. A result that kept only its top nodes shares none.
func Compare(a, b *Result) *Comparison {
	c := &Comparison{A: a, B: b, Kendall: math.NaN(), Spearman: math.NaN(), Pearson: math.NaN()}
	if !c.scored() {
		return c
	}
	inB := make([]*ranked, b.Graph.NodeCount())
	for p, e := range b.ranked().entries {
		inB[e.node] = &b.ranked().entries[p]
	}
	match := a.network().Match(b.network())
	var scoresA, scoresB []float64
	var placesA, placesB []int
	for _, e := range a.ranked().entries {
		if j := match[e.node]; j >= 0 {
			c.pairs = append(c.pairs, pair{node: int(e.node)})
			scoresA, scoresB = append(scoresA, e.score), append(scoresB, inB[j].score)
			placesA, placesB = append(placesA, int(e.place)), append(placesB, int(inB[j].place))
		}
	}
	c.Nodes = len(c.pairs)
	from, meanFrom, tiesA := rerank(placesA)
	to, meanTo, tiesB := rerank(placesB)
	for k := range c.pairs {
		if c.pairs[k].from, c.pairs[k].to = from[k], to[k]; from[k] == to[k] {
			c.EqualPlaces++
		}
	}
	if all := choose2(c.Nodes); tiesA < all && tiesB < all {
		c.Kendall = kendall(c.pairs, tiesA, tiesB)
		c.Spearman = correlation(meanFrom, meanTo)
		c.Pearson = correlation(scoresA, scoresB)
	}
	return c
}

// scored reports whether both results hold every score.
func (c *Comparison) scored() bool {
	return c.A != nil && c.B != nil && c.A.scores != nil && c.B.scores != nil
}

func correlation(x, y []float64) float64 {
	for _, v := range [][]float64{x, y} {
		largest := Max(v) // so that squares cannot overflow
		for i := range v {
			v[i] /= largest
		}
	}
	return max(-1, min(1, stat.Correlation(x, y, nil)))
}

func choose2(n int) int { return n * (n - 1) / 2 }

// rerank closes the gaps that missing nodes leave among places. It also returns
// the mean position within each tie, and the number of tied pairs.
func rerank(places []int) (ranks []int, means []float64, ties int) {
	if len(places) == 0 {
		return nil, nil, 0
	}
	size := make([]int, slices.Max(places)+1)
	for _, p := range places {
		size[p]++
	}
	first, seen := make([]int, len(size)), 0
	for p, count := range size {
		first[p], seen, ties = seen+1, seen+count, ties+choose2(count)
	}
	for _, p := range places {
		ranks, means = append(ranks, first[p]), append(means, float64(first[p])+float64(size[p]-1)/2)
	}
	return ranks, means, ties
}

// kendall returns τ-b. Taking the nodes in the order of one ranking, a Fenwick
// tree counts the earlier ones that the other ranking puts above and below each.
func kendall(pairs []pair, tiesA, tiesB int) float64 {
	tree := make([]int, len(pairs)+1)
	upTo := func(place int) (count int) {
		for ; place > 0; place &= place - 1 {
			count += tree[place]
		}
		return count
	}
	balance, counted := 0, 0 // concordant minus discordant pairs
	for k, p := range pairs {
		for ; counted < k && pairs[counted].from < p.from; counted++ {
			for place := pairs[counted].to; place < len(tree); place += place & -place {
				tree[place]++
			}
		}
		balance += upTo(p.to-1) - (counted - upTo(p.to))
	}
	all := choose2(len(pairs))
	return float64(balance) / math.Sqrt(float64(all-tiesA)*float64(all-tiesB))
}

// Overlap returns the number of nodes that are in the top k of both results.
func (c *Comparison) Overlap(k int) int {
	if c.Nodes == 0 {
		return 0
	}
	top, shared := make(map[string]bool), 0
	for _, e := range c.A.Top(k) {
		top[e.Node] = true
	}
	for _, e := range c.B.Top(k) {
		if top[e.Node] {
			shared++
		}
	}
	return shared
}

// Movers returns the k nodes whose places differ most, the largest move first.
// Nodes that keep their place are left out.
func (c *Comparison) Movers(k int) []Move {
	distance := func(p pair) int { return max(p.from-p.to, p.to-p.from) }
	moved := slices.DeleteFunc(slices.Clone(c.pairs), func(p pair) bool { return distance(p) == 0 })
	slices.SortStableFunc(moved, func(p, q pair) int { return cmp.Compare(distance(q), distance(p)) })
	moves := make([]Move, max(0, min(k, len(moved))))
	for m := range moves {
		moves[m] = Move{c.A.network().Name(moved[m].node), moved[m].from, moved[m].to}
	}
	return moves
}

// String gives the measures of agreement in one line.
func (c *Comparison) String() string {
	if !c.scored() {
		return "a comparison needs two results with every score: sweep without KeepTop"
	}
	if c.Nodes == 0 {
		return "the two results share no node"
	}
	return fmt.Sprintf("Kendall τ %.4f, Spearman %.4f, Pearson %.4f; %d of %d nodes keep their place, and %d of the top %d are shared",
		c.Kendall, c.Spearman, c.Pearson, c.EqualPlaces, c.Nodes, c.Overlap(10), min(10, c.Nodes))
}
