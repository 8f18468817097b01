package fuzz

import (
	"fmt"
	"slices"
	"testing"

	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/algo/wildcard"
	"github.com/kangaroo/kangaroo/fuzz/reference"
	"github.com/kangaroo/kangaroo/kernels"
)

func TestFirstConflict(t *testing.T) { check(firstConflict).sweepKernel(t, 600, 1<<19+100) }
func FuzzFirstConflict(f *testing.F) { check(firstConflict).fuzz(f, 2000) }

func firstConflict(t *trial) {
	wild, a := t.next(), t.text(t.n, "")
	b := append(slices.Clone(a), t.text(t.IntN(3), "")...)
	for range t.n / 4 {
		oneOf(t, a, b)[t.IntN(t.n)] = wild
	}
	for range min(t.n, t.IntN(3)) {
		a[t.n-1-t.IntN(oneOf(t, t.n, min(t.n, 70)))] ^= 1 << t.IntN(8)
	}
	want := reference.LCE(a, b, match.Exact.WithWildcard(wild))
	t.eachTier(func(set kernels.Set) {
		a, b := guarded(t, a), guarded(t, b)
		same(t, set.FirstConflict(a, b, wild), want)
		same(t, set.FirstConflict(b, a, wild), want)
	})
}

// A wildString is nearly periodic, so that its extensions are long.
type wildString struct {
	symbols  []byte
	period   int
	alphabet match.Alphabet
}

func drawWildString(t *trial, n int) wildString {
	rule, wild := oneOf(t, match.Exact, match.Exact, match.FoldCase, match.Nucleotide), oneOf(t, '?', 'n', 0, t.next())
	unit := t.text(oneOf(t, 1, 2, 3, 7, 32, 1+t.IntN(100), 1+t.IntN(n/3+1)), oneOf(t, "ab", "ACGTU", ""))
	s := wildString{fill(n, func(i int) byte { return unit[i%len(unit)] }), len(unit), rule}
	if t.IntN(6) == 0 {
		s.symbols, s.period = fibonacciWord(n)
	}
	if t.IntN(4) > 0 {
		s.alphabet = rule.WithWildcard(wild)
	}
	if n == 0 {
		return s
	}
	for range oneOf(t, 0, 1, 2, 5) {
		s.symbols[t.IntN(n)] = t.next()
	}
	if _, ok := s.alphabet.Wildcard(); ok {
		for range oneOf(t, 0, 1, 4, 12, 40, n/20) {
			start := t.IntN(n)
			for i := range min(oneOf(t, 1, 1, 1, 1, 2, 9, 1+t.IntN(n/50+1)), n-start) {
				s.symbols[start+i] = wild
			}
		}
	}
	for range n / 16 {
		if i := t.IntN(n); rule.Matches(s.symbols[i], s.symbols[i]^0x20) {
			s.symbols[i] ^= 0x20
		}
	}
	t.about = fmt.Sprintf("alphabet %v, period %d", s.alphabet, s.period)
	return s
}

// fibonacciWord returns a string with repeats of every scale, and a period of a long prefix.
func fibonacciWord(n int) (word []byte, period int) {
	word, period = []byte("ab"), 1
	for shorter := 1; len(word) < n; {
		word, shorter, period = append(word, word[:shorter]...), len(word), shorter
	}
	return word[:n], period
}

func TestWildcardSearch(t *testing.T) {
	check(wildcardSearch).sweep(t, 130, 255, 256, 257, 511, 512, 513, 1023, 1024, 1025)
	check(wildcardSearch).rounds(t, 60, 3000)
}
func FuzzWildcardSearch(f *testing.F) { check(wildcardSearch).fuzz(f, 3000) }

// wildcardSearch looks for a pattern of n+1 symbols.
func wildcardSearch(t *trial) {
	m, extra := t.n+1, t.IntN(2*t.n+70)
	s := drawWildString(t, 2*m+extra)
	pattern, text := s.symbols[:m], s.symbols[oneOf(t, 0, m, m, m+1):]
	want := reference.WildcardMatches(pattern, text, s.alphabet)
	t.eachTier(func(set kernels.Set) {
		p, err := wildcard.Compile(pattern, wildcard.Options{Alphabet: s.alphabet, Tier: set.Tier()})
		t.must(err)
		sameSlice(t, slices.Collect(p.Matches(guarded(t, text))), want)
		sameSlice(t, t.collect(p.Scan(t.reader(text))), want)
	})
}

func TestWildcardIndex(t *testing.T) {
	check(wildcardIndex).sweep(t, 70, 127, 128, 129, 1023, 1024, 1025, 2047, 2048, 2049, 3072, 4095, 4096, 4097)
	check(wildcardIndex).rounds(t, 60, 24_000)
}
func FuzzWildcardIndex(f *testing.F) { check(wildcardIndex).fuzz(f, 30_000) }

func wildcardIndex(t *trial) {
	s := drawWildString(t, t.n)
	opts := wildcard.Options{Alphabet: s.alphabet, MemoryBudget: oneOf(t, 0, 1, int64(t.n)*int64(t.IntN(80)))}
	if opts.MemoryBudget == 0 {
		opts.Tradeoff = oneOf(t, 0, 1+t.n/1000, 2+t.n/1000, 5+t.n/1000, t.n)
	}
	// Whole diagonals, each from its end, so that one pass has all its answers.
	shifts := []int{0, t.IntN(t.n + 1), min(s.period, t.n), t.IntN(t.n/s.period+1) * s.period, t.IntN(t.n/s.period/8+1) * s.period}
	type answer struct{ i, j, length int }
	var answers []answer
	for _, shift := range shifts {
		for i, length := t.n-shift, 0; i >= 0; i-- {
			if length++; i+shift == t.n || !s.alphabet.Matches(s.symbols[i], s.symbols[i+shift]) {
				length = 0
			}
			if t.IntN(t.n/100+1) == 0 {
				answers = append(answers, answer{i, i + shift, length}, answer{i + shift, i, length})
			}
		}
	}
	t.eachTier(func(set kernels.Set) {
		opts.Tier = set.Tier()
		index, err := wildcard.NewIndex(t.tb.Context(), s.symbols, opts)
		t.must(err)
		for _, want := range answers {
			same(t, answer{want.i, want.j, index.LCE(want.i, want.j)}, want)
		}
	})
}

func TestPrefixArray(t *testing.T) {
	check(prefixArray).sweep(t, 70, 127, 128, 129, 2047, 2048, 2049)
	if !testing.Short() {
		check(prefixArray).rounds(t, 30, 9000)
	}
}
func FuzzPrefixArray(f *testing.F) { check(prefixArray).fuzz(f, 10_000) }

func prefixArray(t *trial) {
	s := drawWildString(t, t.n)
	want := fill(t.n, func(i int) int { return reference.LCE(s.symbols, s.symbols[i:], s.alphabet) })
	tradeoff := oneOf(t, 0, 0, 1+t.n/1000, t.n)
	t.eachTier(func(set kernels.Set) {
		got, err := wildcard.PrefixArray(t.tb.Context(), s.symbols, wildcard.Options{Alphabet: s.alphabet, Tier: set.Tier(), Tradeoff: tradeoff})
		t.must(err)
		sameSlice(t, got, want)
	})
}

func TestWildcardPeriods(t *testing.T) { check(wildcardPeriods).rounds(t, 300, 80) }
func FuzzWildcardPeriods(f *testing.F) { check(wildcardPeriods).fuzz(f, 200) }

func wildcardPeriods(t *trial) {
	s := oneOf(t, drawWildString(t, t.n), wildString{symbols: t.text(t.n, "ab????"), alphabet: match.Exact.WithWildcard('?')})
	quantum := fill(t.n, func(i int) int { return reference.QuantumPeriod(s.symbols[:i+1], s.alphabet) })
	deterministic := fill(t.n, func(i int) int { return reference.DeterministicPeriod(s.symbols[:i+1], s.alphabet) })
	t.eachTier(func(set kernels.Set) {
		prefixes, err := wildcard.PrefixArray(t.tb.Context(), s.symbols, wildcard.Options{Alphabet: s.alphabet, Tier: set.Tier()})
		t.must(err)
		sameSlice(t, prefixes.QuantumPeriods(), quantum)
		sameSlice(t, prefixes.DeterministicPeriods(), deterministic)
		sameSlice(t, prefixes.QuantumBorders(), fill(t.n, func(i int) int { return i + 1 - quantum[i] }))
		sameSlice(t, prefixes.DeterministicBorders(), fill(t.n, func(i int) int { return i + 1 - deterministic[i] }))
	})
}
