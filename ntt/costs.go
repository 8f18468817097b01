package ntt

import (
	"math/bits"

	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/internal/cpuextra"
)

// costs are the nanoseconds of the steps of a product, in one tier.
type costs struct {
	butterfly30, butterfly31 float64 // modulo a prime of up to so many bits
	butterfly50, butterfly62 float64
	scalar                   float64 // a multiplication modulo 2^62 or more
	wrapping                 float64 // a multiplication modulo 2^64
	dot                      float64 // a term of a 32-bit dot product
	call                     float64 // of a kernel
	fft                      float64 // a unit of fourier.Work
	wordProduct              float64 // of math/big
}

// Only the ratios within a tier affect a choice. Those of transforms are measured: on
// a Zen 5 for ifmaCosts, and on a Zen 3 for the generic and AVX2 tiers. The rest are
// scaled from AVX2 by their numbers of instructions. Each butterfly30 is a round figure.
var tierCosts = [...]costs{
	dispatch.Generic: {
		butterfly30: 1, butterfly31: 1.15, butterfly50: 1, butterfly62: 1,
		scalar: 1.5, wrapping: 0.4, dot: 0.4, call: 10, fft: 0.6, wordProduct: 0.26,
	},
	dispatch.AVX2: {
		butterfly30: 0.2, butterfly31: 0.23, butterfly50: 0.4, butterfly62: 0.8,
		scalar: 1.8, wrapping: 0.2, dot: 0.03, call: 20, fft: 0.25, wordProduct: 0.55,
	},
	dispatch.AVX512: {
		butterfly30: 0.1, butterfly31: 0.115, butterfly50: 0.2, butterfly62: 0.4,
		scalar: 0.9, wrapping: 0.1, dot: 0.015, call: 10, fft: 0.125, wordProduct: 0.45,
	},
	dispatch.NEON: {
		butterfly30: 0.25, butterfly31: 0.2875, butterfly50: 0.475, butterfly62: 1.5,
		scalar: 1.25, wrapping: 0.4, dot: 0.05, call: 15, fft: 0.3, wordProduct: 0.3,
	},
}

// ifmaCosts are those of AVX-512 with 52-bit multiplications.
var ifmaCosts = costs{
	butterfly30: 0.08, butterfly31: 0.092, butterfly50: 0.132, butterfly62: 0.24,
	scalar: 1.28, wrapping: 0.06, dot: 0.012, call: 16, fft: 0.136, wordProduct: 0.45,
}

func costsOf(tier dispatch.Tier) *costs {
	if tier == dispatch.AVX512 && cpuextra.IFMA() {
		return &ifmaCosts
	}
	return &tierCosts[tier]
}

// The nanoseconds of products that are too small to plan, in any tier.
const (
	planningCost = 1600.0 // to choose a method and set it up

	schoolbookTermCost   = 0.5
	schoolbookResultCost = 6.0 // to reduce a sum

	rowCallCost      = 20.0  // to start a row of addRows
	rowElementCost31 = 0.125 // an element in a vector, of a uint32 modulo less than 2^31
	rowElementCost64 = 1.0   // any other element in a vector
	rowTailCost      = 1.5   // an element past the last vector
)

// Products of integers, in any tier. In the generic and AVX2 tiers, wordProduct is set so
// that the choice of math/big is right on a Zen 5; in NEON it is a low estimate.
const (
	karatsubaWords     = 40   // from which math/big halves its operands
	karatsubaAdditions = 9    // what that costs for each word, in word products
	bigMargin          = 0.85 // the share of its time that transforms must beat, as both are estimates
	bigSquareShare     = 0.7  // of the time of a product, in math/big
	nttSquareShare     = 0.75 // the same for transforms
	digitCost          = 2.5  // the nanoseconds to split off a digit, and to carry a result
	minButterflies     = 42   // for a limb of a product, by the cheapest shape
	// narrowPenalty is how much more 64-bit arithmetic costs in 32-bit words. It is a
	// generous estimate, from the numbers of instructions.
	narrowPenalty = 1 + 7*(64-bits.UintSize)/32

	minIntWords        = 20        // of the shorter operand, for transforms to win
	minIntWordProducts = 120 * 120 // the same for the product of the lengths
	maxSparseWords     = 8         // that are not zero, for rows to win
)
