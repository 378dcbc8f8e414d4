package centrality_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"pgregory.net/rapid"

	c "github.com/walkrank/walkrank/centrality"
	"github.com/walkrank/walkrank/datasets"
	"github.com/walkrank/walkrank/graphs"
)

func nodeName(i int) string { return strconv.Itoa(i + 1) }

// drawEditable adds, to the usual samples, graphs that are sparse enough for an update to stay local.
func drawEditable(t *rapid.T) sample {
	if rapid.Bool().Draw(t, "any graph") {
		return drawSample(t)
	}
	const n = 60
	rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	directed, weighted := rapid.Bool().Draw(t, "directed"), rapid.Bool().Draw(t, "weighted")
	a := mat.NewDense(n, n, nil)
	for range 2 * n {
		i, w := rng.IntN(n), 1.0
		j := (i + n - 2 + rng.IntN(5)) % n
		if weighted {
			w = 2 * rng.Float64()
		}
		if a.Set(i, j, w); !directed {
			a.Set(j, i, w)
		}
	}
	return sample{ok(graphs.FromMatrix(a))(rapidTB{T: t}), a, rng}
}

// rapidTB lets ok fail a property.
type rapidTB struct {
	testing.TB
	T *rapid.T
}

func (r rapidTB) Helper()           {}
func (r rapidTB) Fatal(args ...any) { r.T.Fatal(args...) }

// set changes an entry of the dense matrix, and its mirror in an undirected graph.
func (s sample) set(i, j int, w float64) {
	if s.a.Set(i, j, w); !s.g.Directed() {
		s.a.Set(j, i, w)
	}
}

func (s sample) withOwnMatrix() sample { return sample{s.g, mat.DenseCopyOf(s.a), s.rng} }

// remove applies a removal to the dense matrix.
func (s sample) remove(removal graphs.Change) {
	var ends []int
	for _, name := range removal.Nodes() {
		ends = append(ends, slices.Index(s.g.Nodes(), name))
	}
	if len(ends) == 2 {
		s.set(ends[0], ends[1], 0)
		return
	}
	for k := range s.g.NodeCount() {
		s.a.Set(ends[0], k, 0)
		s.a.Set(k, ends[0], 0)
	}
}

// randomChange returns a change that can be made, and makes it to the dense matrix.
func (s sample) randomChange() graphs.Change {
	n := s.g.NodeCount()
	i, j := s.rng.IntN(n), s.rng.IntN(n)
	for tries := n * s.rng.IntN(3); tries > 0 && s.a.At(i, j) == 0; tries-- {
		j = (j + 1) % n
	}
	change := graphs.RemoveEdge(nodeName(i), nodeName(j))
	switch kind := s.rng.IntN(6); {
	case kind == 0:
		change = graphs.RemoveNode(nodeName(i))
	case s.a.At(i, j) == 0:
		s.set(i, j, 1)
		return graphs.AddEdge(nodeName(i), nodeName(j))
	case kind < 3:
		w := math.Exp(s.rng.NormFloat64())
		s.set(i, j, w)
		return graphs.SetWeight(nodeName(i), nodeName(j), w)
	}
	s.remove(change)
	return change
}

// katzCase is a Katz result with random options, and the means to redo it densely.
type katzCase struct {
	*c.Result
	beta      []float64
	tolerance float64
}

func drawKatzCase(t *rapid.T, s sample) katzCase {
	beta, options := drawBeta(t, s)
	_, direction := drawDirection(t, s)
	tolerance := rapid.SampledFrom([]float64{1e-3, 1e-6, 1e-10}).Draw(t, "tolerance")
	if tolerance > 1e-10 {
		options = append(options, c.Tolerance(tolerance))
	}
	fraction := rapid.SampledFrom([]float64{0, 0.1, 0.5, 0.85, 0.99}).Draw(t, "fraction")
	if s.g.SpectralRadius() == 0 {
		fraction /= float64(s.g.NodeCount()) // which keeps the dense solve accurate
	}
	r, err := c.Katz(s.g, slices.Concat(options, direction, []c.Option{c.AlphaFraction(fraction)})...)
	if err != nil {
		t.Fatal(err)
	}
	return katzCase{r, beta, tolerance}
}

func (k katzCase) dense(a *mat.Dense) []float64 {
	if k.Incoming {
		return denseKatz(a.T(), k.Alpha, k.beta)
	}
	return denseKatz(a, k.Alpha, k.beta)
}

func TestRunsOfChangesMatchFreshDenseSolves(t *testing.T) {
	routes := map[c.Route]int{}
	rapid.Check(t, func(t *rapid.T) {
		s := drawEditable(t)
		katz := drawKatzCase(t, s)
		last, tracker := katz.Result, ok(c.Track(katz.Result))(rapidTB{T: t})
		for range 4 {
			next := s.withOwnMatrix()
			var changes []graphs.Change
			for range 1 + s.rng.IntN(3) {
				changes = append(changes, next.randomChange())
			}
			before, tracked := last.Scores(), tracker.Result()
			updated, err := c.Update(last, changes...)
			trackerErr := tracker.Apply(changes...)
			if !slices.Equal(before, last.Scores()) {
				t.Fatal("Update changed the old result")
			}
			if err != nil || trackerErr != nil {
				load := katz.Alpha * denseRadius(next.a)
				if load < 0.999 || load > 1.001 && (!errors.Is(err, c.ErrAlpha) || !errors.Is(trackerErr, c.ErrAlpha)) {
					t.Fatalf("αρ = %v after %v: %v, and from the tracker %v", load, changes, err, trackerErr)
				}
				for i, x := range tracked.Scores() {
					if now, _ := tracker.Score(nodeName(i)); trackerErr != nil && (now != x || tracker.Graph() != tracked.Graph) {
						t.Fatalf("a refused change left node %d at %v, not %v", i+1, now, x)
					}
				}
				if err == nil || trackerErr == nil {
					return // αρ is too near 1 to expect the two to agree
				}
				continue
			}
			s, last = next, updated
			want := katz.dense(s.a)
			for _, r := range []*c.Result{last, tracker.Result()} {
				routes[r.Route]++
				holdToBound(t, r, want)
				if hard := floats.Max(want) > 1e3*floats.Min(katz.beta); !r.Bound.Proved || !hard && r.Bound.Value > katz.tolerance {
					t.Fatalf("%v at tolerance %g, by the %s route", r.Bound, katz.tolerance, r.Route)
				}
				if !mat.EqualApprox(r.Graph.Matrix(), s.a, 1e-15) {
					t.Fatalf("the result's graph has not followed %v", changes)
				}
			}
		}
	})
	if routes[c.Local] == 0 || routes[c.Classic] == 0 {
		t.Errorf("the routes taken were %v", routes)
	}
}

func TestTheBoundDoesNotDriftInTenThousandChanges(t *testing.T) {
	g := ok(datasets.Grid(16, 16))(t)
	edges := slices.Collect(g.Edges())
	for _, tolerance := range []float64{1e-4, 1e-12} {
		tracker := ok(c.Track(ok(c.Katz(g, c.AlphaFraction(0.5)))(t), c.Tolerance(tolerance)))(t)
		rng, gone := rand.New(rand.NewPCG(1, 1)), make([]bool, len(edges))
		for range 10_000 {
			k, change := rng.IntN(len(edges)), graphs.RemoveEdge
			if gone[k] = !gone[k]; !gone[k] {
				change = graphs.AddEdge
			}
			if err := tracker.Apply(change(edges[k].From, edges[k].To)); err != nil {
				t.Fatal(err)
			}
			if b := tracker.Bound(); !b.Proved || b.Value > tolerance {
				t.Fatalf("%v at tolerance %g", b, tolerance)
			}
			if route := tracker.Result().Route; tolerance == 1e-4 && route != c.Local {
				t.Fatalf("the %s route would hide a drift", route)
			}
		}
		r := tracker.Result()
		holdToBound(t, r, denseKatz(r.Graph.Matrix(), r.Alpha, filled(g.NodeCount(), 1)))
	}
}

func TestAnUpdateLeavesDistantScoresAlone(t *testing.T) {
	moved := func(side int) (count int) {
		before := ok(c.Katz(ok(datasets.Grid(side, side))(t), c.Alpha(0.2), c.Tolerance(1e-4)))(t)
		middle := before.Graph.Nodes()[side*side/2+side/2]
		after := ok(c.Update(before, graphs.RemoveNode(middle)))(t)
		if score := ok(after.Score(middle))(t); score != 1 {
			t.Errorf("the removed node scores %v", score)
		}
		old := before.Scores()
		for i, x := range after.Scores() {
			if x != old[i] {
				count++
			}
		}
		return count
	}
	if small, large := moved(60), moved(300); small == 0 || large > small*11/10 || large > 1000 {
		t.Errorf("%d scores moved on the small grid, and %d on the large", small, large)
	}
}

func TestAnUpdateKeepsScaleThresholdAndNegativeAlpha(t *testing.T) {
	karate, weighted := ok(datasets.Load("karate"))(t), ok(datasets.RandomWeighted(60, 1))(t)
	for name, k := range map[string]struct {
		g       *graphs.Graph
		options []c.Option
	}{
		"plain":     {karate, []c.Option{c.Alpha(0.1), c.Beta(3)}},
		"negative":  {karate, []c.Option{c.Alpha(-0.1)}},
		"threshold": {weighted, []c.Option{c.Alpha(0.008), c.Epsilon(0.1)}},
		"own rule":  {karate, []c.Option{c.Alpha(0.1), c.StopAtResidual(1e-12)}},
	} {
		removal := graphs.RemoveEdge("1", "2")
		want := ok(c.Katz(ok(k.g.Edit(removal))(t), k.options...))(t).Rescaled(c.L2)
		before := ok(c.Katz(k.g, k.options...))(t).Rescaled(c.Max).Rescaled(c.L2)
		tracker := ok(c.Track(before))(t)
		if err := tracker.Apply(removal); err != nil {
			t.Fatal(err)
		}
		for _, got := range []*c.Result{ok(c.Update(before, removal))(t), tracker.Result()} {
			if !floats.EqualApprox(got.Scores(), want.Scores(), 1e-8) || got.Epsilon != want.Epsilon || got.Bound.Proved != want.Bound.Proved {
				t.Errorf("%s: got %v\nwant %v", name, got, want)
			}
		}
		within(t, name, ok(tracker.Score("3"))(t), ok(want.Score("3"))(t), 1e-8)
	}
}

func TestUpdatesWhereScoresGrowExponentially(t *testing.T) {
	const n = 200
	ladder := numbered(t, n, func(add func(i, j int, w float64)) {
		for i := range n - 2 {
			add(i, i+1, 1)
			add(i, i+2, 1)
		}
	}, graphs.Directed())
	after := ok(c.Update(ok(c.Katz(ladder, c.Alpha(1)))(t), graphs.RemoveEdge("100", "101")))(t)
	if holdToBound(t, after, backSubstitute(mat.DenseCopyOf(after.Graph.Matrix()), 1)); after.Bound.Value > 1e-10 {
		t.Error(after.Bound)
	}
	if _, err := c.Update(after, graphs.AddEdge("2", "1")); !errors.Is(err, c.ErrAlpha) {
		t.Errorf("closing a cycle at α = 1 gave %v", err)
	}
}

func TestAnUpdateOfAMillionNodesHeldAsTheirComplement(t *testing.T) {
	const n = 1_000_000
	before := ok(c.Katz(ok(graphs.CompleteExcept(n, [][2]string{{"1", "2"}}))(t), c.Alpha(0.5/n)))(t)
	after := ok(c.Update(before, graphs.RemoveEdge("3", "4"), graphs.RemoveNode("1")))(t)
	// Among the m nodes left, the two that lack an edge score y, and the others z:
	// y = 1 + α(m − 2)z and z = 1 + α(2y + (m − 3)z).
	alpha, m := before.Alpha, float64(n-1)
	z := (1 + 2*alpha) / (1 - alpha*(m-3) - 2*alpha*alpha*(m-2))
	for node, want := range map[string]float64{"1": 1, "2": z, "3": 1 + alpha*(m-2)*z} {
		within(t, "node "+node, ok(after.Score(node))(t), want, 1e-10*want)
	}
}

func TestUpdatesOfOneResultMayRunTogetherAndRepeatExactly(t *testing.T) {
	g := ok(datasets.Grid(40, 40))(t)
	katz, edges := ok(c.Katz(g, c.AlphaFraction(0.5)))(t), shuffledEdges(g, 16)
	update := func(k int) []float64 {
		r, err := c.Update(katz, graphs.RemoveEdge(edges[k].From, edges[k].To))
		if err != nil {
			t.Error(err)
			return nil
		}
		return r.Scores()
	}
	together := make([][]float64, len(edges))
	var group sync.WaitGroup
	for k := range edges {
		group.Go(func() { together[k] = update(k) })
	}
	group.Wait()
	for k := range edges {
		if !slices.Equal(together[k], update(k)) {
			t.Errorf("update %d does not repeat", k)
		}
	}
}

func TestBadUpdatesSayWhy(t *testing.T) {
	g := ok(datasets.Load("karate"))(t)
	katz, negative := ok(c.Katz(g))(t), ok(c.Katz(g, c.Alpha(-0.1)))(t)
	edge, node := graphs.RemoveEdge("1", "2"), graphs.RemoveNode("3")
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	second := func(_ any, err error) error { return err }
	for want, err := range map[string]error{
		"was given none":                  second(c.Update(nil, edge)),
		"not of eigenvector centrality":   second(c.Update(ok(c.Eigenvector(g))(t), edge)),
		"has no such edge":                second(c.Update(katz, graphs.RemoveEdge("1", "34"))),
		"on the changed graph, alpha":     second(c.Update(katz, graphs.SetWeight("1", "2", 50))),
		"spectral radius is 1e+300":       second(c.Update(katz, graphs.SetWeight("1", "2", 1e300))),
		"Alpha does not apply to Track":   second(c.Track(katz, c.Alpha(0.1))),
		"out of reach":                    second(c.Track(katz, c.Tolerance(1e-17))),
		"did not converge in 1 iter":      ok(c.Track(ok(c.Katz(g.Complement()))(t), c.MaxIterations(1)))(t).Apply(node),
		"context canceled":                ok(c.Track(katz, c.Context(cancelled)))(t).Apply(edge),
		"make one with Track":             new(c.Tracker).Apply(edge),
		"either edges or nodes":           second(c.UpdateBySeries(katz, 1e-4, 30, edge, node)),
		"cannot add the edge":             second(c.UpdateBySeries(katz, 1e-4, 30, graphs.AddEdge("1", "34"))),
		"an edge or a node to remove":     second(c.UpdateBySeries(katz, 1e-4, 30)),
		"tolerance must be 0 or more":     second(c.UpdateBySeries(katz, math.NaN(), 30, edge)),
		"step limit must be from 1":       second(c.UpdateBySeries(katz, 1e-4, 0, edge)),
		"lost walks needs an alpha of 0":  second(c.UpdateBySeries(negative, 1e-4, 30, edge)),
		"a removal can raise scores":      second(c.NodeImpact(negative)),
		"KeepTop must be at least 1":      second(c.EdgeImpact(katz, c.KeepTop(0))),
		"canceled":                        second(c.EdgeImpact(katz, c.Context(cancelled))),
		"from 1 to 78 removals":           second(c.EdgeExperiment(katz, 79)),
		"no edge is left after":           second(c.NodeExperiment(katz, 34)),
		"RandomOrder and Targeted":        second(c.NodeExperiment(katz, 1, c.Targeted(), c.RandomOrder(2))),
		"needs a graph":                   second(c.Walks(nil, 1)),
		"length of a walk must be from 0": second(c.Walks(g, -1)),
		"overflow a float64":              second(c.Walks(g, 1000)),
		`no node "35"`:                    second(c.WalksTo(g, "35", 1)),
		"among the nodes to avoid":        second(c.FirstPassageWalks(g, "1", 2, "1")),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestUpdatesThresholdTheSideThatWasChosen(t *testing.T) {
	r := ok(c.Katz(ok(datasets.RandomWeighted(100, 1))(t), c.Epsilon(0.1), c.Via(c.Classic), c.AlphaFraction(0.5)))(t)
	if after := ok(c.Update(ok(c.Update(r, graphs.RemoveEdge("1", "2")))(t), graphs.RemoveEdge("3", "4")))(t); math.Abs(after.Sparsity-r.Sparsity) > 1e-3 {
		t.Errorf("the sparsity went from %v to %v", r.Sparsity, after.Sparsity)
	}
}
