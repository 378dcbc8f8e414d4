package matrix

import (
	"iter"
	"math/bits"
	"sync"
)

// Bits holds an unweighted matrix at one bit an entry.
//
// The bits lie in tiles of 64 × 64, one word for each row of a tile, so that a
// vector register holds the same columns of several rows. A product first
// tabulates the 16 possible sums of every four neighbouring entries of x; then
// four entries of a row cost one look-up and one addition (the method of the
// Four Russians).
type Bits struct {
	words  []uint64
	tiles  int // along each side
	tables sync.Pool
	shape
}

const (
	tile      = 64
	tableSize = tile / 4 * 16 // look-up entries for one tile's columns
)

// NewBits returns a zero matrix of size n, to be filled by Set and finished by Seal.
func NewBits(n int) *Bits {
	tiles := (n + tile - 1) / tile
	return &Bits{words: make([]uint64, tiles*tiles*tile), tiles: tiles, shape: shape{counts: make([]uint32, n)}}
}

// word returns the word that holds columns 64t to 64t + 63 of row i.
func (b *Bits) word(i, t int) *uint64 {
	return &b.words[(i/tile*b.tiles+t)*tile+i%tile]
}

// Set makes the entry (i, j) one. Different rows may be set at the same time.
func (b *Bits) Set(i, j int) { *b.word(i, j/tile) |= 1 << (uint(j) % tile) }

// Seal returns the finished matrix, in whichever storage suits it.
func (b *Bits) Seal() Matrix { return best(b.counted()) }

func (b *Bits) counted() *Bits {
	clear(b.counts)
	b.count = 0
	for i := range b.counts {
		for t := range b.tiles {
			b.counts[i] += uint32(bits.OnesCount64(*b.word(i, t)))
		}
		b.count += int(b.counts[i])
	}
	b.max = float64(min(1, b.count))
	return b
}

// At implements [Matrix].
func (b *Bits) At(i, j int) float64 { return float64(*b.word(i, j/tile) >> (uint(j) % tile) & 1) }

// Rounding implements [Matrix]. A term passes through 2 additions in its
// table, 15 in its tile, and one for each tile of the row.
func (b *Bits) Rounding() Rounding { return Rounding{Relative: float64(18+b.tiles) * Unit} }

// Cost implements [Matrix].
func (b *Bits) Cost() int { return bitsCost(b.Size()) }

func bitsCost(n int) int {
	side := (n + tile - 1) / tile * tile
	return side*side/bitKernels()[0].bitsPerEntry + 16*side
}

// Storage implements [Matrix].
func (b *Bits) Storage() string { return "bit rows" }

// Row implements [Matrix].
func (b *Bits) Row(i int) iter.Seq2[int, float64] {
	return func(yield func(int, float64) bool) {
		for t := range b.tiles {
			for w := *b.word(i, t); w != 0; w &= w - 1 {
				if !yield(t*tile+bits.TrailingZeros64(w), 1) {
					return
				}
			}
		}
	}
}

// Mul implements [Matrix].
func (b *Bits) Mul(y, x []float64) {
	if !mulByCounts(b, y, x) {
		b.mul(y, x, bitKernels()[0])
	}
}

func (b *Bits) mul(y, x []float64, kernel bitKernel) {
	tables, _ := b.tables.Get().(*[]float64)
	if tables == nil {
		tables = new(make([]float64, b.tiles*tableSize))
	}
	defer b.tables.Put(tables)
	tabulate(*tables, x)
	stripe := b.tiles * tile
	forRows(b.tiles, stripe*tile/kernel.bitsPerEntry, func(lo, hi int) {
		var sums [tile]float64
		for s := lo; s < hi; s++ {
			kernel.sum(&sums, b.words[s*stripe:(s+1)*stripe], *tables)
			copy(y[s*tile:], sums[:])
		}
	})
}

// tabulate lists the sums of all subsets of each four entries of x.
func tabulate(tables, x []float64) {
	for k := 0; k < len(x); k += 4 {
		var v [4]float64
		copy(v[:], x[k:])
		t := (*[16]float64)(tables[4*k:])
		for h, high := range [4]float64{0, v[2], v[3], v[2] + v[3]} {
			t[4*h], t[4*h+1], t[4*h+2], t[4*h+3] = high, v[0]+high, v[1]+high, (v[0]+v[1])+high
		}
	}
}

// Transpose implements [Matrix].
func (b *Bits) Transpose() Matrix {
	t := NewBits(b.Size())
	for r := range b.tiles {
		for c := range b.tiles {
			w := (*[tile]uint64)(t.words[(c*b.tiles+r)*tile:])
			copy(w[:], b.words[(r*b.tiles+c)*tile:])
			// Swap the off-diagonal quarters, then those of each quarter, and so on.
			for half, mask := 32, uint64(1<<32-1); half > 0; half, mask = half/2, mask^mask<<(half/2) {
				for i := 0; i < tile; i = (i + half + 1) &^ half {
					swap := (w[i]>>half ^ w[i+half]) & mask
					w[i] ^= swap << half
					w[i+half] ^= swap
				}
			}
		}
	}
	return t.counted()
}

// flipped returns the matrix with zeros and ones exchanged. Without loops, its
// diagonal is zero.
func (b *Bits) flipped(loops bool) *Bits {
	n := b.Size()
	f := NewBits(n)
	for i := range n {
		for t := range b.tiles {
			*f.word(i, t) = ^*b.word(i, t) & (1<<min(tile, n-t*tile) - 1)
		}
		if !loops {
			*f.word(i, i/tile) &^= 1 << (i % tile)
		}
	}
	return f.counted()
}
