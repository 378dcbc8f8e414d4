package matrix

import "iter"

// dense holds every entry of a weighted matrix, row by row.
type dense struct {
	values []float64
	shape
}

func (d *dense) row(i int) []float64 { return d.values[i*d.Size() : (i+1)*d.Size()] }
func (d *dense) At(i, j int) float64 { return d.values[i*d.Size()+j] }
func (d *dense) Rounding() Rounding  { return Rounding{Relative: sumError} }
func (d *dense) Cost() int           { return len(d.values) }
func (d *dense) Storage() string     { return "dense rows" }

func (d *dense) Row(i int) iter.Seq2[int, float64] { return nonzeros(d.row(i)) }

func nonzeros(row []float64) iter.Seq2[int, float64] {
	return func(yield func(int, float64) bool) {
		for j, v := range row {
			if v != 0 && !yield(j, v) {
				return
			}
		}
	}
}

func (d *dense) Mul(y, x []float64) {
	forRows(d.Size(), d.Size(), func(lo, hi int) {
		for i := lo; i < hi; i++ {
			y[i] = Dot(d.row(i), x)
		}
	})
}

func (d *dense) Transpose() Matrix {
	const block = 32 // so that both sides of the copy stay in the cache
	n := d.Size()
	values := make([]float64, n*n)
	for first := 0; first < n; first += block {
		for j := range n {
			for i := first; i < min(n, first+block); i++ {
				values[j*n+i] = d.values[i*n+j]
			}
		}
	}
	return FromDense(n, values)
}
