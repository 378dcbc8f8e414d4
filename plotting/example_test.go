package plotting_test

import (
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/walkrank/walkrank/centrality"
	"github.com/walkrank/walkrank/datasets"
	"github.com/walkrank/walkrank/plotting"
)

func ExampleTop() {
	g, err := datasets.Load("karate")
	if err != nil {
		log.Fatal(err)
	}
	ranking, err := centrality.Katz(g, centrality.AlphaFraction(0.85))
	if err != nil {
		log.Fatal(err)
	}
	// In a notebook, nb.Show draws the figure. Printed, it describes itself.
	fmt.Println(plotting.Top(ranking, 5))
	// Output:
	// Figure: Top 5 by Katz centrality: karate
	//   α = 0.1264 = 0.85/ρ
	//   5 bars, score from 8.386 to 11.91
}

func ExampleScaling() {
	times := plotting.Series{Name: "all pairs"}
	for _, n := range []float64{100, 1000, 10000} {
		times.Add(n, 1e-8*n*n)
	}
	fmt.Println(plotting.Scaling(times).Title("Time against size"))
	// Output:
	// Figure: Time against size
	//   all pairs, exponent 2.00: 3 points, size n from 100 to 10,000, seconds from 10⁻⁴ to 1
}

func ExampleFigure_Save() {
	folder, err := os.MkdirTemp("", "figures")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(folder)

	growth := plotting.Line(plotting.Series{Y: []float64{1, 2, 4, 8}}).XLabel("length").YLabel("walks")
	both := plotting.Row(growth, growth.LogY()).Size(640, 280)
	fmt.Println(both.Save(filepath.Join(folder, "walks.pdf")))
	// Output: <nil>
}
