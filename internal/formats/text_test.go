package formats

import (
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func encoded(t *testing.T, enc encoding.Encoding, text string) string {
	t.Helper()
	out, err := enc.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return out
}

// Every text format must survive every way of saving text.
func TestResavedText(t *testing.T) {
	const want = "Zoë>Bo:2.5"
	files := map[string]string{
		"edges":   "# directed\nZoë Bo 2.5\n",
		"csv":     "Source,Target,Type,Weight\nZoë,Bo,Directed,2.5\n",
		"matrix":  ",Zoë,Bo\nZoë,0,2.5\nBo,0,0\n",
		"mtx":     "%%MatrixMarket matrix coordinate real general\n% node: \"Zoë\"\n% node: \"Bo\"\n2 2 1\n1 2 2.5\n",
		"pajek":   "*Vertices 2\n1 Zoë\n2 Bo\n*Arcs\n1 2 2.5\n",
		"gml":     "graph [\ndirected 1\nnode [ id 1 label \"Zoë\" ]\nnode [ id 2 label \"Bo\" ]\nedge [ source 1 target 2 weight 2.5 ]\n]\n",
		"dot":     "digraph {\n// a comment\nZoë -> Bo [weight=2.5]\n}\n",
		"json":    "{\"directed\": true,\n\"links\": [{\"source\": \"Zoë\", \"target\": \"Bo\", \"weight\": 2.5}]}\n",
		"graphml": "<graphml>\n<graph edgedefault='directed'><edge source='Zoë' target='Bo'><data key='weight'>2.5</data></edge></graph></graphml>\n",
		"gexf":    "<gexf>\n<graph defaultedgetype='directed'><edges><edge source='Zoë' target='Bo' weight='2.5'/></edges></graph></gexf>\n",
	}
	for format, text := range files {
		var examples []example
		for way, saved := range map[string]string{
			"plain":          text,
			"mark":           "\ufeff" + text,
			"UTF-16":         encoded(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), text),
			"UTF-16 big":     encoded(t, unicode.UTF16(unicode.BigEndian, unicode.UseBOM), text),
			"UTF-16 bare":    encoded(t, unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), text),
			"UTF-32":         encoded(t, utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), text),
			"Windows-1252":   encoded(t, charmap.Windows1252, text),
			"CRLF":           strings.ReplaceAll(text, "\n", "\r\n"),
			"CR":             strings.ReplaceAll(text, "\n", "\r"),
			"blank lines":    "\n" + strings.ReplaceAll(text, "\n", "\n \n"),
			"no last ending": strings.TrimSuffix(text, "\n"),
		} {
			examples = append(examples, example{name: format + "/" + way, text: saved, want: want})
		}
		check(t, examples)
	}
}

func TestEncodings(t *testing.T) {
	slovene := encoded(t, charmap.Windows1250, "Čuk Šiška\n")
	check(t, []example{
		{name: "guess is noted", text: slovene, want: "Èuk-Šiška", note: "--encoding"},
		{name: "named", text: slovene, opts: Options{Encoding: "cp1250"}, want: "Čuk-Šiška"},
		{name: "declared", text: "<?xml version='1.0' encoding='ISO-8859-2'?><graphml><graph><node id='\xc8uk'/></graph></graphml>", want: "Čuk"},
		{name: "unknown", text: slovene, opts: Options{Encoding: "gbk"}, fails: "save the file as UTF-8"},
		{name: "stray byte", text: "Zoë a\nZo\xeb b\n", want: "Zoë-a Zoë-b"},
		{name: "zeros at the end", text: "1 2\n2 3\n\x00\x00\x00\x00", fails: "NUL"},
	})
}

// Letters and line ends that straddle the buffers must come through whole.
func TestBufferBoundaries(t *testing.T) {
	const line, count = "日本 😀é\r\n", 3 * bufferSize / 15
	for shift := range len(line) {
		text := strings.Repeat(" ", shift) + strings.Repeat(line, count)
		g, err := Read(iotest.HalfReader(strings.NewReader(text)), "graph", Options{})
		if err != nil || spell(g) != "日本-😀é" {
			t.Fatalf("shift %d: got %v, %v", shift, g, err)
		}
		_, err = Read(strings.NewReader(text+"x\n"), "graph", Options{})
		if want := "line " + numbered(count) + ":"; err == nil || !strings.Contains(err.Error(), want) {
			t.Fatalf("shift %d: got %v, want %q", shift, err, want)
		}
	}
}

func TestForeignFiles(t *testing.T) {
	check(t, []example{
		{name: "old Excel", text: "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", fails: "Save As > CSV"},
		{name: "Excel", text: zipped("[Content_Types].xml", "", "xl/workbook.xml", ""), fails: "Save As > CSV"},
		{name: "MATLAB v7.3", text: "MATLAB 7.3 MAT-file, Platform: GLNXA64", fails: "'-v7'"},
		{name: "Octave", text: "# Created by Octave 9\n# name: A\n", fails: "'-v7'"},
		{name: "pickle", text: "\x80\x04\x95", fails: "pickle"},
		{name: "xz", text: "\xfd7zXZ\x00", fails: "unpack"},
		{name: "web page", file: "graph.gml", text: "\n<!DOCTYPE html><html>", fails: "web page"},
		{name: "Git LFS", text: "version https://git-lfs.github.com/spec/v1\noid sha256:1\nsize 2\n", fails: "Git LFS"},
		{name: "other XML", text: "<?xml version='1.0'?><svg/>", fails: "neither GraphML nor GEXF"},
		{name: "UCINET", text: "DL n=2\nformat = edgelist1\ndata:\n1 2\n", fails: "UCINET"},
		{name: "picture", text: "\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", fails: "neither text nor"},
		{name: "wrong format", text: "a b\n", opts: Options{Format: "mat"}, fails: "not a MATLAB file"},
		{name: "wrong extension", file: "graph.gml", text: "1 2\n2 3\n", want: "1-2 2-3"},
		{name: "content over extension", file: "graph.csv", text: "graph { a -- b }", want: "a-b"},
	})
}
