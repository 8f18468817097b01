// Package bitpack holds data a few bits at a time.
//
// A [Vector] packs fields of 1 to 32 bits; [Convolve] and [ConvolveBoolean]
// multiply such vectors as polynomials, in O(n log m) time and O(n) memory for
// lengths n ≥ m. Use them rather than package ntt modulo 2, where they are 20 to
// 150 times as fast, or for another small modulus when the data is packed already.
//
// For authors of matchers, a [Slicer] lays a block of text out as [Planes], one
// bitmap for each class of symbols, which is the input of the bit-sliced kernels.
// That takes one pass over the text for each eight classes, and a test of one
// pattern symbol then covers as many shifts as a vector has bits.
package bitpack

import (
	"iter"
	"math/bits"

	"github.com/kangaroo/kangaroo/internal/numeric"
)

// Bits is a vector of bits in the layout that package kernels uses: bit i is
// bit i%64 of word i/64.
type Bits []uint64

// Resize returns a vector with room for n bits and arbitrary contents, in the
// memory of b if that is large enough.
func (b Bits) Resize(n int) Bits { return numeric.Resize(b, numeric.CeilDiv(n, 64)) }

// Truncate returns the first n bits. It clears the rest of their last word, in b too.
func (b Bits) Truncate(n int) Bits {
	if n%64 != 0 {
		b[n/64] &= 1<<(n%64) - 1
	}
	return b[:numeric.CeilDiv(n, 64)]
}

// Ones yields the positions of the ones, in order.
func (b Bits) Ones() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, word := range b {
			for ; word != 0; word &= word - 1 {
				if !yield(64*i + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}
