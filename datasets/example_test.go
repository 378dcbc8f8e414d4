package datasets_test

import (
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/walkrank/walkrank/datasets"
)

func ExampleLoad() {
	g, err := datasets.Load("florentine")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.NodeCount(), "families and", g.EdgeCount(), "marriages")
	// Output: 15 families and 20 marriages
}

func ExampleRead() {
	const export = `Freight in March
Origin;Destination;Tonnes
Koper;Graz;12,5
Graz;Koper;3
Koper;Graz;7,25
`
	g, err := datasets.Read(strings.NewReader(export), "freight.csv", datasets.Directed(), datasets.Weight("Tonnes"))
	if err != nil {
		log.Fatal(err)
	}
	for edge := range g.Edges() {
		fmt.Println(edge.From, edge.To, edge.Weight)
	}
	fmt.Println(strings.Join(g.Notes(), "\n"))
	// Output:
	// Koper Graz 19.75
	// Graz Koper 3
	// Skipped 1 line above the table, from "Freight in March" on.
	// The numbers were read with a decimal comma.
	// Merged 1 repeated edge, adding up the weights.
}

func ExampleVeryDense() {
	g, err := datasets.VeryDense(2000, 0.94, 1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d nodes, density %.2f\n", g.NodeCount(), g.Density())
	// Output: 2000 nodes, density 0.94
}

func ExampleWrite() {
	g, err := datasets.Grid(1, 3)
	if err == nil {
		err = datasets.Write(os.Stdout, g)
	}
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// Source,Target,Type
	// 1,2,Undirected
	// 2,3,Undirected
}
