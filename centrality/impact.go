package centrality

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/walkrank/walkrank/graphs"
)

// An Impact ranks edges, or nodes, by how much of the total Katz score is lost
// when each one alone is removed. Scores count as they were before any rescaling.
type Impact struct {
	Graph *graphs.Graph
	Alpha float64
	// Total is the sum of all scores before any removal.
	Total float64
	// Losses has the largest first.
	Losses []Loss
	// Bound limits the error of every loss, relative to the largest.
	Bound Bound
	// Candidates is the number of edges or nodes, and Solves the number of columns
	// of (I − αA)⁻¹ that had to be computed to rank them.
	Candidates, Solves int
	Time               time.Duration
}

// A Loss is what one removal costs.
type Loss struct {
	// Removal can be passed to [Update]. Its Nodes method names the edge or the node.
	Removal graphs.Change
	// Value is the fall in the sum of all scores, and Share is Value over that sum.
	Value, Share float64
	// Rank runs 1, 1, 3: a new rank starts only where the bound separates two losses.
	Rank int
}

// maxCandidates is the most edges whose impact is ranked.
const maxCandidates = 100_000_000

// EdgeImpact answers "which edge matters most?" for a Katz result, whose α, β and
// direction it takes. The losses are exact, not first-order estimates. With
// G = (I − αA)⁻¹, x = Gβ, y = Gᵀe and c = 1/(α·weight), the total falls by
//
//	yᵤxᵥ/(Gᵥᵤ + c)             for a directed edge u → v, or a loop;
//	(yᵤ, yᵥ)·K⁻¹·(xᵤ, xᵥ)ᵀ     for an undirected edge, with K = [Gᵤᵤ, Gᵤᵥ + c; Gᵤᵥ + c, Gᵥᵥ].
//
// That takes one column of G for each node, found locally where the graph allows.
// The options are [KeepTop], [Tolerance] for each column, [Context] and [OnProgress].
func EdgeImpact(r *Result, options ...Option) (*Impact, error) {
	g, err := newGreen("EdgeImpact", r, options)
	if err != nil {
		return nil, err
	}
	if count := r.Graph.EdgeCount(); count > maxCandidates {
		return nil, fmt.Errorf("the graph has %d edges, above the limit of %d for ranking them by impact", count, maxCandidates)
	}
	g.onEdges = true
	var edges []candidate
	for u := range g.g.Size() {
		for v, weight := range g.g.A().Row(u) {
			if g.g.Directed() || u <= v {
				edges = append(edges, candidate{u: uint32(u), v: uint32(v), upper: g.edgeLossAtMost(u, v, weight)})
			}
		}
	}
	return g.rank(edges, g.edgeLoss, func(from, to string) graphs.Change {
		if r.Incoming && r.Graph.Directed() {
			from, to = to, from
		}
		return graphs.RemoveEdge(from, to)
	})
}

// NodeImpact is [EdgeImpact] for nodes. A removed node w still scores β, so the total falls by
//
//	x_w·y_w/G_ww − β_w.
func NodeImpact(r *Result, options ...Option) (*Impact, error) {
	g, err := newGreen("NodeImpact", r, options)
	if err != nil {
		return nil, err
	}
	nodes := make([]candidate, g.g.Size())
	for w := range nodes {
		nodes[w] = candidate{u: uint32(w), v: uint32(w), upper: g.nodeLossAtMost(w)}
	}
	return g.rank(nodes, g.nodeLoss, func(node, _ string) graphs.Change { return graphs.RemoveNode(node) })
}

// A candidate is the edge u → v, or the node u = v.
type candidate struct {
	u, v  uint32
	upper float64 // no less than its loss
}

// edgeLossAtMost is the loss to first order. That counts a walk once for each time
// that it takes the edge, so it is never too small.
func (g *green) edgeLossAtMost(u, v int, weight float64) float64 {
	walks := g.y(u).times(g.x(v))
	if !g.g.Directed() && u != v {
		walks = walks.plus(g.y(v).times(g.x(u)))
	}
	return walks.times(exactly(g.Alpha)).times(exactly(weight)).hi
}

// edgeLoss has its formulas multiplied through by t = α·weight, which may be 0.
func (g *green) edgeLoss(u, v int) span {
	t := exactly(g.Alpha).times(exactly(g.g.A().At(u, v)))
	b := exactly(1).plus(t.times(g.back(u, v)))
	if g.g.Directed() || u == v {
		return t.times(g.y(u)).times(g.x(v)).over(b)
	}
	p, q := t.times(g.diagonal(u)), t.times(g.diagonal(v))
	across := g.y(u).times(g.x(v)).plus(g.y(v).times(g.x(u)))
	along := q.times(g.y(u)).times(g.x(u)).plus(p.times(g.y(v)).times(g.x(v)))
	// The divisor is det(I − αA′)/det(I − αA), which a removal cannot bring below 1.
	return t.times(b.times(across).minus(along)).over(b.times(b).minus(p.times(q)).atLeast(1))
}

// nodeLossAtMost counts, of the closed walks in G_ww, only those of up to two steps.
func (g *green) nodeLossAtMost(w int) float64 {
	const enough = 64 // edges to look at, so that a dense graph costs no more than a sparse one
	closed, seen := exactly(1), 0
	for j, weight := range g.g.A().Row(w) {
		there, back := exactly(g.Alpha).times(exactly(weight)), exactly(g.Alpha).times(exactly(g.g.A().At(j, w)))
		if closed, seen = closed.plus(there.times(back)), seen+1; seen == enough {
			break
		}
	}
	return g.x(w).times(g.y(w)).over(closed).minus(exactly(g.beta[w])).hi
}

func (g *green) nodeLoss(w, _ int) span {
	if g.Alpha == 0 || g.g.A().RowCount(w)+g.g.Reversed().A().RowCount(w) == 0 {
		return exactly(0) // which the difference below would only come close to
	}
	return g.x(w).times(g.y(w)).over(g.diagonal(w)).minus(exactly(g.beta[w]))
}

// batch is the number of candidates that are worked out together. It is fixed, so
// that the same ones are pruned for any number of threads.
const batch = 16

// rank works out the candidates' losses, the most promising first, until none of
// the rest could be among the best.
func (g *green) rank(all []candidate, loss func(u, v int) span, removal func(from, to string) graphs.Change) (*Impact, error) {
	k := min(len(all), keepTopKey.or(g.settings, len(all)))
	if k < len(all) {
		slices.SortStableFunc(all, func(a, b candidate) int { return cmp.Compare(b.upper, a.upper) })
	}
	var values, leaders []float64 // leaders holds the k largest lower bounds, in increasing order
	var worst float64
	for len(values) < len(all) && (len(leaders) < k || all[len(values)].upper > leaders[0]) {
		some := all[len(values):min(len(all), len(values)+max(batch, len(values)/8))]
		if err := g.learn(some); err != nil {
			return nil, err
		}
		for _, c := range some {
			s := loss(int(c.u), int(c.v))
			s.hi = min(s.hi, c.upper)
			values, leaders, worst = append(values, s.middle()), append(leaders, s.lo), max(worst, s.radius())
		}
		if k < len(all) {
			slices.Sort(leaders)
			leaders = leaders[max(0, len(leaders)-k):]
		}
		g.report(len(values), len(all))
	}
	g.report(len(all), len(all))

	impact := &Impact{Graph: g.Graph, Alpha: g.Alpha, Total: Sum(g.right.scores), Candidates: len(all), Solves: g.solves}
	if impact.Bound = proved(0, LargestScore); worst > 0 {
		impact.Bound = proved(worst/max(0, Max(values)-worst)*(1+1e-9), LargestScore)
	}
	var ordered Result // losses rank as scores do
	ordered.accept(certificate{scores: values, bound: impact.Bound})
	for _, e := range ordered.top(k) {
		c := all[e.node]
		change := removal(g.g.Name(int(c.u)), g.g.Name(int(c.v)))
		impact.Losses = append(impact.Losses, Loss{change, e.score, e.score / impact.Total, int(e.rank)})
	}
	impact.Bound.Norm, impact.Time = LargestLoss, time.Since(g.started)
	return impact, nil
}

// String lists the ten greatest losses.
func (m *Impact) String() string {
	var text strings.Builder
	fmt.Fprintf(&text, "Katz score lost by one removal, of %.8g at α = %.6g, %v", m.Total, m.Alpha, m.Bound)
	for _, loss := range m.Losses[:min(10, len(m.Losses))] {
		fmt.Fprintf(&text, "\n%4d  %-14.8g %s", loss.Rank, loss.Value, strings.Join(loss.Removal.Nodes(), ", "))
	}
	return text.String()
}
