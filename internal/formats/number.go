package formats

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// parseCount reads a whole number without a sign. One too large for any limit saturates.
func parseCount(text []byte) (int64, bool) {
	var n int64
	for _, c := range text {
		if !isDigit(c) {
			return 0, false
		}
		if n > (math.MaxInt64-9)/10 {
			n = math.MaxInt64
		} else {
			n = 10*n + int64(c-'0')
		}
	}
	return n, len(text) > 0
}

// leadingDecimal returns the number like 12 or 0.25 that text starts with, and
// its length; 0 if there is none. Up to 15 digits, the digits and the power of
// ten are both exact, so their quotient is rounded correctly.
func leadingDecimal(text []byte) (x float64, length int) {
	var digits, scale int64 = 0, 1
	for ; length < len(text) && isDigit(text[length]); length++ {
		digits = 10*digits + int64(text[length]-'0')
	}
	if length > 0 && length < len(text) && text[length] == '.' {
		for length++; length < len(text) && isDigit(text[length]); length++ {
			digits, scale = 10*digits+int64(text[length]-'0'), 10*scale
		}
	}
	if length > 15 {
		return 0, 0
	}
	return float64(digits) / float64(scale), length
}

// parseFloat reads a number as programs write it.
func parseFloat(text []byte) (float64, bool) {
	if x, length := leadingDecimal(text); length == len(text) && length > 0 {
		return x, true
	}
	// strconv allocates its errors, so keep the commonest failure from it.
	if len(text) == 0 || bytes.IndexByte(text, ',') >= 0 {
		return 0, false
	}
	x, err := strconv.ParseFloat(string(text), 64)
	return x, err == nil || errors.Is(err, strconv.ErrRange)
}

// numbers reads the numbers of one table as people write them. Whether 1,234
// and 1.234 are near one or over a thousand depends on the other cells.
type numbers struct {
	decimal   byte // '.', ',' or 0 while no cell has shown it
	usedPoint bool // a cell such as 1.234 was read while decimal was 0
	buf       []byte
}

// decimalMark returns the decimal mark that text proves, or 0.
func decimalMark(text []byte) byte {
	text = trimSpace(text)
	last := bytes.LastIndexAny(text, ".,")
	if last < 0 {
		return 0
	}
	mark := text[last]
	other := '.' + ',' - mark
	switch {
	case bytes.IndexByte(text[:last], mark) >= 0: // 1,234,567
		return other
	case bytes.IndexByte(text[:last], other) >= 0: // 1.234,5
		return mark
	}
	whole, fraction := bytes.TrimLeft(text[:last], "+-"), text[last+1:]
	_, wholeOK := parseCount(whole)
	if _, ok := parseCount(fraction); ok && len(fraction) == 3 && wholeOK && len(whole) <= 3 && whole[0] != '0' {
		return 0
	}
	return mark
}

// learn takes the decimal mark from text, if it is the first number to prove one.
func (n *numbers) learn(text []byte) {
	if n.decimal != 0 {
		return
	}
	if mark := decimalMark(text); mark != 0 {
		if _, ok := n.parseWith(text, mark); ok {
			n.decimal = mark
		}
	}
}

func (n *numbers) parse(text []byte) (float64, error) {
	if len(text) == 1 && isDigit(text[0]) { // most cells of most matrices
		return float64(text[0] - '0'), nil
	}
	if n.decimal == 0 {
		if n.learn(text); n.decimal == ',' && n.usedPoint {
			return 0, fmt.Errorf("%s has a decimal comma, but earlier numbers have a point; say which is meant with %s", quote(text), useDecimal)
		}
	}
	if n.decimal == 0 {
		if bytes.IndexByte(text, ',') >= 0 && isNumber(text) {
			return 0, fmt.Errorf("the comma in %s may mark decimals or thousands; give the decimal mark with %s", quote(text), useDecimal)
		}
		n.usedPoint = n.usedPoint || bytes.IndexByte(text, '.') >= 0
	}
	if n.decimal != ',' {
		if x, ok := parseFloat(text); ok {
			return x, nil
		}
	}
	if x, ok := n.parseWith(text, n.decimal); ok {
		return x, nil
	}
	if isNumber(text) {
		return 0, fmt.Errorf("%s does not use the decimal mark %q of the other numbers", quote(text), n.decimal)
	}
	return 0, fmt.Errorf("expected a number, found %s", quote(text))
}

// parseWith reads a number with the given decimal mark, whose thousands may be set apart.
func (n *numbers) parseWith(text []byte, decimal byte) (float64, bool) {
	n.buf, text = n.buf[:0], trimSpace(text) // quotes keep spaces
	digits, grouped, whole := 0, false, true // digits since the last separator of thousands
	for _, r := range string(text) {
		switch {
		case r >= '0' && r <= '9':
			digits++
		case r != rune(decimal) && strings.ContainsRune(".,' ’\u00a0\u202f\u2009", r) && (decimal != 0 || r != '.'):
			if !whole || digits == 0 || digits > 3 || grouped && digits != 3 || !grouped && bytes.HasPrefix(n.buf, []byte("0")) {
				return 0, false
			}
			digits, grouped = 0, true
			continue
		case r == '−':
			r = '-'
		case r > 127:
			return 0, false
		case r != '+' && r != '-':
			if whole && grouped && digits != 3 {
				return 0, false
			}
			if whole = false; r == rune(decimal) {
				r = '.'
			}
		}
		n.buf = append(n.buf, byte(r))
	}
	if whole && grouped && digits != 3 {
		return 0, false
	}
	return parseFloat(n.buf)
}

// looseNumber reads text under either decimal mark, for looking at a table before reading it.
func looseNumber(text []byte) (float64, bool) {
	if x, ok := parseFloat(text); ok || !bytes.ContainsAny(text, "0123456789") {
		return x, ok
	}
	var n numbers
	if x, ok := n.parseWith(text, ','); ok {
		return x, true
	}
	return n.parseWith(text, '.')
}

func isNumber(text []byte) bool {
	_, ok := looseNumber(text)
	return ok
}

func isWhole(text []byte) bool {
	x, ok := looseNumber(text)
	return ok && x == math.Trunc(x)
}

// isMissing knows what R, pandas and spreadsheets write in place of a number.
func isMissing(text []byte) bool {
	switch strings.ToLower(string(text[:min(len(text), 8)])) {
	case "na", "n/a", "null", "none", "-", "?", "#n/a", "#value!", "#div/0!", "#ref!", "#num!", "#name?":
		return true
	}
	return false
}
