package bitpack

import "github.com/kangaroo/kangaroo/dispatch"

// costs are the nanoseconds of one result of a product of unpacked operands.
type costs struct {
	dotTerm float64 // a term of a dot product
	level   float64 // a unit of transformLevels, with one coefficient in each element
	level50 float64 // the same modulo slotPrime
	slot    float64 // to unpack a coefficient into its slot, and pack the result
}

// These are measured on a Zen 5, except those of NEON, which are scaled from AVX2 as in package ntt.
var tierCosts = [...]costs{
	dispatch.Generic: {dotTerm: 0.37, level: 0.88, level50: 2.4, slot: 4.5},
	dispatch.AVX2:    {dotTerm: 0.035, level: 0.14, level50: 0.4, slot: 0.67},
	dispatch.AVX512:  {dotTerm: 0.025, level: 0.11, level50: 0.19, slot: 0.52},
	dispatch.NEON:    {dotTerm: 0.044, level: 0.18, level50: 0.5, slot: 0.84},
}

// The nanoseconds that slots take whatever the lengths, in any tier.
const (
	segmentCost = 250.0  // the calls and scalar tails of a segment's kernels
	prepareCost = 3000.0 // to plan the transforms of the short operand
)

// Transforms modulo p take up to scratchRatio times the packed result. Where unpacking would take more
// than that and freeScratchBytes, it must seem faster by unpackingPenalty. That costs little time, since
// the costs above leave out most cache misses of long transforms, and the second digit of a large p.
const (
	scratchRatio     = 16
	freeScratchBytes = 4 << 20
	unpackingPenalty = 1.4
)

// The nanoseconds of a Boolean product. Only their ratios affect the choice.
const (
	orWordCost        = 0.125 // a word of a shifted copy
	orCallCost        = 8.0   // to start a copy
	booleanResultCost = 5.0   // a result by transforms
)
