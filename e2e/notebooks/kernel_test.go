package notebooks

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/walkrank/walkrank/internal/report/notebook"
)

var runs = flag.Int("runs", 1, "how many times to run each notebook in the kernel")

func expectKernelAgrees(t *testing.T, path string, env ...string) {
	t.Helper()
	_, executed := report(t, path, env...)
	expectKernelGives(t, path, executed, env...)
}

func expectKernelGives(t *testing.T, path, executed string, env ...string) {
	t.Helper()
	for i := range *runs {
		expectSameOutputs(t, inKernel(t, path, env...), executed)
		t.Logf("run %d of %d is compared", i+1, *runs)
	}
}

func TestKernelAgreesOnEveryNotebook(t *testing.T) {
	needKernel(t)
	eachNotebook(t, expectKernelAgrees)
}

func TestKernelAgreesOnTheStarter(t *testing.T) {
	needKernel(t)
	path := filepath.Join(t.TempDir(), "my essay.ipynb")
	run(t, filepath.Dir(path), nil, walkrank(t), "new", path)
	expectKernelAgrees(t, path)
}

func TestKernelAgreesOnTheRulesOfCells(t *testing.T) {
	needKernel(t)
	expectKernelAgrees(t, compose(t,
		"var z, b = say(\"z\"), 1\nvar a = say(\"a\")\nfunc say(s string) string { fmt.Print(s); return s }\nfunc init_b() { say(\"2\") }",
		"const (\n\tA = iota\n\tB\n)\ntype T struct{}\nfunc (T) M() int { return B }\nfunc init_a() { say(\"1\") }\n%%\nb++\nfmt.Println(b, T{}.M())",
		"func (*T) M() int { return 7 }\nvar a = \"quiet\"\nfunc main() { fmt.Println(b, new(T).M()) }",
		"%rm z init_a absent\nvar n = flag.Int(\"n\", 0, \"\")\n%% -n 3 \"x y\"\nfmt.Println(*n, flag.Args())",
		"%%\nfmt.Println(os.Getenv(\"GREETING\"))\n%env GREETING \"good day\"\n!echo $GREETING \\\n  to you",
		"%%writefile edges.csv\na,b\nb,c",
		"%%bash\nmkdir -p sub\ncp edges.csv sub/copy.csv",
		"%cd sub\n%goflags -tags=purego\nfunc count() { nb.Show(nb.Must(datasets.Load(\"copy.csv\"))) }\n%exec count",
		"%%\nbar := nb.Progress(\"work\")\nfor i := range 4 { bar(i+1, 4) }\nnb.Show(\"after\")",
		"%reset",
	))
}

// The kernel finishes a cell when its process exits, even with an output still in hand.
func TestKernelKeepsALargeLastOutput(t *testing.T) {
	needKernel(t)
	var cells []string
	for i := range 6 {
		cells = append(cells, fmt.Sprintf("%%%%\nfor k := range 9 { nb.Show(k) }\nnb.Show(nb.Markdown(strings.Repeat(\"<%d>\", 300000)))", i))
	}
	expectKernelAgrees(t, compose(t, cells...))
}

// TestKernelWithGonbui runs the tour with one more cell, in which GoNB's own
// display package shares the pipe with nb.
func TestKernelWithGonbui(t *testing.T) {
	needKernel(t)
	source := os.Getenv("GONB_SOURCE")
	if source == "" {
		t.Skip("set $GONB_SOURCE to a checkout of GoNB")
	}
	const gonb = "github.com/janpfeifer/gonb"
	path := copyNotebook(t, filepath.Join(root, "notebooks", "tour.ipynb"))
	tour := load(t, path)
	tour.Cells = append(tour.Cells, &notebook.Cell{Type: notebook.Code, ID: "gonbui", Metadata: map[string]any{}, Source: notebook.Text(fmt.Sprintf(`%%noautoget
%%goflags -mod=mod
!*go mod edit -require %s@v0.0.0 -replace %[1]s='%s'
import "%[1]s/gonbui"
%%%%
for i := range 5 {
	gonbui.DisplayHTML(fmt.Sprint("<b>gonbui ", i, "</b>"))
	nb.Show(fmt.Sprint("nb ", i))
}`, gonb, source))})
	writeText(t, path, string(must(tour.Encode())(t)))

	_, executed := report(t, path)
	mixed := load(t, executed).Cells[len(tour.Cells)-1].Outputs[1:] // after what %goflags prints
	if len(mixed) != 10 || mixed[8].Data.Text("text/html") != "<b>gonbui 4</b>" || !strings.Contains(mixed[9].Data.Text("text/plain"), "nb 4") {
		t.Fatalf("the mixed cell gave %d outputs, or in another order", len(mixed))
	}
	expectKernelGives(t, path, executed)
}
