package sumset_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/kangaroo/kangaroo/algo/sumset"
	"github.com/kangaroo/kangaroo/internal/trial"
)

func progression(n int, step int64) []int64 {
	return trial.Fill(n, func(i int) int64 { return int64(i) * step })
}

// worstError fails the test unless the estimates are positive, in order, and of sums that occur.
func worstError(t *testing.T, estimates, exact []sumset.Sum) (worst float64) {
	t.Helper()
	for _, want := range exact {
		var got int64
		if len(estimates) > 0 && estimates[0].Value == want.Value && estimates[0].Count > 0 {
			got, estimates = estimates[0].Count, estimates[1:]
		}
		worst = max(worst, math.Abs(float64(got-want.Count)))
	}
	if len(estimates) > 0 {
		t.Fatalf("the estimate %v is out of place", estimates[0])
	}
	return worst
}

func TestEstimatesErrRarely(t *testing.T) {
	const n, allowed = 1000, 0.1
	r, seeds := rand.New(rand.NewPCG(1, 1)), 10
	if testing.Short() {
		seeds = 1
	}
	random := trial.Fill(n, func(int) int64 { return r.Int64N(1 << 16) })
	for name, c := range map[string]struct {
		x, y      []int64
		tolerance float64
	}{
		"random":        {random, random[:n/2], 300},
		"differences":   {random, trial.Fill(n, func(i int) int64 { return -random[i] }), 400},
		"progressions":  {progression(n, 64), progression(n, 64), 250},
		"wide":          {progression(n/2, 1<<28), progression(n/2, 1<<28), 200},
		"very wide":     {progression(n/2, 1<<50), progression(n/2, -1<<50), 200},
		"half in order": {slices.Concat(progression(n, 64), random), progression(n, 64), 300},
		"repeats":       {slices.Repeat(progression(n/2, 3), 3), slices.Repeat(progression(n/2, 3), 2), 900},
	} {
		if testing.Short() && name != "progressions" { // the others are too slow for an emulator
			continue
		}
		exact, err := sumset.AppendSums(t.Context(), nil, c.x, c.y, sumset.Options{})
		if err != nil {
			t.Fatal(err)
		}
		for estimator := range sumset.Fredman + 1 {
			failures, sampled := 0, false
			for seed := range seeds {
				opts := sumset.Options{Estimator: estimator, Seed: uint64(seed + 1), FailureProbability: allowed}
				got, err := sumset.AppendEstimates(t.Context(), []sumset.Sum{{}}, c.x, c.y, c.tolerance, opts)
				if err != nil || got[0] != (sumset.Sum{}) {
					t.Fatalf("%s, %v: error %v, or dst was changed", name, estimator, err)
				}
				worst := worstError(t, got[1:], exact)
				sampled = sampled || worst > 0
				if worst > c.tolerance {
					failures++
				}
				if seed > 0 {
					continue
				}
				if again, _ := sumset.AppendEstimates(t.Context(), nil, c.x, c.y, c.tolerance, opts); !slices.Equal(again, got[1:]) {
					t.Errorf("%s, %v: one seed gave two results", name, estimator)
				}
				if estimator == sumset.ExactCounts {
					break
				}
			}
			if float64(failures) > allowed*float64(seeds) || estimator != sumset.AutoEstimator && sampled == (estimator == sumset.ExactCounts) {
				t.Errorf("%s, %v: %d failures in %d calls; sampled: %v", name, estimator, failures, seeds, sampled)
			}
		}
	}
}

func TestEstimatesAtExtremeTolerances(t *testing.T) {
	for _, x := range [][]int64{nil, {5}, {-sumset.MaxValue, 0, sumset.MaxValue}, progression(100, 9), make([]int64, 100)} {
		exact, _ := sumset.AppendSums(t.Context(), nil, x, x, sumset.Options{})
		for _, tolerance := range []float64{0, 0.5, 1, 60, 1e9, math.MaxFloat64} {
			for estimator := range sumset.Fredman + 1 {
				got, err := sumset.AppendEstimates(t.Context(), nil, x, x, tolerance, sumset.Options{Estimator: estimator, Seed: 1})
				if err != nil || worstError(t, got, exact) > tolerance {
					t.Errorf("%d elements, tolerance %v, %v: got %v and error %v", len(x), tolerance, estimator, got, err)
				}
			}
		}
	}
}

func TestEstimateErrors(t *testing.T) {
	x := progression(1000, 1<<30)
	for want, c := range map[string]struct {
		tolerance float64
		opts      sumset.Options
	}{
		"tolerance is -1":     {tolerance: -1},
		"tolerance is NaN":    {tolerance: math.NaN()},
		"tolerance is +Inf":   {tolerance: math.Inf(1)},
		"unknown estimator 4": {opts: sumset.Options{Estimator: 4}},
		"probability":         {opts: sumset.Options{FailureProbability: 2}},
	} {
		if _, err := sumset.AppendEstimates(t.Context(), nil, x, x, c.tolerance, c.opts); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got error %v, want %s", err, want)
		}
	}
	many := progression(50_000, 1<<30)
	if _, err := sumset.AppendEstimates(t.Context(), nil, many, many, 500, sumset.Options{}); err == nil || !strings.Contains(err.Error(), "a larger tolerance") {
		t.Errorf("got error %v for too large a sample", err)
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for estimator := range sumset.Fredman + 1 {
		if sums, err := sumset.AppendEstimates(cancelled, nil, x, x, 300, sumset.Options{Estimator: estimator}); sums != nil || !errors.Is(err, context.Canceled) {
			t.Errorf("%v: got %d sums and error %v after cancelling", estimator, len(sums), err)
		}
	}
}

func ExampleAppendEstimates() {
	// Which distances are common between 2,000 events, one every hour?
	var times, negated []int64
	for hour := range int64(2000) {
		times, negated = append(times, 3600*hour), append(negated, -3600*hour)
	}
	sums, err := sumset.AppendEstimates(context.Background(), nil, times, negated, 500, sumset.Options{})
	if err != nil {
		panic(err)
	}
	day := sums[slices.IndexFunc(sums, func(s sumset.Sum) bool { return s.Value == 24*3600 })]
	fmt.Println(1976-500 <= day.Count && day.Count <= 1976+500)
	// Output: true
}
