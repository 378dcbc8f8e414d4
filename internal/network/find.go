package network

import (
	"fmt"
	"strings"
)

// Find is Index with an error, for people, when there is no such node.
func (g *Graph) Find(name string) (int, error) {
	if i, ok := g.Index(name); ok {
		return i, nil
	}
	if g.about.Names == nil {
		return 0, fmt.Errorf("the graph has no node %q: its nodes are numbered 1 to %d", name, g.Size())
	}
	for _, other := range g.about.Names {
		if strings.EqualFold(strings.TrimSpace(name), strings.TrimSpace(other)) {
			return 0, fmt.Errorf("the graph has no node %q: did you mean %q?", name, other)
		}
	}
	return 0, fmt.Errorf("the graph has no node %q: its nodes have names such as %q", name, g.Name(0))
}
