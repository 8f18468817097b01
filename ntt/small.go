package ntt

import (
	"math/bits"

	"github.com/kangaroo/kangaroo/kernels"
)

// planningCost is the nanoseconds that it takes to plan a method and set it up.
// What is done sooner goes without.
const planningCost = 1600

// schoolbookCost returns nanoseconds, for so many results of up to so many terms.
func schoolbookCost(results, terms int) int64 { return int64(results) * int64(terms+12) / 2 }

// convolveSmall sets dst to the whole product if that is small, and reports whether
// it has. The operands need not be reduced.
func (r ring[T]) convolveSmall(dst, a, b []T) bool {
	if len(a) < len(b) {
		a, b = b, a
	}
	vectorPart := len(a) &^ 15
	if !isWide[T]() && r.m < 1<<31 {
		vectorPart /= 8
	}
	byRows, bySums := int64(len(b))*int64(20+vectorPart+len(a)%16*3/2), schoolbookCost(len(dst), len(b))
	switch {
	case min(byRows, bySums) > planningCost:
		return false
	case byRows < bySums:
		clear(dst)
		modulus := kernels.NewModulus(r.set, r.m)
		for j, c := range b {
			modulus.ScaleAdd(dst[j:][:len(a)], a, c)
		}
	default:
		schoolbook(dst, a, b, 0, uint64(r.m))
	}
	return true
}

// schoolbook sets dst to the product's elements from the given one on.
func schoolbook[T Word](dst, a, b []T, from int, m uint64) {
	for i := range dst {
		var top, high, low, carry uint64
		at := from + i
		for j, end := max(at-len(a)+1, 0), min(at+1, len(b)); j < end; j++ {
			if !isWide[T]() {
				low, carry = bits.Add64(low, uint64(a[at-j])*uint64(b[j]), 0)
				high += carry
				continue
			}
			h, l := bits.Mul64(uint64(a[at-j]), uint64(b[j]))
			low, carry = bits.Add64(low, l, 0)
			high, carry = bits.Add64(high, h, carry)
			top += carry
		}
		if top > 0 || high >= m {
			high = bits.Rem64(top, high, m)
		}
		_, low = bits.Div64(high, low, m)
		dst[i] = T(low)
	}
}
