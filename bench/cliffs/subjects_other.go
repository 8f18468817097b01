package main

import (
	"bytes"
	"context"
	"math"
	"sync"

	"github.com/kangaroo/kangaroo/algo/amplicon"
	"github.com/kangaroo/kangaroo/algo/edit"
	"github.com/kangaroo/kangaroo/algo/hamming"
	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/algo/period"
	"github.com/kangaroo/kangaroo/algo/shard"
	"github.com/kangaroo/kangaroo/algo/sketch"
	"github.com/kangaroo/kangaroo/algo/tester"
	"github.com/kangaroo/kangaroo/algo/wildcard"
)

const wild = '?'

var (
	ctx       = context.Background()
	wildcards = wildcard.Options{Alphabet: match.Exact.WithWildcard(wild)}

	selfSimilar  = point{n: 64 * ki, k: 4, alphabet: 4}
	periodSweeps = []sweep{
		vary("n", 64, mi, 128, ki), vary("n", 64, 128*ki).at(point{period: 7}), vary("k", 0, 64), vary("k", 0, 32).at(point{n: 16 * ki, period: 7}),
		vary("alphabet", 2, 16), vary("period", 1, 32*ki),
	}
	pcrSweeps = []sweep{
		vary("n", 64, 4*mi), vary("m", 12, 96), vary("k", 0, 6, 5), vary("patterns", 2, 4*ki), vary("share", 0, 256), vary("period", 1, 256).at(point{n: 32 * ki}),
	}
	shards      = point{n: 256 * ki, m: 24, k: 2, alphabet: 4, patterns: 4, piece: 16 * ki}
	shardSweeps = []sweep{vary("piece", 64, 256*ki), vary("m", 8, ki), vary("k", 0, 8), vary("patterns", 1, ki), shares, vary("period", 1, 64).at(point{n: 32 * ki, share: 1})}
)

var otherSubjects = []subject{
	{
		name: "amplicon.Products", base: primer.with("patterns", 2), bound: windowSetBound, memory: windowSetMemory, sweeps: pcrSweeps,
		prepare: func(p point) job { return pcr(p, false, plainWindows) },
	},
	{
		name: "amplicon.Products.edits", base: primer.with("patterns", 2), bound: pcrEditsBound, memory: endSetMemory, sweeps: pcrSweeps,
		prepare: func(p point) job { return pcr(p, true, make(column, p.m+1).allEnds) },
	},
	{
		name: "wildcard.Matches", base: primer, memory: patternMemory,
		bound: func(p point, hits float64) float64 { return p.shifts()*lg(float64(p.m))/64 + hits*hitSteps },
		sweeps: []sweep{
			vary("n", 24, 4*mi, 24+55, ki), vary("m", 4, 64*ki, 1000), vary("k", 0, 128).at(point{m: 256}), vary("alphabet", 2, 32), shares,
			periods.at(point{m: ki}), vary("m", 8, 64*ki).at(point{period: 3}),
		},
		prepare: func(p point) job { // with k wildcards in the pattern
			text, patterns := bytesOf(p).search()
			pattern := withWildcards(patterns[0], p.k)
			c := lazily(wildcard.Compile, pattern, wildcards)
			plain := func() (hits int) {
				for i := range p.n - p.m + 1 {
					if extension(pattern, text[i:]) == p.m {
						hits++
					}
				}
				return hits
			}
			return job{func() int { return count(c().Matches(text)) }, plain}
		},
	},
	{
		name: "wildcard.NewIndex", base: selfSimilar, bound: groupsBound,
		memory: func(p point) float64 { return float64(p.n) * (32 + 2*math.Sqrt(float64(p.k))) },
		sweeps: []sweep{vary("n", ki, 256*ki), vary("k", 0, ki).at(point{n: 16 * ki}), vary("period", 1, 64)},
		prepare: func(p point) job { // with k wildcards, and one query
			text := withWildcards(bytesOf(p).periodic(p.n), p.k)
			return job{run: func() int { return must(wildcard.NewIndex(ctx, text, wildcards)).LCE(0, p.period) }}
		},
	},
	{
		name: "wildcard.PrefixArray", base: selfSimilar, bound: groupsBound, memory: indexMemory, sweeps: periodSweeps,
		prepare: func(p point) job { // with k wildcards
			text := withWildcards(bytesOf(p).periodic(p.n), p.k)
			plain := func() int {
				prefixes := make([]int, p.n)
				for i := range prefixes {
					prefixes[i] = extension(text, text[i:])
				}
				return len(prefixes)
			}
			return job{func() int { return len(must(wildcard.PrefixArray(ctx, text, wildcards))) }, plain}
		},
	},
	{
		name: "period.Mismatches", base: selfSimilar, bound: periodsBound, memory: indexMemory, sweeps: periodSweeps,
		prepare: func(p point) job {
			text := nearlyPeriodic(p)
			within := func(shift int) bool { return mismatches(text[shift:], text, p.k) <= p.k }
			return job{func() int { return countOrFail(period.Mismatches(ctx, text, p.k, period.Options{})) }, eachShift(p, within)}
		},
	},
	{
		name: "period.Edits", base: selfSimilar, bound: periodsBound, memory: indexMemory, sweeps: periodSweeps,
		prepare: func(p point) job {
			text, row := nearlyPeriodic(p), make([]int, p.n+1)
			within := func(shift int) bool {
				least, _ := lastRow(row, text[shift:], text, p.k)
				return least <= p.k
			}
			return job{func() int { return countOrFail(period.Edits(ctx, text, p.k, period.Options{})) }, eachShift(p, within)}
		},
	},
	{
		name: "period.Distances", base: selfSimilar, memory: func(p point) float64 { return patternMemory(p.with("m", p.n)) },
		bound:  func(p point, shifts float64) float64 { return distancesBound(p.with("m", p.n), shifts) },
		sweeps: []sweep{vary("n", 64, 256*ki), alphabets},
		prepare: func(p point) job {
			text := nearlyPeriodic(p)
			differs := func(shift int) bool { return mismatches(text[shift:], text, p.n) > 0 }
			return job{func() int { return len(must(period.Distances(ctx, text, period.Options{}))) }, eachShift(p, differs)}
		},
	},
	{
		name: "period.Stream", base: selfSimilar.with("n", 512*ki), bound: streamBound, memory: streamMemory,
		sweeps: []sweep{vary("n", 4*ki, 4*mi), vary("k", 0, 256), vary("period", 1, 256*ki)},
		prepare: func(p point) job {
			text := nearlyPeriodic(p)
			return job{run: func() int {
				return countOrFail(period.Stream(ctx, bytes.NewReader(text), int64(p.n), p.k, period.Options{Seed: 1}))
			}}
		},
	},
	{
		name: "sketch.Write", base: point{n: 256 * ki, k: 16, alphabet: 256, piece: 64 * ki}, bound: streamBound, memory: streamMemory,
		sweeps: []sweep{vary("n", ki, 4*mi), vary("k", 0, 16*ki, 100, ki), vary("piece", 64, 256*ki), vary("piece", 64, 256*ki).at(point{k: ki})},
		prepare: func(p point) job {
			pieces, s := p.reads(bytesOf(p).random(p.n)), lazily(sketch.New, p.k, sketch.Options{})
			return job{run: func() int {
				s().Reset()
				for _, piece := range pieces {
					must(s().Write(piece))
				}
				must(s().MarshalBinary())
				return 0
			}}
		},
	},
	{
		name: "sketch.Diff", base: point{n: 64 * ki, k: 16, alphabet: 256}, memory: streamMemory,
		bound:  func(_ point, t float64) float64 { return (t + 1) * lg(t) * (61 + lg(t)) },
		sweeps: []sweep{vary("n", ki, mi), vary("k", 1, 4*ki)},
		prepare: func(p point) job {
			s := bytesOf(p)
			text, a, b := s.random(p.n), must(sketch.New(p.k, sketch.Options{})), must(sketch.New(p.k, sketch.Options{}))
			must(a.Write(text))
			must(b.Write(s.substitute(text, p.k)))
			return job{run: func() int { return len(must(a.Diff(b))) }}
		},
	},
	{
		name: "sketch.Scan", base: point{n: 512 * ki, m: 128 * ki, k: 4, alphabet: 4}, bound: streamBound, memory: streamMemory,
		sweeps: []sweep{vary("n", 256*ki, 4*mi), vary("m", 64, 256*ki), vary("k", 0, 256, 128), vary("share", 128, 1024), periods, periods.at(point{share: 1})},
		prepare: func(p point) job {
			text, patterns := bytesOf(p).search()
			c := sync.OnceValue(func() *sketch.Pattern {
				return must(sketch.Compile(ctx, bytes.NewReader(patterns[0]), p.k, sketch.Options{Seed: 1}))
			})
			return job{run: func() int { return countOrFail(c().Scan(bytes.NewReader(text))) }}
		},
	},
	{
		name: "tester.Test", base: point{n: 2 * mi, m: mi, k: 64 * ki, alphabet: 4},
		bound: func(p point, _ float64) float64 {
			n, m, k := p.sizes()
			return min((math.Sqrt(n*m/k)+n/k)*lg(n), n)
		},
		sweeps: []sweep{vary("n", mi, 8*mi, mi+mi/16-2), vary("m", 128*ki, 2*mi), vary("k", 16, 512*ki), vary("alphabet", 2, 16), vary("period", 1, 64)},
		prepare: func(p point) job {
			text, patterns := bytesOf(p).search()
			run := func() int {
				return int(must(tester.Test(tester.Bytes(text), tester.Bytes(patterns[0]), tester.Options{K: int64(p.k), Seed: 1})).Start)
			}
			return job{run, func() int { return plainWindows(text, patterns[0], 0) }}
		},
	},
	{
		name: "shard.Hamming", base: shards, bound: windowSetBound, sweeps: shardSweeps,
		prepare: func(p point) job {
			text, patterns := bytesOf(p).search()
			return job{sharded(p, must(shard.CompileHamming(patterns, p.k, hamming.Options{})), text), eachPair([][]byte{text}, patterns, p.k, plainWindows)}
		},
	},
	{
		name: "shard.Edit", base: shards, bound: endSetBound, sweeps: shardSweeps,
		prepare: func(p point) job {
			text, patterns := bytesOf(p).search()
			return job{sharded(p, must(shard.CompileEdit(patterns, p.k, edit.Options{})), text), eachPair([][]byte{text}, patterns, p.k, make(column, p.m+1).allEnds)}
		},
	},
}

// pcr pairs the patterns so that their copies face each other. The plain loop only finds the sites.
func pcr(p point, edits bool, sites func(text, pattern []byte, k int) int) job {
	text, patterns := bytesOf(p).search()
	strands := convert(patterns, func(primer []byte) []byte { return match.AppendReverseComplement(nil, primer) })
	var pairs []amplicon.Pair
	for i := 0; i < len(patterns); i += 2 {
		pairs = append(pairs, amplicon.Pair{Forward: patterns[i], Reverse: strands[i+1]})
	}
	c := lazily(amplicon.Compile, pairs, amplicon.Options{Edits: edits, MaxLen: 500})
	return job{func() int { return count(c().Products(text, p.k)) }, eachPair([][]byte{text}, append(strands, patterns...), p.k, sites)}
}

func sharded(p point, search *shard.Search, text []byte) func() int {
	return func() int {
		var parts []shard.Part
		for s := range must(shard.Cut(int64(p.n), int64(p.piece), search.Overlap())) {
			parts = append(parts, must(search.Run(ctx, s, text[s.From:s.To])))
		}
		return count(must(shard.Join(parts)))
	}
}

// withWildcards spreads so many over s.
func withWildcards(s []byte, count int) []byte {
	for i := range count {
		s[(2*i+1)*len(s)/(2*count)] = wild
	}
	return s
}

// nearlyPeriodic has k/2 errors, each of which is a mismatch twice.
func nearlyPeriodic(p point) []byte {
	s := bytesOf(p)
	return s.substitute(s.periodic(p.n), p.k/2)
}

func eachShift(p point, counts func(shift int) bool) func() int {
	return func() (shifts int) {
		for shift := 1; shift <= p.n/2; shift++ {
			if counts(shift) {
				shifts++
			}
		}
		return shifts
	}
}

// pcrEditsBound has the primers of both strands.
func pcrEditsBound(p point, products float64) float64 {
	return endSetBound(p.with("patterns", 2*p.patterns), products)
}

// groupsBound is O(n (1+√G) log n).
func groupsBound(p point, _ float64) float64 {
	n, _, groups := p.sizes()
	return n * math.Sqrt(groups) * lg(n)
}

// periodsBound is O(nk) jumps, of which the scans leave few unless there are periods.
func periodsBound(p point, periods float64) float64 {
	n, _, k := p.sizes()
	return n*k/64 + periods*k*hitSteps
}

// streamBound is O(log k) for each byte, and the mismatches of each hit.
func streamBound(p point, hits float64) float64 {
	n, _, k := p.sizes()
	return n*lg(k) + hits*(hitSteps+k)
}

func indexMemory(p point) float64 { return 64 * float64(p.n) }

// streamMemory is some tens of kilobytes for each mismatch, and the tables for sketching.
func streamMemory(p point) float64 { return 50e3*float64(p.k) + 7e6 }
