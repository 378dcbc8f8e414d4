package formats

import (
	"bytes"
	"slices"
	"strings"
	"unicode"
)

// maxTitleRows is how far down a header is looked for.
const maxTitleRows = 20

// keyOf reduces the name of a column or attribute to its letters and digits, in lower case.
func keyOf[T ~string | ~[]byte](name T) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, string(name))
}

// endNames are the usual names of the source and the target column, the clearest first.
var endNames = [...][2]string{
	{"source", "target"}, {"from", "to"}, {"src", "dst"}, {"src", "dest"}, {"src", "trg"}, {"src", "tgt"}, {"src", "target"},
	{"source", "destination"}, {"source", "dest"}, {"origin", "destination"}, {"origin", "dest"}, {"origin", "target"},
	{"sender", "receiver"}, {"sender", "recipient"}, {"start", "end"}, {"init", "term"}, {"ego", "alter"},
	{"parent", "child"}, {"citing", "cited"}, {"follower", "followee"}, {"follower", "followed"},
}

// endColumns finds the source and the target by their names, which may also
// read like "Source ID" or "from_node".
func endColumns(header row) (source, target int, ok bool) {
	if len(header.cells) > 1000 {
		return 0, 0, false
	}
	exact, stems := make([]string, len(header.cells)), make([]string, len(header.cells))
	for i, cell := range header.cells {
		exact[i] = keyOf(cell)
		stems[i] = exact[i]
		for _, filler := range []string{"id", "name", "node", "vertex"} {
			stems[i] = strings.TrimPrefix(strings.TrimSuffix(stems[i], filler), filler)
		}
	}
	for _, pair := range endNames {
		for _, keys := range [][]string{exact, stems} {
			if source, target = slices.Index(keys, pair[0]), slices.Index(keys, pair[1]); source >= 0 && target >= 0 {
				return source, target, true
			}
		}
	}
	return 0, 0, false
}

func namesBothEnds(r row) bool {
	_, _, ok := endColumns(r)
	return ok
}

// twinColumns finds neighbours named like "u, v", "V1, V2" or "gene_a, gene_b",
// unless the rows below show that nodes are named that way too.
func twinColumns(header row, below []row) (source int, ok bool) {
	for c := range min(len(header.cells), 20) - 1 {
		a, b := keyOf(header.cells[c]), keyOf(header.cells[c+1])
		if a == "" || len(a) != len(b) || a[:len(a)-1] != b[:len(b)-1] || isNumber(header.cells[c]) {
			continue
		}
		stem, endings := a[:len(a)-1], a[len(a)-1:]+b[len(b)-1:]
		twins := stem != "" && (endings == "12" || endings == "ab") || endings == "uv" || endings == "ij"
		alike := func(cell []byte) bool {
			key := keyOf(cell)
			return strings.HasPrefix(key, stem) && !isNumber(cell) && (stem != "" || len(key) == 1)
		}
		if twins && len(below) > 0 && !slices.ContainsFunc(column(below, c), alike) && !slices.ContainsFunc(column(below, c+1), alike) {
			return c, true
		}
	}
	return 0, false
}

// weightRank says how clearly a column's name means a weight; 0 is not at all.
// A distance or a cost is no weight here: more of it is a weaker tie.
func weightRank(name []byte) int {
	switch key := keyOf(name); {
	case key == "weight":
		return 4
	case slices.ContainsFunc([]string{"source", "target", "from", "src", "dst", "node"}, func(end string) bool { return strings.Contains(key, end) }):
		return 0 // a property of one end
	case strings.Contains(key, "weight"):
		return 3
	case key == "value", key == "w", key == "wt":
		return 2
	case key == "count", key == "strength", key == "frequency", key == "freq", key == "v3":
		return 1
	}
	return 0
}

// recurs reports whether one of the first two cells of r appears in the same columns below, as a node would.
func recurs(r row, below []row, first, second int) bool {
	return slices.ContainsFunc(below, func(other row) bool {
		for _, cell := range [][]byte{r.cell(first), r.cell(second)} {
			if len(cell) > 0 && (bytes.Equal(cell, other.cell(first)) || bytes.Equal(cell, other.cell(second))) {
				return true
			}
		}
		return false
	})
}

// layout divides the rows of a sample.
type layout struct {
	titles  []row
	header  *row
	guessed bool // the header was not known by its names
	body    []row
}

// findHeader tells titles and a header from the edges of a sample.
func findHeader(s *sample, opts Options) layout {
	rows := s.rows
	split := func(i int, guessed bool) layout { return layout{rows[:i], &rows[i], guessed, rows[i+1:]} }
	if opts.Header != nil && !*opts.Header {
		return layout{body: rows}
	}
	for i, r := range rows[:min(len(rows), maxTitleRows)] {
		if hasColumnNamed(r, opts.Source) || hasColumnNamed(r, opts.Target) || hasColumnNamed(r, opts.Weight) {
			return split(i, false)
		}
		// Split at blanks, the title "Flights from Rome to Paris" has both names too.
		prose := s.separator == blanks && len(r.cells) > len(rows[len(rows)-1].cells) && len(rows) > i+2
		if source, target, ok := endColumns(r); ok && !prose && isHeader(rows, i, source, target) {
			return split(i, false)
		}
	}
	start := firstEdge(rows)
	width, _ := commonWidth(rows[start:])
	belowHeader := start > 0 && len(rows[start-1].cells) == width && rows[start-1].filled() == rows[start].filled()
	if _, twins := twinColumns(rows[start], rows[start+1:]); twins || !belowHeader && hasEmptyCorner(rows[start:]) {
		return split(start, opts.Header == nil)
	}
	if numbersColumns(rows[0], rows[1:]) {
		return split(0, opts.Header == nil)
	}
	if only := rows[0]; len(rows) == 1 && !slices.ContainsFunc(only.cells, isNumber) && (len(only.cell(0)) == 0 || only.filled() > 4) {
		return split(0, false)
	}
	if start > 0 && rows[start-1].filled() > 1 {
		if short := width - len(rows[start-1].cells); short == 0 || short == 1 && hasRowNames(rows[start:]) {
			return split(start-1, opts.Header == nil)
		}
	}
	if opts.Header != nil {
		return split(start, false)
	}
	if header, ok := commentedHeader(s, width); ok && start == 0 {
		return layout{header: &header, body: rows}
	}
	return layout{titles: rows[:start], body: rows[start:]}
}

func hasColumnNamed(r row, name string) bool {
	return !isNumber([]byte(name)) && columnNamed(r, name) >= 0
}

func columnNamed(r row, name string) int {
	if name == "" {
		return -1
	}
	if c := slices.IndexFunc(r.cells, func(cell []byte) bool { return string(cell) == name }); c >= 0 {
		return c
	}
	return slices.IndexFunc(r.cells, func(cell []byte) bool { return strings.EqualFold(string(cell), strings.TrimSpace(name)) })
}

// isHeader guards against nodes that happen to be called "start" and "end".
func isHeader(rows []row, i, source, target int) bool {
	header := rows[i]
	if key := keyOf(header.cell(source)); i == 0 && (key == "source" || key == "from") {
		return true
	}
	if slices.ContainsFunc(header.cells, isNumber) && i > 0 || recurs(header, rows[:i], source, target) {
		return false
	}
	below := slices.DeleteFunc(slices.Clone(rows[i+1:]), namesBothEnds) // files that were joined repeat it
	for _, title := range rows[:i] {
		if recurs(title, below, source, target) {
			return false
		}
	}
	return !recurs(header, below, source, target)
}

// firstEdge returns the first row that fits the rows at the end of the sample.
func firstEdge(rows []row) int {
	tail := rows[len(rows)/2:]
	width, _ := commonWidth(tail)
	var numeric []int
	for c := range min(width, 20) {
		if mostly(column(tail, c), isNumber) {
			numeric = append(numeric, c)
		}
	}
	fullWidth := 0
	for i, r := range rows[:min(len(rows), maxTitleRows)] {
		fits := len(r.cells) == width && r.filled() > 1
		hasNumber := slices.ContainsFunc(numeric, func(c int) bool { return isNumber(r.cell(c)) || isMissing(r.cell(c)) })
		switch {
		case fits && (len(numeric) == 0 || hasNumber), all(r.cells, isNumber), recurs(r, rows[i+1:], 0, 1):
			return i
		case fits:
			if fullWidth++; fullWidth > 2 { // too many for a title and a header
				return 0
			}
		}
	}
	return 0
}

// hasEmptyCorner recognises the header that pandas and R put above an index.
func hasEmptyCorner(rows []row) bool {
	return len(rows) > 1 && len(rows[0].cell(0)) == 0 && rows[0].filled() > 2 && len(rows[1].cell(0)) > 0
}

// numbersColumns recognises the 0, 1, 2 that pandas puts above columns without
// names, where the nodes below are no numbers.
func numbersColumns(r row, below []row) bool {
	for c, cell := range r.cells {
		if n, ok := parseCount(cell); !ok || n != int64(c) {
			return false
		}
	}
	return len(below) > 0 && len(r.cells) == len(below[0].cells) &&
		!slices.ContainsFunc(column(below, 0), isNumber) && !slices.ContainsFunc(column(below, 1), isNumber)
}

// hasRowNames recognises the first column of R's write.table, which has no name in the header.
func hasRowNames(body []row) bool {
	return len(body) > 0 && len(body[0].cells) > 2 && distinct(column(body, 0)) && (body[0].quoted || countsUp(body, 0))
}

// commentedHeader finds a header such as "# source target weight" just above the first row.
func commentedHeader(s *sample, width int) (row, bool) {
	if len(s.comments) == 0 {
		return row{}, false
	}
	last := s.comments[len(s.comments)-1]
	for _, separator := range []byte{s.separator, blanks, ','} {
		found := takeSample(bytes.TrimLeft(last.cells[0], "#%/ \t"), true, separator, false).rows
		if len(found) == 1 && len(found[0].cells) == width {
			if _, twins := twinColumns(found[0], s.rows); twins || namesBothEnds(found[0]) {
				return row{cells: found[0].cells, line: last.line}, true
			}
		}
	}
	return row{}, false
}
