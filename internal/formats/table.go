package formats

import (
	"bytes"
	"fmt"
)

// table is an edge list or an adjacency matrix in text, about to be read.
type table struct {
	*records
	d       *draft
	size    int64 // in bytes, if known
	numbers numbers
}

func readTable(in *input, d *draft) error {
	l := newLines(in)
	separator := d.opts.Separator
	text, whole := l.ahead()
	text = bytes.Clone(text)                                                                                         // the header is needed after the buffer has moved on
	if first, rest, _ := bytes.Cut(text, []byte("\n")); hasPrefixFold(first, "sep=") && len(first) == len("sep=,") { // Excel's hint
		if separator == 0 {
			separator = first[len("sep=")]
		}
		text = append([]byte("\n"), rest...)
		l.next()
	}
	s := sampleTable(text, whole, separator)
	t := &table{
		records: &records{lines: l, separator: s.separator, hashtags: s.hashtags},
		d:       d, size: in.size, numbers: numbers{decimal: d.opts.Decimal},
	}
	if len(s.rows) == 0 {
		if t.next() { // the sample was all comments
			return errorAt(t.start, "there are too many comments above the table; delete some")
		}
		return t.err()
	}
	if shape, ok := findMatrix(s, d.opts); ok {
		if err := d.opts.only("an adjacency matrix", headerChoice, separatorChoice, decimalChoice); err != nil {
			return err
		}
		return t.readMatrix(shape)
	}
	return t.readEdgeList(s)
}

// skipTo passes over the lines before the given one.
func (t *table) skipTo(line int) {
	for t.number < line-1 {
		if _, ok := t.lines.next(); !ok {
			return
		}
	}
}

func (t *table) noteTitles(titles []row) {
	if len(titles) > 0 {
		first := titles[0]
		t.d.note("Skipped %s above the table, from %s on.", count(len(titles), "line"), quote(bytes.Join(first.cells[:first.filled()], []byte(" "))))
	}
}

// learnNumbers finds the decimal mark in the sampled cells that will be read as numbers.
func (t *table) learnNumbers(cells [][]byte) {
	if t.numbers.decimal != 0 {
		return
	}
	for _, cell := range cells {
		t.numbers.learn(cell)
	}
	// Spreadsheets write semicolons precisely where the comma is the decimal mark.
	hasComma := func(cell []byte) bool { return bytes.IndexByte(cell, ',') >= 0 && isNumber(cell) }
	if t.numbers.decimal == 0 && t.separator == ';' && !all(cells, func(cell []byte) bool { return !hasComma(cell) }) {
		t.numbers.decimal = ','
	}
}

func (t *table) noteNumbers() {
	switch {
	case t.d.opts.Decimal != 0:
	case t.numbers.decimal == ',':
		t.d.note("The numbers were read with a decimal comma.")
	case t.numbers.decimal == 0 && t.numbers.usedPoint && t.separator == ';':
		t.d.note("Numbers like 1.234 were read with a decimal point; if it marks thousands, use %s.", useDecimal)
	}
}

func describeSeparator(separator byte) string {
	switch separator {
	case blanks:
		return "blanks"
	case '\t':
		return "tabs"
	}
	return fmt.Sprintf("%q", separator)
}
