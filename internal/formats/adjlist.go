package formats

import "bytes"

// readAdjacencyList reads rows of a node and its neighbours, as NetworkX and Gephi write them.
func readAdjacencyList(in *input, d *draft) error {
	l := newLines(in)
	s := sampleTop(l, d.opts.Separator)
	r := &records{lines: l, separator: s.separator, hashtags: s.hashtags}
	nodes := listedNodes{d: d}
	for r.next() {
		r.cells[0] = bytes.TrimSuffix(r.cells[0], []byte(":"))
		source := r.cells[0]
		if len(source) == 0 {
			return errorAt(r.start, "expected a node and its neighbours, but the first cell is empty")
		}
		for i, target := range r.cells {
			if len(target) == 0 {
				continue
			}
			if isDictionary(target) {
				return errorAt(r.start, "expected a neighbour, found %s; in Python, save the graph with networkx.write_graphml", quote(target))
			}
			u, v, err := nodes.pair(source, target)
			if i == 0 {
				nodes.extra = append(nodes.extra, u)
			} else if err == nil {
				err = d.add(u, v, 1, r.start)
			}
			if err != nil {
				return at(r.start, err)
			}
		}
	}
	if err := r.err(); err != nil || len(nodes.extra) == 0 {
		return err
	}
	d.stated = readPreamble(s.comments).direction
	return nodes.finish()
}

// isNetworkXList recognises the three comments that NetworkX puts above an adjacency list.
func isNetworkXList(text []byte) bool {
	_, rest, _ := bytes.Cut(text, []byte("\n"))
	return hasPrefix(text, "#") && hasPrefix(rest, "# GMT ")
}
