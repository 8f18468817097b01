// Package ntt has number-theoretic transforms, and convolution for any modulus.
//
// Use [Convolve] or [Correlate] for one product, [Prepare] when one operand
// stays the same, and a [Plan] to work with transforms directly. A product of
// lengths n ≥ m costs O(n log m). For moduli of a few bits, see also package
// bitpack.
package ntt

import (
	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/kernels"
)

// A Word is a uint32 or a uint64.
type Word = kernels.Word

// Options adjusts a product. It never affects the result.
type Options struct {
	Tier dispatch.Tier
}

// last returns the options that count, of a variadic list.
func last[T Options | PlanOptions](opts []T) (o T) {
	if len(opts) > 0 {
		o = opts[len(opts)-1]
	}
	return o
}

func isWide[T Word]() bool { return uint64(^T(0)) > 1<<32 }
