package polynomial

import (
	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/internal/numeric"
)

// thresholds say how far each quadratic method is the faster one. Most are
// multiples of the first, since that is what differs between tiers.
type thresholds struct {
	transformTerms int // schoolbook terms that cost as much as one element of a transform
	treeLeaf       int // the points in a leaf of a product tree
	horner         int // the points, or coefficients, up to which Horner's rule evaluates
	plainSteps     int // the terms that Berlekamp-Massey takes one by one, before the half-GCD takes over
	leafSteps      int // the terms in a leaf of the half-GCD
	splitDegree    int // the degree up to which Cantor-Zassenhaus finds roots
}

func thresholdsOf(tier dispatch.Tier) thresholds {
	terms := int(transformCosts[tier] / termCost)
	// Degrees run a little over half of the steps, and must not pass a power of two.
	leafSteps := numeric.CeilPowerOfTwo(4*terms) / 16 * 15
	return thresholds{
		transformTerms: terms,
		treeLeaf:       numeric.CeilPowerOfTwo(2 * terms),
		horner:         16 * terms,
		plainSteps:     8 * leafSteps,
		leafSteps:      leafSteps,
		splitDegree:    9,
	}
}

const (
	// callElements is the fixed cost of a transform, in elements.
	callElements = 32
	// resultTerms is the fixed cost of one result of a schoolbook product, in terms.
	resultTerms = 6
)

// beatsTransforms reports whether a schoolbook product, with so many results of so
// many terms, is faster than so many transforms of a size.
func (t *thresholds) beatsTransforms(results, terms, transforms, size int) bool {
	return int64(results)*int64(terms+resultTerms) <= int64(transforms*(size+callElements))*int64(t.transformTerms)
}

// planProduct returns the size of the transforms for some results of a product, and
// how many results each gives. The size is 0 if the schoolbook method is faster.
func (t *thresholds) planProduct(long, short, from, results int) (size, step int) {
	if short <= t.transformTerms || results == 0 {
		return 0, 0
	}
	size = numeric.CeilPowerOfTwo(min(results+short-1, max(4*short, 512)))
	step = size - short + 1
	whole := numeric.CeilPowerOfTwo(max(long+short-1-from, from+results))
	if whole <= size {
		size, step = whole, results
	}
	terms := short
	if from < short/2 && results <= 2*short { // the results at an end have fewer
		terms = short / 2
	}
	if t.beatsTransforms(results, terms, 1+2*numeric.CeilDiv(results, step), size) {
		return 0, 0
	}
	return size, step
}

// dividesDirectly reports whether long division is the faster way to so many terms of a quotient.
func (t *thresholds) dividesDirectly(results, divisorLen int) bool {
	return results <= 40*t.transformTerms || divisorLen <= 16*t.transformTerms
}

// fillsBlock reports whether so many coefficients and values are worth the whole size of
// a chirp transform, whose chirp is transformed already.
func (t *thresholds) fillsBlock(coefficients, values, size int) bool {
	return 2*(coefficients+values) > size && !t.beatsTransforms(values, coefficients, 2, size)
}
