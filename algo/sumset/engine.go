package sumset

import (
	"context"
	"math"

	"github.com/kangaroo/kangaroo/algo/internal/param"
	"github.com/kangaroo/kangaroo/algo/internal/sumsample"
)

// An Engine is a way to count. All give the same results.
type Engine uint8

const (
	// Auto picks the cheaper of Pairs and Transform.
	Auto Engine = iota
	// Pairs visits every pair of distinct values. It suits sparse sets, and is the
	// only engine for a range past [MaxRange].
	Pairs
	// Transform convolves the two histograms.
	Transform
	// LightHeavy takes all counts modulo a small number by packed convolution,
	// finds the few that are larger from the same problem on a smaller range, and
	// corrects those alone. It has not been seen to beat both of the others.
	LightHeavy
)

// String returns the engine's name.
func (e Engine) String() string {
	return param.EngineName(e, "auto", "pairs", "transform", "light-heavy")
}

// An Estimator is a method of [AppendEstimates]. All keep its guarantee, and count exactly
// if the tolerance is too small for a sample.
type Estimator uint8

const (
	// AutoEstimator picks the cheapest at each step.
	AutoEstimator Estimator = iota
	// ExactCounts is [AppendSums].
	ExactCounts
	// SampledPairs counts a sample of the pairs with the [Engine], and a larger one for the
	// sums that many pairs give.
	SampledPairs
	// Fredman counts those sums by Fredman's trick, with equality products. It suits sets
	// that are close to arithmetic progressions over a wide range.
	Fredman
)

// String returns the estimator's name.
func (e Estimator) String() string {
	return param.EngineName(e, "auto", "exact-counts", "sampled-pairs", "fredman")
}

// isSparse reports whether to do without an array over the range, at the given cost.
func (p problem) isSparse(cost float64) bool {
	size := float64(p.size())
	return p.engine <= Pairs && (size > MaxRange || cost < size*arrayCost+min(p.pairs()*pairCost, size*transformCost))
}

// dense returns the count of every sum from the least on.
func (p problem) dense(ctx context.Context) (counts []int64, err error) {
	switch {
	case p.engine == LightHeavy:
		counts, err = p.lightHeavy(ctx, histogram(p.x), histogram(p.y))
	case p.engine == Transform || p.engine == Auto && transformIsCheaper(p.pairs(), float64(p.size())):
		counts, err = p.convolve(ctx, histogram(p.x), histogram(p.y))
	default:
		counts = make([]int64, p.size())
		err = p.addPairs(ctx, counts)
	}
	if err != nil {
		return nil, err
	}
	return counts, nil
}

// usesBinarySearch reports whether looking up each element of the smaller set in the
// larger is cheaper than merging them.
func (p problem) usesBinarySearch() bool { return 16*min(len(p.x), len(p.y)) < max(len(p.x), len(p.y)) }

// countCost returns the nanoseconds of count.
func (p problem) countCost() float64 {
	if p.usesBinarySearch() {
		return 16 * mergeCost * float64(min(len(p.x), len(p.y)))
	}
	return mergeCost * float64(len(p.x)+len(p.y))
}

// transformIsCheaper compares a transform over a range of sums with so many pairs.
func transformIsCheaper(pairs, size float64) bool { return pairs*pairCost > size*transformCost }

// denseCost returns the nanoseconds of dense for a share of the pairs.
func (p problem) denseCost(rate float64) float64 {
	size := float64(p.size())
	if size > MaxRange {
		return math.Inf(1)
	}
	return size*arrayCost + min(rate*p.pairs()*pairCost, size*transformCost)
}

// sumsCost returns the nanoseconds of appendSums for a share of the pairs.
func (p problem) sumsCost(rate float64) float64 {
	if rate*p.pairs() > MaxPairs {
		return p.denseCost(rate)
	}
	return min(p.denseCost(rate), rate*p.pairs()*sortCost)
}

// samplingPays reports whether to start with a sample. It must save enough to be worth
// the risk that exact counts follow.
func (e estimation) samplingPays(rate float64) bool {
	if e.estimator == ExactCounts || rate == 1 {
		return false
	}
	return e.estimator != AutoEstimator || e.sumsCost(rate) <= e.sumsCost(1)/2
}

// recountCost returns how to count the sums of a level, and the nanoseconds of that.
func (e estimation) recountCost(level sumsample.Level) (byPairs bool, cost float64) {
	pairs := e.denseCost(level.Rate)
	counter := sumsample.Cost(len(e.xs), len(e.ys), len(level.Members), level.Rate)
	if e.estimator == SampledPairs || e.estimator == AutoEstimator && pairs < counter {
		return true, pairs
	}
	return false, counter
}

// recountPays reports whether larger samples are cheaper than exact counts.
func (e estimation) recountPays(levels []sumsample.Level) bool {
	var total float64
	for _, level := range levels {
		_, cost := e.recountCost(level)
		total += cost
	}
	return e.estimator != AutoEstimator || total <= e.sumsCost(1)
}
