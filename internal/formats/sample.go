package formats

import (
	"bytes"
	"slices"
)

// row is a record that outlives its line.
type row struct {
	cells  [][]byte
	line   int
	quoted bool
}

// cell returns nothing for a column that the row does not reach.
func (r row) cell(column int) []byte {
	if column < 0 || column >= len(r.cells) {
		return nil
	}
	return r.cells[column]
}

// filled is the width of the row without its trailing empty cells.
func (r row) filled() int { return filled(r.cells) }

// used is the number of cells that are not empty.
func (r row) used() int {
	return len(slices.DeleteFunc(slices.Clone(r.cells), func(cell []byte) bool { return len(cell) == 0 }))
}

func filled(cells [][]byte) int {
	n := len(cells)
	for n > 0 && len(cells[n-1]) == 0 {
		n--
	}
	return n
}

func (r row) texts() []string {
	texts := make([]string, len(r.cells))
	for i, cell := range r.cells {
		texts[i] = string(cell)
	}
	return texts
}

// sample is the top of a table, from which its layout is worked out.
type sample struct {
	separator byte
	hashtags  bool
	rows      []row
	comments  []row // before the first row, each as one cell
	whole     bool  // there are no more rows
	broken    bool  // the separator does not fit the quotes
}

const (
	sampleRows  = 100
	sampleCells = 200_000 // enough, if the rows are wide
)

// takeSample returns rows that point into text.
func takeSample(text []byte, whole bool, separator byte, hashtags bool) *sample {
	s := &sample{separator: separator, hashtags: hashtags, whole: whole}
	r := &records{lines: linesOf(text), separator: separator, hashtags: hashtags}
	r.onComment = func(line []byte) {
		if len(s.rows) == 0 {
			s.comments = append(s.comments, row{cells: [][]byte{line}, line: r.number})
		}
	}
	for cells := 0; r.next(); cells += len(r.cells) {
		if len(s.rows) == sampleRows || cells > sampleCells && len(s.rows) > 5 {
			s.whole = false
			return s
		}
		kept := row{cells: slices.Clone(r.cells), line: r.start, quoted: r.quoted}
		r.unquoted = nil // which the kept cells may point into
		s.rows = append(s.rows, kept)
	}
	s.broken = r.err() != nil
	return s
}

// commonWidth returns the most frequent number of cells, and the share of rows that have it.
func commonWidth(rows []row) (width int, share float64) {
	counts := map[int]int{}
	for _, r := range rows {
		w := len(r.cells)
		counts[w]++
		// Titles are narrower than their table, and the first of two equal counts stands for it.
		if w > 1 && (width < 2 || counts[w] > counts[width]) || width == 0 {
			width = w
		}
	}
	return width, float64(counts[width]) / float64(max(1, len(rows)))
}

// sampleTable finds the separator, unless it is given, and samples the table with it.
func sampleTable(text []byte, whole bool, separator byte) *sample {
	var s *sample
	if separator != 0 {
		s = takeSample(text, whole, separator, false)
	} else {
		s = bestSeparator(text, whole)
	}
	// Where hashtags are targets, they will be sources too.
	if slices.ContainsFunc(s.rows, func(r row) bool { return !r.quoted && isHashtag(r.cell(1)) && !isMissing(r.cell(1)) }) || len(s.rows) == 0 {
		tags := takeSample(text, whole, s.separator, true)
		if len(s.rows) > 0 || len(tags.rows) > 0 && isHashtag(tags.rows[0].cell(1)) {
			return tags
		}
	}
	return s
}

func bestSeparator(text []byte, whole bool) *sample {
	var best *sample
	bestShare := 0.0
	for _, separator := range []byte("\t;|,") {
		if bytes.IndexByte(text, separator) < 0 {
			continue
		}
		s := takeSample(text, whole, separator, false)
		if slices.ContainsFunc(s.rows[:min(len(s.rows), maxTitleRows)], namesBothEnds) {
			return s
		}
		split := 0
		for _, r := range s.rows {
			if len(r.cells) > 1 {
				split++
			}
		}
		// A line or two of title may outweigh a tiny table.
		mostly := 2*split > len(s.rows) || split > 0 && len(s.rows) < 5 && len(s.rows[len(s.rows)-1].cells) > 1
		if _, share := commonWidth(s.rows); mostly && (share > bestShare || share == bestShare && separator == ',' && best.hidesCommas()) {
			best, bestShare = s, share
		}
	}
	spaced := takeSample(text, whole, blanks, false)
	if best == nil || best.broken && !spaced.broken && len(spaced.rows) > len(best.rows) || spaced.explains(best) {
		return spaced
	}
	return best
}

// hidesCommas reports whether each first cell is itself a row with commas, which are neither decimals nor prose.
func (s *sample) hidesCommas() bool {
	return all(s.rows, func(r row) bool {
		return !r.quoted && bytes.Count(r.cell(0), []byte(",")) > 1 && !bytes.Contains(r.cell(0), []byte(", ")) && !isNumber(r.cell(0))
	})
}

// explains reports whether what split the other sample is better taken as part
// of this one's cells, which are set apart by blanks: decimal commas, NetworkX's
// dictionaries, or tabs that only align.
func (s *sample) explains(other *sample) bool {
	// The second half is free of titles and headers.
	body, otherBody := s.rows[len(s.rows)/2:], other.rows[len(other.rows)/2:]
	width, share := commonWidth(body)
	if width < 2 || s.broken {
		return false
	}
	if other.separator == '\t' {
		otherWidth, _ := commonWidth(otherBody)
		numeric := all(body, func(r row) bool { return all(r.cells, isNumber) })
		padded := slices.ContainsFunc(other.rows, func(r row) bool { return len(r.cells) != otherWidth && r.filled() > 1 })
		return numeric && width > otherWidth || share == 1 && padded &&
			all(other.rows, func(r row) bool { return r.used() == width }) && !blankDiagonal(other.rows)
	}
	return width > 2 && all(body, func(r row) bool {
		return all(r.cells, func(cell []byte) bool {
			return bytes.IndexByte(cell, other.separator) < 0 || isDictionary(cell) ||
				isNumber(cell) && isDigit(cell[len(cell)-1]) && !hasPrefix(cell, ",")
		})
	})
}

// blankDiagonal recognises a matrix with tabs, whose empty cells are not padding.
func blankDiagonal(rows []row) bool {
	for i, r := range rows[:min(3, len(rows))] {
		if len(r.cell(i)) > 0 {
			return false
		}
	}
	return true
}

func all[T any](items []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !holds(item) })
}
