package formats

import (
	"bytes"
	"slices"
)

// column returns the cells of a column that are not empty.
func column(rows []row, c int) [][]byte {
	var cells [][]byte
	for _, r := range rows {
		if cell := r.cell(c); len(cell) > 0 {
			cells = append(cells, cell)
		}
	}
	return cells
}

// mostly reports whether at least half of the cells, and at least one, pass the test.
func mostly(cells [][]byte, holds func([]byte) bool) bool {
	passed := 0
	for _, cell := range cells {
		if holds(cell) {
			passed++
		}
	}
	return passed > 0 && 2*passed >= len(cells)
}

// countsUp reports whether a column runs 0, 1, 2, … or 1, 2, 3, …
func countsUp(rows []row, c int) bool {
	if len(rows) == 0 {
		return false
	}
	first, ok := parseCount(rows[0].cell(c))
	for i, r := range rows {
		if n, isCount := parseCount(r.cell(c)); !isCount || n != first+int64(i) {
			return false
		}
	}
	return ok && first <= 1
}

// holdsTimes recognises dates written as 20240131, and Unix times from 1980 to
// 2100 in seconds, milliseconds, microseconds or nanoseconds.
func holdsTimes(rows []row, c int) bool {
	cells := column(rows, c)
	if len(cells) == 0 {
		return false
	}
	within := func(holds func(t float64) bool) bool {
		return all(cells, func(cell []byte) bool {
			t, ok := parseFloat(cell)
			return ok && holds(t)
		})
	}
	for _, unit := range []float64{1, 1e3, 1e6, 1e9} {
		if within(func(t float64) bool { return t >= 3.15e8*unit && t < 4.1e9*unit }) {
			return true
		}
	}
	return within(func(t float64) bool {
		day, month := int64(t)%100, int64(t)/100%100
		return t > 19000000 && t < 21000000 && day >= 1 && day <= 31 && month >= 1 && month <= 12
	})
}

func holdsYears(rows []row, c int) bool {
	return all(rows, func(r row) bool {
		year, ok := parseCount(r.cell(c))
		return ok && year >= 1900 && year <= 2100
	})
}

// keepsRising recognises whole numbers that never fall and seldom repeat, as a counter or a clock gives.
func keepsRising(rows []row, c int) bool {
	last, rises := int64(-1), 0
	for _, r := range rows {
		n, ok := parseCount(r.cell(c))
		if !ok || n < last {
			return false
		}
		if n > last {
			rises++
		}
		last = n
	}
	return 4*rises >= 3*len(rows)
}

func shareValues(rows []row, first, second int) bool {
	others := column(rows, second)
	return slices.ContainsFunc(column(rows, first), func(cell []byte) bool {
		return slices.ContainsFunc(others, func(other []byte) bool { return bytes.Equal(cell, other) })
	})
}

func distinct(cells [][]byte) bool {
	seen := make(map[string]bool, len(cells))
	for _, cell := range cells {
		seen[string(cell)] = true
	}
	return len(seen) == len(cells)
}
