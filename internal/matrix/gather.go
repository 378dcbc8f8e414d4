package matrix

import "unsafe"

// The product of sparse rows spends its time loading x[j]. Columns are checked
// against the size when a matrix is built, so these loops skip the bounds check.

func load[I index](x unsafe.Pointer, j I) float64 {
	return *(*float64)(unsafe.Add(x, uintptr(j)*8))
}

// gather sets y[i] to the sum of x over the columns cols[start[i]:start[i+1]].
func gather[I index](y, vector []float64, start []uint32, cols []I) {
	x := unsafe.Pointer(unsafe.SliceData(vector))
	for i := range y {
		j := cols[start[i]:start[i+1]]
		var even, odd, blocks float64
		if len(j) >= 16 {
			var c compensated
			for ; len(j) >= 16; j = j[16:] {
				c = c.plus((((load(x, j[0]) + load(x, j[1])) + (load(x, j[2]) + load(x, j[3]))) +
					((load(x, j[4]) + load(x, j[5])) + (load(x, j[6]) + load(x, j[7])))) +
					(((load(x, j[8]) + load(x, j[9])) + (load(x, j[10]) + load(x, j[11]))) +
						((load(x, j[12]) + load(x, j[13])) + (load(x, j[14]) + load(x, j[15])))))
			}
			blocks = c.sum + c.lost
		}
		k := 1
		for ; k < len(j); k += 2 {
			even += load(x, j[k-1])
			odd += load(x, j[k])
		}
		if k == len(j) {
			even += load(x, j[k-1])
		}
		y[i] = blocks + (even + odd)
	}
}

// gatherWeighted is gather with each term multiplied by its entry.
func gatherWeighted[I index](y, vector []float64, start []uint32, cols []I, values []float64) {
	x := unsafe.Pointer(unsafe.SliceData(vector))
	for i := range y {
		j, w := cols[start[i]:start[i+1]], values[start[i]:start[i+1]]
		var c compensated
		for ; len(j) >= 8 && len(w) >= 8; j, w = j[8:], w[8:] {
			c = c.plus(((w[0]*load(x, j[0]) + w[1]*load(x, j[1])) + (w[2]*load(x, j[2]) + w[3]*load(x, j[3]))) +
				((w[4]*load(x, j[4]) + w[5]*load(x, j[5])) + (w[6]*load(x, j[6]) + w[7]*load(x, j[7]))))
		}
		rest := c.lost
		for k, col := range j {
			rest += w[k] * load(x, col)
		}
		y[i] = c.sum + rest
	}
}
