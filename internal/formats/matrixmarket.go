package formats

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// marketHeader is the top of a Matrix Market file.
type marketHeader struct {
	dense           bool
	field, symmetry string
	rows, cols      int64
	entries         int64
	directed        bool     // a comment says so, as in the SuiteSparse collection
	names           []string // from the comments that WriteMatrixMarket adds
}

const marketNodeComment = "% node: "

func readMarketHeader(l *lines) (h marketHeader, err error) {
	line, ok := l.next()
	for ok && len(bytes.TrimSpace(line)) == 0 {
		line, ok = l.next()
	}
	banner := strings.Fields(strings.ToLower(string(line)))
	if len(banner) < 5 || strings.TrimLeft(banner[0], "%") != "matrixmarket" || banner[1] != "matrix" ||
		banner[2] != "coordinate" && banner[2] != "array" ||
		!slices.Contains([]string{"real", "double", "integer", "pattern", "complex"}, banner[3]) ||
		!slices.Contains([]string{"general", "symmetric", "skew-symmetric", "hermitian"}, banner[4]) {
		return h, errorAt(l.number, "expected a banner such as %q, found %s", "%%MatrixMarket matrix coordinate real general", quote(line))
	}
	h.dense, h.field, h.symmetry = banner[2] == "array", banner[3], banner[4]
	if h.field == "complex" {
		return h, at(l.number, errComplex)
	}
	for {
		if line, ok = l.next(); !ok {
			if err := l.err(); err != nil {
				return h, err
			}
			return h, errorAt(l.number, "expected the size of the matrix: %w", errTruncated)
		}
		if line = bytes.TrimSpace(line); len(line) > 0 && line[0] != '%' {
			return h, at(l.number, h.readSize(line))
		}
		h.directed = h.directed || hasPrefix(line, "% kind: directed")
		if quoted, ok := bytes.CutPrefix(line, []byte(marketNodeComment)); ok {
			if name, err := strconv.Unquote(string(quoted)); err == nil {
				h.names = append(h.names, name)
			}
		}
	}
}

func (h *marketHeader) readSize(line []byte) error {
	sizes, expected := []*int64{&h.rows, &h.cols, &h.entries}, "rows, columns and entries"
	if h.dense {
		sizes, expected = sizes[:2], "rows and columns"
	}
	words := appendWords(nil, line)
	ok := len(words) == len(sizes)
	for i := 0; ok && i < len(sizes); i++ {
		*sizes[i], ok = parseCount(words[i])
	}
	if !ok {
		return fmt.Errorf("expected the numbers of %s, found %s", expected, quote(line))
	}
	return checkSize(max(h.rows, h.cols), h.entries)
}

var errComplex = errors.New("the matrix is complex, but weights are real; save its absolute values or its real part")

func readMatrixMarket(in *input, d *draft) error {
	l := newLines(in)
	if text, _ := l.ahead(); !hasPrefixFold(bytes.TrimLeft(text, "% \t\n"), "MatrixMarket") && l.err() == nil {
		return errorAt(1, "expected a banner such as %q; if the file is a plain list, choose \"edges\" with %s",
			"%%MatrixMarket matrix coordinate real general", useFormat)
	}
	h, err := readMarketHeader(l)
	if err != nil {
		return err
	}
	if h.rows != h.cols {
		return at(l.number, notSquare(h.rows, h.cols))
	}
	d.n = int(h.rows)
	if len(h.names) == d.n && d.n > 0 {
		d.about.Names = d.distinctNames(h.names, numbered)
	}
	switch {
	case h.symmetry != "general":
		d.stated = Undirected
	case h.directed:
		d.stated = Directed
	default:
		d.stated = bySymmetry
	}
	if h.symmetry == "skew-symmetric" {
		d.stated = bySymmetry
	}
	if h.field != "pattern" || h.dense {
		d.hasWeights()
	}
	if h.dense {
		return readMarketArray(l, h, d)
	}
	return readMarketEntries(l, h, d)
}

// marketValue also reads Fortran's 1.5D+03.
func marketValue(word []byte) (float64, error) {
	x, ok := parseFloat(word)
	if i := bytes.IndexAny(word, "dD"); !ok && i > 0 {
		x, ok = parseFloat(slices.Concat(word[:i], []byte("e"), word[i+1:]))
	}
	if !ok {
		return 0, fmt.Errorf("expected a number, found %s", quote(word))
	}
	return x, nil
}

// nodeNumber reads a node of a format that counts from 1.
func nodeNumber(word []byte, n int) (uint32, error) {
	if i, ok := parseCount(word); ok && i >= 1 && i <= int64(n) {
		return uint32(i - 1), nil
	}
	return 0, fmt.Errorf("expected a node number from 1 to %d, found %s", n, quote(word))
}

// nodePair reads the two ends of an edge from the first of at least that many words.
func nodePair(words [][]byte, needed, n int) (u, v uint32, err error) {
	if len(words) < needed {
		return 0, 0, fmt.Errorf("expected %d numbers, found %d; the file may be truncated", needed, len(words))
	}
	if u, err = nodeNumber(words[0], n); err != nil {
		return 0, 0, err
	}
	v, err = nodeNumber(words[1], n)
	return u, v, err
}

func (h marketHeader) add(d *draft, u, v uint32, w float64, line int) error {
	err := d.edge(u, v, w, line)
	if err == nil && h.symmetry == "skew-symmetric" {
		return d.edge(v, u, -w, line)
	}
	return err
}

func readMarketEntries(l *lines, h marketHeader, d *draft) error {
	needed := 3
	if h.field == "pattern" {
		needed = 2
	}
	var found int64
	surplus := false
	for words, ok := l.nextWords(nil); ok; words, ok = l.nextWords(words) {
		if found++; found > h.entries {
			return errorAt(l.number, "expected the file to end after the %d entries that its header promises", h.entries)
		}
		u, v, err := nodePair(words, needed, d.n)
		w := 1.0
		if err == nil && needed == 3 {
			w, err = marketValue(words[2])
		}
		if err == nil {
			err = h.add(d, u, v, w, l.number)
		}
		if err != nil {
			return at(l.number, err)
		}
		surplus = surplus || len(words) > needed
	}
	if surplus {
		d.note("Lines have more than the %d numbers that a %s matrix needs; the rest were not used.", needed, h.field)
	}
	return l.expect(found, h.entries, "entries")
}

// expect ends a walk that should have found the promised number of things.
func (l *lines) expect(found, promised int64, things string) error {
	if err := l.err(); err != nil || found >= promised {
		return err
	}
	return at(l.number, fewerThanPromised(found, promised, things))
}

// eachValue calls visit with the numbers of an array, which must be as many as promised.
func eachValue(l *lines, promised int64, visit func(x float64) error) error {
	var found int64
	for words, ok := l.nextWords(nil); ok; words, ok = l.nextWords(words) {
		for _, word := range words {
			if found++; found > promised {
				return errorAt(l.number, "expected the file to end after the %d entries that its header promises", promised)
			}
			x, err := marketValue(word)
			if err == nil {
				err = visit(x)
			}
			if err != nil {
				return at(l.number, err)
			}
		}
	}
	return l.expect(found, promised, "entries")
}

// readMarketArray reads column by column; of a symmetric matrix, from the diagonal down.
func readMarketArray(l *lines, h marketHeader, d *draft) error {
	n := h.rows
	promised, top := n*n, func(int64) int64 { return 0 }
	switch h.symmetry {
	case "symmetric", "hermitian":
		promised, top = n*(n+1)/2, func(j int64) int64 { return j }
	case "skew-symmetric":
		promised, top = n*(n-1)/2, func(j int64) int64 { return j + 1 }
	}
	if promised > maxUnpacked/2 {
		return at(l.number, errUnpacked)
	}
	i, j := top(0), int64(0)
	return eachValue(l, promised, func(x float64) (err error) {
		if x != 0 {
			err = h.add(d, uint32(i), uint32(j), x, l.number)
		}
		if i++; i == n {
			j++
			i = top(j)
		}
		return err
	})
}
