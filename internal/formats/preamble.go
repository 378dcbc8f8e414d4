package formats

import (
	"bytes"
	"slices"
	"strings"
	"unicode"
)

// preamble is what the comments above an edge list say about it.
type preamble struct {
	direction     Direction
	directionLine int
	nodes, edges  int64 // 0 if not given

	konect     bool // whose nodes are numbered from 1
	bipartite  bool // and then from 1 again on the other side
	unweighted bool
}

func (p preamble) listsEdges() bool { return p.konect || p.edges > 0 }

// readPreamble knows KONECT's "% sym unweighted" with its line of counts,
// SNAP's "# Nodes: 7115 Edges: 103689", and a direction stated in words.
func readPreamble(comments []row) preamble {
	var p preamble
	for i, comment := range comments {
		text := comment.cells[0]
		words := strings.FieldsFunc(string(bytes.ToLower(text)), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
		switch {
		case len(words) == 0:
		case i == 0 && text[0] == '%' && slices.Contains([]string{"sym", "asym", "bip"}, words[0]):
			p.konect, p.bipartite, p.unweighted = true, words[0] == "bip", slices.Contains(words, "unweighted")
			p.direction = Undirected
			if words[0] == "asym" {
				p.direction = Directed
			}
		case i == 1 && p.konect:
			p.edges, _ = parseCount([]byte(words[0]))
			if len(words) == 3 && !p.bipartite {
				p.nodes, _ = parseCount([]byte(words[1]))
			}
		case len(words) == 4 && words[0] == "nodes" && words[2] == "edges":
			p.nodes, _ = parseCount([]byte(words[1]))
			p.edges, _ = parseCount([]byte(words[3]))
		case p.direction == Unstated:
			p.direction, p.directionLine = directionInWords(words), comment.line
		}
	}
	return p
}

// directionInWords says nothing for a line that has it both ways.
func directionInWords(words []string) Direction {
	found := Unstated
	for i, word := range words {
		if word != "directed" && word != "undirected" {
			continue
		}
		denied := i > 0 && slices.Contains([]string{"not", "non", "un"}, words[i-1]) ||
			i > 1 && words[i-2] == "not" && (words[i-1] == "a" || words[i-1] == "an") ||
			i+1 < len(words) && (words[i+1] == "false" || i+2 == len(words) && (words[i+1] == "no" || words[i+1] == "0"))
		direction := Undirected
		if (word == "directed") != denied {
			direction = Directed
		}
		if found != Unstated && found != direction || i+1 < len(words) && words[i+1] == "by" {
			return Unstated
		}
		found = direction
	}
	return found
}

// directionNamed reads the direction of one edge, as Gephi, GEXF and GraphML spell it.
func directionNamed(word []byte) Direction {
	switch {
	case bytes.EqualFold(word, []byte("directed")):
		return Directed
	case bytes.EqualFold(word, []byte("undirected")), bytes.EqualFold(word, []byte("mutual")):
		return Undirected
	}
	return Unstated
}
