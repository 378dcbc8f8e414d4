package formats

import "bytes"

// reserve estimates the number of edges from the size of the file. A sorted
// list has its shortest lines first, so the estimate errs on the high side.
func (e *edgeList) reserve() {
	newlines := int64(bytes.Count(e.unread, []byte("\n")))
	if e.size > 0 && newlines > 0 {
		estimate := e.size / max(4, int64(len(e.unread))/newlines)
		e.d.reserve(int(min(estimate+estimate/50, 1<<26)))
	}
}

// readPlainRows is the inner loop for large files. It consumes buffered lines
// that hold two plain integers, a plain weight if the table has weights, and
// nothing else. It stops at any other line, which readRow then deals with.
func (e *edgeList) readPlainRows() {
	d, text := e.d, e.unread
	separator, other := e.separator, e.separator
	if separator == blanks {
		other = '\t'
	}
	for {
		u, i := leadingInteger(text)
		if i == 0 || text[i] != separator && text[i] != other {
			break
		}
		v, j := leadingInteger(text[i+1:])
		end, w := i+1+j, 1.0
		if j == 0 {
			break
		}
		if e.weight >= 0 {
			if text[end] != separator && text[end] != other {
				break
			}
			w, j = leadingDecimal(text[end+1:])
			// Until the decimal mark is known to be a point, only whole numbers are plain.
			if end += 1 + j; w == 0 || end == len(text) || e.numbers.decimal != '.' && bytes.IndexByte(text[:end], '.') >= 0 {
				break
			}
		}
		if text[end] != '\n' || d.add(u, v, w, e.number+1) != nil {
			break
		}
		text = text[end+1:]
		e.number++
		e.rows++
	}
	e.unread = text
}

// leadingInteger returns the plain integer that text starts with and its
// length, or length 0 unless there is one with a byte after it.
func leadingInteger(text []byte) (n uint32, length int) {
	for i, c := range text {
		if !isDigit(c) {
			if i > maxPlainDigits || i > 1 && text[0] == '0' {
				break
			}
			return n, i
		}
		n = 10*n + uint32(c-'0')
	}
	return 0, 0
}
