package plotting_test

import (
	"math/rand/v2"
	"testing"

	"github.com/walkrank/walkrank/centrality"
	"github.com/walkrank/walkrank/datasets"
	"github.com/walkrank/walkrank/internal/testenv"
	"github.com/walkrank/walkrank/plotting"
)

// cloud returns n normally distributed points.
func cloud(n int) plotting.Series {
	var s plotting.Series
	random := rand.New(rand.NewPCG(1, 1))
	for range n {
		s.Add(random.NormFloat64(), random.NormFloat64())
	}
	return s
}

// BenchmarkHTML measures what a figure adds to a cell's time and to a notebook's size.
func BenchmarkHTML(b *testing.B) {
	testenv.DataDir(b)
	ranked := func(name string, options ...centrality.Option) *centrality.Result {
		return must(centrality.Katz(must(datasets.Load(name)), options...))
	}
	karate, facebook, berlin, other := ranked("karate"), ranked("facebook"), ranked("berlin"), ranked("berlin", centrality.AlphaFraction(0.5))
	dense, million := must(datasets.VeryDense(15000, 0.94, 1)), cloud(1_000_000)
	for _, c := range []struct {
		name   string
		figure func() *plotting.Figure
	}{
		{"top", func() *plotting.Figure { return plotting.Top(karate, 10) }},
		{"karate network", func() *plotting.Figure { return plotting.Network(karate) }},
		{"facebook network", func() *plotting.Figure { return plotting.Network(facebook) }},
		{"berlin map", func() *plotting.Figure { return plotting.Map(berlin) }},
		{"berlin scatter", func() *plotting.Figure { return plotting.ScoreScatter(berlin, other) }},
		{"dense sparsity", func() *plotting.Figure { return plotting.Sparsity(dense) }},
		{"million points", func() *plotting.Figure { return plotting.Scatter(million) }},
	} {
		b.Run(c.name, func(b *testing.B) {
			var html string
			for b.Loop() {
				html = must(c.figure().HTML())
			}
			b.ReportMetric(float64(len(html))/1000, "kB")
		})
	}
}
