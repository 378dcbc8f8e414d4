package centrality_test

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
	"pgregory.net/rapid"

	c "github.com/walkrank/walkrank/centrality"
	"github.com/walkrank/walkrank/datasets"
	"github.com/walkrank/walkrank/graphs"
)

// withScores returns a result with the given scores: Katz on a graph without edges.
func withScores(t *rapid.T, scores map[string]float64, order []string) *c.Result {
	g, err := graphs.FromPairs(nil, graphs.Nodes(order...))
	if err != nil {
		t.Fatal(err)
	}
	r, err := c.Katz(g, c.BetaByNode(scores))
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestCompareAgreesWithTheDefinitions(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(2, 40).Draw(t, "n")
		a, b := map[string]float64{"only in a": 3}, map[string]float64{"only in b": 2}
		x, y, names := make([]float64, n), make([]float64, n), make([]string, n)
		for i := range n {
			x[i], y[i] = float64(rapid.IntRange(1, 6).Draw(t, "x")), float64(rapid.IntRange(1, 9).Draw(t, "y"))
			names[i] = strconv.Itoa(i)
			a[names[i]], b[names[i]] = x[i], y[i]
		}
		shuffled := rapid.Permutation(append(slices.Clone(names), "only in b")).Draw(t, "order")
		got := c.Compare(withScores(t, a, append(names, "only in a")), withScores(t, b, shuffled))

		var balance, untiedX, untiedY, equal, largestMove float64
		meanX, meanY := make([]float64, n), make([]float64, n)
		for i := range n {
			move := 0.0
			for j := range n {
				dx, dy := float64(cmp.Compare(x[i], x[j])), float64(cmp.Compare(y[i], y[j]))
				balance, untiedX, untiedY = balance+dx*dy, untiedX+dx*dx, untiedY+dy*dy
				meanX[i], meanY[i], move = meanX[i]+dx, meanY[i]+dy, move+min(0, dx)-min(0, dy)
			}
			if largestMove = max(largestMove, math.Abs(move)); move == 0 {
				equal++
			}
		}
		moved := 0.0
		for _, m := range got.Movers(1) {
			moved = math.Abs(float64(m.From - m.To))
		}
		for name, pair := range map[string][2]float64{
			"τ-b":      {got.Kendall, balance / math.Sqrt(untiedX*untiedY)},
			"Spearman": {got.Spearman, stat.Correlation(meanX, meanY, nil)},
			"Pearson":  {got.Pearson, stat.Correlation(x, y, nil)},
			"nodes":    {float64(got.Nodes), float64(n)}, "equal places": {float64(got.EqualPlaces), equal},
			"largest move": {moved, largestMove}, "overlap": {float64(got.Overlap(n + 1)), float64(n)},
		} {
			if math.Abs(pair[0]-pair[1]) > 1e-12 || math.IsNaN(pair[0]) != math.IsNaN(pair[1]) {
				t.Fatalf("%s is %v, want %v", name, pair[0], pair[1])
			}
		}
	})
}

func TestRoundingMakesTiesAndThresholdingDoesNot(t *testing.T) {
	grid := ok(datasets.Grid(9, 9))(t)
	same := c.Compare(ok(c.Katz(grid))(t), ok(c.Katz(grid, c.Via(c.Complement), c.Solver(c.GMRES)))(t))
	if same.Kendall != 1 || same.EqualPlaces != 81 {
		t.Errorf("two routes disagree: %v", same)
	}
	top := ok(c.Katz(ok(datasets.RandomWeighted(90, 1))(t), c.Epsilon(0.1)))(t).Top(90)
	if last := top[89]; last.Place != 90 || last.Rank == 90 && top[45].Rank == 46 || top[45].Proved {
		t.Errorf("the middle entry is %+v and the last %+v: want distinct places, not proved", top[45], last)
	}
}

func TestANegativeParameterRanksAsTheComplement(t *testing.T) {
	// Here t is 14 times 1/ρ, so the series diverges, but is below 1/ρ of the complement.
	g := ok(datasets.VeryDense(300, 0.97, 1))(t)
	r, in := ok(c.Katz(g, c.Alpha(-0.05)))(t), ok(c.Interpret(g, -0.05))(t)
	within(t, "τ with the complement", c.Compare(r, ok(c.Katz(g.Complement(), c.Alpha(in.Complement)))(t)).Kendall, 1, 0)
	within(t, "τ with the loopless complement",
		c.Compare(r, ok(c.Katz(g.LooplessComplement(), c.Alpha(in.LooplessComplement)))(t)).Kendall, 1, 0)
	if in.Even != nil {
		t.Error("the sums diverge, but were given")
	}

	// The even walks solve (I − t²A²)x = e.
	karate := ok(datasets.Load("karate"))(t)
	var square mat.Dense
	square.Mul(karate.Matrix(), karate.Matrix())
	in, scores := ok(c.Interpret(karate, -0.1))(t), ok(c.Katz(karate, c.Alpha(-0.1)))(t).Scores()
	for i, even := range denseKatz(&square, 0.01, filled(34, 1)) {
		within(t, "the even walks", in.Even[i], even, 1e-9)
		within(t, "even minus odd", in.Even[i]-in.Odd[i], scores[i], 1e-9)
	}
}

func TestConditionsAgreeWithTheirDefinitions(t *testing.T) {
	const n, epsilon = 12, 0.05
	a := mat.DenseCopyOf(ok(datasets.RandomWeighted(n, 3))(t).Matrix())
	for i := range n {
		a.Set(i, i, 0)
	}
	a.Scale(1/mat.Max(a), a)
	var doubled mat.Dense
	doubled.Scale(2, a) // the conditions must scale the weights back to Ω = 1
	got := ok(c.CheckConditions(ok(graphs.FromMatrix(&doubled))(t), epsilon, c.Alpha(0.02)))(t)

	w := denseKatz(a, 0.04, filled(n, 1))
	sorted, x := slices.Sorted(slices.Values(w)), 1.0
	for i := 1; i < n; i++ {
		x = min(x, (sorted[i]-sorted[i-1])/sorted[n-1])
	}
	var want []float64
	for _, byColumns := range []bool{true, false} {
		raised, weight := mat.DenseCopyOf(a), 0.0
		for j := range n {
			top, dropped := 1.0, 0.0
			if byColumns {
				top = mat.Max(a.ColView(j))
			}
			for i := range n {
				if b := top - a.At(i, j); b <= epsilon {
					dropped = max(dropped, b)
				}
			}
			for i := range n {
				raised.Set(i, j, a.At(i, j)+dropped)
			}
			weight += dropped / epsilon * w[j]
		}
		want = append(want, 1/denseRadius(raised), x/(0.04*weight*(1+x)))
	}
	for k, right := range append(want, x/(0.04*c.Sum(w)*(1+x))) {
		within(t, got.List[k].Name+" "+got.List[k].Statement, got.List[k].Right, right, 1e-9*right)
	}
}

func TestLargestEpsilonProvesTheTopAndLittleMoreDoes(t *testing.T) {
	g := ok(datasets.RandomWeighted(150, 1))(t)
	r, exact := ok(c.LargestEpsilon(g, 5))(t), ok(c.Katz(g))(t)
	for p, e := range r.Top(5) {
		if want := exact.Top(5)[p].Node; e.Node != want || !e.Proved {
			t.Errorf("place %d is %+v, want node %s, proved", p+1, e, want)
		}
	}
	beyond := ok(c.Katz(g, c.Epsilon(1.01*r.Epsilon)))(t).Top(6)
	if !slices.ContainsFunc(beyond, func(e c.Entry) bool { return e.Rank != e.Place }) {
		t.Errorf("ε = %g is not the largest: 1%% more proves %+v", r.Epsilon, beyond)
	}
	if _, err := c.LargestEpsilon(ok(datasets.Grid(2, 2))(t), 1); err == nil {
		t.Error("all nodes tie, but a threshold proved the first")
	}
}

func TestTheAutomaticRouteTakesTheSparsestComplement(t *testing.T) {
	for want, weight := range map[c.Route]func(i, j int) float64{
		c.Complement:         func(_, j int) float64 { return float64(2 + j) },
		c.RowComplement:      func(i, _ int) float64 { return float64(2 + i) },
		c.LooplessComplement: func(i, j int) float64 { return float64(min(3, 3*(i-j)*(i-j))) },
		c.Classic:            func(i, j int) float64 { return float64(1 + i + 2*j) },
	} {
		a := mat.NewDense(40, 40, nil)
		a.Apply(func(i, j int, _ float64) float64 { return weight(i, j) }, a)
		a.Set(3, 5, 0.5)
		r := ok(c.Katz(ok(graphs.FromMatrix(a))(t)))(t)
		if holdToBound(t, r, denseKatz(a, r.Alpha, filled(40, 1))); r.Route != want {
			t.Errorf("took the %s route, want the %s", r.Route, want)
		}
	}
}

func TestAShortTopIsThePrefixOfTheWholeRanking(t *testing.T) {
	for _, g := range []*graphs.Graph{ok(datasets.Grid(40, 40))(t), ok(datasets.Random(1600, 5, 1))(t)} {
		r := ok(c.Katz(g, c.Tolerance(1e-4)))(t)
		for _, k := range []int{0, 1, 7, 90} {
			if got, want := r.Top(k), r.Top(1600)[:k]; !slices.Equal(got, want) {
				t.Errorf("the top %d are %v, want %v", k, got, want)
			}
		}
	}
}

func TestAResultThatKeptItsTopIsNotCompared(t *testing.T) {
	g := ok(datasets.Load("karate"))(t)
	same := c.Compare(ok(c.KatzSweep(g, c.KeepTop(3)))(t).Points[0].Result, ok(c.PageRank(g))(t))
	if !math.IsNaN(same.Kendall) || !strings.Contains(same.String(), "KeepTop") {
		t.Error(same)
	}
}
