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
// A format whose costs are zero is not chosen: on two-input logic, three planes are too close to bytes to guess.
var tierCosts = [...][formats]costs{
	dispatch.Generic: {
		trits:   {half: 14, coefficient: 0.1, step: 38, outerLevel: 13, innerLevel: 10, transpose: 85, term: 5.6, sum: 34},
		planes5: {half: 16, coefficient: 0.61, step: 120, outerLevel: 53, innerLevel: 48, transpose: 130, term: 17, sum: 61},
		planes7: {half: 16, coefficient: 0.61, step: 96, outerLevel: 45, innerLevel: 40, transpose: 130, term: 21, sum: 83},
		lanes8:  {half: 3.6, coefficient: 5.7, step: 75, outerLevel: 24, innerLevel: 22, transpose: 25, term: 32, sum: 280},
		lanes16: {half: 3.7, coefficient: 5.9, step: 74, outerLevel: 23, innerLevel: 22, transpose: 19, term: 16, sum: 130},
	},
	dispatch.AVX2: {
		trits:   {half: 14, coefficient: 0.023, step: 6.5, outerLevel: 1.2, innerLevel: 1.4, transpose: 9.7, term: 1.4, sum: 1.9},
		planes5: {half: 22, coefficient: 0.19, step: 13, outerLevel: 4.7, innerLevel: 4.5, transpose: 16, term: 3.7, sum: 6.6},
		planes7: {half: 22, coefficient: 0.18, step: 15, outerLevel: 5.1, innerLevel: 4.9, transpose: 16, term: 4.3, sum: 12},
		lanes8:  {half: 7.3, coefficient: 0.11, step: 6.1, outerLevel: 0.88, innerLevel: 0.86, transpose: 3.2, term: 0.35, sum: 6.2},
		lanes16: {half: 8.5, coefficient: 0.18, step: 6.1, outerLevel: 0.86, innerLevel: 0.79, transpose: 2.7, term: 0.34, sum: 9.2},
	},
	dispatch.AVX512: {
		trits:   {half: 14, coefficient: 0.011, step: 7, outerLevel: 0.93, innerLevel: 1, transpose: 5.6, term: 0.46, sum: 1.4},
		planes5: {half: 21, coefficient: 0.084, step: 13, outerLevel: 2, innerLevel: 2.3, transpose: 9, term: 1.3, sum: 2.6},
		planes7: {half: 19, coefficient: 0.081, step: 11, outerLevel: 1.7, innerLevel: 2, transpose: 8.5, term: 1.6, sum: 2.6},
		lanes8:  {half: 8, coefficient: 0.086, step: 7.3, outerLevel: 0.58, innerLevel: 0.55, transpose: 2.1, term: 0.17, sum: 3.6},
		lanes16: {half: 9.9, coefficient: 0.14, step: 7, outerLevel: 0.64, innerLevel: 0.56, transpose: 2.1, term: 0.14, sum: 4.7},
	},
	dispatch.NEON: {
		trits:   {half: 14, coefficient: 0.046, step: 6.5, outerLevel: 2.4, innerLevel: 2.8, transpose: 19, term: 2.8, sum: 3.8},
		planes5: {half: 0, coefficient: 0, step: 0, outerLevel: 0, innerLevel: 0, transpose: 0, term: 0, sum: 0},
		planes7: {half: 0, coefficient: 0, step: 0, outerLevel: 0, innerLevel: 0, transpose: 0, term: 0, sum: 0},
		lanes8:  {half: 7.3, coefficient: 0.22, step: 6.1, outerLevel: 1.8, innerLevel: 1.7, transpose: 6.4, term: 0.7, sum: 12},
		lanes16: {half: 8.5, coefficient: 0.36, step: 6.1, outerLevel: 1.7, innerLevel: 1.6, transpose: 5.4, term: 0.68, sum: 18},
	},
}
