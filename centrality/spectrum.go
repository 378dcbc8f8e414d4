package centrality

import "github.com/walkrank/walkrank/graphs"

// A Spectrum holds the eigenvalues of one of a graph's matrices, or for a large
// matrix an estimate of them.
type Spectrum struct {
	Graph *graphs.Graph
	// Matrix names the matrix, as in "adjacency matrix".
	Matrix string
	// Size is its number of rows.
	Size int
	// Real reports that the matrix is symmetric, or similar to a symmetric one, so
	// that every eigenvalue is real.
	Real bool
	// Complete reports that Values holds every eigenvalue, as often as it occurs.
	// Otherwise it holds estimates of the outermost ones, each once.
	Complete bool
	// Values are in order of decreasing real part.
	Values []complex128
	// Residuals is nil for a complete spectrum. Otherwise it holds ‖Mv − λv‖₂ for
	// each estimate λ and its unit vector v.
	Residuals []float64
	// Density is nil unless the spectrum is real and not complete.
	Density *Density
	// Radius is the largest magnitude of an eigenvalue.
	Radius float64
	// AlphaMin and AlphaMax are the ends of the open interval of α that [Katz]
	// allows, and may be infinite. They are 0 for any matrix but the adjacency matrix.
	AlphaMin, AlphaMax float64
}

// A Density is a Lanczos estimate of how a real spectrum is spread: a curve
// through the points (X[i], Y[i]) with area 1 beneath it.
type Density struct {
	X, Y []float64
	// Blur is the standard deviation of the bell curve that stands for each eigenvalue.
	Blur float64
}
