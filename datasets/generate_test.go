package datasets_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"github.com/walkrank/walkrank/datasets"
	"github.com/walkrank/walkrank/graphs"
)

func must(tb testing.TB) func(*graphs.Graph, error) *graphs.Graph {
	return func(g *graphs.Graph, err error) *graphs.Graph {
		tb.Helper()
		if err != nil {
			tb.Fatal(err)
		}
		return g
	}
}

func wantError(t *testing.T, err error, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if err == nil || !strings.Contains(err.Error(), phrase) {
			t.Errorf("got the error %v, want one with %q", err, phrase)
		}
	}
}

func kinds(visit func(directed, loops bool, options []datasets.Option)) {
	visit(false, false, nil)
	visit(true, false, []datasets.Option{datasets.Directed()})
	visit(false, true, []datasets.Option{datasets.WithLoops()})
	visit(true, true, []datasets.Option{datasets.Directed(), datasets.WithLoops()})
}

// Over many seeds, the count of each cell is binomial.
func TestEveryPairIsEquallyLikely(t *testing.T) {
	const n, seeds = 6, 2000
	for _, p := range []float64{0, 0.01, 0.3, 0.5, 0.8, 0.99, 1} {
		kinds(func(directed, loops bool, options []datasets.Option) {
			sum := mat.NewDense(n, n, nil)
			for seed := range seeds {
				g := must(t)(datasets.VeryDense(n, p, seed, options...))
				if a := g.Matrix(); g.Directed() != directed || !directed && !mat.Equal(a, a.T()) {
					t.Fatalf("p = %v, seed %d: wrong direction", p, seed)
				}
				sum.Add(sum, g.Matrix())
			}
			for k, got := range sum.RawMatrix().Data {
				want, slack := p*seeds, 5*math.Sqrt(seeds*p*(1-p))
				if k/n == k%n && !loops {
					want, slack = 0, 0
				}
				if math.Abs(got-want) > slack {
					t.Errorf("p = %v, directed %v, loops %v: cell (%d, %d) was set %v times, want %v", p, directed, loops, k/n, k%n, got, want)
				}
			}
		})
	}
}

func TestDegreesAreBinomial(t *testing.T) {
	const n = 2000
	for _, p := range []float64{0.002, 0.5, 0.94, 0.995} {
		var degrees []float64
		for _, d := range must(t)(datasets.Random(n, p*(n-1), 7, datasets.Directed())).InDegrees() {
			degrees = append(degrees, float64(d))
		}
		mean, variance := stat.MeanVariance(degrees, nil)
		want := (n - 1) * p * (1 - p)
		if math.Abs(mean-(n-1)*p) > 5*math.Sqrt(want/n) || math.Abs(variance/want-1) > 0.17 {
			t.Errorf("p = %v: mean %v and variance %v, want %v and %v", p, mean, variance, (n-1)*p, want)
		}
	}
}

func TestVeryDenseAtAMillionNodes(t *testing.T) {
	const n, pairs = 1_000_000, 1_000_000 * 999_999 / 2
	g := must(t)(datasets.VeryDense(n, 1-0.1*n/pairs, 1))
	if missing := pairs - g.EdgeCount(); math.Abs(float64(missing)-0.1*n) > 5*math.Sqrt(0.1*n) {
		t.Errorf("%d edges are missing, want about %v", missing, 0.1*n)
	}
}

func TestSeeds(t *testing.T) {
	for name, generate := range map[string]func(seed int) (*graphs.Graph, error){
		"Random":                 func(seed int) (*graphs.Graph, error) { return datasets.Random(50, 3, seed) },
		"VeryDense":              func(seed int) (*graphs.Graph, error) { return datasets.VeryDense(50, 0.9, seed) },
		"PreferentialAttachment": func(seed int) (*graphs.Graph, error) { return datasets.PreferentialAttachment(50, 2, seed) },
		"RMAT":                   func(seed int) (*graphs.Graph, error) { return datasets.RMAT(6, 4, seed) },
		"RandomWeighted":         func(seed int) (*graphs.Graph, error) { return datasets.RandomWeighted(10, seed) },
	} {
		first, again, other := must(t)(generate(1)).Matrix(), must(t)(generate(1)).Matrix(), must(t)(generate(2)).Matrix()
		if !mat.Equal(first, again) || mat.Equal(first, other) {
			t.Errorf("%s: the graph must depend on the seed, and on nothing else", name)
		}
	}
}

func TestGrid(t *testing.T) {
	g := must(t)(datasets.Grid(3, 4))
	if g.EdgeCount() != 3*3+2*4 {
		t.Errorf("got %d edges, want 17", g.EdgeCount())
	}
	a, at := g.Matrix(), g.Positions()
	for i := range at {
		for j := range at {
			if adjacent := math.Hypot(at[i][0]-at[j][0], at[i][1]-at[j][1]) == 1; adjacent != (a.At(i, j) == 1) {
				t.Errorf("nodes at %v and %v have the entry %v", at[i], at[j], a.At(i, j))
			}
		}
	}
	if got, _ := must(t)(datasets.Grid(3, 4, datasets.Directed())).Neighbors("6"); !slices.Equal(got, []string{"7", "10"}) {
		t.Errorf("node 6 points to %v, want 7 and 10", got)
	}
}

// The share of nodes of degree k tends to 2m(m + 1)/(k(k + 1)(k + 2)) (Bollobás et al., 2001).
func TestPreferentialAttachment(t *testing.T) {
	const n, m = 40_000, 3
	g := must(t)(datasets.PreferentialAttachment(n, m, 1))
	if g.EdgeCount() != m*(n-m) || g.LoopCount() != 0 {
		t.Errorf("got %d edges and %d loops, want %d and none", g.EdgeCount(), g.LoopCount(), m*(n-m))
	}
	shares := map[int]float64{}
	for _, degree := range g.Degrees() {
		shares[degree] += 1.0 / n
	}
	for k := m; k < 10; k++ {
		if want := 2.0 * m * (m + 1) / float64(k*(k+1)*(k+2)); math.Abs(shares[k]-want) > 0.01 {
			t.Errorf("%.3f of the nodes have degree %d, want %.3f", shares[k], k, want)
		}
	}
}

// A cell reached through a, b + c and d steps of each kind is hit by a draw
// with probability 0.57ᵃ·0.19ᵇ⁺ᶜ·0.05ᵈ, which gives the expected number of distinct edges.
func TestRMAT(t *testing.T) {
	const scale, factor = 8, 16
	cells := []float64{1}
	for range scale {
		var next []float64
		for _, p := range cells {
			next = append(next, 0.57*p, 0.19*p, 0.19*p, 0.05*p)
		}
		cells = next
	}
	want := 0.0
	for _, p := range cells {
		want += 1 - math.Pow(1-p, factor<<scale)
	}
	g := must(t)(datasets.RMAT(scale, factor, 1, datasets.Directed(), datasets.WithLoops()))
	if math.Abs(float64(g.EdgeCount())-want) > 4*math.Sqrt(want) {
		t.Errorf("got %d edges, want about %.0f", g.EdgeCount(), want)
	}
	if loops := must(t)(datasets.RMAT(scale, factor, 1)).LoopCount(); loops != 0 {
		t.Errorf("got %d loops without asking for them", loops)
	}
}

// Noferini and Wood's Table 2 gives the share of D below N⁻¹ to N⁻⁴ at N = 300.
func TestRandomWeighted(t *testing.T) {
	const n = 300
	a := mat.DenseCopyOf(must(t)(datasets.RandomWeighted(n, 1)).Matrix())
	for k, want := range []float64{0.946, 0.892, 0.842, 0.796} {
		share := 0.0
		for _, entry := range a.RawMatrix().Data {
			if 1-entry <= math.Pow(n, -float64(k+1)) {
				share += 1.0 / (n * n)
			}
		}
		if math.Abs(share-want) > 0.005 {
			t.Errorf("%.3f of D is below N^-%d, want %.3f", share, k+1, want)
		}
	}
	g := must(t)(datasets.RandomWeighted(20, 1, datasets.Undirected()))
	if g.Directed() || !mat.Equal(g.Matrix(), g.Matrix().T()) {
		t.Error("the undirected matrix is not symmetric")
	}
}

func TestGeneratorsRefuse(t *testing.T) {
	refused := func(phrase string) func(*graphs.Graph, error) {
		return func(_ *graphs.Graph, err error) { wantError(t, err, phrase) }
	}
	refused("50 million")(datasets.Random(2_000_000_000, 1, 1))
	refused("from 1 node")(datasets.VeryDense(0, 0.9, 1))
	refused("between 0 and 9")(datasets.Random(10, 9.5, 1))
	refused("between 0 and 1")(datasets.VeryDense(10, 94, 1))
	refused("between 0 and 1")(datasets.VeryDense(10, math.NaN(), 1))
	refused("1 billion")(datasets.VeryDense(1_000_000, 0.94, 1))
	refused("1 billion")(datasets.RandomWeighted(40_000, 1))
	refused("1 billion")(datasets.RMAT(25, 64, 1))
	refused("from 0 to 25")(datasets.RMAT(1000, 16, 1))
	refused("50 million")(datasets.Grid(math.MaxInt, 2))
	refused("fewer than the 3 nodes")(datasets.PreferentialAttachment(3, 3, 1))
	refused("WithLoops does not apply to Grid")(datasets.Grid(2, 2, datasets.WithLoops()))
	refused("contradict")(datasets.Random(5, 1, 1, datasets.Directed(), datasets.Undirected()))
}

func BenchmarkVeryDense(b *testing.B) {
	for _, c := range []struct {
		n       int
		density float64
	}{{15_000, 0.5}, {15_000, 0.94}, {15_000, 0.98}, {15_000, 0.995}, {1_000_000, 1 - 6e-6}} {
		b.Run(fmt.Sprintf("n=%d/density=%v", c.n, c.density), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				must(b)(datasets.VeryDense(c.n, c.density, 1))
			}
		})
	}
}
