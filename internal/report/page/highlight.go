package page

import (
	"go/scanner"
	"go/token"
	"go/types"
	"html"
	"strings"
)

// highlight marks up a cell: Go, with GoNB's commands on lines of their own.
func highlight(source string) string {
	var page, code strings.Builder
	continued := false
	for line := range strings.Lines(strings.ReplaceAll(source, "\r", "")) {
		if !continued && line[0] != '%' && line[0] != '!' {
			code.WriteString(line)
			continue
		}
		page.WriteString(highlightGo(code.String()))
		code.Reset()
		command := strings.TrimSuffix(line, "\n")
		page.WriteString(span("command", command) + line[len(command):])
		continued = strings.HasSuffix(command, `\`)
		if name, _, _ := strings.Cut(command, " "); strings.HasPrefix(name, "%%") && name != "%%" {
			_, body, _ := strings.Cut(source, line) // of %%writefile and its like, which is not Go
			return page.String() + html.EscapeString(body)
		}
	}
	return page.String() + highlightGo(code.String())
}

func highlightGo(code string) string {
	file := token.NewFileSet().AddFile("", -1, len(code))
	var tokens scanner.Scanner
	tokens.Init(file, []byte(code), nil, scanner.ScanComments)
	var page strings.Builder
	done := 0
	for {
		position, kind, literal := tokens.Scan()
		if kind == token.EOF {
			return page.String() + html.EscapeString(code[done:])
		}
		start := file.Offset(position)
		end := start + len(literal)
		if class := classify(kind, literal, code[min(end, len(code)):]); class != "" {
			page.WriteString(html.EscapeString(code[done:start]) + span(class, code[start:end]))
			done = end
		}
	}
}

func classify(kind token.Token, literal, after string) string {
	switch {
	case kind == token.COMMENT:
		return "comment"
	case kind == token.STRING || kind == token.CHAR:
		return "string"
	case kind == token.INT || kind == token.FLOAT || kind == token.IMAG:
		return "number"
	case kind.IsKeyword():
		return "keyword"
	case kind == token.IDENT && types.Universe.Lookup(literal) != nil:
		return "builtin"
	case kind == token.IDENT && strings.HasPrefix(after, "("):
		return "call"
	}
	return ""
}

func span(class, text string) string {
	return `<span class="go-` + class + `">` + html.EscapeString(text) + "</span>"
}
