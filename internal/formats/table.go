package formats

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
)

// table is an edge list or an adjacency matrix in text, about to be read.
type table struct {
	*records
	d       *draft
	size    int64 // in bytes, if known
	budget  *budget
	numbers numbers
}

func readTable(in *input, d *draft) error {
	l := newLines(in)
	s := sampleTop(l, d.opts.Separator)
	if len(s.rows) == 0 && !s.broken {
		return l.err()
	}
	t := &table{
		records: &records{lines: l, separator: s.separator, hashtags: s.hashtags},
		d:       d, size: in.size, budget: in.budget, numbers: numbers{decimal: d.opts.Decimal},
	}
	if len(s.rows) == 0 {
		return t.firstFault()
	}
	if shape, ok := findMatrix(s, d.opts); ok {
		if err := d.opts.only("an adjacency matrix", headerChoice, separatorChoice, decimalChoice); err != nil {
			return err
		}
		return t.readMatrix(shape)
	}
	return t.readEdgeList(s)
}

// firstFault returns the error that cut the sample short.
func (t *table) firstFault() error {
	for t.next() {
	}
	if t.err() == nil {
		return errors.New("the first cell in quotes is too long to be the name of a node")
	}
	return t.err()
}

// sampleTop samples the first rows, however many comments and blank lines come before them.
func sampleTop(l *lines, separator byte) *sample {
	var comments []row
	for top := (&records{lines: l, separator: ',', hashtags: true}); ; top.hashtags = false {
	skipping:
		for line, ok := l.next(); ok; line, ok = l.next() {
			switch text := trimSpace(line); {
			case len(text) == 0:
			case l.number == 1 && hasPrefixFold(line, "sep=") && len(line) == len("sep=,"): // Excel's hint
				separator = cmp.Or(separator, line[len("sep=")])
			case !top.isComment(text):
				l.back(line)
				break skipping
			case len(comments) < sampleRows:
				comments = append(comments, row{cells: [][]byte{bytes.Clone(text)}, line: l.number})
			default: // the first comments may describe the table, and the last may be its header
				last := &comments[len(comments)-1]
				last.cells[0], last.line = append(last.cells[0][:0], text...), l.number
			}
		}
		text, whole := l.ahead()
		s := sampleTable(bytes.Clone(text), whole, separator) // the header is needed after the buffer has moved on
		for _, rows := range [][]row{s.rows, s.comments} {
			for i := range rows {
				rows[i].line += l.number
			}
		}
		// If lines such as #note fill the sample, they are no hashtags.
		if whole || len(s.rows) > 0 || !top.hashtags {
			s.comments = append(comments, s.comments...)
			return s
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
