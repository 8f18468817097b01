package main

import (
	"bytes"
	"math"

	"github.com/kangaroo/kangaroo/algo/hamming"
)

const (
	ki = 1 << 10
	mi = 1 << 20

	hitSteps = 20 // to yield one hit
)

var (
	primer = point{n: 256 * ki, m: 24, k: 2, alphabet: 4}
	panel  = point{n: 128 * ki, m: 24, k: 2, alphabet: 4, patterns: 256}
	reads  = point{n: 128 * ki, m: 24, k: 2, alphabet: 4, patterns: 64, piece: 150}

	alphabets = vary("alphabet", 2, 256)
	shares    = vary("share", 0, 1024)
	periods   = vary("period", 1, 4*ki)
)

var hammingSubjects = []subject{
	{
		name: "hamming.Matches", base: primer, bound: windowsBound, memory: patternMemory,
		sweeps: []sweep{
			vary("n", 24, 16*mi, 24+62), vary("n", 4*ki, 64*ki, 4*ki+62).at(point{m: 4 * ki}),
			vary("m", 1, 64*ki, 16, 255, 1000), vary("k", 0, 24), vary("k", 0, ki, 127, 255).at(point{m: ki}),
			alphabets, shares, shares.at(point{m: ki, k: 32}), periods, periods.at(point{m: ki, k: 8}), periods.at(point{share: 1}),
			vary("m", 8, 64*ki, 255).at(point{period: 3}),
		},
		prepare: func(p point) job {
			text, patterns := bytesOf(p).search()
			c := lazily(hamming.Compile, patterns[0], hamming.Options{})
			return job{func() int { return count(c().Matches(text, p.k)) }, func() int { return plainWindows(text, patterns[0], p.k) }}
		},
	},
	{
		name: "hamming.Scan", base: primer, bound: windowsBound, memory: patternMemory,
		sweeps: []sweep{vary("n", 64*ki, 16*mi), vary("m", 4, 64*ki, 1000)},
		prepare: func(p point) job {
			text, patterns := bytesOf(p).search()
			c := lazily(hamming.Compile, patterns[0], hamming.Options{})
			return job{func() int { return countOrFail(c().Scan(bytes.NewReader(text), p.k)) }, func() int { return plainWindows(text, patterns[0], p.k) }}
		},
	},
	{
		name: "hamming.AppendDistances", base: point{n: 128 * ki, m: 4 * ki, alphabet: 4}, bound: distancesBound, memory: patternMemory,
		sweeps: []sweep{
			vary("n", 24, 64*ki, 24+62).at(point{m: 24}), vary("n", 4*ki, mi, 4*ki+62), vary("m", 1, 64*ki, 255),
			vary("m", 128, 64*ki).at(point{alphabet: 256}), alphabets, vary("period", 1, 64).at(point{alphabet: 256}),
		},
		prepare: func(p point) job {
			text, patterns := bytesOf(p).search()
			c, dst := lazily(hamming.Compile, patterns[0], hamming.Options{}), p.distances()
			return job{func() int { return len(c().AppendDistances(dst[:0], text)) }, func() int { return plainDistances(dst, text, patterns[0]) }}
		},
	},
	{
		name: "hamming.AppendEstimates", base: point{n: 128 * ki, m: 32 * ki, k: 4, alphabet: 64}, bound: distancesBound, memory: patternMemory,
		sweeps: []sweep{vary("n", 64*ki, 512*ki), vary("m", 16, 64*ki), vary("k", 1, 64), alphabets, periods},
		prepare: func(p point) job { // with 1/k as epsilon
			text, patterns := bytesOf(p).search()
			c, dst := lazily(hamming.Compile, patterns[0], hamming.Options{Seed: 1}), p.distances()
			return job{func() int { return len(must(c().AppendEstimates(dst[:0], text, 1/float64(p.k)))) }, func() int { return plainDistances(dst, text, patterns[0]) }}
		},
	},
	{
		name: "hamming.Distance", base: point{k: 2, alphabet: 4}, bound: linearBound, memory: noMemory,
		sweeps: []sweep{vary("n", 16, mi), vary("k", 1, 4*ki).at(point{n: 4 * ki})},
		prepare: func(p point) job {
			s := bytesOf(p)
			a := s.random(p.n)
			b := s.substitute(bytes.Clone(a), p.k)
			return job{func() int { return must(hamming.Distance(a, b, hamming.Options{})) }, func() int { return mismatches(a, b, p.n) }}
		},
	},
	{
		name: "hamming.Wide.Matches", base: point{n: 128 * ki, m: 24, k: 2, alphabet: ki}, bound: windowsBound, memory: patternMemory,
		sweeps: []sweep{
			vary("n", 24, mi), vary("m", 1, 32*ki), vary("k", 0, 256).at(point{m: 256}), vary("alphabet", 2, 64*ki, 255).at(point{m: ki}),
			shares, periods.at(point{m: ki}),
		},
		prepare: func(p point) job {
			text, patterns := runesOf(p).search()
			c := lazily(hamming.CompileWide[rune], patterns[0], hamming.Options{})
			return job{func() int { return count(c().Matches(text, p.k)) }, func() int { return plainWindows(text, patterns[0], p.k) }}
		},
	},
	{
		name: "hamming.Wide.AppendDistances", base: point{n: 64 * ki, m: 4 * ki, alphabet: ki}, bound: distancesBound, memory: patternMemory,
		sweeps: []sweep{vary("n", 24, 16*ki).at(point{m: 24}), vary("n", 4*ki, 256*ki), vary("m", 1, 32*ki), vary("alphabet", 2, 64*ki, 255), periods},
		prepare: func(p point) job {
			text, patterns := runesOf(p).search()
			c, dst := lazily(hamming.CompileWide[rune], patterns[0], hamming.Options{}), p.distances()
			return job{func() int { return len(c().AppendDistances(dst[:0], text)) }, func() int { return plainDistances(dst, text, patterns[0]) }}
		},
	},
	{
		name: "hamming.Dominance", base: point{n: 64 * ki, m: 4 * ki, alphabet: ki}, bound: integerBound, memory: patternMemory,
		sweeps: []sweep{vary("n", 24, 16*ki).at(point{m: 24}), vary("n", 4*ki, 256*ki), vary("m", 1, 32*ki), vary("alphabet", 2, 64*ki, 255), vary("period", 1, 64)},
		prepare: func(p point) job {
			text, patterns := runesOf(p).search()
			c, dst := lazily(hamming.CompileDominance[rune], patterns[0], hamming.Options{}), p.distances()
			return job{func() int { return len(c().AppendDistances(dst[:0], text)) }, func() int { return plainThreshold(dst, text, patterns[0], -mi, 0) }}
		},
	},
	{
		name: "hamming.Threshold", base: point{n: 64 * ki, m: 4 * ki, k: 16, alphabet: 4 * ki}, bound: integerBound, memory: patternMemory,
		sweeps: []sweep{vary("m", 1, 32*ki), vary("k", 0, 4*ki), vary("alphabet", 2, 64*ki)},
		prepare: func(p point) job { // with k as delta
			text, patterns := runesOf(p).search()
			compile := func(pattern []rune, opts hamming.Options) (*hamming.IntegerPattern[rune], error) {
				return hamming.CompileThreshold(pattern, uint64(p.k), opts)
			}
			c, dst := lazily(compile, patterns[0], hamming.Options{}), p.distances()
			return job{func() int { return len(c().AppendDistances(dst[:0], text)) }, func() int { return plainThreshold(dst, text, patterns[0], rune(-p.k), rune(p.k)) }}
		},
	},
	{
		name: "hamming.Set.Matches", base: panel, bound: windowSetBound, memory: windowSetMemory,
		sweeps: []sweep{
			vary("n", 24, mi), vary("n", 24, 16*ki).at(point{patterns: 2}), vary("m", 8, 2*ki, 32, 64, 1000), vary("k", 0, 8, 5, 6),
			vary("k", 0, 64, 63).at(point{m: 256, patterns: 64}), vary("patterns", 1, 64*ki), vary("patterns", 1, 16*ki).at(point{k: 4}),
			alphabets, shares, periods.at(point{n: 32 * ki}),
		},
		prepare: func(p point) job {
			text, patterns := bytesOf(p).search()
			c := lazily(hamming.CompileSet, patterns, hamming.Options{})
			return job{func() int { return count(c().Matches(text, p.k)) }, eachPair([][]byte{text}, patterns, p.k, plainWindows)}
		},
	},
	{
		name: "hamming.CompileSet", base: panel, bound: windowSetBound, memory: windowSetMemory,
		sweeps: []sweep{vary("n", 256, mi).at(point{patterns: 4 * ki}), vary("k", 0, 8, 5, 6), vary("patterns", 1, 64*ki)},
		prepare: func(p point) job { // and search once
			text, patterns := bytesOf(p).search()
			run := func() int { return count(must(hamming.CompileSet(patterns, hamming.Options{})).Matches(text, p.k)) }
			return job{run, eachPair([][]byte{text}, patterns, p.k, plainWindows)}
		},
	},
	{
		name: "hamming.Set.MatchesBatch", base: reads, bound: windowSetBound, memory: windowSetMemory,
		sweeps: []sweep{
			vary("piece", 24, 128*ki), vary("n", 150, 64*ki), vary("m", 4, 128), vary("k", 0, 24).at(point{n: 16 * ki}), vary("patterns", 1, 16*ki),
			shares, vary("period", 1, 256).at(point{n: 16 * ki, share: 1}),
		},
		prepare: func(p point) job {
			text, patterns := bytesOf(p).search()
			c, texts := lazily(hamming.CompileSet, patterns, hamming.Options{}), p.reads(text)
			return job{func() int { return count2(c().MatchesBatch(texts, p.k)) }, eachPair(texts, patterns, p.k, plainWindows)}
		},
	},
}

func (p point) shifts() float64 { return float64(p.n - p.m + 1) }

func (p point) distances() []uint32 { return make([]uint32, p.n-p.m+1) }

func linearBound(p point, _ float64) float64 { return float64(p.n) }

// windowsBound is by k and not by m.
func windowsBound(p point, hits float64) float64 {
	_, m, k := p.sizes()
	return p.shifts()*k/64 + hits*(hitSteps+m/64)
}

// distancesBound is O(log m) for each symbol of the alphabet, and O(√(m log m)) at most.
func distancesBound(p point, shifts float64) float64 {
	_, m, _ := p.sizes()
	return shifts * min(float64(p.alphabet)*lg(m), math.Sqrt(m*lg(m)))
}

func integerBound(p point, shifts float64) float64 {
	_, m, _ := p.sizes()
	return shifts * math.Sqrt(m*lg(m))
}

// seeds is how often one of the k+1 pieces of a pattern occurs in random text.
func (p point) seeds() float64 {
	n, _, k := p.sizes()
	return n * float64(p.patterns) * k * math.Pow(float64(p.alphabet), -float64(p.m/(p.k+1)))
}

// setSteps is the cheaper of an index, whose candidates take so many steps, and a scan for every pattern.
func (p point) setSteps(perCandidate float64) float64 {
	n, _, k := p.sizes()
	return min(n+perCandidate*p.seeds(), n*float64(p.patterns)*k/64)
}

func windowSetBound(p point, hits float64) float64 {
	_, m, k := p.sizes()
	return p.setSteps(8) + hits*(hitSteps+k*m/64)
}

func noMemory(point) float64 { return 0 }

// patternMemory is 200 bytes a symbol, and the cached transforms of a long pattern.
func patternMemory(p point) float64 {
	if p.m < 256 {
		return 0
	}
	return 200*float64(p.m) + 128*mi
}

// windowSetMemory is a pattern's symbols, 5 times if it is scanned, 12 bytes, and 16 for each seed.
// There are most seeds with k+3 pieces, of which any three make one.
func windowSetMemory(p point) float64 {
	_, m, k := p.sizes()
	return float64(p.patterns) * (5*m + 12 + 16*min(k*(k+1)*(k+2)/6, 64))
}
