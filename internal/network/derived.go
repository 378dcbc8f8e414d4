package network

import (
	"fmt"

	"github.com/walkrank/walkrank/internal/matrix"
)

// derived is what a graph works out on demand and keeps.
type derived struct {
	loops    lazy[int]
	reversed lazy[*Graph]
	classes  lazy[*matrix.Partition]
	explicit lazy[matrix.Matrix]
}

// Loops returns the number of nodes with an edge to themselves.
func (g *Graph) Loops() int { return g.loops.get(func() int { return matrix.Loops(g.a) }) }

// Reversed returns the graph with every edge turned round.
func (g *Graph) Reversed() *Graph {
	if !g.directed {
		return g
	}
	return g.reversed.get(func() *Graph {
		r := g.WithMatrix(g.a.Transpose(), true, g.about.Title)
		r.reversed.get(func() *Graph { return g })
		return r
	})
}

// Classes returns the strongly connected components. An edge between two of
// them leads to the one with the lower number.
func (g *Graph) Classes() *matrix.Partition {
	return g.classes.get(func() *matrix.Partition {
		if g.directed {
			return matrix.StrongComponents(g.a)
		}
		return matrix.WeakComponents(g.a)
	})
}

// Explicit returns the adjacency matrix with every edge stored, as the classic
// algorithms have it, even if the graph holds only its complement.
func (g *Graph) Explicit() (matrix.Matrix, error) {
	if _, ok := g.a.(*matrix.Difference); !ok {
		return g.a, nil
	}
	if g.a.Count() > MaxEdges {
		return nil, fmt.Errorf("the classic route would store %d edges, above the limit of %d: go through the complement",
			g.a.Count(), MaxEdges)
	}
	return g.explicit.get(func() matrix.Matrix { return matrix.Explicit(g.a) }), nil
}
