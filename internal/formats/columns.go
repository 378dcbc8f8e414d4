package formats

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
)

// columns says which cell of an edge list holds what; -1 is none.
type columns struct {
	source, target, weight int
	direction              int    // Gephi's Type, or a column Directed
	truthValues            bool   // which holds those
	attribute              string // the key in NetworkX's dictionary, if the weight column holds those
	width                  int
}

// enoughRows tells a column of ids from weights that happen to be 1, 2, 3.
const enoughRows = 8

// findColumns works out the roles of the columns, from the options, the header and the cells, in that order.
func (t *table) findColumns(l layout, p preamble) (columns, error) {
	c := columns{weight: -1, direction: -1}
	c.width, _ = commonWidth(l.body)
	var header row
	if l.header != nil {
		header = *l.header
		if c.width == len(header.cells)+1 && hasRowNames(l.body) && len(column(l.body, c.width-1)) > 0 {
			header.cells = append([][]byte{nil}, header.cells...)
		}
		c.width = len(header.cells)
	}
	if err := mistaken(header, l.body); err != nil && t.d.opts.Source == "" {
		return c, err
	}
	c.source, c.target = t.findEnds(header, l.body, c.width)

	opts := t.d.opts
	for _, choice := range []struct {
		name   string
		column *int
	}{{opts.Source, &c.source}, {opts.Target, &c.target}} {
		if choice.name != "" {
			var err error
			if *choice.column, err = chosenColumn(header, choice.name, c.width); err != nil {
				return c, err
			}
		}
	}
	if c.source == c.target {
		return c, fmt.Errorf("column %d cannot be both the source and the target; name both with %s", c.source+1, useColumns)
	}
	c.direction = slices.IndexFunc(header.cells, func(name []byte) bool {
		return slices.Contains([]string{"type", "direction", "directed", "isdirected"}, keyOf(name))
	})
	c.truthValues = strings.HasSuffix(keyOf(header.cell(c.direction)), "directed")
	if c.direction >= 0 && !mostly(column(l.body, c.direction), func(cell []byte) bool { return c.directionIn(cell) != Unstated }) {
		c.direction = -1
	}

	var err error
	switch {
	case c.width == 3 && mostly(column(l.body, 2), isDictionary):
		c.weight, c.attribute = 2, "weight"
		if opts.Weight != "" {
			c.attribute = opts.Weight
		}
	case opts.Weight != "":
		c.weight, err = chosenColumn(header, opts.Weight, c.width)
	case p.unweighted:
	case l.header != nil && !all(header.cells[1:], isNumber): // pandas numbers the columns that have no names
		c.weight = t.namedWeight(c, header, l.body)
	default:
		c.weight = t.unnamedWeight(c, l.body, p.konect)
	}
	return c, err
}

// directionIn reads a cell of the column of directions.
func (c columns) directionIn(cell []byte) Direction {
	if c.truthValues {
		switch keyOf(cell) {
		case "true", "yes", "1":
			return Directed
		case "false", "no", "0":
			return Undirected
		}
	}
	return directionNamed(cell)
}

func chosenColumn(header row, name string, width int) (int, error) {
	if c := columnNamed(header, name); c >= 0 {
		return c, nil
	}
	if n, ok := parseCount([]byte(name)); ok && n >= 1 && n <= int64(width) {
		return int(n) - 1, nil
	}
	if header.cells == nil {
		return 0, fmt.Errorf("there is no column %s: no header was found, so give a number from 1 to %d", quote(name), width)
	}
	return 0, errorAt(header.line, "there is no column %s: the header has %s", quote(name), list(header.texts()))
}

func (t *table) findEnds(header row, body []row, width int) (source, target int) {
	if source, target, ok := endColumns(header); ok {
		return source, target
	}
	note := func(format string, args ...any) {
		if t.d.opts.Source == "" || t.d.opts.Target == "" {
			t.d.note(format+"; to choose others, use "+useColumns+".", args...)
		}
	}
	if header.cells != nil {
		first, twins := twinColumns(header, body)
		for !twins && first+2 < width && (isIndex(header, body, first) || weightRank(header.cell(first)) > 2) {
			first++
		}
		if width > 2 {
			note("The columns %s and %s were read as source and target", quote(header.cell(first)), quote(header.cell(first+1)))
		}
		return first, first + 1
	}
	switch {
	case width < 3:
	case all(column(body, 1), isArrow) && len(column(body, 1)) > 0,
		!mostly(column(body, 1), isNumber) && !mostly(column(body, 2), isNumber) && shareValues(body, 0, 2) && !shareValues(body, 0, 1):
		if all(column(body, 1), func(cell []byte) bool { return isArrow(cell) && cell[len(cell)-1] != '-' }) {
			t.d.stated = Directed
		}
		note("Column 2 names a relation, so columns 1 and 3 were read as source and target")
		return 0, 2
	case len(column(body, 0)) == 0,
		holdsTimes(body, 0) && shareValues(body, 1, 2) && !shareValues(body, 0, 1) && !holdsTimes(body, 1),
		countsUp(body, 0) && len(body) > 1 && !mostly(column(body, 1), isNumber) && !mostly(column(body, 2), isNumber):
		note("Column 1 holds no nodes, so columns 2 and 3 were read as source and target")
		return 1, 2
	case countsUp(body, 0) && len(body) >= enoughRows && all(column(body, 2), isWhole):
		note("Column 1 counts up like an index, but columns 1 and 2 were read as source and target")
	}
	return 0, 1
}

func isArrow(cell []byte) bool {
	return slices.Contains([]string{"->", "-->", "=>", "→", "--", "-"}, string(cell))
}

// mistaken refuses tables that would give a graph, but not the one that they mean.
func mistaken(header row, body []row) error {
	first, second := keyOf(header.cell(0)), keyOf(header.cell(1))
	wrapped := func(r row) bool {
		opening, closing := r.cell(0), r.cell(r.filled()-1)
		return !r.quoted && len(opening) > 0 && strings.Contains("() []", string([]byte{opening[0], closing[len(closing)-1]})) &&
			!bytes.ContainsAny(opening, ")]")
	}
	switch {
	case namesBothEnds(header):
	case len(header.cells) == 2 && len(header.cells[0]) == 0:
		return errorAt(header.line, "expected a source and a target, found one column beside an index")
	case first == "id" && (second == "label" || second == "name"):
		return errorAt(header.line, "expected a table of edges, but %s head a table of nodes; if they are edges, name the columns with %s",
			list(header.texts()[:2]), useColumns)
	case all(body, wrapped):
		return errorAt(body[0].line, "expected a source and a target, found them in brackets; delete the brackets")
	case all(body, func(r row) bool { return !r.quoted && hasPrefix(r.cell(0), "(") && bytes.IndexByte(r.cell(0), ')') < 0 }):
		return errorAt(body[0].line, "expected a source and a target, found %s: names such as (0, 1) hold the separator; "+
			"put them in quotes, or save the graph with another separator and give that with %s", quote(body[0].cell(0)), useSeparator)
	case all(body, func(r row) bool { return !r.quoted && bytes.HasSuffix(r.cell(0), []byte(":")) }):
		return errorAt(body[0].line, "expected a source and a target, found %s; if each row is a node and its neighbours, choose \"adjlist\" with %s",
			quote(body[0].cell(0)), useFormat)
	}
	return nil
}

// isIndex recognises a column that numbers or dates the rows.
func isIndex(header row, body []row, c int) bool {
	key := keyOf(header.cell(c))
	return key == "" || strings.HasPrefix(key, "unnamed") || isTime(key) ||
		slices.Contains([]string{"id", "index", "edge", "edgeid", "row", "x", "no"}, key) && distinct(column(body, c))
}

func isTime(key string) bool {
	return key == "t" || key == "ts" || key == "year" || strings.HasPrefix(key, "time") || strings.HasPrefix(key, "date")
}

// namedWeight takes a column for the weight only if its name says so.
func (t *table) namedWeight(c columns, header row, body []row) int {
	weight, best := -1, 0
	var unused []string
	for i, name := range header.cells {
		if i == c.source || i == c.target || i == c.direction {
			continue
		}
		cells := column(body, i)
		numeric := mostly(cells, isNumber)
		if rank := weightRank(name); rank > best && len(cells) > 0 && (numeric || rank == 4) {
			weight, best = i, rank
		} else if numeric && !isIndex(header, body, i) {
			unused = append(unused, string(name))
		}
	}
	switch {
	case t.d.opts.Unweighted:
	case weight >= 0 && best < 4:
		t.d.note("The column %s was read as the weights; if it is not, use %s.", quote(header.cells[weight]), useUnweighted)
	case weight < 0 && len(unused) > 0:
		t.d.noteUnweighted("column", unused)
	}
	return weight
}

// unnamedWeight takes the first numbers after the two ends, unless they are times or ids.
func (t *table) unnamedWeight(c columns, body []row, konect bool) int {
	for i := max(c.source, c.target) + 1; i < c.width; i++ {
		cells := column(body, i)
		what := ""
		switch {
		case konect:
			return i
		case !mostly(cells, func(cell []byte) bool { return isNumber(cell) || isMissing(cell) }):
			if len(cells) > 0 && !t.d.opts.Unweighted {
				t.d.note("Column %d holds text such as %s, and was not used.", i+1, quote(cells[0]))
			}
			continue
		case holdsTimes(body, i):
			what = "timestamps"
		case len(body) > 2 && holdsYears(body, i):
			what = "years"
		case len(body) >= enoughRows && keepsRising(body, i):
			what = "edge ids or times"
		}
		switch {
		case t.d.opts.Unweighted:
		case what == "":
			t.d.note("Column %d was read as the weights; if it is not, use %s.", i+1, useUnweighted)
		default:
			t.d.note("Column %d looks like %s, and was not used; if it holds weights, name it with %s.", i+1, what, useWeight)
		}
		if what == "" {
			return i
		}
	}
	return -1
}
