package sumset

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/kangaroo/kangaroo/algo/internal/param"
	"github.com/kangaroo/kangaroo/algo/internal/sumsample"
)

// AppendEstimates is [AppendSums], except that each count may be off by up to tolerance.
// A sum that it leaves out has the estimate 0, and one that it lists does occur. Any
// estimate of the call is further off with at most the probability that [Options] sets.
//
// It visits a sample of the pairs, which settles the sums that few pairs give, and counts
// the others again in a larger sample. That pays from a tolerance of some hundreds, times
// the most that an element is repeated.
func AppendEstimates(ctx context.Context, dst []Sum, x, y []int64, tolerance float64, opts Options) ([]Sum, error) {
	if tolerance < 0 || math.IsNaN(tolerance) || math.IsInf(tolerance, 1) {
		return dst, fmt.Errorf("the tolerance is %v: any finite number from 0 would work", tolerance)
	}
	if opts.Estimator > Fredman {
		return dst, fmt.Errorf("unknown estimator %d", opts.Estimator)
	}
	failure, err := param.FailureProbability(opts.FailureProbability)
	if err != nil {
		return dst, err
	}
	p, err := newProblem(x, y, opts)
	if err != nil || p.pairs() == 0 {
		return dst, err
	}
	e := estimation{problem: p, estimator: opts.Estimator, xs: x, ys: y, tolerance: tolerance - 0.5}
	e.repeats = float64(max(mostRepeats(p.x), mostRepeats(p.y)))
	e.evidence = sumsample.Evidence(2*min(p.pairs(), float64(p.size())), failure) // two samples
	rate := e.firstRate()
	if !e.samplingPays(rate) {
		return p.appendSums(ctx, dst)
	}
	e.random = param.Rand(opts.Seed)
	sums, err := e.estimate(ctx, rate)
	if err := cmp.Or(err, ctx.Err()); err != nil {
		return dst, err
	}
	return append(dst, sums...), nil
}

// An estimation is a call of [AppendEstimates]. A witness of a sum is a pair that gives it.
type estimation struct {
	problem
	estimator Estimator
	random    *rand.Rand
	xs, ys    []int64 // as they were given
	tolerance float64 // before rounding
	repeats   float64 // so many witnesses of a sum may enter a sample together
	evidence  float64
}

func mostRepeats(multiset []Sum) (most int64) {
	for _, s := range multiset {
		most = max(most, s.Count)
	}
	return most
}

// rateFor returns the rate at which a count is within the tolerance.
func (e estimation) rateFor(count float64) float64 {
	return sumsample.Rate(count/e.repeats, e.tolerance/e.repeats, e.evidence)
}

// upperBound returns the most that the count behind an estimate may be.
func (e estimation) upperBound(estimate, rate float64) float64 {
	return estimate + e.repeats*sumsample.Margin(estimate/e.repeats, rate, e.evidence)
}

// firstRate is meant to settle every sum of multisets that are spread evenly at random.
func (e estimation) firstRate() float64 {
	span := max(e.x[len(e.x)-1].Value-e.x[0].Value, e.y[len(e.y)-1].Value-e.y[0].Value)
	mean := float64(len(e.xs)) * float64(len(e.ys)) / (float64(span) + 1)
	return e.rateFor(mean + e.tolerance/2)
}

// sample returns the problem with each element of y kept at a rate.
func (e estimation) sample(rate float64) problem {
	p := e.problem
	p.y = nil
	at, end := -1, int64(0)
	for i := range sumsample.Draw(e.random, len(e.ys), rate) {
		for end <= int64(i) {
			at++
			end += e.y[at].Count
		}
		p.y = addSorted(p.y, 0, Sum{e.y[at].Value, 1})
	}
	return p
}

func (e estimation) estimate(ctx context.Context, rate float64) ([]Sum, error) {
	sums, err := e.sample(rate).appendSums(ctx, nil)
	if err != nil && ctx.Err() == nil {
		return nil, fmt.Errorf("a larger tolerance would take a smaller sample than this one, of %w", err)
	}
	if err != nil {
		return nil, err
	}
	few := e.mostSettled(rate)
	var many []*Sum
	var rates []float64
	for i, s := range sums {
		estimate := float64(s.Count) / rate
		sums[i].Count = int64(estimate + 0.5)
		if estimate > few {
			many, rates = append(many, &sums[i]), append(rates, e.rateFor(e.upperBound(estimate, rate)))
		}
	}
	levels := sumsample.Levels(rates)
	if !e.recountPays(levels) {
		return e.appendSums(ctx, sums[:0])
	}
	for _, level := range levels {
		values := make([]int64, len(level.Members))
		for i, member := range level.Members {
			values[i] = many[member].Value
		}
		counts, err := e.recount(ctx, values, level)
		if err != nil {
			return nil, err
		}
		for i, member := range level.Members {
			many[member].Count = int64(float64(counts[i])/level.Rate + 0.5)
		}
	}
	return slices.DeleteFunc(sums, func(s Sum) bool { return s.Count == 0 }), nil
}

// mostSettled returns about the largest estimate that is within the tolerance at a rate.
func (e estimation) mostSettled(rate float64) (estimate float64) {
	for step := float64(1 << 62); step >= 1; step /= 2 {
		if e.rateFor(estimate+step) <= rate {
			estimate += step
		}
	}
	return estimate
}

// recount returns the witnesses of some sums in a new sample.
func (e estimation) recount(ctx context.Context, sums []int64, level sumsample.Level) ([]int64, error) {
	if byPairs, _ := e.recountCost(level); byPairs {
		return e.sample(level.Rate).appendCounts(ctx, nil, sums)
	}
	counts := make([]int64, len(sums))
	sumsample.Counter{Kernels: e.set, Random: e.random, Rate: level.Rate, Force: e.estimator == Fredman}.Add(ctx, counts, e.xs, e.ys, sums)
	return counts, nil
}
