package formats

import (
	"fmt"
	"slices"
	"strings"

	"github.com/walkrank/walkrank/internal/escape"
)

// matrixShape is the layout of an adjacency matrix in text.
type matrixShape struct {
	layout
	n         int
	labels    [][]byte // of the columns; nil if there are none
	rowLabels bool
}

func (m matrixShape) firstColumn() int {
	if m.rowLabels {
		return 1
	}
	return 0
}

func isCell(cell []byte) bool { return len(cell) == 0 || isNumber(cell) || isMissing(cell) }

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
	if opts.Format == "edges" || opts.Source != "" || opts.Target != "" || !forced && readPreamble(s.comments).edgeList() {
		return matrixShape{}, false
	}
	if opts.Header == nil || *opts.Header {
		for i := range min(len(s.rows)-1, maxTitleRows) {
			if m, ok := labelledMatrix(s, i); ok {
				return m, true
			}
		}
	}
	start := slices.IndexFunc(s.rows, func(r row) bool {
		return numericFrom(r, 1) && slices.ContainsFunc(r.cells[min(1, len(r.cells)-1):], isNumber)
	})
	if start < 0 {
		return matrixShape{layout: layout{body: s.rows}, n: len(s.rows[0].cells)}, forced
	}
	m := matrixShape{layout: layout{titles: s.rows[:start], body: s.rows[start:]}}
	if hasNumberedHeader(m.body, s.whole) && opts.Header == nil || opts.Header != nil && *opts.Header && start == 0 {
		start++
		m.body = m.body[1:]
	}
	if len(m.body) == 0 {
		return m, false
	}
	m.rowLabels = !mostly(column(m.body, 0), isCell) && len(column(m.body, 0)) > 0
	m.n, _ = commonWidth(m.body)
	if last := m.n - 1; len(column(m.body, last)) == 0 && len(m.body) != m.n-m.firstColumn() { // a separator ends each row
		m.n--
	}
	m.n -= m.firstColumn()
	if start > 0 && (opts.Header == nil || *opts.Header) {
		header := s.rows[start-1]
		if namesBothEnds(header) && !forced {
			return m, false
		}
		if extra := header.filled() - m.n; extra == 0 || extra == 1 && m.rowLabels {
			m.titles, m.header, m.labels = s.rows[:start-1], &header, header.cells[extra:header.filled()]
		} else if extra == 1 && len(header.cell(0)) == 0 {
			return m, false
		}
		if m.labels != nil && !m.rowLabels && len(m.labels[0]) == 0 { // an index that does not repeat the header
			m.rowLabels, m.labels, m.n = true, m.labels[1:], m.n-1
			return m, forced || m.n > 3 && len(m.body) == m.n
		}
	}
	return m, forced || m.n > 1 && all(m.body, func(r row) bool { return numericFrom(r, 1) }) && m.plausible(s.whole)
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
	for corner := 1; corner >= 0; corner-- {
		if header.filled() <= corner {
			continue
		}
		labels := header.cells[corner:header.filled()]
		n := len(labels)
		numeric := all(header.cells, isNumber)
		if n < 2 && len(header.cell(0)) > 0 || width < n+1 && len(body) != n || body[0].filled() > n+1 || !distinct(labels) ||
			numeric && (corner == 1 || len(body) != n && s.whole || n < 3) || len(body) > n && n < 4 {
			continue
		}
		keys := make(map[string]bool, n)
		for _, label := range labels {
			keys[labelKey(label)] = true
		}
		top := body[:min(n, len(body))]
		fits := func(r row) bool { return len(r.cell(0)) > 0 && keys[labelKey(r.cell(0))] && numericFrom(r, 1) }
		hasCells := slices.ContainsFunc(top, func(r row) bool { return r.filled() > 1 })
		if all(top, fits) && distinct(column(top, 0)) && (hasCells || len(body) == n) && (len(top) > 1 || len(header.cell(0)) == 0) {
			return matrixShape{layout{s.rows[:i], &header, false, body}, n, labels, true}, true
		}
	}
	return matrixShape{}, false
}

// hasNumberedHeader recognises the row 0, 1, 2, … that pandas puts above a matrix.
func hasNumberedHeader(rows []row, whole bool) bool {
	cells := rows[0].cells
	first, _ := parseCount(cells[0])
	for c, cell := range cells {
		if n, ok := parseCount(cell); !ok || n != first+int64(c) {
			return false
		}
	}
	return first <= 1 && len(cells) > 3 && (len(rows) == len(cells)+1 || !whole && len(cells) >= len(rows))
}

// plausible weighs a block of numbers without matching labels against an edge
// list with further columns. A block that passes but is not square is an error
// later, which is better than reading a truncated matrix as edges.
func (m matrixShape) plausible(whole bool) bool {
	binary, hollow, integerEnds := true, true, true
	for i, r := range m.body {
		for c := range min(m.n, len(r.cells)-m.firstColumn()) {
			x, _ := looseNumber(r.cells[m.firstColumn()+c])
			binary = binary && (x == 0 || x == 1)
			hollow = hollow && (c != i || x == 0)
			integerEnds = integerEnds && (c > 1 || len(r.cells[m.firstColumn()+c]) > 0 && x == float64(int64(x)) && x >= 0)
		}
	}
	rows := len(m.body)
	square := whole && rows == m.n
	if rows > m.n { // more rows than a matrix could have
		return m.n > 3 && !m.rowLabels && (binary || !integerEnds)
	}
	switch {
	case m.n == 2:
		return square && (binary && hollow || !integerEnds && !m.rowLabels)
	case m.n == 3:
		return (square || rows == 2 && binary && hollow && m.body[0].filled() == 3 && !m.mirrored()) &&
			(binary || hollow || !integerEnds || m.rowLabels && m.labels != nil)
	case holdsTimes(m.body, m.firstColumn()+2) || holdsTimes(m.body, m.firstColumn()+3):
		return false
	}
	return square || m.n > 5 || binary || !integerEnds && !m.rowLabels || hollow && rows > 1
}

// mirrored reports whether two rows read as one edge given both ways.
func (m matrixShape) mirrored() bool { return string(m.body[0].cell(2)) == string(m.body[1].cell(2)) }

func (t *table) readMatrix(m matrixShape) error {
	t.noteTitles(m.titles)
	if m.n <= 3 && m.labels == nil && t.d.opts.Format != "matrix" {
		t.d.note("The table was read as an adjacency matrix; if it lists edges, choose \"edges\" with %s.", useFormat)
	}
	for _, r := range m.body {
		t.learnNumbers(r.cells[min(m.firstColumn(), len(r.cells)):])
	}
	t.skipTo(m.body[0].line)
	g := newGrid(m.n, false)
	var rowLabels []string
	for t.next() {
		if g.rows() == m.n {
			return errorAt(t.start, "expected the matrix to end after %d rows, as it has %d columns; if the table lists edges, choose \"edges\" with %s",
				m.n, m.n, useFormat)
		}
		if m.rowLabels {
			rowLabels = append(rowLabels, string(t.cells[0]))
		}
		if err := t.matrixRow(g, t.cells[m.firstColumn():]); err != nil {
			return at(t.start, err)
		}
	}
	if err := t.err(); err != nil {
		return err
	}
	if g.rows() < m.n {
		return errorAt(t.number, "expected %d rows, as the matrix has %d columns, but found %d: it is truncated or not square; "+
			"if the table lists edges, choose \"edges\" with %s", m.n, m.n, g.rows(), useFormat)
	}
	t.noteNumbers()
	if err := t.nameMatrix(g, row{cells: m.labels}.texts(), rowLabels); err != nil {
		return err
	}
	return g.fill(t.d)
}

func (t *table) matrixRow(g *grid, cells [][]byte) error {
	if len(cells) < g.n || filled(cells) > g.n {
		return fmt.Errorf("expected a row of %d numbers separated by %s, found %d", g.n, describeSeparator(t.separator), len(cells))
	}
	for c, cell := range cells[:g.n] {
		var x float64
		if len(cell) > 0 {
			var err error
			if x, err = t.numbers.parse(cell); err != nil {
				return fmt.Errorf("column %d of the matrix: %w", c+1, err)
			}
		}
		g.add(x)
	}
	g.lines = append(g.lines, t.start)
	return nil
}

// nameMatrix names the nodes. Where both are labelled, rows do: R alters the labels of columns.
func (t *table) nameMatrix(g *grid, columns, rows []string) error {
	names := rows
	if len(rows) == 0 {
		names = columns
	} else if len(columns) > 0 && !slices.Equal(columns, rows) {
		var err error
		if g.order, err = t.matchRows(g, columns, rows); err != nil {
			return err
		}
		names = make([]string, g.n)
		for i, r := range g.order {
			names[i] = rows[r]
		}
	}
	if len(names) > 0 {
		for i, name := range names {
			names[i] = escape.UndoCSV(name)
		}
		t.d.about.Names = t.d.distinctNames(names, numbered)
	}
	return nil
}

// matchRows returns the row that belongs to each column. A few labels may be
// spelt differently down and across, if their places leave no doubt.
func (t *table) matchRows(g *grid, columns, rows []string) ([]int, error) {
	exact, loose := map[string]int{}, map[string]int{}
	for c, label := range columns {
		exact[label], loose[labelKey([]byte(label))] = c, c
	}
	order := slices.Repeat([]int{-1}, g.n)
	var unmatched []int
	moved := false
	for r, label := range rows {
		c, ok := exact[label]
		if !ok {
			c, ok = loose[labelKey([]byte(label))]
		}
		if label == columns[r] {
			c = r
		}
		if ok && order[c] < 0 {
			order[c], moved = r, moved || c != r
		} else {
			unmatched = append(unmatched, r)
		}
	}
	if moved && len(unmatched) > 0 && t.d.opts.Format == "matrix" {
		t.d.note("The labels of rows and columns differ, so they were paired by place.")
		for r := range order {
			order[r] = r
		}
		return order, nil
	}
	if moved {
		t.d.note("The rows are in another order than the columns, and were matched by their labels.")
	}
	if len(unmatched) == 0 {
		return order, nil
	}
	first := unmatched[0]
	if moved || 2*len(unmatched) > g.n && t.d.opts.Format != "matrix" {
		return nil, errorAt(g.lines[first], "expected the row %s to have a column of the same label, as an adjacency matrix has the same nodes "+
			"down and across; to pair rows and columns by place, choose \"matrix\" with %s", quote(rows[first]), useFormat)
	}
	for _, r := range unmatched {
		order[r] = r
	}
	t.d.note("Paired %s by place with a column of another label, as %s with %s.", count(len(unmatched), "row"), quote(rows[first]), quote(columns[first]))
	return order, nil
}
