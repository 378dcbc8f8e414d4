package formats

import (
	"bytes"
	"errors"
	"io"
	"slices"
)

const maxLine = 16 << 20

var errLongLine = errors.New("the line is longer than the limit of 16 MiB")

// lines walks through decoded text. Unlike bufio.Scanner it can look ahead,
// and lets a tight loop consume its buffer directly.
type lines struct {
	r      io.Reader
	buf    []byte
	unread []byte // the end of buf
	number int    // of the line last returned
	open   bool   // that line had no line end
	state  error  // io.EOF after the last byte
}

func newLines(r io.Reader) *lines { return &lines{r: r} }

func linesOf(text []byte) *lines { return &lines{unread: text, state: io.EOF} }

// err returns what stopped the walk, unless it was the end of the text.
func (l *lines) err() error {
	if errors.Is(l.state, io.EOF) {
		return nil
	}
	return l.state
}

// fill reads more, and reports whether there may be any.
func (l *lines) fill() bool {
	if l.state != nil {
		return false
	}
	l.buf = append(l.buf[:0], l.unread...)
	l.buf = slices.Grow(l.buf, max(bufferSize, len(l.buf)))
	n, err := l.r.Read(l.buf[len(l.buf):cap(l.buf)])
	l.buf = l.buf[:len(l.buf)+n]
	l.unread, l.state = l.buf, err
	return true
}

// next returns the next line without its end. It is valid until the next call.
func (l *lines) next() ([]byte, bool) {
	for searched := 0; ; {
		if i := bytes.IndexByte(l.unread[searched:], '\n'); i >= 0 {
			line := l.unread[:searched+i]
			l.unread = l.unread[searched+i+1:]
			l.number++
			return line, true
		}
		if searched = len(l.unread); searched > maxLine {
			l.state, l.unread = at(l.number+1, errLongLine), nil
			return nil, false
		}
		if !l.fill() {
			break
		}
	}
	line := l.unread
	if len(line) == 0 || l.err() != nil {
		return nil, false
	}
	l.unread, l.open = nil, true
	l.number++
	return line, true
}

// back undoes the call of next that returned line.
func (l *lines) back(line []byte) {
	if l.open {
		l.unread = line
	} else {
		l.unread = line[:len(line)+1+len(l.unread)]
	}
	l.number, l.open = l.number-1, false
}

// skipTo passes over the lines before the given one.
func (l *lines) skipTo(line int) {
	for l.number < line-1 {
		if _, ok := l.next(); !ok {
			return
		}
	}
}

// nextWords splits at blanks the next line that is neither empty nor a comment, which starts with %.
func (l *lines) nextWords(words [][]byte) ([][]byte, bool) {
	for {
		line, ok := l.next()
		if !ok {
			return nil, false
		}
		if words = appendWords(words[:0], line); len(words) > 0 && words[0][0] != '%' {
			return words, true
		}
	}
}

// ahead returns whole lines without consuming them: enough to see how a table
// is laid out. It also reports whether they are all that is left.
func (l *lines) ahead() (text []byte, all bool) {
	const enoughBytes, enoughLines = bufferSize, 30
	seen, newlines := 0, 0
	for {
		newlines += bytes.Count(l.unread[seen:], []byte("\n"))
		seen = len(l.unread)
		if seen >= enoughBytes && newlines >= enoughLines || seen > maxLine {
			return l.unread[:bytes.LastIndexByte(l.unread, '\n')+1], false
		}
		if l.err() != nil {
			return nil, true
		}
		if !l.fill() {
			return l.unread, true
		}
	}
}

func isBlank(c byte) bool { return c == ' ' || c == '\t' }

func isDigit(c byte) bool { return c-'0' <= 9 }

// maxFields is more than the columns of any matrix within the limit on bytes.
const maxFields = 1 << 20

func appendWords(words [][]byte, line []byte) [][]byte {
	for i := 0; i < len(line); {
		if isBlank(line[i]) {
			i++
			continue
		}
		start := i
		for i < len(line) && !isBlank(line[i]) {
			i++
		}
		words = append(words, line[start:i])
	}
	return words
}
