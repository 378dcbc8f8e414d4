package formats

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
)

// readTNTP reads a road network of Transportation Networks for Research. It is
// unweighted unless a column is chosen: none of them is a strength of tie.
func readTNTP(in *input, d *draft) error {
	l := newLines(in)
	nodes, links, err := readTNTPMetadata(l)
	if err != nil {
		return err
	}
	d.n, d.stated = int(nodes), Directed
	d.about.Title = strings.TrimSuffix(strings.TrimSuffix(d.about.Title, "_net"), "_Net")

	header := row{cells: bytes.Fields([]byte("init_node term_node capacity length free_flow_time b power speed toll link_type"))}
	weight := -1
	var found int64
	var words [][]byte
	semicolons := false
	for line, ok := l.next(); ok; line, ok = l.next() {
		if line = bytes.TrimSpace(line); hasPrefix(line, "~") || len(line) == 0 {
			if cells := appendWords(nil, bytes.Trim(bytes.Clone(line), "~;")); found == 0 && namesBothEnds(row{cells: cells}) && !slices.ContainsFunc(cells, isNodeWord) {
				header = row{cells: cells, line: l.number}
			}
			continue
		}
		if found++; found == 1 && d.opts.Weight != "" {
			if weight, err = chosenColumn(header, d.opts.Weight, len(header.cells)); err != nil {
				return err
			}
			d.hasWeights()
		}
		line, closed := bytes.CutSuffix(line, []byte(";"))
		if l.open && !closed && semicolons {
			return errorAt(l.number, "expected a semicolon to end the link: %w", errTruncated)
		}
		semicolons = closed
		words = appendWords(words[:0], line)
		u, v, err := nodePair(words, max(2, weight+1), d.n)
		w := 1.0
		if err == nil && weight >= 0 {
			w, err = marketValue(words[weight])
		}
		if err == nil {
			err = d.edge(u, v, w, l.number)
		}
		if err != nil {
			return at(l.number, err)
		}
	}
	if found > links {
		d.note("The header promises %d links, but the file has %d.", links, found)
	}
	return l.expect(found, links, "links")
}

// isNodeWord gives away a header such as "Init node", whose words are not its columns.
func isNodeWord(word []byte) bool { return keyOf(word) == "node" }

func readTNTPMetadata(l *lines) (nodes, links int64, err error) {
	nodes, links = -1, -1
	for line, ok := l.next(); ok; line, ok = l.next() {
		tag, value, _ := bytes.Cut(bytes.TrimSpace(line), []byte(">"))
		switch key := keyOf(tag); key {
		case "numberofnodes", "numberoflinks":
			n, ok := parseCount(bytes.TrimSpace(value))
			if !ok {
				return 0, 0, errorAt(l.number, "expected a count after %s>, found %s", tag, quote(value))
			}
			if key == "numberofnodes" {
				nodes = n
			} else {
				links = n
			}
			if err := checkSize(nodes, links); err != nil {
				return 0, 0, at(l.number, err)
			}
		case "endofmetadata":
			if nodes < 0 || links < 0 {
				return 0, 0, errorAt(l.number, "expected <NUMBER OF NODES> and <NUMBER OF LINKS> above; the network is the file whose name ends in _net.tntp")
			}
			return nodes, links, nil
		}
	}
	if err := l.err(); err != nil {
		return 0, 0, err
	}
	return 0, 0, at(l.number, fmt.Errorf("expected <END OF METADATA>: %w", errTruncated))
}
