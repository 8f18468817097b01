package hamming

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/kangaroo/kangaroo/algo/internal/symbols"
	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/internal/trial"
)

// english returns n bytes of the words of the licence, in a random order.
func english(r *rand.Rand, n int) (text []byte) {
	words := strings.Fields(string(must(os.ReadFile("../../LICENSE"))))
	for len(text) < n {
		text = append(append(text, words[r.IntN(len(words))]...), ' ')
	}
	return text[:n]
}

// repeated returns n symbols that repeat unit, with a share of them drawn anew from it.
func repeated[T any](r *rand.Rand, n int, unit []T, noise float64) []T {
	return trial.Fill(n, func(i int) T {
		if r.Float64() < noise {
			return unit[r.IntN(len(unit))]
		}
		return unit[i%len(unit)]
	})
}

// withCopies returns copies of pattern, from an exact one to one that is mostly drawn anew.
func withCopies[T any](r *rand.Rand, pattern []T) (text []T) {
	for _, noise := range []float64{0, 0.0002, 0.02, 0.3, 0.7} {
		text = append(text, repeated(r, len(pattern), pattern, noise)...)
	}
	return text
}

func alphabetOf(n int) []uint16 { return trial.Fill(n, func(i int) uint16 { return uint16(i) }) }

type estimating[T any] interface {
	AppendDistances(dst []uint32, text []T) []uint32
	AppendEstimates(dst []uint32, text []T, epsilon float64) ([]uint32, error)
}

func isWithin(estimates, exact []uint32, epsilon float64) bool {
	return slices.EqualFunc(estimates, exact, func(e, d uint32) bool {
		return float64(e) <= float64(d)*(1+epsilon) && float64(e)*(1+epsilon) >= float64(d)
	})
}

// checkErrsRarely holds every estimator to a failure probability that is high enough to see.
// The forced ones must really sample, if mustSample is set.
func checkErrsRarely[T any](t *testing.T, compile func(Options) estimating[T], text []T, epsilon float64, seeds int, mustSample bool) {
	t.Helper()
	const allowed = 0.1
	if testing.Short() {
		seeds = min(seeds, 2)
	}
	exact := compile(Options{}).AppendDistances(nil, text)
	if !slices.Equal(must(compile(Options{Estimator: ExactCounts}).AppendEstimates(nil, text, epsilon)), exact) {
		t.Errorf("%v is not exact", ExactCounts)
	}
	for _, estimator := range []Estimator{AutoEstimator, SampledPositions, SampledPairs} {
		failures, sampled := 0, false
		for seed := range seeds {
			opts := Options{Estimator: estimator, Seed: uint64(seed + 1), FailureProbability: allowed}
			estimates := must(compile(opts).AppendEstimates(nil, text, epsilon))
			sampled = sampled || !slices.Equal(estimates, exact)
			if !isWithin(estimates, exact, epsilon) {
				failures++
			}
			if !slices.EqualFunc(estimates, exact, func(e, d uint32) bool { return (e == 0) == (d == 0) }) {
				t.Fatalf("%v: a 0 is wrong or missing", estimator)
			}
			opts.Goroutines = 3
			if seed == 0 && !slices.Equal(estimates, must(compile(opts).AppendEstimates(nil, text, epsilon))) {
				t.Errorf("%v: one seed gave two results", estimator)
			}
			if estimator == AutoEstimator && !sampled {
				break
			}
		}
		if float64(failures) > allowed*float64(seeds) || mustSample && estimator != AutoEstimator && !sampled {
			t.Errorf("%v: %d failures in %d calls; sampled: %v", estimator, failures, seeds, sampled)
		}
	}
}

func ofBytes(pattern []byte, alphabet match.Alphabet) func(Options) estimating[byte] {
	return func(opts Options) estimating[byte] {
		opts.Alphabet = alphabet
		return must(Compile(pattern, opts))
	}
}

func ofWide[T uint16 | uint32](pattern []T) func(Options) estimating[T] {
	return func(opts Options) estimating[T] { return must(CompileWide(pattern, opts)) }
}

func TestEstimatesErrRarely(t *testing.T) {
	const m, shifts, epsilon = 6000, 400, 0.5
	r := rand.New(rand.NewPCG(3, 3))
	cluster := slices.Concat(damaged(r, m-900, "a", 0), damaged(r, 900, "b", 0))
	for _, c := range []struct {
		name          string
		pattern, text []byte
	}{
		{"skewed", skewed(r, m, 26), skewed(r, m+shifts, 26)},
		{"periodic", damaged(r, m, "abaab", 0), damaged(r, m+shifts, "abaab", 0)},
		{"close", damaged(r, m, "ab", 700), damaged(r, m+shifts, "ab", 3)},
		{"clustered", cluster, damaged(r, m+shifts, "a", 0)},
		{"wildcards", damaged(r, m, "a?bc?", 10), damaged(r, m+shifts, "ab?", 10)},
	} {
		t.Run(c.name, func(t *testing.T) {
			checkErrsRarely(t, ofBytes(c.pattern, match.Exact.WithWildcard('?')), c.text, epsilon, 100, c.name == "skewed")
		})
	}
}

func TestEstimatesOfLongPatterns(t *testing.T) {
	skipIfShort(t)
	const m, n, epsilon, seeds = 20_000, 40_000, 0.1, 10
	r := rand.New(rand.NewPCG(4, 4))
	prose, unit := english(r, m), english(r, 1500)
	for _, c := range []struct {
		name          string
		pattern, text []byte
		alphabet      match.Alphabet
	}{
		{"random", uniform[byte](r, m, 256), uniform[byte](r, n, 256), match.Exact},
		{"English", prose, english(r, n), match.Exact},
		{"folded English", prose, english(r, n), match.FoldCase.WithWildcard('e')},
		{"periodic", repeated(r, m, unit, 0.001), repeated(r, n, unit, 0.001), match.Exact},
		{"noisily periodic", repeated(r, m, unit, 0.4), repeated(r, n, unit, 0.4), match.Exact},
		{"nearly matching", prose, withCopies(r, prose), match.Exact},
	} {
		t.Run(c.name, func(t *testing.T) { checkErrsRarely(t, ofBytes(c.pattern, c.alphabet), c.text, epsilon, seeds, true) })
	}
	t.Run("many witnesses at every shift", func(t *testing.T) { // where exact counts may take over
		wildcards := repeated(r, n, append(uniform[byte](r, 900, 200), make([]byte, 200)...), 1)
		checkErrsRarely(t, ofBytes(uniform[byte](r, m, 200), match.Exact.WithWildcard(0)), wildcards, epsilon, 3, false)
	})
	tokens, cycle := uniform[uint16](r, m, 4096), alphabetOf(4096)
	zipf := func(n int) []uint16 {
		return trial.Fill(n, func(int) uint16 { return uint16(math.Pow(4096, r.Float64())) })
	}
	for _, c := range []struct {
		name          string
		pattern, text []uint16
	}{
		{"random", tokens, uniform[uint16](r, n, 4096)},
		{"skewed", zipf(m), zipf(n)},
		{"periodic", repeated(r, m, cycle, 0), repeated(r, n, cycle, 0.0001)},
		{"noisily periodic", repeated(r, m, cycle, 0.3), repeated(r, n, cycle, 0.3)},
		{"nearly matching", tokens, withCopies(r, tokens)},
	} {
		t.Run("wide and "+c.name, func(t *testing.T) { checkErrsRarely(t, ofWide(c.pattern), c.text, epsilon, seeds, true) })
	}
}

// At this size a call at the default probability is cheap enough only once.
func TestEstimatesAtSmallEpsilon(t *testing.T) {
	skipIfShort(t)
	const m, epsilon = 1 << 18, 0.02
	text := english(rand.New(rand.NewPCG(5, 5)), 2*m)
	p := must(Compile(text[1000:][:m], Options{Seed: 1}))
	exact, estimates := p.AppendDistances(nil, text), must(p.AppendEstimates(nil, text, epsilon))
	if !isWithin(estimates, exact, epsilon) || slices.Equal(estimates, exact) {
		t.Error("the estimates are too far off, or exact")
	}
	if c := p.m.schemes.get(p.m, len(exact), epsilon); c.estimator != SampledPairs {
		t.Errorf("the planner picked %v", c.estimator)
	}
}

// Each route must settle shifts that have too many witnesses for the first sample, with
// a second sample and not with exact counts.
func TestShiftsWithManyWitnesses(t *testing.T) {
	skipIfShort(t)
	const m, period, epsilon = 1 << 16, 256, 0.1
	r := rand.New(rand.NewPCG(6, 6))
	pattern, text := repeated(r, m, alphabetOf(period), 0.4), repeated(r, m+40*period, alphabetOf(period), 0.4)
	exact := must(CompileWide(pattern, Options{})).AppendDistances(nil, text)
	many := trial.Fill(40, func(i int) int { return i * period })
	for _, estimator := range []Estimator{AutoEstimator, SampledPairs} {
		matcher := must(CompileWide(pattern, Options{Estimator: estimator})).of16
		c := scheme[uint16]{sampler: matcher, profile: newProfile(matcher), epsilon: epsilon}
		c = c.withPairs(len(exact), sequence[int](period))
		p := newPairsPlan(&c, matcher.planFor(len(exact)), len(exact), r).(*pairsPlan[uint16])
		again := recount[uint16]{pairsPlan: p, w: new(workspace), scratch: make([]uint32, len(exact)), text: text, random: r}
		for _, count := range []func(context.Context, []int, float64) []int64{again.countSums, again.countSample} {
			again.dst = slices.Repeat([]uint32{m}, len(exact))
			if left := again.settleAgain(nil, many, count(t.Context(), many, 0.2), 0.2); len(left) > 0 {
				t.Errorf("%v: %d shifts are left", estimator, len(left))
			}
			for _, i := range many {
				if !isWithin(again.dst[i:i+1], exact[i:i+1], epsilon) {
					t.Errorf("%v: %d for a distance of %d", estimator, again.dst[i], exact[i])
				}
			}
		}
		if estimator == SampledPairs {
			estimates := must(appendEstimates(t.Context(), matcher, nil, text, epsilon))
			if !isWithin(estimates, exact, epsilon) || !slices.ContainsFunc(many, func(i int) bool { return estimates[i] != exact[i] }) {
				t.Error("the estimates are too far off, or exact")
			}
		}
	}
}

// checkCounters holds the counters of a sample to plain code.
func checkCounters[T comparable](t *trial.T, m sampler[T], text []T, matches func(index int, symbol T) bool) {
	var sample []position
	step := 1 + t.IntN(1+m.config().length/trial.OneOf(t, 2, 600))
	for index := t.IntN(step); index < m.config().length; index += 1 + t.IntN(step) {
		if class := m.classAt(index); class != symbols.Wild {
			sample = append(sample, position{index, class})
		}
	}
	want := trial.Fill(m.config().shifts(len(text)), func(i int) uint32 {
		return uint32(trial.CountIf(len(sample), func(n int) bool { return !matches(sample[n].index, text[i+sample[n].index]) }))
	})
	got := trial.Dirty[uint32](t, len(want))
	m.countByClass(sample, sequence[int](t.IntN(1+min(len(m.classCounts()), maxCodes))), 1)(t.Context(), new(workspace), got, text)
	trial.SameSlice(t, got, want)
	got = trial.Dirty[uint32](t, min(len(want), blockShifts))
	m.countByLanes(sample)(t.Context(), new(workspace), got, text)
	trial.SameSlice(t, got, want[:len(got)])
}

func countersUpTo(maxM int) trial.Check {
	return func(t *trial.T) {
		m := 1 + t.IntN(maxM)
		s := t.Search(m, m+t.N)
		r := rand.New(rand.NewPCG(t.Uint64(), 0))
		tokens := uniform[uint32](r, 2*m+t.N, trial.OneOf(t, 3, 1000))
		t.EachTier(func(tier dispatch.Tier) {
			p := must(Compile(s.Pattern, Options{Alphabet: s.Alphabet, Tier: tier}))
			checkCounters(t, p.m, trial.Guarded(t, s.Text), func(index int, symbol byte) bool { return s.Alphabet.Matches(s.Pattern[index], symbol) })
			wide := must(CompileWide(tokens[:m], Options{Tier: tier}))
			checkCounters(t, wide.of32, trial.Guarded(t, tokens[m:]), func(index int, symbol uint32) bool { return tokens[index] == symbol })
		})
	}
}

func TestCountersOfSamples(t *testing.T) {
	countersUpTo(1000).Rounds(t, 30, 1200)
	if !testing.Short() {
		countersUpTo(40).Rounds(t, 3, 100_000)
		trial.Check(func(t *trial.T) {
			text := uniform[byte](t.Rand, maxSlicedSpan*3/2+t.N, 20)
			p := must(Compile(text[t.N:], Options{}))
			checkCounters(t, p.m, text, func(index int, symbol byte) bool { return text[t.N+index] == symbol })
		}).Rounds(t, 3, 600)
	}
}

func FuzzCountersOfSamples(f *testing.F) { countersUpTo(1000).Fuzz(f, 5000) }

// Any alphabet, engine and epsilon, at a probability that never comes up.
var anyEstimates trial.Check = func(t *trial.T) {
	m := 1 + t.IntN(trial.OneOf(t, 5, 3000))
	s := t.Search(m, max(m+t.N-2, 0))
	epsilon := trial.OneOf(t, math.SmallestNonzeroFloat64, 0.01, 0.3, 0.6, 1, 10, math.MaxFloat64)
	opts := Options{
		Alphabet: s.Alphabet, Engine: Engine(t.IntN(int(Sumset))), Estimator: trial.OneOf(t, AutoEstimator, SampledPositions, SampledPairs, SampledPairs),
		Seed: 1 + t.Uint64()/2, FailureProbability: 1e-9,
	}
	t.About = fmt.Sprintf("m=%d, epsilon=%v, %+v", m, epsilon, opts)
	p := must(Compile(s.Pattern, opts))
	trial.Same(t, isWithin(must(p.AppendEstimates(nil, s.Text, epsilon)), p.AppendDistances(nil, s.Text), epsilon), true)

	widen := func(s []byte) []uint32 { return trial.Fill(len(s), func(i int) uint32 { return uint32(s[i]) << 20 }) }
	opts.Alphabet = match.Exact
	wide, text := must(CompileWide(widen(s.Pattern), opts)), widen(s.Text)
	exact := wide.AppendDistances(nil, text)
	trial.Same(t, isWithin(must(wide.AppendEstimates(text[:0], text, epsilon)), exact, epsilon), true)
}

func TestEstimatesOfAnyInput(t *testing.T) { anyEstimates.Rounds(t, 200, 2000) }
func FuzzEstimates(f *testing.F)           { anyEstimates.Fuzz(f, 5000) }

func TestEstimateErrors(t *testing.T) {
	tokens := uniform[uint16](rand.New(rand.NewPCG(7, 7)), 9000, 100)
	if _, err := CompileWide(tokens, Options{Estimator: 4}); err == nil || err.Error() != "unknown estimator 4" {
		t.Errorf("got error %v", err)
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for estimator := range SampledPairs + 1 {
		p := must(CompileWide(tokens[:5000], Options{Estimator: estimator}))
		if _, err := p.AppendEstimates(nil, tokens, 0); err == nil || !strings.Contains(err.Error(), "epsilon is 0") {
			t.Errorf("%v: got error %v for an epsilon of 0", estimator, err)
		}
		if got, err := p.AppendEstimatesContext(cancelled, nil, tokens, 0.5); got != nil || !errors.Is(err, context.Canceled) {
			t.Errorf("%v: got %d estimates and error %v after cancelling", estimator, len(got), err)
		}
	}
}
