package matrix

// A bitKernel multiplies one stripe of tiles, 64 rows high, by the vector whose
// tables it is given. All kernels add in the same order, and so give the same bits.
type bitKernel struct {
	name string
	// bitsPerEntry is how many bits take as long as one entry of sparse rows.
	bitsPerEntry int
	sum          func(y *[tile]float64, words []uint64, tables []float64)
}

func portableKernel() bitKernel { return bitKernel{"portable", 4, sumPortable} }

func sumPortable(y *[tile]float64, words []uint64, tables []float64) {
	clear(y[:])
	for ; len(words) > 0; words, tables = words[tile:], tables[tableSize:] {
		t := (*[tableSize]float64)(tables)
		for i, w := range (*[tile]uint64)(words) {
			y[i] += t[w&15] + t[16+w>>4&15] + t[32+w>>8&15] + t[48+w>>12&15] +
				t[64+w>>16&15] + t[80+w>>20&15] + t[96+w>>24&15] + t[112+w>>28&15] +
				t[128+w>>32&15] + t[144+w>>36&15] + t[160+w>>40&15] + t[176+w>>44&15] +
				t[192+w>>48&15] + t[208+w>>52&15] + t[224+w>>56&15] + t[240+w>>60]
		}
	}
}
