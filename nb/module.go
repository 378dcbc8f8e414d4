package nb

import (
	"fmt"

	"gonum.org/v1/gonum/mat"

	"github.com/walkrank/walkrank/centrality"
	"github.com/walkrank/walkrank/graphs"
)

// shownNodes is the length of a ranking that is shown without being asked for more.
const shownNodes = 10

// moduleOutputs displays those of this module's values that are more than a table.
func moduleOutputs(value any) []output {
	return nil
}

// moduleTable returns the table that displays one of this module's values, or nil.
func moduleTable(value any) *Table {
	switch v := value.(type) {
	case *graphs.Graph:
		return graphTable(v)
	case *centrality.Result:
		return Top(shownNodes, v)
	case []*centrality.Result:
		return Top(shownNodes, v...)
	case *centrality.Comparison:
		return comparisonTable(v)
	case *centrality.Conditions:
		return conditionsTable(v)
	case *centrality.Interpretation:
		return interpretationTable(v)
	case *centrality.Thresholded:
		return thresholdedTable(v)
	}
	return nil
}

// wholeTable returns all of a value that is displayed only in part, or nil.
func wholeTable(value any) *Table {
	switch v := value.(type) {
	case *centrality.Result:
		return everyNode(v)
	case mat.Matrix:
		rows, columns := v.Dims()
		if rows*columns > 1_000_000 {
			return &Table{err: fmt.Errorf("a %d × %d matrix is past the million entries that a table takes", rows, columns)}
		}
		return matrixTable(v, rows, columns)
	}
	return nil
}
