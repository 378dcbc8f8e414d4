package figures

import (
	"math"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"gonum.org/v1/gonum/mat"

	"github.com/walkrank/walkrank/centrality"
	"github.com/walkrank/walkrank/datasets"
	"github.com/walkrank/walkrank/e2e/browser"
	"github.com/walkrank/walkrank/graphs"
	"github.com/walkrank/walkrank/internal/testenv"
	"github.com/walkrank/walkrank/nb"
	"github.com/walkrank/walkrank/plotting"
)

func load(name string, options ...datasets.Option) *graphs.Graph {
	return must(datasets.Load(name, options...))
}

func katz(g *graphs.Graph, options ...centrality.Option) *centrality.Result {
	return must(centrality.Katz(g, options...))
}

// gallery holds every kind of figure and table, on real data, a page at a time.
var gallery = map[string]func() []any{
	"first": func() []any {
		karate, facebook := load("karate"), load("facebook")
		var runs []*centrality.Result
		for _, solver := range []centrality.SolverKind{centrality.CG, centrality.MINRES, centrality.Power} {
			runs = append(runs, katz(facebook, centrality.Solver(solver)))
		}
		return []any{plotting.Top(katz(karate), 10), plotting.Convergence(runs...), plotting.Network(katz(karate)), plotting.Network(runs[0])}
	},
	"networks": func() []any {
		return []any{
			plotting.Graph(load("florentine")), plotting.Network(katz(load("anaheim"))),
			plotting.Network(katz(load("wiki-vote"), centrality.Incoming())), plotting.Network(katz(load("brain"))),
		}
	},
	"sparsity": func() []any {
		dense := must(datasets.VeryDense(15000, 0.94, 1))
		return []any{
			plotting.Sparsity(load("karate")), plotting.Sparsity(load("facebook")), plotting.Sparsity(dense),
			plotting.Row(plotting.SparsityCorner(dense, 100), plotting.SparsityCorner(dense.Complement(), 100)),
		}
	},
	"roads": func() []any {
		berlin := load("berlin")
		a, b := must(centrality.PageRank(berlin)), must(centrality.NBTPageRank(berlin))
		return []any{plotting.Map(b), plotting.DifferenceMap(a, b), plotting.Row(plotting.ScoreScatter(a, b), plotting.RankScatter(a, b)), plotting.Map(must(centrality.PageRank(load("chicago"))))}
	},
	"numbers": func() []any {
		sizes := []float64{1e3, 1e4, 1e5, 1e6}
		wave, table := plotting.Series{Name: "sin x"}, mat.NewDense(4, 7, nil)
		for x := 0.0; x < 10; x += 0.1 {
			wave.Add(x, math.Sin(x))
		}
		table.Apply(func(i, j int, _ float64) float64 { return math.Log(float64(j-i+2) / 3) }, table)
		return []any{
			plotting.Line(wave, plotting.Series{Name: "steps", Y: []float64{0.1, 0.5, math.NaN(), 0.2, 0.9, 0.7}}).
				Title("Lines").XLabel("x").YLabel("I − Xᴺ").MarkX(math.Pi, "π").MarkY(-0.5, "floor"),
			plotting.Scaling(plotting.Series{Name: "complement", X: sizes, Y: []float64{1e-4, 1.3e-3, 1.5e-2, 0.2}},
				plotting.Series{Name: "classic", X: sizes[:3], Y: []float64{2e-3, 0.09, 5}}).Title("Time against size"),
			plotting.Bar([]string{"94%", "98%", "99.5%"}, plotting.Series{Name: "ours", Y: []float64{14, 38, 120}},
				plotting.Series{Name: "published", Y: []float64{4.8, 12.5, 46}}).Title("Speed-up").XLabel("density").LogY(),
			plotting.HeatMap(table, []string{"α", "β", "γ", "δ"}, nil).Title("A heat map").ColorLabel("log ratio"),
		}
	},
	"explorer": func() []any {
		brain := load("brain")
		return []any{
			must(centrality.KatzSweep(load("facebook"))),
			must(centrality.KatzSweep(brain, centrality.AlphaFractions(0.2, 0.4, 0.6, 0.8, 0.95), centrality.Epsilons())),
			must(centrality.KatzSweep(load("karate"), centrality.Vary(centrality.Solver, centrality.CG, centrality.Power), centrality.Vary(centrality.Tolerance, 1e-3, 1e-6, 1e-9))),
			must(centrality.KatzSweep(brain, centrality.Epsilons())),
		}
	},
	"sweeps": func() []any {
		brain, facebook, karate := load("brain"), load("facebook"), load("karate")
		solvers := centrality.Vary(centrality.Solver, centrality.CG, centrality.GMRES, centrality.Power)
		alphas := must(centrality.KatzSweep(facebook))
		return []any{
			plotting.Bump(alphas, 10), plotting.Iterations(must(centrality.KatzSweep(karate, centrality.AlphaFractions(centrality.Steps(0.1, 0.99, 20)...), solvers))),
			plotting.Thresholding(must(centrality.KatzSweep(brain, centrality.Epsilons(centrality.LogSteps(1e-3, 0.6, 15)...)))),
			plotting.SweepMap(must(centrality.KatzSweep(brain, centrality.AlphaFractions(0.2, 0.4, 0.6, 0.8, 0.95), centrality.Via(centrality.Complement), centrality.Epsilons(centrality.Steps(0.1, 0.8, 8)...)))),
			must(alphas.Against(must(centrality.Eigenvector(facebook)))), plotting.Row(plotting.Bounds(alphas), plotting.Iterations(must(centrality.KatzSweep(facebook, solvers)))),
		}
	},
	"updates": func() []any {
		roads := katz(load("minnesota"))
		closed := must(centrality.Update(roads, graphs.RemoveEdge("1011", "1015")))
		random, targeted := must(centrality.EdgeExperiment(roads, 60)), must(centrality.EdgeExperiment(roads, 60, centrality.Targeted()))
		impact := must(centrality.EdgeImpact(roads))
		return []any{
			plotting.ChangeMap(roads, closed), plotting.ImpactMap(impact), plotting.Removals(random), plotting.Decay(roads, closed),
			plotting.Row(plotting.RemovalTimes(random), plotting.Robustness(random, targeted).Names("random", "targeted")),
			plotting.ImpactMap(must(centrality.EdgeImpact(katz(load("karate"))))), impact, random,
		}
	},
	"tables": func() []any {
		brain, karate := load("brain"), load("karate")
		exact, rough := katz(brain, centrality.AlphaFraction(0.5)), katz(brain, centrality.AlphaFraction(0.5), centrality.Epsilon(0.02))
		_, refused := centrality.Katz(karate, centrality.Alpha(0.2))
		return []any{
			load("berlin"), katz(karate), rough, nb.Top(5, exact, rough), centrality.Compare(exact, rough),
			must(centrality.CheckConditions(brain, 1e-6)), must(centrality.Interpret(karate, -0.1)), must(centrality.Threshold(brain, 0.1)),
			must(centrality.Eigenvector(karate)).Top(3), refused, mat.NewDense(2, 3, []float64{1, 0.5, -2, 1e-9, 0, 3}),
			nb.NewTable("density", "route", "time", "τ").Add(0.94, "classic", 1500*time.Microsecond, 0.93512).Add(0.995, "complement", 2*time.Second, 1.0),
		}
	},
}

// TestGallery draws every page of the gallery: static, interactive, and on a dark
// theme. With $WALKRANK_SCREENSHOTS set, it saves what it saw in that folder.
func TestGallery(t *testing.T) {
	testenv.DataDir(t)
	const twoColumns = `<style>main{display:grid;grid-template-columns:minmax(0,800px) minmax(0,740px);gap:8px;justify-content:start}</style>`
	for name, values := range gallery {
		t.Run(name, func(t *testing.T) {
			outputs := shown(t, values()...)
			for i, o := range outputs {
				if t.Logf("output %d: %d bytes", i+1, len(o)); len(o) > 260_000 {
					t.Errorf("output %d takes %d bytes, too many for several in a notebook", i+1, len(o))
				}
			}
			for _, look := range []struct {
				name, theme string
				options     browser.Options
			}{{"static", light, browser.Options{NoScripts: true}}, {"live", light, browser.Options{}}, {"dark", dark, browser.Options{}}} {
				tab := browser.Open(t, look.options)
				browser.Run(tab, chromedp.EmulateViewport(1560, 600))
				tab.Show(page(twoColumns, look.theme, outputs))
				if !look.options.NoScripts {
					tab.Settle()
					expectLive(t, tab)
				}
				if folder := os.Getenv("WALKRANK_SCREENSHOTS"); folder != "" {
					tab.Screenshot(filepath.Join(folder, name+"-"+look.name+".png"))
				}
			}
		})
	}
}

func expectLive(t *testing.T, tab *browser.Tab) {
	t.Helper()
	if reasons := browser.Eval[[]string](tab, `[...document.querySelectorAll('[data-state=still]')].map(e => e.dataset.reason)`); len(reasons) > 0 {
		t.Errorf("outputs stayed still: %q", reasons)
	}
	if errors := tab.Errors(); len(errors) > 0 {
		t.Errorf("the console has errors: %q", errors)
	}
}
