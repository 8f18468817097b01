package main

import (
	"bytes"
	"math"

	"github.com/kangaroo/kangaroo/algo/edit"
)

var (
	twoStrings = point{n: 4 * ki, k: 40, alphabet: 4}
	pairSweeps = []sweep{
		vary("n", 4, mi, 64, 128).at(point{k: 2}), vary("n", 4, 16*ki, 64, 128).at(point{k: mi}),
		vary("k", 0, 16*ki, 1500).at(point{n: 16 * ki}), vary("k", 0, 128).at(point{n: 120}), vary("m", 1, 4*ki),
		vary("piece", 4*ki, 256*ki).at(point{n: 256 * ki, k: 4 * ki}), alphabets, periods, vary("period", 1, 64).at(point{n: 64 * ki, k: 512}),
	}
	words = point{m: 8, k: 2, patterns: 16 * ki, alphabet: 26}
)

var editSubjects = []subject{
	{
		name: "edit.Matches", base: primer, bound: endsBound, memory: editMemory,
		sweeps: []sweep{
			vary("n", 24, 16*mi, 96), vary("n", 256, 64*ki).at(point{m: 256, k: 16}), vary("m", 4, 64*ki, 64, 1000), vary("k", 0, 24),
			vary("k", 0, ki, 31).at(point{n: 32 * ki, m: ki}), alphabets, shares, shares.at(point{m: ki, k: 32}),
			periods, periods.at(point{m: ki, k: 8}), periods.at(point{n: 64 * ki, share: 1}),
			vary("m", 8, 64*ki, 64).at(point{n: 128 * ki, period: 3}),
		},
		prepare: func(p point) job {
			text, patterns := bytesOf(p).search()
			c, col := lazily(edit.Compile, patterns[0], edit.Options{}), make(column, p.m+1)
			return job{func() int { return count(c().Matches(text, p.k)) }, func() int { return col.allEnds(text, patterns[0], p.k) }}
		},
	},
	{
		name: "edit.Scan", base: primer, bound: endsBound, memory: editMemory,
		sweeps: []sweep{vary("n", 64*ki, 16*mi), vary("m", 8, 64*ki, 1000)},
		prepare: func(p point) job {
			text, patterns := bytesOf(p).search()
			c, col := lazily(edit.Compile, patterns[0], edit.Options{}), make(column, p.m+1)
			return job{func() int { return countOrFail(c().Scan(bytes.NewReader(text), p.k)) }, func() int { return col.allEnds(text, patterns[0], p.k) }}
		},
	},
	{
		name: "edit.Set.Matches", base: panel, bound: endSetBound, memory: endSetMemory,
		sweeps: []sweep{
			vary("n", 24, mi), vary("n", 24, 16*ki).at(point{patterns: 2}), vary("m", 8, 2*ki, 16, 32, 64, 1000), vary("k", 0, 8, 5, 6).at(point{n: 32 * ki}),
			vary("k", 0, 64, 31).at(point{m: 256, patterns: 64}), vary("patterns", 1, 32*ki), alphabets, shares, periods.at(point{n: 16 * ki}),
		},
		prepare: func(p point) job {
			text, patterns := bytesOf(p).search()
			c := lazily(edit.CompileSet, patterns, edit.Options{})
			return job{func() int { return count(c().Matches(text, p.k)) }, eachPair([][]byte{text}, patterns, p.k, make(column, p.m+1).allEnds)}
		},
	},
	{
		name: "edit.CompileSet", base: panel, bound: endSetBound, memory: endSetMemory,
		sweeps: []sweep{vary("n", 256, mi).at(point{patterns: 4 * ki}), vary("k", 0, 4, 3), vary("patterns", 1, 32*ki)},
		prepare: func(p point) job { // and search once
			text, patterns := bytesOf(p).search()
			run := func() int { return count(must(edit.CompileSet(patterns, edit.Options{})).Matches(text, p.k)) }
			return job{run, eachPair([][]byte{text}, patterns, p.k, make(column, p.m+1).allEnds)}
		},
	},
	{
		name: "edit.Set.MatchesBatch", base: reads, bound: endSetBound, memory: endSetMemory,
		sweeps: []sweep{
			vary("piece", 24, 128*ki), vary("n", 150, 64*ki), vary("m", 4, 128, 64).at(point{n: 16 * ki}), vary("k", 0, 24).at(point{n: 8 * ki}),
			vary("patterns", 1, 16*ki), shares, vary("period", 1, 256).at(point{n: 8 * ki, share: 1}),
		},
		prepare: func(p point) job {
			text, patterns := bytesOf(p).search()
			c, texts := lazily(edit.CompileSet, patterns, edit.Options{}), p.reads(text)
			return job{func() int { return count2(c().MatchesBatch(texts, p.k)) }, eachPair(texts, patterns, p.k, make(column, p.m+1).allEnds)}
		},
	},
	{
		name: "edit.Levenshtein", base: point{n: ki, k: 40, alphabet: 32}, bound: pairBound, memory: pairMemory,
		sweeps: []sweep{
			vary("n", 4, 256*ki, 64, 127).at(point{k: 2}), vary("n", 4, 8*ki, 64, 127).at(point{k: mi, alphabet: 4 * ki}), vary("k", 0, ki),
			vary("alphabet", 2, 64*ki, 127, 255), vary("alphabet", 32, 4*ki, 127, 255).at(point{n: 32 * ki}),
			vary("alphabet", 32, 4*ki, 127, 255).at(point{n: 16 * ki, k: 4 * ki}), vary("k", 0, 16*ki).at(point{n: 16 * ki, alphabet: 4 * ki}),
		},
		prepare: func(p point) job {
			a, b := runesOf(p).pair()
			x, y, row := string(a), string(b), make([]int, len(b)+1)
			return job{func() int { return edit.Levenshtein(x, y) }, func() int { return plainDistance(row, []rune(x), []rune(y), 2*p.n) }}
		},
	},
	{
		name: "edit.Distance", base: twoStrings, bound: pairBound, memory: pairMemory, sweeps: pairSweeps,
		prepare: func(p point) job {
			a, b := bytesOf(p).pair()
			row := make([]int, len(b)+1)
			return job{func() int { return must(edit.Distance(a, b, math.MaxInt, edit.Options{})) }, func() int { return plainDistance(row, a, b, 2*p.n) }}
		},
	},
	{
		name: "edit.Distance.limited", base: point{k: 2, alphabet: 4}, bound: pairBound, memory: pairMemory,
		sweeps: []sweep{vary("n", 8, 64*ki, 64, 128), vary("k", 0, 4*ki, 8).at(point{n: 4 * ki}), vary("k", 0, 64, 8).at(point{n: 100})},
		prepare: func(p point) job { // of unrelated strings
			s := bytesOf(p)
			a, b, row := s.random(p.n), s.random(p.n), make([]int, p.n+1)
			return job{func() int { return must(edit.Distance(a, b, p.k, edit.Options{})) }, func() int { return plainDistance(row, a, b, p.k) }}
		},
	},
	{
		name: "edit.Align", base: twoStrings, bound: pairBound, memory: alignMemory, sweeps: pairSweeps,
		prepare: func(p point) job {
			a, b := bytesOf(p).pair()
			return job{func() int { return must(edit.Align(ctx, a, b, edit.Options{})).Distance }, func() int { return plainAlign(a, b) }}
		},
	},
	{
		name: "edit.Dictionary.Within", base: words, bound: dictionaryBound,
		sweeps: []sweep{vary("m", 1, 256, 8, 16, 32, 64), vary("k", 0, 8), vary("patterns", 1, 128*ki), vary("alphabet", 2, 16*ki, 127, 255)},
		prepare: func(p point) job {
			list, query := wordsAndQuery(p)
			c, text, row := lazily(edit.NewDictionary, convert(list, runesToString), edit.Options{}), string(query), make([]int, p.m+1)
			plain := func() (hits int) {
				for _, word := range list {
					if plainDistance(row, word, query, p.k) <= p.k {
						hits++
					}
				}
				return hits
			}
			return job{func() int { return count2(c().Within(text, p.k)) }, plain}
		},
	},
	{
		name: "edit.Dictionary.Best", base: words, bound: dictionaryBound,
		sweeps: []sweep{vary("m", 1, 256, 64), vary("k", 1, 16*ki), vary("patterns", 2, 128*ki)},
		prepare: func(p point) job { // k words
			list, query := wordsAndQuery(p)
			c, text := lazily(edit.NewDictionary, convert(list, runesToString), edit.Options{}), string(query)
			return job{run: func() int { return count2(c().Best(text, p.k)) }}
		},
	},
}

func wordsAndQuery(p point) (list [][]rune, query []rune) {
	s := runesOf(p)
	_, list = s.search()
	return list, s.substitute(append([]rune(nil), list[0]...), 1)
}

func runesToString(runes []rune) string { return string(runes) }

// editHitSteps is O(k²+m) for a hit's ends, and O(m⌈k/64⌉) for its start.
func (p point) editHitSteps() float64 {
	_, m, k := p.sizes()
	return hitSteps + k*k + m*(1+math.Ceil(k/64))
}

func endsBound(p point, hits float64) float64 {
	n, _, k := p.sizes()
	return n*k/64 + hits*p.editHitSteps()
}

func endSetBound(p point, hits float64) float64 {
	_, _, k := p.sizes()
	return p.setSteps(8+k*k) + hits*p.editHitSteps()
}

// pairBound is O(n+d²) or O(n⌈d/64⌉).
func pairBound(p point, d float64) float64 {
	n := float64(p.n)
	return min(n/8+d*d, n*math.Ceil((d+1)/64))
}

func dictionaryBound(p point, hits float64) float64 {
	_, m, _ := p.sizes()
	return float64(p.patterns)*m*m/512 + hits*hitSteps
}

func editMemory(p point) float64 { return 200 * float64(p.m) }

// endSetMemory is 2m+16 bytes a pattern, 24 a piece, and 12 a key. A piece with an edit has a
// key for each neighbour.
func endSetMemory(p point) float64 {
	_, m, k := p.sizes()
	patterns := float64(p.patterns)
	return mi + patterns*(2*m+16+24*k) + 12*min(patterns*2*m*float64(p.alphabet), 1<<25)
}

func pairMemory(p point) float64 { return 16 * float64(p.n) }

func alignMemory(p point) float64 { return 43*float64(p.n) + 9e6 }
