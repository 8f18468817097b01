// Package ntt has number-theoretic transforms, and convolution for any modulus.
//
// Use [Convolve] or [Correlate] for one product, [Prepare] when one operand stays
// the same, [ConvolveExact] for integers, and a [Plan] to work with transforms
// directly. [ConvolveCyclic], [ConvolveNegacyclic] and [ConvolveWrapping] multiply
// in other rings, and [MulInt] multiplies big integers. All are exact. Package
// bitpack is far faster modulo 2, and two or three times as fast at best for another
// modulus of a few bits, whose operands it takes packed.
//
// A product of lengths n ≥ m costs O(n log m) time and O(n) memory. It is
// cheapest modulo a small odd number, above all 3, and then modulo a prime below 2^30 such as
// 998244353, for which p-1 has a large power of two as a factor; other moduli cost up to 7 times
// as much as that.
//
// # Secrets
//
// Nothing here is promised, tested or audited to run in constant time.
//
// Products are not safe for secret operands: they branch on values and divide them, and
// leave copies in scratch memory that is used again without being cleared.
//
// The methods of a [Plan] check for words that are not below the prime, and take longer
// where they find one, so reduce secrets first. Given residues, they and [BitReverse] touch
// addresses that do not depend on the values, and leave no copy on the heap. Their assembly
// then has no branch that depends on a value. Their pure-Go code, which every tier uses for
// the shortest plans, is written without one, but the compiler is free to add some. The prime,
// the root and the length are never secret.
package ntt

import (
	"fmt"
	"unsafe"

	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/kernels"
)

// A Word is a uint32 or a uint64.
type Word = kernels.Word

// An Element is a coefficient: a [Word], or a type defined as one, such as
//
//	type fe uint32
type Element = kernels.Element

// Options adjusts a call. The zero value is the right default. A function takes
// none or one; of several, the last counts.
type Options struct {
	Tier       dispatch.Tier
	Goroutines int // how many may work on one call, if it is long enough to gain; 0 means 1

	// For [NewPlan] alone; a product refuses them:
	Negacyclic bool   // transform modulo x^n + 1, not x^n - 1
	Root       uint64 // of order n, or 2n if negacyclic; 0 means the one that [Root] finds
}

// kernels checks the options that every call takes, and returns the tier's kernels.
func (o Options) kernels() (kernels.Set, error) {
	if o.Goroutines < 0 {
		return kernels.Set{}, fmt.Errorf("the number of goroutines, %d, is negative: any from 0 would work", o.Goroutines)
	}
	return kernels.For(o.Tier)
}

// last returns the options that count, of a variadic list.
func last(opts []Options) (o Options) {
	if len(opts) > 0 {
		o = opts[len(opts)-1]
	}
	return o
}

func isWide[T Element]() bool { return uint64(^T(0)) > 1<<32 }

// asWords returns the memory of a as words of the same size.
func asWords[W, T Element](a []T) []W {
	return unsafe.Slice((*W)(unsafe.Pointer(unsafe.SliceData(a))), len(a))
}
