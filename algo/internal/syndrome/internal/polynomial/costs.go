package polynomial

import "github.com/kangaroo/kangaroo/dispatch"

// termCost is the nanoseconds of one term of a schoolbook product.
const termCost = 0.5

// transformCosts are the nanoseconds for each element of a transform modulo all the
// primes, with its share of the pointwise products and of Garner's algorithm. NEON's
// is scaled from AVX2's; the others are measured on a Zen 5.
var transformCosts = [...]float64{
	dispatch.Generic: 40,
	dispatch.AVX2:    9.3,
	dispatch.AVX512:  3.7,
	dispatch.NEON:    12,
}
