// Package ntt has number-theoretic transforms, and convolution for any modulus.
//
// Use [Convolve] or [Correlate] for one product, [Prepare] when one operand
// stays the same, [ConvolveExact] for integers, and a [Plan] to work with
// transforms directly. All are exact. Package bitpack is far faster modulo 2, and
// somewhat faster for another modulus of a few bits when one operand is short.
//
// A product of lengths n ≥ m costs O(n log m) time and O(n) memory. It is
// cheapest modulo a prime below 2^30 such as 998244353, for which p-1 has a large
// power of two as a factor; other moduli cost up to 7 times as much.
package ntt

import (
	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/kernels"
)

// A Word is a uint32 or a uint64.
type Word = kernels.Word

// Options adjusts a call. The zero value is the right default. A function takes
// none or one; of several, the last counts.
type Options struct {
	Tier dispatch.Tier

	// For [NewPlan] alone; a product refuses them:
	Negacyclic bool   // transform modulo x^n + 1, not x^n - 1
	Root       uint64 // of order n, or 2n if negacyclic; 0 means the one that [Root] finds
}

// last returns the options that count, of a variadic list.
func last(opts []Options) (o Options) {
	if len(opts) > 0 {
		o = opts[len(opts)-1]
	}
	return o
}

func isWide[T Word]() bool { return uint64(^T(0)) > 1<<32 }
