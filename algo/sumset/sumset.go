// Package sumset counts the ways to write numbers as x+y, with x and y from two
// multisets of integers. Use it for the histogram of all pairwise sums, with
// [AppendSums], or for 3SUM counts, with [AppendCounts]. Their counts are exact.
// [AppendEstimates] is faster where an additive error will do.
//
// Up to a logarithm, all sums take O(min(|X||Y|, U)) time, where U is their
// range, and one count takes O(min(|X|, |Y|)). Beside the inputs and the result,
// memory is O(U) where the sums are dense enough for an array to pay.
package sumset

import (
	"context"
	"fmt"
	"slices"

	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/internal/numeric"
	"github.com/kangaroo/kangaroo/kernels"
)

// Options adjusts a count. It never affects an exact result.
type Options struct {
	Tier   dispatch.Tier
	Engine Engine

	// For [AppendEstimates]:
	Estimator          Estimator
	Seed               uint64  // repeats a call on the same tier; 0 means a random one
	FailureProbability float64 // of a whole call; 0 means one in a million
}

// The limits of the inputs.
const (
	MaxValue = 1<<62 - 1 // of the magnitude of an element
	MaxRange = 1 << 27   // of the sums, for every engine but Pairs
	MaxPairs = 1 << 27   // of distinct values, to list the sums of a wider range
)

// A Sum is a value of x+y, and the number of pairs that give it.
type Sum struct{ Value, Count int64 }

// AppendSums appends the sums of an element of x and one of y to dst, in
// increasing order. On an error it returns dst as it was.
func AppendSums(ctx context.Context, dst []Sum, x, y []int64, opts Options) ([]Sum, error) {
	p, err := newProblem(x, y, opts)
	if err != nil {
		return dst, err
	}
	return p.appendSums(ctx, dst)
}

func (p problem) appendSums(ctx context.Context, dst []Sum) ([]Sum, error) {
	if p.pairs() == 0 {
		return dst, nil
	}
	if p.isSparse(p.pairs() * sortCost) {
		return p.appendSorted(ctx, dst)
	}
	counts, err := p.dense(ctx)
	return p.appendNonzero(dst, counts), err
}

// AppendCounts appends to dst, for each element of z, the number of pairs from x
// and y that add up to it: the all-numbers 3SUM count. On an error it returns dst
// as it was. The memory of dst may overlap x, y and z.
func AppendCounts(ctx context.Context, dst, x, y, z []int64, opts Options) ([]int64, error) {
	p, err := newProblem(x, y, opts)
	if err != nil {
		return dst, err
	}
	return p.appendCounts(ctx, dst, z)
}

func (p problem) appendCounts(ctx context.Context, dst, z []int64) ([]int64, error) {
	all := slices.Grow(dst, len(z))
	if numeric.Overlap(all[len(dst):][:len(z)], z) {
		z = slices.Clone(z)
	}
	if p.pairs() == 0 || p.isSparse(float64(len(z))*p.countCost()) {
		for _, sum := range z {
			if err := ctx.Err(); err != nil {
				return dst, err
			}
			all = append(all, p.count(sum))
		}
		return all, nil
	}
	counts, err := p.dense(ctx)
	if err != nil {
		return dst, err
	}
	for _, sum := range z {
		var count int64
		if i := uint64(sum - p.least()); i < uint64(len(counts)) {
			count = counts[i]
		}
		all = append(all, count)
	}
	return all, nil
}

// A problem has each multiset as its distinct values, in order, with their counts.
type problem struct {
	x, y   []Sum
	set    kernels.Set
	engine Engine
}

func newProblem(x, y []int64, opts Options) (p problem, err error) {
	p.set, err = kernels.For(opts.Tier)
	if err != nil {
		return p, err
	}
	p.engine = opts.Engine
	if p.engine > LightHeavy {
		return p, fmt.Errorf("unknown engine %d", p.engine)
	}
	p.x, err = distinct(x)
	if err != nil {
		return p, err
	}
	p.y, err = distinct(y)
	if err == nil && p.engine > Pairs && p.pairs() > 0 && p.size() > MaxRange {
		err = fmt.Errorf("the sums have a range of %d: up to %d, or the engine Pairs, would work", p.size(), MaxRange)
	}
	return p, err
}

func distinct(values []int64) ([]Sum, error) {
	values = slices.Clone(values)
	slices.Sort(values)
	var multiset []Sum
	for _, v := range values {
		if v < -MaxValue || v > MaxValue {
			return nil, fmt.Errorf("the element %d is not within ±%d", v, int64(MaxValue))
		}
		multiset = addSorted(multiset, 0, Sum{v, 1})
	}
	return multiset, nil
}

// addSorted adds s to sums[from:], whose values are at most that of s.
func addSorted(sums []Sum, from int, s Sum) []Sum {
	if last := len(sums) - 1; last >= from && sums[last].Value == s.Value {
		sums[last].Count += s.Count
		return sums
	}
	return append(sums, s)
}

func (p problem) pairs() float64 { return float64(len(p.x)) * float64(len(p.y)) }
func (p problem) least() int64   { return p.x[0].Value + p.y[0].Value }

// size returns the range of the sums.
func (p problem) size() uint64 {
	return uint64(p.x[len(p.x)-1].Value+p.y[len(p.y)-1].Value-p.least()) + 1
}
