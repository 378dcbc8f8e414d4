package formats

import (
	"bytes"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// pajek reads one network of a Pajek file; a project (.paj) may have several.
type pajek struct {
	*lines
	d *draft

	networks []string // their titles
	reading  bool     // the lines belong to the chosen network
	section  string
	hasNodes bool
	first    int // the size of the first mode, in a two-mode network
	labels   map[int]string
	points   map[int][2]float64

	cells, wanted int64 // of the current *Matrix
	hasWeight     bool
	matrices      bool
}

func readPajek(in *input, d *draft) error {
	p := &pajek{lines: newLines(in), d: d, labels: map[int]string{}, points: map[int][2]float64{}}
	d.multigraph = true
	d.hasWeights() // until the end shows that there were none
	var words [][]byte
	for line, ok := p.next(); ok; line, ok = p.next() {
		var err error
		switch words = appendWords(words[:0], line); {
		case len(words) == 0 || words[0][0] == '%':
		case words[0][0] == '*':
			err = p.startSection(words, line)
		case p.reading:
			err = p.readLine(words, line)
		}
		if err != nil {
			return at(p.number, err)
		}
	}
	if err := p.expect(p.cells, p.wanted, "cells of the matrix"); err != nil {
		return err
	}
	return p.finish()
}

func (p *pajek) startSection(words [][]byte, line []byte) error {
	if p.cells < p.wanted {
		return fewerThanPromised(p.cells, p.wanted, "cells of the matrix")
	}
	p.cells, p.wanted = 0, 0
	section := strings.ToLower(string(words[0][1:]))
	if section == "network" || section == "vertices" && p.section == "" {
		title := ""
		if section == "network" {
			title = string(bytes.Trim(bytes.TrimSpace(line)[len("*network"):], "\" \t"))
		}
		p.startNetwork(title)
	}
	switch p.section = section; section {
	case "network":
	case "partition", "vector", "permutation", "cluster", "hierarchy":
		p.reading = false
	case "vertices":
		if p.reading {
			return p.readSize(words)
		}
	case "arcs", "edges", "arcslist", "edgeslist", "matrix":
		if p.reading && !p.hasNodes {
			return fmt.Errorf("expected *Vertices before %s", quote(words[0]))
		}
		if p.reading && section == "matrix" {
			rows, cols := p.matrixSize()
			p.wanted, p.matrices = rows*cols, true
		}
	default:
		if p.reading {
			return fmt.Errorf("expected a section such as *Vertices, *Arcs or *Edges, found %s", quote(words[0]))
		}
	}
	return nil
}

func (p *pajek) startNetwork(title string) {
	p.networks = append(p.networks, title)
	wanted := p.d.opts.Variable
	if p.reading = !p.hasNodes && (wanted == "" || wanted == title || wanted == numbered(len(p.networks)-1)); p.reading {
		p.d.entitle(title)
	}
}

func (p *pajek) readSize(words [][]byte) error {
	n, ok := parseCount(row{cells: words}.cell(1))
	if !ok || p.hasNodes {
		return fmt.Errorf("expected one *Vertices line with the number of nodes, found %s", quote(bytes.Join(words, []byte(" "))))
	}
	if err := checkSize(n, 0); err != nil {
		return err
	}
	if first, ok := parseCount(row{cells: words}.cell(2)); ok && first < n {
		p.first = int(first)
	}
	p.d.n, p.hasNodes = int(n), true
	return nil
}

// matrixSize allows for a two-mode network, whose matrix runs from the first mode to the second.
func (p *pajek) matrixSize() (rows, cols int64) {
	if p.first > 0 {
		return int64(p.first), int64(p.d.n - p.first)
	}
	return int64(p.d.n), int64(p.d.n)
}

func (p *pajek) readLine(words [][]byte, line []byte) error {
	direction := Undirected
	if strings.HasPrefix(p.section, "arcs") {
		direction = Directed
	}
	first := len(p.d.from)
	var err error
	switch p.section {
	case "vertices":
		return p.readVertex(words[0], line)
	case "arcs", "edges":
		err = p.readEdge(words)
	case "arcslist", "edgeslist":
		err = p.readList(words)
	case "matrix":
		if err = p.readCells(words); p.first == 0 {
			direction = Directed
		}
	default:
		return nil
	}
	p.matrices = p.matrices && p.section == "matrix"
	p.d.state(direction, first)
	return err
}

// readVertex reads: number ["label"] [x y] ...
func (p *pajek) readVertex(number, line []byte) error {
	i, err := nodeNumber(number, p.d.n)
	if err != nil {
		return err
	}
	rest := bytes.TrimSpace(bytes.TrimLeft(line, " \t")[len(number):])
	var label []byte
	if quoted, ok := bytes.CutPrefix(rest, []byte(`"`)); ok {
		if label, rest, ok = bytes.Cut(quoted, []byte(`"`)); !ok {
			return errOpenQuote
		}
	} else if words := appendWords(nil, rest); len(words) > 0 {
		label, rest = words[0], rest[len(words[0]):]
	}
	if len(label) > 0 {
		p.labels[int(i)] = string(label)
	}
	words := row{cells: appendWords(nil, rest)}
	x, hasX := parseFloat(words.cell(0))
	if y, hasY := parseFloat(words.cell(1)); hasX && hasY {
		p.points[int(i)] = [2]float64{x, y}
	}
	return nil
}

// add is draft.edge for nodes whose labels are not in the draft yet.
func (p *pajek) add(u, v uint32, w float64) error {
	if !usable(w) {
		name := func(i uint32) string {
			if label, ok := p.labels[int(i)]; ok {
				return label
			}
			return numbered(int(i))
		}
		var err error
		if w, err = p.d.repair(w, name(u), name(v)); err != nil {
			return err
		}
	}
	return p.d.add(u, v, w, p.number)
}

// readEdge reads: [relation:] from to [weight] ...
func (p *pajek) readEdge(words [][]byte) error {
	if bytes.HasSuffix(words[0], []byte(":")) {
		words = words[1:]
	}
	u, v, err := nodePair(words, 2, p.d.n)
	if err != nil {
		return err
	}
	w := 1.0
	if len(words) > 2 {
		x, ok := parseFloat(words[2])
		switch c := words[2][0]; {
		case ok:
			w, p.hasWeight = x, true
		case isDigit(c) || c == '-' || c == '.': // anything else starts the drawing attributes
			return fmt.Errorf("expected a weight, found %s", quote(words[2]))
		}
	}
	return p.add(u, v, w)
}

func (p *pajek) readList(words [][]byte) error {
	u, err := nodeNumber(words[0], p.d.n)
	for i := 1; i < len(words) && err == nil; i++ {
		var v uint32
		if v, err = nodeNumber(words[i], p.d.n); err == nil {
			err = p.add(u, v, 1)
		}
	}
	return err
}

func (p *pajek) readCells(words [][]byte) error {
	_, cols := p.matrixSize()
	for _, word := range words {
		if p.cells == p.wanted {
			return fmt.Errorf("expected the matrix to end after %d cells", p.wanted)
		}
		w, err := marketValue(word)
		if err == nil && w != 0 {
			p.hasWeight = p.hasWeight || w != 1
			err = p.add(uint32(p.cells/cols), uint32(p.cells%cols)+uint32(p.first), w)
		}
		if err != nil {
			return err
		}
		p.cells++
	}
	return nil
}

func (p *pajek) finish() error {
	d := p.d
	switch {
	case d.opts.Variable != "" && !p.hasNodes:
		return fmt.Errorf("there is no network %s: the file has %s", quote(d.opts.Variable), list(p.networks))
	case d.opts.Variable == "" && len(p.networks) > 1:
		return fmt.Errorf("the file has several networks (%s); choose one by its title or number with %s", list(p.networks), useVariable)
	case p.section == "vertices" && p.reading && len(p.labels) > 0 && len(p.labels) < d.n:
		return at(p.number, fewerThanPromised(int64(len(p.labels)), int64(d.n), "vertices"))
	}
	if !p.hasWeight {
		d.weighted, d.weights = false, nil
	}
	if p.matrices && p.first == 0 && len(d.twoWay) == 0 {
		d.stated = bySymmetry
	}
	// Names and positions take memory for every node, which a bare header must not be able to claim.
	if described := len(p.labels); described > 0 && d.n > 1<<20 && d.n > 100*described {
		d.note("Only %d of the %d nodes have labels, so all go by their numbers.", described, d.n)
		return nil
	}
	if len(p.labels) > 0 {
		labels := make([]string, d.n)
		for i, label := range p.labels {
			labels[i] = label
		}
		d.about.Names = d.distinctNames(labels, numbered)
	}
	// NetworkX puts every node at the origin when it knows no better.
	if points := slices.Collect(maps.Values(p.points)); !all(points, func(point [2]float64) bool { return point == points[0] }) {
		for i, point := range p.points {
			d.place(i, point[0], point[1])
		}
	}
	return nil
}
