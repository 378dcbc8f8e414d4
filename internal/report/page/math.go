package page

import (
	"html"
	"strconv"
	"strings"
)

// Markdown would mangle a formula: it eats backslashes, takes * and _ for
// emphasis and | for a table's rule. So formulas are taken out first, as Jupyter
// does, and a number between two private-use characters keeps each one's place.
const (
	placeOpen  = "\ue000"
	placeClose = "\ue001"
)

// shieldMath replaces the formulas that lie outside code by their numbers.
func shieldMath(source string, isCode []bool) (shielded string, formulas []string) {
	var text strings.Builder
	for i := 0; i < len(source); {
		length := 0
		if !isCode[i] {
			length = formulaLength(source[i:], isCode[i:])
		}
		if length > 0 {
			text.WriteString(placeOpen + strconv.Itoa(len(formulas)) + placeClose)
			formulas = append(formulas, source[i:i+length])
		} else {
			length = 1
			if source[i] == '\\' && !isCode[i] && i+1 < len(source) {
				length = 2 // \$ opens nothing
			}
			text.WriteString(source[i : i+length])
		}
		i += length
	}
	return text.String(), formulas
}

// formulaLength measures the formula that text starts with, if it does. A
// formula ends within its paragraph, and before any code.
func formulaLength(text string, isCode []bool) int {
	var opener, closer string
	switch {
	case strings.HasPrefix(text, "$$"):
		opener, closer = "$$", "$$"
	case text[0] == '$':
		opener, closer = "$", "$"
	case strings.HasPrefix(text, `\begin{`):
		opener = text[:strings.IndexByte(text, '}')+1]
		closer = `\end` + strings.TrimPrefix(opener, `\begin`)
	}
	if opener == "" {
		return 0
	}
	depth := 0 // of braces: \text{if $x$} does not end the formula around it
	for i := len(opener); i < len(text) && !isCode[i]; i++ {
		switch {
		case depth <= 0 && strings.HasPrefix(text[i:], closer):
			if closer == "$" && startsPrice(text, i) {
				return 0
			}
			return i + len(closer)
		case text[i] == '\\':
			i++
		case text[i] == '{':
			depth++
		case text[i] == '}':
			depth--
		case text[i] == '\n' && strings.HasPrefix(strings.TrimLeft(text[i+1:], " \t\r"), "\n"):
			return 0
		}
	}
	return 0
}

// startsPrice reports whether the dollar at i opens something rather than
// closes it, as the second one does in "$5 or $10" and "$HOME and $PATH".
func startsPrice(text string, i int) bool {
	if i+1 == len(text) {
		return false
	}
	next := text[i+1]
	letter := 'a' <= next|0x20 && next|0x20 <= 'z'
	return '0' <= next && next <= '9' || letter && text[i-1] == ' '
}

// restoreMath puts the formulas back into rendered HTML. MathJax looks only at
// elements of the class "math", so a dollar anywhere else stays a dollar.
func restoreMath(rendered string, formulas []string) string {
	// In a link's address the characters arrive escaped.
	rendered = strings.NewReplacer("%EE%80%80", placeOpen, "%EE%80%81", placeClose).Replace(rendered)
	pieces := strings.Split(rendered, placeOpen)
	inTag := false
	for i := 1; i < len(pieces); i++ {
		if at := strings.LastIndexAny(pieces[i-1], "<>"); at >= 0 {
			inTag = pieces[i-1][at] == '<'
		}
		number, rest, _ := strings.Cut(pieces[i], placeClose)
		k, err := strconv.Atoi(number)
		switch {
		case err != nil || k < 0 || k >= len(formulas):
			pieces[i] = placeOpen + pieces[i]
		case inTag:
			pieces[i] = html.EscapeString(formulas[k]) + rest
		default:
			// Punctuation goes inside, or a line could break before it.
			after := strings.TrimLeft(rest, ".,;:?!)")
			pieces[i] = `<span class="math">` + html.EscapeString(unquote(formulas[k])) + rest[:len(rest)-len(after)] + "</span>" + after
		}
	}
	return strings.Join(pieces, "")
}

// unquote drops the marks that a block quote leaves on a formula's later lines,
// if all of them have one.
func unquote(formula string) string {
	if strings.Count(formula, "\n>") != strings.Count(formula, "\n") {
		return formula
	}
	return strings.ReplaceAll(formula, "\n>", "\n")
}
