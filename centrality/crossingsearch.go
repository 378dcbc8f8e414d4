package centrality

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
)

const (
	// proofBudget is the number of solves after which only changes are pursued.
	proofBudget = 4000
	// snapshotBudget is the number of entries, in all snapshots, at which the search ends.
	snapshotBudget = 1 << 22
)

// Crossings finds the values of α at which the top k change their order or their
// members, between the least and the greatest α of a sweep over α alone.
//
// It adds values of α until each change is pinned down as closely as the default
// tolerance allows, and each interval between changes is proved to hide none. In
// an interval that is not [Interval.Proved], two nodes may swap places and swap
// back unseen. That is so for negative α, among nodes that tie, and if the
// proofs would take more than 4,000 solves. At α = 0 scores tie by definition, so
// what changes there ends an interval but is not listed.
//
// The options are [Context] and [OnProgress].
func (s *Sweep) Crossings(k int, options ...Option) (*Crossings, error) {
	if s == nil || s.plan == nil || len(s.plan.dims) != 1 || s.plan.axisOf(string(alphaKey), string(fractionKey)) != 0 ||
		s.plan.sets(string(epsilonKey)) {
		return nil, errors.New("crossings need a sweep over α alone, without thresholding")
	}
	r, err := newRun("Crossings", s.Measure, s.plan.graph, options, "Context OnProgress")
	if err != nil {
		return nil, err
	}
	if k < 1 {
		return nil, fmt.Errorf("k must be at least 1, not %d", k)
	}
	alphas := slices.Compact(slices.Sorted(slices.Values(s.plan.dims[0].Values)))
	if len(alphas) < 2 {
		return nil, errors.New("crossings need a sweep over at least two values of α")
	}
	if p, found := slices.BinarySearch(alphas, 0); !found && p > 0 && p < len(alphas) {
		alphas = slices.Insert(alphas, p, 0)
	}
	// Crossings belong to the true scores, however roughly the sweep computed them.
	exact := *s.plan
	exact.fixed = slices.DeleteFunc(slices.Clone(exact.fixed), func(o Option) bool { return !exact.defines(o) })
	f := &finder{job: job{plan: &exact, ctx: r.ctx}, k: min(k, r.g.Size())}
	report := progressKey.or(r.settings, func(int, int) {})
	// The number of rounds is not known in advance, and is seldom above this.
	const rounds = 20
	for round := 0; len(alphas) > 0; round++ {
		report(min(round, rounds-1), rounds)
		if err := f.examine(alphas); err != nil {
			return nil, err
		}
		alphas = f.refine()
	}
	report(rounds, rounds)
	return f.crossings(r), nil
}

// A finder is a search for crossings.
type finder struct {
	job
	k    int
	grid []*snapshot // by increasing α
}

// kept is the length of a snapshot. The margin keeps the nodes that are left out
// well below the top k, where a coarse bound on them will do.
func (f *finder) kept() int { return 2*f.k + 16 }

// examine adds a snapshot for each α.
func (f *finder) examine(alphas []float64) error {
	var failed error
	err := f.overAlphas(alphas, 0, func(i int, p Point) {
		if p.Err == nil && !(p.Result.Bound.Value < 1) {
			p.Err = errors.New("rounding leaves no useful bound: end the sweep further from the limit")
		}
		if p.Err != nil {
			failed = cmp.Or(failed, fmt.Errorf("at α = %.10g: %w", alphas[i], p.Err))
			return
		}
		f.grid = append(f.grid, newSnapshot(p.Result, f.kept()))
		p.Result.keepTop(1) // the sweep holds on to its results until it ends
	})
	slices.SortFunc(f.grid, func(a, b *snapshot) int { return cmp.Compare(a.alpha, b.alpha) })
	return cmp.Or(f.ctx.Err(), err, failed)
}

// refine judges the cells that are not settled, and returns the α that split them.
func (f *finder) refine() (alphas []float64) {
	span := f.grid[len(f.grid)-1].alpha - f.grid[0].alpha
	for i, a := range f.grid[:len(f.grid)-1] {
		if a.cell >= tied {
			continue
		}
		c := cell{a: a, b: f.grid[i+1]}
		if i > 0 {
			c.before = f.grid[i-1]
		}
		if i+2 < len(f.grid) {
			c.after = f.grid[i+2]
		}
		var at float64
		a.cell, at = c.judge(f.k)
		h, solves := c.b.alpha-a.alpha, len(f.grid)+len(alphas)
		if a.cell >= tied || h < 1e-13*max(span, c.b.alpha, -a.alpha) || solves*len(a.entries) > snapshotBudget ||
			a.cell == doubtful && solves > proofBudget {
			continue
		}
		// The middle ensures progress, and the other two close in on a change.
		alphas = append(alphas, a.alpha+h/2)
		for _, share := range []float64{at - 1.0/32, at + 1.0/32} {
			if a.cell == changing && (share > 0.01 && share < 0.49 || share > 0.51 && share < 0.99) {
				alphas = append(alphas, a.alpha+h*share)
			}
		}
	}
	return alphas
}

// crossings reads the changes off the grid. It carries one order along, and moves
// a node up only past those that the bounds put below it, so ties stay as they were.
func (f *finder) crossings(r *run) *Crossings {
	c := &Crossings{Measure: f.measure, K: f.k, Solves: len(f.grid)}
	broken := make([]bool, len(f.grid)) // the cells in which something changes
	tops := make([][]uint32, len(f.grid))
	var order []uint32
	earliest := 0
	for q, s := range f.grid {
		if s.alpha == 0 && q > 0 {
			earliest, broken[q-1] = q, true
		}
		order = s.extend(order)
		for p := range order {
			for ; p > 0 && s.ranksAbove(order[p], order[p-1]); p-- {
				rises, falls := order[p], order[p-1]
				if order[p-1], order[p] = rises, falls; p > f.k {
					continue
				}
				from := q - 1
				for from >= earliest && !f.grid[from].ranksAbove(falls, rises) {
					from--
				}
				if from < earliest {
					continue // a tie has come apart
				}
				for i := from; i < q; i++ {
					broken[i] = true
				}
				low := f.grid[from]
				first, _ := low.lead(falls, rises)
				last, _ := s.lead(falls, rises)
				c.List = append(c.List, Crossing{
					Alpha: low.alpha + (s.alpha-low.alpha)*first/(first-last), Low: low.alpha, High: s.alpha,
					Rises: r.g.Name(int(rises)), Falls: r.g.Name(int(falls)), Place: p, Proved: low.proved && s.proved,
				})
			}
		}
		order = order[:len(s.entries)]
		tops[q] = slices.Clone(order[:f.k])
	}
	slices.SortStableFunc(c.List, func(a, b Crossing) int { return cmp.Compare(a.Alpha, b.Alpha) })
	broken[len(broken)-1] = true
	for from := 0; from < len(f.grid); from++ {
		to := from + slices.Index(broken[from:], true)
		if to > from {
			in, last := f.interval(from, to)
			for _, node := range tops[last] {
				in.Top = append(in.Top, r.g.Name(int(node)))
			}
			c.Intervals = append(c.Intervals, in)
		}
		from = to
	}
	return c
}

// extend appends the nodes of a snapshot that an order lacks.
func (s *snapshot) extend(order []uint32) []uint32 {
	known := slices.Sorted(slices.Values(order))
	for _, e := range s.entries {
		if _, found := slices.BinarySearch(known, e.node); !found {
			order = append(order, e.node)
		}
	}
	return order
}

func (s *snapshot) ranksAbove(above, below uint32) bool {
	p, _ := s.find(above)
	q, _ := s.find(below)
	return p.rank < q.rank
}

// interval describes the range between two snapshots, and returns the one at
// which it ends. Next to a crossing and to α = 0, scores always come too close
// for the bounds, so it leaves out such ends if they are short.
func (f *finder) interval(from, to int) (in Interval, last int) {
	margin := (f.grid[to].alpha - f.grid[from].alpha) / 100
	first, last := from, to
	for first < to && f.grid[first].cell < unchanged {
		first++
	}
	for last > from && f.grid[last-1].cell < unchanged {
		last--
	}
	if f.grid[first].alpha-f.grid[from].alpha > margin {
		first = from
	}
	if f.grid[to].alpha-f.grid[last].alpha > margin {
		last = to
	}
	in = Interval{From: f.grid[first].alpha, To: f.grid[last].alpha, Proved: true}
	for _, s := range f.grid[first:last] {
		in.Proved, in.Tied = in.Proved && s.cell == certain, in.Tied || s.cell == tied
	}
	return in, last
}
