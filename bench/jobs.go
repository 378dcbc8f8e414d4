package main

import (
	"bufio"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"

	"gonum.org/v1/gonum/graph"
	gonumnetwork "gonum.org/v1/gonum/graph/network"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/walkrank/walkrank/centrality"
	"github.com/walkrank/walkrank/datasets"
	"github.com/walkrank/walkrank/graphs"
)

func jobs() []job {
	const fine = 1e-10
	small, large := []string{"SciPy", "igraph", "graph-tool", "NetworkX"}, []string{"SciPy", "igraph", "graph-tool"}
	katz, pageRank := measure(centrality.Katz), measure(centrality.PageRank)
	eigenvector := measure(centrality.Eigenvector)
	facebook, defaultAlpha := load("facebook"), fractions(0.85)
	return []job{
		{"katz-94", "Katz, 15,000 nodes, 94% dense", "katz", []string{"SciPy", "NumPy"}, 5, fine, veryDense(0.94), defaultAlpha, nil, katz},
		{"katz-99.5", "Katz, 15,000 nodes, 99.5% dense", "katz", []string{"SciPy", "NumPy"}, 3, fine, veryDense(0.995), defaultAlpha, nil, katz},
		{"katz-50", "Katz, 15,000 nodes, 50% dense", "katz", []string{"SciPy", "NumPy"}, 12, fine, veryDense(0.5), defaultAlpha, nil, katz},
		{"katz-facebook", "Katz, Facebook", "katz", []string{"SciPy", "graph-tool", "NetworkX"}, 2, fine, facebook, defaultAlpha, nil, katz},
		{"katz-rmat", "Katz, R-MAT", "katz", []string{"SciPy", "graph-tool"}, 3, fine, rmat, defaultAlpha, nil, katz},
		{"pagerank-facebook", "PageRank, Facebook", "pagerank", append(small, "gonum"), 4, fine, facebook, nil, nil, pageRank},
		{"pagerank-rmat", "PageRank, R-MAT", "pagerank", large, 4, 1e-8, rmat, nil, nil, pageRank},
		{"eigenvector-facebook", "eigenvector, Facebook", "eigenvector", small, 4, fine, facebook, nil, nil, eigenvector},
		{"eigenvector-rmat", "eigenvector, R-MAT", "eigenvector", large, 4, fine, rmat, nil, nil, eigenvector},
		{"nbt-berlin", "NBT PageRank, Berlin", "nbt", []string{"SciPy"}, 300, 1e-6, load("berlin"), nil, nil, measure(centrality.NBTPageRank)},
		{"nbt-process", "the same, as a whole `walkrank rank` process", "nbt", []string{"SciPy"}, 50, 1e-6, load("berlin"), nil, buildCommand, rankProcess},
		{"update-minnesota", "one edge removed, Minnesota", "update", []string{"SciPy"}, 20, 1e-4, load("minnesota"), defaultAlpha, nil, update},
		{"sweep-facebook", "100 values of α, Facebook", "katz", []string{"SciPy"}, 15, fine, facebook, fractions(centrality.Steps(0.01, 0.99, 100)...), nil, sweep},
		{"read", "reading 10 million edges", "read", []string{"igraph"}, 2, fine, load("karate"), nil, writeEdgeList, read},
	}
}

func load(name string) func() (*graphs.Graph, error) {
	return func() (*graphs.Graph, error) { return datasets.Load(name) }
}

func veryDense(density float64) func() (*graphs.Graph, error) {
	return func() (*graphs.Graph, error) { return datasets.VeryDense(15_000, density, 1) }
}

// rmat has 2²⁰ nodes and about 8 million directed edges.
func rmat() (*graphs.Graph, error) { return datasets.RMAT(20, 8, 1, datasets.Directed()) }

// fractions gives α as shares of 1/ρ. They are worked out before anyone is timed.
func fractions(shares ...float64) func(*graphs.Graph) []float64 {
	return func(g *graphs.Graph) (alphas []float64) {
		for _, share := range shares {
			alphas = append(alphas, share/g.SpectralRadius())
		}
		return alphas
	}
}

func measure(f func(*graphs.Graph, ...centrality.Option) (*centrality.Result, error)) solver {
	return func(g *graphs.Graph, o order) (call, error) {
		options := []centrality.Option{centrality.Tolerance(o.Accuracy)}
		for _, alpha := range o.Alphas {
			options = append(options, centrality.Alpha(alpha))
		}
		return func() (func() []float64, error) {
			r, err := f(g, options...)
			if r == nil {
				return nil, err
			}
			return r.Scores, err
		}, nil
	}
}

func update(g *graphs.Graph, o order) (call, error) {
	before, err := centrality.Katz(g, centrality.Alpha(o.Alphas[0]), centrality.Tolerance(o.Accuracy))
	return func() (func() []float64, error) {
		after, err := centrality.Update(before, graphs.RemoveEdge("1011", "1015"))
		if err != nil {
			return nil, err
		}
		return after.Scores, nil
	}, err
}

func sweep(g *graphs.Graph, o order) (call, error) {
	return func() (func() []float64, error) {
		s, err := centrality.KatzSweep(g, centrality.Alphas(o.Alphas...), centrality.Tolerance(o.Accuracy))
		if s == nil {
			return nil, err
		}
		return func() (all []float64) {
			for _, p := range s.Points {
				all = append(all, p.Result.Scores()...)
			}
			return all
		}, err
	}, nil
}

// writeEdgeList writes 10 million distinct edges among a million nodes, in random order.
func writeEdgeList(o order) error {
	const nodes, degree = 1_000_000, 10
	file, err := os.Create(filepath.Join(o.Dir, "edges.txt"))
	if err != nil {
		return err
	}
	w, random := bufio.NewWriter(file), rand.New(rand.NewPCG(1, 1))
	for _, k := range random.Perm(nodes * degree) {
		// Each of a node's edges goes to another stretch of the half that follows it.
		const stretch = (nodes/2 - 1) / degree
		fmt.Fprintln(w, k/degree, (k/degree+1+k%degree*stretch+random.IntN(stretch))%nodes)
	}
	return errors.Join(w.Flush(), file.Close())
}

func read(_ *graphs.Graph, o order) (call, error) {
	return func() (func() []float64, error) {
		g, err := datasets.Load(filepath.Join(o.Dir, "edges.txt"))
		if err != nil {
			return nil, err
		}
		return func() []float64 { return []float64{float64(g.EdgeCount())} }, nil
	}, nil
}

// gonumPageRank is the one peer in Go. Its tolerance is on the 2-norm of a
// step, so it is scaled to the size of a score.
func gonumPageRank(g *graphs.Graph, o order) (call, error) {
	directed, view := simple.NewDirectedGraph(), g.Gonum()
	for _, u := range graph.NodesOf(view.Nodes()) {
		for _, v := range graph.NodesOf(view.From(u.ID())) {
			directed.SetEdge(simple.Edge{F: simple.Node(u.ID()), T: simple.Node(v.ID())})
		}
	}
	return func() (func() []float64, error) {
		ranks := gonumnetwork.PageRankSparse(directed, 0.85, o.Accuracy/float64(g.NodeCount())/4)
		return func() []float64 {
			scores := make([]float64, len(ranks))
			for id, score := range ranks {
				scores[id] = score
			}
			return scores
		}, nil
	}, nil
}
