package schonhage

import "github.com/kangaroo/kangaroo/dispatch"

// Nanoseconds in any tier.
const (
	callCost = 1000.0 // to plan a product and find its steps and memory
	missCost = 7.0    // for a row of a plane, each time that the pieces double past cachedBytes
)

const (
	cachedBytes        = 1 << 20
	unwrapCoefficients = 6 // a result that has wrapped around costs as much as loading so many bytes
)

// margin favours the caller's other methods where it is close. These kernels
// start more instructions a cycle, so they lose more to a second thread on the core.
const margin = 1.1

// costs are the nanoseconds of the parts of a product in one format.
type costs struct {
	half        float64 // of a piece, to start to load or store it
	coefficient float64 // to load or store one
	step        float64 // to start one

	// For a row:
	outerLevel float64 // of a transform
	innerLevel float64
	transpose  float64
	term       float64 // of a schoolbook product
	sum        float64 // to prepare and reduce a sum of those
}

// These are measured on a Zen 5, except those of NEON, which take twice the time of AVX2 for each row.
var tierCosts = [...][formats]costs{
	dispatch.Generic: {
		trits:   {half: 14, coefficient: 0.098, step: 38, outerLevel: 13, innerLevel: 10, transpose: 85, term: 5.6, sum: 35},
		lanes8:  {half: 3.7, coefficient: 5.8, step: 74, outerLevel: 24, innerLevel: 22, transpose: 24, term: 38, sum: 230},
		lanes16: {half: 3.7, coefficient: 5.9, step: 75, outerLevel: 24, innerLevel: 22, transpose: 19, term: 19, sum: 120},
	},
	dispatch.AVX2: {
		trits:   {half: 15, coefficient: 0.023, step: 6.6, outerLevel: 1.2, innerLevel: 1.2, transpose: 9.9, term: 1.3, sum: 4.9},
		lanes8:  {half: 7.9, coefficient: 0.11, step: 6.3, outerLevel: 0.88, innerLevel: 0.86, transpose: 3.3, term: 0.35, sum: 6.1},
		lanes16: {half: 8.9, coefficient: 0.18, step: 6.3, outerLevel: 0.85, innerLevel: 0.8, transpose: 2.7, term: 0.34, sum: 9.3},
	},
	dispatch.AVX512: {
		trits:   {half: 15, coefficient: 0.01, step: 6.9, outerLevel: 0.94, innerLevel: 1.1, transpose: 5.7, term: 0.47, sum: 1.4},
		lanes8:  {half: 8.2, coefficient: 0.086, step: 7.2, outerLevel: 0.62, innerLevel: 0.58, transpose: 2.1, term: 0.18, sum: 3.5},
		lanes16: {half: 9.9, coefficient: 0.15, step: 7.1, outerLevel: 0.64, innerLevel: 0.57, transpose: 2.2, term: 0.15, sum: 4.6},
	},
	dispatch.NEON: {
		trits:   {half: 15, coefficient: 0.046, step: 6.6, outerLevel: 2.4, innerLevel: 2.4, transpose: 20, term: 2.6, sum: 9.8},
		lanes8:  {half: 7.9, coefficient: 0.22, step: 6.3, outerLevel: 1.8, innerLevel: 1.7, transpose: 6.6, term: 0.7, sum: 12},
		lanes16: {half: 8.9, coefficient: 0.36, step: 6.3, outerLevel: 1.7, innerLevel: 1.6, transpose: 5.4, term: 0.68, sum: 19},
	},
}
