//go:build !purego

package matrix

import "golang.org/x/sys/cpu"

// bitKernels lists the kernels that this processor can run, the fastest first.
func bitKernels() []bitKernel {
	all := []bitKernel{{"avx512", 32, sumAVX512}, {"avx2", 10, sumAVX2}, portableKernel()}
	switch {
	case cpu.X86.HasAVX512F && cpu.X86.HasAVX2:
		return all
	case cpu.X86.HasAVX2:
		return all[1:]
	}
	return all[2:]
}

//go:noescape
func sumAVX512(y *[tile]float64, words []uint64, tables []float64)

//go:noescape
func sumAVX2(y *[tile]float64, words []uint64, tables []float64)
