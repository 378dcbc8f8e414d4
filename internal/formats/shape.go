package formats

import (
	"math"
	"slices"
	"strings"
)

// matrixShape is the layout of an adjacency matrix in text.
type matrixShape struct {
	layout
	n         int
	labels    [][]byte // of the columns; nil if there are none
	rowLabels bool
	// arrange, if not nil, first brings a row's label to the front or drops its remarks.
	arrange func(cells [][]byte) [][]byte
}

func (m matrixShape) firstColumn() int {
	if m.rowLabels {
		return 1
	}
	return 0
}

// digitFor turns the truth values of R, pandas and spreadsheets into 1 and 0, and leaves any other cell.
func digitFor(cell []byte) []byte {
	switch string(cell) {
	case "TRUE", "True", "true":
		return []byte("1")
	case "FALSE", "False", "false":
		return []byte("0")
	}
	return cell
}

func isValue(cell []byte) bool { return isNumber(digitFor(cell)) }

func isCell(cell []byte) bool { return len(cell) == 0 || isValue(cell) || isMissing(cell) }

// numericFrom reports whether r holds mostly numbers from a column on.
func numericFrom(r row, first int) bool {
	others := 0
	for _, cell := range r.cells[min(first, len(r.cells)):] {
		if !isCell(cell) {
			others++
		}
	}
	return others == 0 || others == 1 && len(r.cells) > 5 // one bad cell should be reported as such
}

// findMatrix decides whether a table is an adjacency matrix, and of what shape.
func findMatrix(s *sample, opts Options) (matrixShape, bool) {
	forced := opts.Format == "matrix"
	if opts.Format == "edges" || opts.Source != "" || opts.Target != "" || !forced && readPreamble(s.comments).listsEdges() {
		return matrixShape{}, false
	}
	mayHaveHeader := opts.Header == nil || *opts.Header
	if m, ok := matrixBeforeText(s); ok && mayHaveHeader {
		return m, true
	}
	for i := 0; i < min(len(s.rows)-1, maxTitleRows) && mayHaveHeader; i++ {
		if m, ok := labelledMatrix(s, i); ok {
			return m, true
		}
	}
	start := max(0, slices.IndexFunc(s.rows, func(r row) bool {
		return numericFrom(r, 1) && slices.ContainsFunc(r.cells[min(1, len(r.cells)-1):], isValue)
	}))
	belowHeader := start > 0 && s.rows[start-1].filled() == s.rows[start].filled()
	if mayHaveHeader && start+1 < len(s.rows) && (!belowHeader && hasNumberedHeader(s.rows[start:], s.whole) || opts.Header != nil && start == 0) {
		start++
	}
	var header *row
	if start > 0 && mayHaveHeader {
		header = &s.rows[start-1]
	}
	m := numericBlock(header, s.rows[start:])
	if m.titles = s.rows[:start]; m.labels != nil {
		m.titles = s.rows[:start-1]
	}
	edges := header != nil && namesBothEnds(*header) || m.n < 2 || !all(m.body, func(r row) bool { return numericFrom(r, 1) })
	return m, forced && m.n > 0 || !edges && m.plausible(s.whole)
}

// numericBlock finds the shape of a matrix that does not have the same labels down and across.
func numericBlock(header *row, body []row) matrixShape {
	m := matrixShape{layout: layout{body: body}}
	width, _ := commonWidth(body)
	first := column(body, 0)
	m.rowLabels = len(first) > 0 && !mostly(first, isCell) ||
		header != nil && (len(header.cells) == width && len(header.cell(0)) == 0 || len(header.cells) == width-1 && hasRowNames(body))
	m.n = width - m.firstColumn()
	if len(column(body, width-1)) == 0 && len(body) != m.n { // a separator ends each row
		m.n--
	}
	if header != nil && m.n > 0 {
		if corner := header.filled() - m.n; corner == 0 || corner == 1 && m.rowLabels {
			m.labels = header.cells[corner:header.filled()]
		}
	}
	return m
}

// labelKey lets a label match the form that R gives it in a header: X1 or V1 for 1, New.York for New York.
func labelKey(label []byte) string {
	key := keyOf(label)
	if rest := strings.TrimLeft(key, "xv"); len(rest) == len(key)-1 && rest != "" && isDigit(rest[0]) {
		return rest
	}
	return key
}

// labelledMatrix recognises row i as the labels that also begin the rows below it.
func labelledMatrix(s *sample, i int) (matrixShape, bool) {
	header, body := s.rows[i], s.rows[i+1:]
	width, _ := commonWidth(body)
	emptyCorner := len(header.cell(0)) == 0
	for corner := 1; corner >= 0; corner-- {
		labels := header.cells[min(corner, header.filled()):header.filled()]
		n := len(labels)
		switch {
		case n == 0, body[0].filled() > n+1, len(body) > n && n < 4, !distinct(labels):
			continue
		case emptyCorner:
		// Without an empty corner, the row must not pass for an edge or a row of cells.
		case n < 2, len(body) < 2, width <= n, n < 4 && slices.ContainsFunc(labels, isNumber):
			continue
		case isNumber(header.cell(0)) && (corner == 1 || len(header.cells) >= width):
			continue
		}
		keys := make(map[string]bool, n)
		for _, label := range labels {
			keys[labelKey(label)] = true
		}
		top, numeric, labelled := body[:min(n, len(body))], 0, 0
		for _, r := range top {
			if numericFrom(r, 1) {
				numeric++
			}
			if len(r.cell(0)) > 0 && keys[labelKey(r.cell(0))] {
				labelled++
			}
		}
		if labelled >= len(top)-len(top)/8 && distinct(column(top, 0)) && 2*numeric > len(top) {
			return matrixShape{layout: layout{titles: s.rows[:i], body: body}, n: n, labels: labels, rowLabels: true}, true
		}
	}
	return matrixShape{}, false
}

// matrixBeforeText recognises a labelled matrix whose last columns hold text: its labels, or remarks.
func matrixBeforeText(s *sample) (matrixShape, bool) {
	tail := s.rows[len(s.rows)/2:]
	width, _ := commonWidth(tail)
	end := width
	for c := width - 1; c >= 0 && c > width-20 && !slices.ContainsFunc(column(tail, c), isCell); c-- {
		if len(column(tail, c)) > 0 {
			end = c
		}
	}
	if end == width || end < 3 {
		return matrixShape{}, false
	}
	for _, arrange := range []func([][]byte) [][]byte{
		func(cells [][]byte) [][]byte { return cells[:min(end, len(cells))] },
		func(cells [][]byte) [][]byte {
			return append([][]byte{row{cells: cells}.cell(end)}, cells[:min(end, len(cells))]...)
		},
	} {
		arranged := &sample{rows: slices.Clone(s.rows), whole: s.whole}
		for i, r := range s.rows {
			arranged.rows[i].cells = arrange(r.cells)
		}
		for i := range min(len(s.rows)-1, maxTitleRows) {
			if m, ok := labelledMatrix(arranged, i); ok && m.n > 2 && (len(m.body) == m.n || !s.whole) {
				m.arrange = arrange
				return m, true
			}
		}
	}
	return matrixShape{}, false
}

// hasNumberedHeader recognises the row 0, 1, 2, … that pandas puts above columns without names.
func hasNumberedHeader(rows []row, whole bool) bool {
	cells := rows[0].cells
	indexed := len(cells[0]) == 0
	if indexed {
		cells = cells[1:]
	}
	first, _ := parseCount(row{cells: cells}.cell(0))
	for c, cell := range cells {
		if n, ok := parseCount(cell); !ok || n != first+int64(c) {
			return false
		}
	}
	return first <= 1 && (indexed && first == 0 || len(cells) > 3 && (len(rows) == len(cells)+1 || !whole && len(cells) >= len(rows)))
}

// plausible weighs a block of numbers without matching labels against an edge
// list with further columns. A block that passes but is not square is an error
// later, which is better than reading a truncated matrix as edges.
func (m matrixShape) plausible(whole bool) bool {
	// The first two columns of an edge list hold nodes, which are not fractions.
	binary, hollow, fractions := true, true, false
	for i, r := range m.body {
		cells := r.cells[m.firstColumn():]
		for c, cell := range cells[:min(m.n, len(cells))] {
			x, _ := looseNumber(digitFor(cell))
			binary = binary && (x == 0 || x == 1)
			hollow = hollow && (c != i || x == 0)
			fractions = fractions || c < 2 && !m.rowLabels && x != math.Trunc(x)
		}
	}
	rows := len(m.body)
	square := whole && rows == m.n
	switch {
	case m.n == 2:
		return square && (binary && hollow || fractions)
	case m.n == 3:
		return square && (binary || hollow || fractions)
	case rows > m.n: // too many for a matrix, but no edge list either
		return binary && (!m.rowLabels || m.labels != nil) || fractions
	case holdsTimes(m.body, m.firstColumn()+2) || holdsTimes(m.body, m.firstColumn()+3):
		return false
	}
	return square || m.n > 5 || binary || fractions || hollow && rows > 1
}
