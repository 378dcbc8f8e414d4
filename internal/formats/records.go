package formats

import (
	"bytes"
	"errors"
	"fmt"
)

// blanks as a separator stands for any run of spaces and tabs.
const blanks = ' '

var errOpenQuote = errors.New("a quotation mark is opened here and never closed; the file may be truncated")

// records splits the lines of a table into cells. It is not encoding/csv,
// which allocates for each line and knows neither blanks nor comments.
type records struct {
	*lines
	separator byte
	hashtags  bool // a leading # may belong to a name

	cells  [][]byte // of the last record; valid until the next
	quoted bool     // its first cell was in quotes
	start  int      // the line that it began on
	fault  error

	onComment func(line []byte)
	unquoted  []byte // backs the cells of a record with quotes
	ends      []int
}

func (r *records) err() error {
	if r.fault != nil {
		return r.fault
	}
	return r.lines.err()
}

func (r *records) isComment(line []byte) bool {
	switch line[0] {
	case '#':
		first, _, _ := bytes.Cut(line, []byte{r.separator})
		isCell := r.hashtags && isHashtag(line) || isMissing(first)
		return !isCell
	case '%':
		return true
	}
	isRule := line[0] == '|' && bytes.Contains(line, []byte("---")) && len(bytes.Trim(line, "|-: ")) == 0 // of a Markdown table
	return isRule || hasPrefix(line, "//") || hasPrefix(line, "```")
}

func isHashtag(text []byte) bool {
	return len(text) > 1 && text[0] == '#' && (text[1]|0x20-'a' < 26 || text[1] > 127)
}

// next moves to the next record that holds anything.
func (r *records) next() bool {
	for {
		line, ok := r.lines.next()
		if !ok {
			return false
		}
		text := trimSpace(line)
		if len(text) == 0 {
			continue
		}
		if r.isComment(text) {
			if r.onComment != nil {
				r.onComment(text)
			}
			continue
		}
		r.start = r.number
		if r.fault = at(r.start, r.split(line)); r.fault != nil {
			return false
		}
		for _, cell := range r.cells {
			if len(cell) > 0 {
				return true
			}
		}
	}
}

func trimSpace(text []byte) []byte {
	if n := len(text); n > 0 && text[0]-'!' < 94 && text[n-1]-'!' < 94 { // printable ASCII at both ends
		return text
	}
	// A byte-order mark turns up inside files that were joined.
	return bytes.TrimSpace(bytes.TrimPrefix(text, []byte("\ufeff")))
}

func (r *records) split(line []byte) error {
	r.cells, r.quoted = r.cells[:0], false
	if len(line) > maxFields && bytes.Count(line, []byte{r.separator}) > maxFields {
		return fmt.Errorf("there are more columns than the limit of %d", maxFields)
	}
	switch {
	case bytes.IndexByte(line, '"') >= 0:
		if err := r.splitQuoted(line); err != nil {
			return err
		}
	case r.separator == blanks:
		r.cells = appendWords(r.cells, trimSpace(line))
	default:
		start := 0
		for i, c := range line {
			if c == r.separator {
				r.cells, start = append(r.cells, trimSpace(line[start:i])), i+1
			}
		}
		r.cells = append(r.cells, trimSpace(line[start:]))
	}
	if len(r.cells) > 2 && r.number == r.start {
		r.trimTail(line)
	}
	return nil
}

// trimTail drops a comment after an edge, and keeps in one cell the dictionary that NetworkX writes there.
func (r *records) trimTail(line []byte) {
	if isDictionary(r.cells[2]) {
		r.cells = append(r.cells[:2], trimSpace(line[max(0, bytes.Index(line, r.cells[2][:2])):]))
		return
	}
	for i := 2; i < len(r.cells) && r.separator == blanks; i++ {
		if hasPrefix(r.cells[i], "#") && !isMissing(r.cells[i]) && (!r.hashtags || !isHashtag(r.cells[i])) {
			r.cells = r.cells[:i]
		}
	}
}

func isDictionary(cell []byte) bool { return hasPrefix(cell, "{'") || hasPrefix(cell, "{}") }

func (r *records) ending(c byte) bool {
	return c == r.separator || r.separator == blanks && c == '\t'
}

func (r *records) skipPadding(line []byte) []byte {
	for len(line) > 0 && isBlank(line[0]) && (line[0] != r.separator || r.separator == blanks) {
		line = line[1:]
	}
	return line
}

// splitQuoted follows RFC 4180: what is in quotes is kept exactly, line ends included.
func (r *records) splitQuoted(line []byte) error {
	r.unquoted, r.ends = r.unquoted[:0], r.ends[:0]
	line = r.skipPadding(line)
	r.quoted = hasPrefix(line, `"`)
	for {
		if hasPrefix(line, `"`) {
			var err error
			if line, err = r.unquote(line[1:]); err != nil {
				return err
			}
			if r.separator != blanks {
				line = r.skipPadding(line)
			}
			if len(line) > 0 && !r.ending(line[0]) {
				return fmt.Errorf("expected a separator after the closing quotation mark, found %s", quote(line))
			}
		} else {
			end := 0
			for end < len(line) && !r.ending(line[end]) {
				end++
			}
			r.unquoted, line = append(r.unquoted, trimSpace(line[:end])...), line[end:]
		}
		r.ends = append(r.ends, len(r.unquoted))
		if len(line) == 0 {
			break
		}
		if line = r.skipPadding(line[1:]); len(line) == 0 && r.separator == blanks {
			break
		}
	}
	start := 0
	for _, end := range r.ends {
		cell := r.unquoted[start:end]
		if len(trimSpace(cell)) == 0 {
			cell = nil
		}
		r.cells, start = append(r.cells, cell), end
	}
	return nil
}

// unquote takes the text up to the closing quotation mark, and returns the rest of the line that has it.
func (r *records) unquote(line []byte) ([]byte, error) {
	for {
		i := bytes.IndexByte(line, '"')
		switch {
		case i < 0:
			r.unquoted = append(append(r.unquoted, line...), '\n')
			var ok bool
			if line, ok = r.lines.next(); !ok || len(r.unquoted) > maxLine {
				if err := r.lines.err(); err != nil {
					return nil, err
				}
				return nil, errOpenQuote
			}
		case hasPrefix(line[i+1:], `"`):
			r.unquoted, line = append(r.unquoted, line[:i+1]...), line[i+2:]
		default:
			r.unquoted = append(r.unquoted, line[:i]...)
			return line[i+1:], nil
		}
	}
}
