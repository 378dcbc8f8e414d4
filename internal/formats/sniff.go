package formats

import (
	"bytes"
	"errors"
	"strings"
)

var errWorkbook = errors.New("this is a spreadsheet workbook; open it, choose File > Save As > CSV UTF-8, and load the CSV file")

func hasPrefix(b []byte, prefix string) bool {
	return len(b) >= len(prefix) && string(b[:len(prefix)]) == prefix
}

func hasPrefixFold(b []byte, prefix string) bool {
	return len(b) >= len(prefix) && strings.EqualFold(string(b[:len(prefix)]), prefix)
}

func isZip(head []byte) bool { return hasPrefix(head, "PK\x03\x04") || hasPrefix(head, "PK\x05\x06") }
func isTar(head []byte) bool {
	return len(head) >= 512 && hasPrefix(head[257:], "ustar") && head[99] == 0
}

// sniffBinary names a binary format by its signature, or returns "" for what may be text.
func sniffBinary(head []byte) (string, error) {
	switch {
	case hasPrefix(head, "\x93NUMPY"):
		return "npy", nil
	case hasPrefix(head, "MATLAB 7.3 MAT-file"), hasPrefix(head, "\x89HDF\r\n"):
		return "", errHDF5
	case hasPrefix(head, "MATLAB 5"), len(head) >= matHeaderSize && matByteOrder(head) != nil:
		return "mat", nil
	case hasPrefix(head, "\xd0\xcf\x11\xe0"):
		return "", errWorkbook
	case hasPrefix(head, "\xfd7zXZ"), hasPrefix(head, "\x28\xb5\x2f\xfd"), hasPrefix(head, "7z\xbc\xaf"), hasPrefix(head, "Rar!\x1a"):
		return "", errors.New("this kind of compression is not read (gzip, bzip2, zip and tar are); unpack the file first")
	case len(head) > 2 && head[0] == 0x80 && head[1] >= 2 && head[1] <= 5:
		return "", errors.New("this is a Python pickle; in Python, save the graph with networkx.write_graphml or scipy.sparse.save_npz")
	}
	return "", nil
}

// sniffText names a text format. The content decides; the extension only
// speaks for content that is no table either.
func sniffText(head []byte, file string) (string, error) {
	text := bytes.TrimSpace(head)
	body := skipComments(text)
	switch {
	case hasPrefixFold(text, "%%MatrixMarket"), hasPrefixFold(text, "%MatrixMarket"):
		return "mtx", nil
	case hasPrefix(text, "version https://git-lfs"):
		return "", errors.New("this is a Git LFS pointer, not the data; run git lfs pull, or download the raw file")
	case hasPrefix(text, "# Created by Octave"):
		return "", errors.New("this is Octave's own text format; in Octave, run save('-v7', 'graph.mat', 'A')")
	case hasPrefix(text, "```"):
		return "", errorAt(1, "the file starts with a Markdown code fence; delete the lines of backquotes")
	case hasPrefixFold(text, "<!DOCTYPE html"), hasPrefixFold(text, "<html"):
		return "", errors.New("this is a web page, not a graph; download the raw file that the page shows")
	case hasPrefix(text, "<") && bytes.Contains(text, []byte("<graphml")):
		return "graphml", nil
	case hasPrefix(text, "<") && bytes.Contains(text, []byte("<gexf")):
		return "gexf", nil
	case hasPrefixFold(text, "source,target"): // whatever the nodes are called
		return "table", nil
	case hasLineStarting(text, "<NUMBER "):
		return "tntp", nil
	case hasLineStarting(text, "*vertices"):
		return "pajek", nil
	case isNetworkXList(text):
		return "adjlist", nil
	case looksLikeJSON(text):
		return "json", nil
	case looksLikeDOT(body):
		return "dot", nil
	case looksLikeGML(body):
		return "gml", nil
	case hasPrefixFold(body, "dl ") && bytes.Contains(body, []byte("=")), hasPrefixFold(body, "nodedef>"), strings.HasSuffix(file, ".lgl"),
		hasLineStarting(text, "p edge ") && hasLineStarting(text, "e "), hasLineStarting(text, "p sp ") && hasLineStarting(text, "a "):
		return "", errors.New("UCINET DL, GDF, LGL and DIMACS files are not read; export the graph as GraphML, Pajek or CSV")
	}
	switch name := formatByExtension(file); name {
	case "graphml", "gexf", "gml", "dot", "json":
		if len(text) > 0 && !looksLikeNumbers(body) {
			return name, nil
		}
	case "edges", "adjlist":
		return name, nil
	case "pajek":
		if len(body) == 0 && len(head) == bufferSize { // all that was seen is comments
			return name, nil
		}
	case "mtx":
		if len(text) > 0 {
			return name, nil
		}
	}
	if hasPrefix(text, "<?xml") {
		return "", errors.New("this XML file is neither GraphML nor GEXF; export the graph as one of those")
	}
	return "table", nil
}

func hasLineStarting(text []byte, prefix string) bool {
	for line := range bytes.Lines(text) {
		if hasPrefixFold(bytes.TrimLeft(line, " \t"), prefix) {
			return true
		}
	}
	return false
}

// skipComments drops leading comments in the styles of DOT, GML and edge lists.
func skipComments(text []byte) []byte {
	for {
		text = bytes.TrimSpace(text)
		switch {
		case hasPrefix(text, "#"), hasPrefix(text, "%"), hasPrefix(text, "//"):
			_, text, _ = bytes.Cut(text, []byte("\n"))
		case hasPrefix(text, "/*"):
			_, text, _ = bytes.Cut(text, []byte("*/"))
		default:
			return text
		}
	}
}

func looksLikeNumbers(text []byte) bool {
	return len(text) > 0 && len(bytes.Trim(text, "0123456789.,; \t\n")) == 0
}

func looksLikeJSON(text []byte) bool {
	if len(text) == 0 || text[0] != '{' && text[0] != '[' {
		return false
	}
	rest := bytes.TrimSpace(text[1:])
	return len(rest) == 0 || bytes.IndexByte([]byte(`"{[]}`), rest[0]) >= 0
}

// looksLikeDOT matches: [strict] graph|digraph [name] {.
func looksLikeDOT(text []byte) bool {
	opening, _, found := bytes.Cut(text, []byte("{"))
	if hasPrefixFold(opening, "strict") {
		opening = bytes.TrimSpace(opening[len("strict"):])
	}
	for _, keyword := range []string{"graph", "digraph"} {
		if found && hasPrefixFold(opening, keyword) {
			name := skipComments(opening[len(keyword):])
			return hasPrefix(name, `"`) || !bytes.ContainsAny(name, "\n[,")
		}
	}
	return false
}

// looksLikeGML matches "graph [", after the few lines that name the creator.
func looksLikeGML(text []byte) bool {
	end := 0
	for ; end < len(text) && text[end] != '['; end++ {
		if text[end] == '"' {
			end = endOfString(text, end)
		}
	}
	found := end < len(text)
	words := bytes.Fields(text[:min(end, len(text), 4096)])
	return found && len(words) > 0 && len(words) < 100 && bytes.EqualFold(words[len(words)-1], []byte("graph"))
}
