package sumsample

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/internal/trial"
	"github.com/kangaroo/kangaroo/kernels"
)

// progression has n terms, of which about one in noise is drawn anew.
func progression(r *rand.Rand, n int, first, step int64, noise int) []int64 {
	return trial.Fill(n, func(i int) int64 {
		if noise > 0 && r.IntN(noise) == 0 {
			return first + r.Int64N(int64(n)*step)
		}
		return first + int64(i)*step
	})
}

func plainCounts(x, y, sums []int64) []int64 {
	counts := map[int64]int64{}
	for _, a := range x {
		for _, b := range y {
			counts[a+b]++
		}
	}
	return trial.Fill(len(sums), func(i int) int64 { return counts[sums[i]] })
}

var exactAtRateOne trial.Check = func(t *trial.T) {
	r := rand.New(rand.NewPCG(t.Uint64(), 1))
	// The steps lie around the limits of 16 and 32 bits for a quotient.
	step := trial.OneOf[int64](t, 1, 7, 4096, 1<<15+int64(t.IntN(5000)), 1<<20, 1<<31+int64(t.IntN(1<<28)), 1<<50)
	draw := func(n int) []int64 {
		return progression(r, n, trial.OneOf[int64](t, 0, -5, 1<<61, 1-1<<62), step, trial.OneOf(t, 0, 1, 3, 20))
	}
	x, y := draw(t.N+1), draw(1+t.IntN(t.N+1))
	sums := trial.Fill(3*len(x), func(int) int64 { return x[r.IntN(len(x))] + y[r.IntN(len(y))] - int64(r.IntN(8)/7) })
	want := plainCounts(x, y, sums)
	t.EachTier(func(tier dispatch.Tier) {
		set, err := kernels.For(tier)
		t.Must(err)
		got := make([]int64, len(sums))
		Counter{set, r, 1, t.IntN(4) > 0}.Add(t.Context(), got, x, y, sums)
		trial.SameSlice(t, got, want)
	})
}

func TestExactAtRateOne(t *testing.T) { exactAtRateOne.Rounds(t, 150, 300) }
func FuzzExactAtRateOne(f *testing.F) { exactAtRateOne.Fuzz(f, 1000) }

func TestPivotsHitSumsWithManyWitnesses(t *testing.T) {
	const n = 2000
	r := rand.New(rand.NewPCG(1, 1))
	x := progression(r, n, 0, 4096, 0)
	queries := trial.Fill(n, func(i int) query { return query{int64(n/2+i) * 4096, new(int64)} })
	m, _ := newMatrices(r, x, x)
	hit, missed := Counter{Random: r, Rate: 1, Force: true}.multiply(t.Context(), m, queries)
	if len(missed) > 0 {
		t.Errorf("%d sums with at least %d witnesses were missed", len(missed), n/2)
	}
	for _, q := range hit {
		if term := q.sum / 4096; *q.count != min(term+1, 2*n-1-term) {
			t.Fatalf("term %d has the count %d", term, *q.count)
		}
	}
}

// The bounds need the witnesses of a sum to be kept independently, so its count must
// have the mean and the variance of a binomial.
func TestSampledCountsAreBinomial(t *testing.T) {
	const n, rate, rounds = 200, 0.25, 1000
	r := rand.New(rand.NewPCG(2, 2))
	x, y := progression(r, n, 0, 1000, 5), progression(r, n, 0, 1000, 5)
	sums := []int64{100_000, 199_000, 250_000}
	for _, force := range []bool{false, true} {
		var means, variances [3]float64
		exact := plainCounts(x, y, sums)
		for range rounds {
			counts := make([]int64, len(sums))
			Counter{Random: r, Rate: rate, Force: force}.Add(t.Context(), counts, x, y, sums)
			for i, count := range counts {
				score := (float64(count) - rate*float64(exact[i])) / math.Sqrt(rate*(1-rate)*float64(exact[i]))
				means[i] += score / rounds
				variances[i] += score * score / rounds
			}
		}
		for i := range sums {
			if math.Abs(means[i]) > 4/math.Sqrt(rounds) || math.Abs(variances[i]-1) > 4*math.Sqrt(2.0/rounds) {
				t.Errorf("force %v, sum %d: standard scores have mean %.3f and variance %.3f", force, sums[i], means[i], variances[i])
			}
		}
	}
}

// TestBounds adds up the binomial probabilities of the outcomes that a bound gets wrong.
func TestBounds(t *testing.T) {
	const evidence = 6
	for _, count := range []float64{1, 30, 1000, 20_000} {
		for _, tolerance := range []float64{10, 100, 2000} {
			rate := Rate(count, tolerance, evidence)
			if rate == 1 {
				continue
			}
			if margin := Margin(count, rate, evidence); math.Abs(margin/tolerance-1) > 1e-3 {
				t.Errorf("count %v: the rate for a tolerance of %v has the margin %v", count, tolerance, margin)
			}
			var pastTolerance, pastMargin float64
			logChance := count * math.Log1p(-rate)
			for seen := 0.0; seen <= count; seen++ {
				miss := math.Abs(seen/rate - count)
				if miss > tolerance {
					pastTolerance += math.Exp(logChance)
				}
				if miss > Margin(seen/rate, rate, evidence) {
					pastMargin += math.Exp(logChance)
				}
				logChance += math.Log((count - seen) / (seen + 1) * rate / (1 - rate))
			}
			if max(pastTolerance, pastMargin) > 2*math.Exp(-evidence) {
				t.Errorf("count %v, tolerance %v: wrong with probabilities %v and %v", count, tolerance, pastTolerance, pastMargin)
			}
		}
	}
}

func TestLevels(t *testing.T) {
	got := Levels([]float64{1, 0.3, 0.01, 0.99, 0.2, 1e-300})
	want := []Level{{1e-300, []int{5}}, {0.01, []int{2}}, {0.2, []int{4}}, {0.99, []int{1, 3}}, {1, []int{0}}}
	if !slices.EqualFunc(got, want, func(a, b Level) bool { return a.Rate == b.Rate && slices.Equal(a.Members, b.Members) }) {
		t.Errorf("got %v, want %v", got, want)
	}
}
