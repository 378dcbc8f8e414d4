package plotting_test

import (
	"bytes"
	"errors"
	"image/png"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/go-echarts/go-echarts/v2/charts"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/plot"
	"pgregory.net/rapid"

	"github.com/walkrank/walkrank/centrality"
	"github.com/walkrank/walkrank/datasets"
	"github.com/walkrank/walkrank/internal/testenv"
	"github.com/walkrank/walkrank/plotting"
)

func TestMain(m *testing.M) { testenv.Main(m) }

var squares = plotting.Series{Name: "squares", Y: []float64{1, 4, 9, 16}}

func expectTexts(t *testing.T, f *plotting.Figure, wanted ...string) {
	t.Helper()
	all := strings.Join(texts(t, f), " ")
	for _, want := range wanted {
		if !strings.Contains(all, want) {
			t.Errorf("%q is not among the texts: %s", want, all)
		}
	}
}

func TestSaveWritesEachFormat(t *testing.T) {
	const title = "α, ε, ρ and τ"
	figure, dir := plotting.Line(squares).Title(title).Size(300, 200), t.TempDir()
	read := func(name string) []byte {
		if err := figure.Save(filepath.Join(dir, name)); err != nil {
			t.Fatal(err)
		}
		first := must(os.ReadFile(filepath.Join(dir, name)))
		if !bytes.Equal(first, written(t, figure, name[2:])) {
			t.Errorf("%s differs from one time to the next", name)
		}
		return first
	}
	if svg := string(read("f.svg")); !strings.Contains(svg, title) || !strings.Contains(svg, `width="300" height="200"`) {
		t.Errorf("the SVG lacks its title or its size:\n%s", svg)
	}
	if size := must(png.DecodeConfig(bytes.NewReader(read("f.PNG")))); size.Width != 900 || size.Height != 600 {
		t.Errorf("the PNG is %d × %d", size.Width, size.Height)
	}
	// Letters that the font lacks would all be the same box.
	if bytes.Equal(written(t, figure.Title("α"), "png"), written(t, figure.Title("ε"), "png")) {
		t.Error("α and ε look the same in the PNG")
	}
	if page := string(read("f.html")); !strings.HasPrefix(page, "<!DOCTYPE html>") || !strings.Contains(page, "<img") {
		t.Error("the HTML is no page with a picture")
	}
	if pdf := read("f.pdf"); !bytes.Contains(pdf, []byte("/MediaBox [0 0 225.00 150.00]")) || len(pdf) > 100_000 {
		t.Errorf("the PDF, of %d bytes, is not a small page of 225 × 150 points", len(pdf))
	}
	t.Run("the PDF read by Poppler", func(t *testing.T) {
		if _, err := exec.LookPath("pdftotext"); err != nil {
			t.Skip("pdftotext is not installed")
		}
		if text := must(exec.Command("pdftotext", filepath.Join(dir, "f.pdf"), "-").Output()); !strings.Contains(string(text), title) {
			t.Errorf("it reads %q", text)
		}
	})
}

func TestAFailedSaveLeavesTheFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "f.svg")
	if err := os.WriteFile(path, []byte("earlier"), 0o644); err != nil {
		t.Fatal(err)
	}
	if err := plotting.Line().Save(path); err == nil || string(must(os.ReadFile(path))) != "earlier" {
		t.Errorf("got %v, and the file holds %q", err, must(os.ReadFile(path)))
	}
	if err := plotting.Line(squares).Save(path + ".gif"); err == nil || !strings.Contains(err.Error(), "svg, png, pdf or html") {
		t.Errorf("a GIF gave %v", err)
	}
}

func TestSettingsMakeANewFigure(t *testing.T) {
	y := []float64{1, 10, 100, 0}
	plain := plotting.Line(plotting.Series{Y: y})
	before := must(plain.HTML())
	y[0] = 5
	changed := plain.Title("T").Subtitle("S").XLabel("X").YLabel("Y").LogY().MarkX(2, "two").MarkY(1000, "thousand").Names("N")
	expectTexts(t, changed, "T", "S; 1 value ≤ 0 left off the log axis", "X", "Y", "N", "two", "thousand", "1 10 100 1000")
	expectTexts(t, changed.Linear().YRange(0, 40).XRange(10, 12), "10 11 12", "30 35 40")
	if must(plain.HTML()) != before {
		t.Error("the first figure changed")
	}
	expectTexts(t, plotting.Grid(1, plain.Title("upper"), plotting.Row(plain.Title("lower"))).Title("both"), "both", "upper", "lower")
}

func TestUsersReachBothLibraries(t *testing.T) {
	var page bytes.Buffer
	figure := plotting.Scatter(plotting.Series{Y: []float64{7, math.NaN()}, Labels: []string{"seven", "none"}}).
		EditPlot(func(p *plot.Plot) { p.X.Label.Text = "set in gonum" }).
		EditChart(func(c *charts.Scatter) {
			c.MultiSeries[0].Name = "set in go-echarts"
			if err := c.Render(&page); err != nil {
				t.Error(err)
			}
		})
	if expectTexts(t, figure, "set in gonum"); sent(t, figure)[0].name != "set in go-echarts" {
		t.Error("the change to the chart was lost")
	}
	if want := `[{"name":"seven","value":[1,7]},{"name":"none","value":[2,null]}]`; !strings.Contains(page.String(), want) {
		t.Errorf("go-echarts' own page lacks the data:\n%s", &page)
	}
}

func TestALineDoesNotHideAnother(t *testing.T) {
	dashed := func(y ...float64) bool {
		return bytes.Contains(written(t, plotting.Line(squares, plotting.Series{Name: "second", Y: y}), "svg"), []byte("stroke-dasharray"))
	}
	if over, apart := dashed(1, 4.01, 9, 16), dashed(1, 2, 3, 4); !over || apart {
		t.Errorf("a line over another is dashed: %v; one apart from it: %v", over, apart)
	}
}

func TestTicksAreRoundAndEnough(t *testing.T) {
	expectTexts(t, plotting.Sparsity(karate()), "1 5 10 15 20 25 30")
	expectTexts(t, plotting.Sparsity(must(datasets.Grid(30, 50))), "1 500 1,000 1,500")
	expectTexts(t, plotting.HeatMap(mat.NewDense(1, 2, []float64{1.3, 9.6}), nil, nil).Size(300, 180), "2 4 6 8")
}

func TestSpectraNameTheirSharedParameterOnce(t *testing.T) {
	all := strings.Join(texts(t, plotting.Spectrum(must(centrality.PreconditionedSpectra(karate(), []int{1, 2}))...)), " ")
	if strings.Count(all, "α = 0.85") != 1 || strings.Count(all, "I − X") != 2 {
		t.Errorf("the texts are %s", all)
	}
}

func TestScalingFindsTheExponent(t *testing.T) {
	s := plotting.Series{Name: "power"}
	for n := 100.0; n < 1e6; n *= 3 {
		s.Add(n, 2e-7*math.Pow(n, 1.7))
	}
	expectTexts(t, plotting.Scaling(s), "power, exponent 1.70")
}

func TestAMillionPointsKeepTheirOutliers(t *testing.T) {
	s := cloud(1_000_000)
	s.Labels = make([]string, len(s.Y))
	for i := range s.Labels {
		s.Labels[i] = "node " + strconv.Itoa(i)
	}
	figure := plotting.Scatter(s)
	if html := must(figure.HTML()); len(html) > 500_000 || !strings.Contains(html, "of 1,000,000 points, outliers kept") {
		t.Errorf("the figure takes %d bytes, or does not say that it is thinned", len(html))
	}
	for _, format := range []string{"svg", "pdf"} {
		if size := len(written(t, figure, format)); size > 1_000_000 {
			t.Errorf("the %s takes %d bytes", format, size)
		}
	}
	drawn := sent(t, figure)[0]
	for i, x := range s.X {
		if math.Hypot(x, s.Y[i]) < 4.5 {
			continue
		}
		nearest := math.Inf(1)
		for k := range drawn.x {
			nearest = min(nearest, math.Hypot(drawn.x[k]-x, drawn.y[k]-s.Y[i]))
		}
		if nearest > 0.08 { // five pixels
			t.Errorf("the outlier (%.2f, %.2f) is %.2f from any point that is drawn", x, s.Y[i], nearest)
		}
	}
	for k, name := range drawn.names {
		if i := must(strconv.Atoi(name[5:])); math.Hypot(drawn.x[k]-s.X[i], drawn.y[k]-s.Y[i]) > 0.01 {
			t.Fatalf("%s is drawn at (%v, %v), not at (%v, %v)", name, drawn.x[k], drawn.y[k], s.X[i], s.Y[i])
		}
	}
}

func TestALongLineKeepsItsPeaks(t *testing.T) {
	y := make([]float64, 200_000)
	y[54_321], y[123_456] = 7, -3
	drawn := sent(t, plotting.Line(plotting.Series{Y: y}))[0]
	if len(drawn.y) > 12_000 || drawn.x[slices.Index(drawn.y, 7)] != 54_322 || slices.Min(drawn.y) != -3 {
		t.Errorf("%d points are drawn, from %v to %v", len(drawn.y), slices.Min(drawn.y), slices.Max(drawn.y))
	}
}

func TestAnyNumbersAndTextCanBeDrawn(t *testing.T) {
	number := rapid.OneOf(rapid.Float64Range(-1e150, 1e150), rapid.Float64Range(-3, 3),
		rapid.SampledFrom([]float64{0, 1, 1 + 1e-15, 1 + 1e-11, 5e-324, 1e-300, math.NaN(), math.Inf(1), math.Inf(-1)}))
	rapid.Check(t, func(r *rapid.T) {
		n := rapid.IntRange(1, 6).Draw(r, "n")
		y, labels := rapid.SliceOfN(number, n, n).Draw(r, "y"), rapid.SliceOfN(rapid.String(), n, n).Draw(r, "labels")
		s := plotting.Series{Name: labels[0], X: rapid.SliceOfN(number, n, n).Draw(r, "x"), Y: y, Labels: labels}
		figure := []*plotting.Figure{
			plotting.Line(s), plotting.Scatter(s), plotting.Bar(labels, plotting.Series{Y: y}), plotting.HeatMap(mat.NewDense(n, 1, y), labels, nil),
		}[rapid.IntRange(0, 3).Draw(r, "kind")].Title(labels[0]).XLabel(labels[n-1]).MarkY(number.Draw(r, "mark"), labels[0])
		if rapid.Bool().Draw(r, "log") {
			figure = figure.LogX().LogY().LogColor()
		}
		if rapid.Bool().Draw(r, "small") {
			figure = figure.Size(200, 140)
		}
		var svg bytes.Buffer
		_, err := figure.HTML()
		if rapid.IntRange(0, 3).Draw(r, "pdf") == 3 { // which is slow to embed its font
			err = errors.Join(err, figure.Write(io.Discard, "pdf"))
		}
		if err := errors.Join(err, figure.Write(&svg, "svg")); err != nil {
			r.Fatal(err)
		}
		if texts(t, figure); strings.Contains(strings.ReplaceAll(svg.String(), ">NaN<", ""), "NaN") || strings.Contains(svg.String(), "Inf") {
			r.Fatalf("a coordinate is not finite:\n%s", &svg)
		}
	})
}
