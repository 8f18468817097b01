// Package sumsample estimates how many pairs x, y add up to a number, as in section 3 of
// Chan, Jin, Vassilevska Williams and Xu. Packages sumset and hamming share it.
//
// A witness of a sum is a pair that gives it. A sample keeps each witness of a sum
// independently, with a probability called its rate. The variance of an estimate is then
// at most its count divided by the rate. So a low rate serves all the sums with few
// witnesses at once, and a [Counter] takes the others, which are few, at a higher one.
//
// A bound with evidence e is passed, on each side, with a probability of at most exp(-e).
package sumsample

import (
	"iter"
	"math"
	"math/rand/v2"
)

// Evidence returns what each of so many estimates needs, for all to hold but with the
// given probability.
func Evidence(estimates, failureProbability float64) float64 {
	return math.Log(2*max(estimates, 1)) - math.Log(failureProbability)
}

// divergence is the exponent of Chernoff's bound: a sum of independent variables
// between 0 and 1, with a mean of seen+gap, is at most seen with probability exp(-divergence).
// A gap of the same size in the other direction, or from a mean of seen, is less likely.
func divergence(seen, gap float64) float64 {
	if seen == 0 {
		return gap
	}
	return gap - seen*math.Log1p(gap/seen)
}

// Rate returns the least rate, up to 1, that gives a count to within a tolerance. The
// count may be a bound on the true one, or the estimate itself.
func Rate(count, tolerance, evidence float64) float64 {
	if tolerance <= 0 {
		return 1
	}
	return evidence / max(divergence(count, tolerance), evidence)
}

// Margin returns how far the true count may be from an estimate at a rate.
func Margin(estimate, rate, evidence float64) float64 {
	seen := estimate * rate
	gap := evidence + math.Sqrt(evidence*(evidence+2*seen))
	for range 3 { // Newton's method, which stays above the root of a convex function
		gap -= (divergence(seen, gap) - evidence) * (seen + gap) / gap
	}
	return gap / rate
}

// Draw yields each number below n with the probability rate, in order.
func Draw(random *rand.Rand, n int, rate float64) iter.Seq[int] {
	return func(yield func(int) bool) {
		meanGap := -1 / math.Log1p(-rate)
		for i := 0; ; i++ {
			gap := random.ExpFloat64() * meanGap
			if gap >= float64(n-i) {
				return
			}
			i += int(gap)
			if !yield(i) {
				return
			}
		}
	}
}

// A Level is some sums that are counted again at one rate.
type Level struct {
	Rate    float64
	Members []int
}

// Levels groups the rates that sums need by powers of four, in rising order. Rates of 1
// have a level to themselves. The members of a level are indexes into rates.
func Levels(rates []float64) (levels []Level) {
	var all [32]Level
	for i, rate := range rates {
		_, exponent := math.Frexp(rate) // 1 for a rate of 1, and at most 0 below it
		l := &all[min((2-exponent)/2, len(all)-1)]
		l.Rate, l.Members = max(l.Rate, rate), append(l.Members, i)
	}
	for i := len(all) - 1; i >= 0; i-- {
		if all[i].Members != nil {
			levels = append(levels, all[i])
		}
	}
	return levels
}
