// Package fftw finds Hamming distances the textbook way, with one transform for
// each symbol. It uses FFTW in single precision, which is the faster and rounds
// to exact counts at the sizes measured.
package fftw

// #cgo CFLAGS: -O3 -march=native
// #cgo LDFLAGS: -lfftw3f
// #include "correlator.h"
import "C"

import "math/bits"

// BlockSizes returns the block sizes worth trying for a pattern of m bytes.
// Smaller blocks are mostly overlap, and larger ones fall out of the cache.
func BlockSizes(m int) []int {
	least := max(256, 4<<bits.Len(uint(m-1)))
	if least >= 1<<14 {
		return []int{least, 2 * least}
	}
	return []int{least, 2 * least, 4 * least}
}

// A Correlator holds measured plans and the transforms of one pattern.
type Correlator struct {
	state *C.correlator
	m     int
}

// NewCorrelator plans transforms of block points, no fewer than the pattern has bytes.
func NewCorrelator(pattern []byte, block int) *Correlator {
	return &Correlator{C.correlator_new((*C.uint8_t)(&pattern[0]), C.size_t(len(pattern)), C.size_t(block)), len(pattern)}
}

// Distances stores the Hamming distance at every shift in dst.
func (c *Correlator) Distances(dst []uint32, text []byte) {
	dst = dst[:len(text)-c.m+1]
	C.correlator_distances(c.state, (*C.uint32_t)(&dst[0]), (*C.uint8_t)(&text[0]), C.size_t(len(text)))
}

// Close frees the correlator.
func (c *Correlator) Close() { C.correlator_free(c.state) }
