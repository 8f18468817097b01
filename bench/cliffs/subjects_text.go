package main

import (
	"bytes"
	"strings"

	"github.com/kangaroo/kangaroo/algo/regex"
	"github.com/kangaroo/kangaroo/algo/wordlist"
)

var (
	prose       = point{n: 64 * ki, m: 12, k: 1, alphabet: 26, piece: 72}
	regexSweeps = []sweep{
		vary("n", 16, mi, 255), vary("m", 2, 2*ki, 63), vary("k", 0, 8), vary("k", 0, 128, 15, 64).at(point{n: 4 * ki, m: 256, piece: ki}),
		vary("patterns", 1, 256, 30), vary("alphabet", 2, 32), shares, vary("period", 1, 256),
	}
	list       = point{n: 64 * ki, m: 12, k: 1, alphabet: 26, piece: 72, patterns: ki}
	listSweeps = []sweep{
		vary("n", 16, mi), vary("m", 4, 512), vary("k", 0, 4, 3), vary("k", 0, 16).at(point{m: 64, patterns: 64}), vary("patterns", 1, 64*ki),
		vary("alphabet", 2, 32), shares, vary("period", 1, 256).at(point{n: 8 * ki}),
	}
)

var textSubjects = []subject{
	{
		name: "regex.Ends", base: prose, bound: regexBound, memory: regexMemory, sweeps: regexSweeps,
		prepare: func(p point) job {
			text, patterns := bytesOf(p).search()
			c := lazily(regex.Compile, alternation(patterns), regex.Options{})
			return job{func() int { return count2(c().Ends(text, p.k)) }, eachPair([][]byte{text}, patterns, p.k, make(column, p.m+1).allEnds)}
		},
	},
	{
		name: "regex.Matches", base: prose, bound: regexBound, memory: regexMemory, sweeps: regexSweeps,
		prepare: func(p point) job {
			text, patterns := bytesOf(p).search()
			c := lazily(regex.Compile, alternation(patterns), regex.Options{})
			return job{func() int { return count(c().Matches(text, p.k)) }, eachPair([][]byte{text}, patterns, p.k, make(column, p.m+1).allEnds)}
		},
	},
	{
		name: "regex.MatchingLines", base: prose, bound: regexBound, memory: regexMemory,
		sweeps: []sweep{vary("piece", 16, 64*ki), vary("m", 2, 64), vary("k", 0, 8), vary("patterns", 1, 256), shares},
		prepare: func(p point) job {
			text, patterns := bytesOf(p).search()
			c, col := lazily(regex.Compile, alternation(patterns), regex.Options{}), make(column, p.m+1)
			p.endLines(text)
			return job{func() int { return count(c().MatchingLines(text, p.k)) }, func() int { return col.lines(text, patterns, p.k) }}
		},
	},
	{
		name: "regex.Disjoint", base: prose, bound: regexBound, memory: regexMemory, sweeps: regexSweeps,
		prepare: func(p point) job {
			text, patterns := bytesOf(p).search()
			c := lazily(regex.Compile, alternation(patterns), regex.Options{})
			return job{run: func() int { return count(c().Disjoint(text, p.k)) }}
		},
	},
	{
		name: "regex.Set.Matches", base: point{n: 64 * ki, m: 24, k: 2, alphabet: 4, patterns: 2}, bound: regexBound, memory: regexMemory,
		sweeps: []sweep{vary("n", 32, mi, 255), vary("m", 4, ki, 63), vary("k", 0, 16), vary("patterns", 1, 128), shares, vary("period", 1, 256)},
		prepare: func(p point) job {
			text, patterns := bytesOf(p).search()
			c := lazily(regex.CompileSet, convert(patterns, expression), regex.SetOptions{})
			return job{func() int { return count(c().Matches(text, p.k)) }, eachPair([][]byte{text}, patterns, p.k, make(column, p.m+1).allEnds)}
		},
	},
	{
		name: "regex.Set.MatchesBatch", base: point{n: 64 * ki, m: 24, k: 2, alphabet: 4, patterns: 2, piece: 150}, bound: regexBound, memory: regexMemory,
		sweeps: []sweep{vary("piece", 32, 64*ki, 255), vary("k", 0, 8), shares},
		prepare: func(p point) job {
			text, patterns := bytesOf(p).search()
			c, texts := lazily(regex.CompileSet, convert(patterns, expression), regex.SetOptions{}), p.reads(text)
			return job{func() int { return count2(c().MatchesBatch(texts, p.k)) }, eachPair(texts, patterns, p.k, make(column, p.m+1).allEnds)}
		},
	},
	{
		name: "wordlist.MatchingLines", base: list, bound: listBound, memory: listMemory, sweeps: listSweeps,
		prepare: func(p point) job {
			text, patterns := bytesOf(p).search()
			c, col := lazily(wordlist.Compile, convert(patterns, bytesToString), wordlist.Options{}), make(column, p.m+1)
			p.endLines(text)
			return job{func() int { return count(c().MatchingLines(text, p.k)) }, func() int { return col.lines(text, patterns, p.k) }}
		},
	},
	{
		name: "wordlist.Disjoint", base: list, bound: listBound, memory: listMemory, sweeps: listSweeps,
		prepare: func(p point) job {
			text, patterns := bytesOf(p).search()
			c := lazily(wordlist.Compile, convert(patterns, bytesToString), wordlist.Options{})
			return job{run: func() int { return count(c().Disjoint(text, p.k)) }}
		},
	},
	{
		name: "wordlist.Occurring", base: list, bound: listBound, memory: listMemory,
		sweeps: []sweep{vary("m", 4, 64), vary("k", 0, 4, 3), vary("patterns", 1, 64*ki), shares},
		prepare: func(p point) job {
			text, patterns := bytesOf(p).search()
			c, col := lazily(wordlist.Compile, convert(patterns, bytesToString), wordlist.Options{}), make(column, p.m+1)
			occurs := func(text, pattern []byte, k int) int { return col.ends(text, pattern, k, 1) }
			return job{func() int { return len(c().Occurring(text, p.k)) }, eachPair([][]byte{text}, patterns, p.k, occurs)}
		},
	},
}

// expression makes a class of the middle symbol, with one that no text has. So it is no
// literal, and yet the plain loop for a literal finds its matches.
func expression(pattern []byte) string {
	middle := len(pattern) / 2
	return string(bytes.Join([][]byte{pattern[:middle], {'[', pattern[middle], '0', ']'}, pattern[middle+1:]}, nil))
}

func alternation(patterns [][]byte) string { return strings.Join(convert(patterns, expression), "|") }

func bytesToString(b []byte) string { return string(b) }

// regexBound is k+1 bit vectors for each symbol of the text.
func regexBound(p point, hits float64) float64 {
	n, m, k := p.sizes()
	return n*k*(1+m*float64(max(p.patterns, 1))/64)/16 + hits*p.editHitSteps()
}

// regexMemory is the cache of a DFA for each expression, or for each cost of a span.
func regexMemory(p point) float64 { return 4 * mi * float64(p.k+2+p.patterns) }

// listBound follows how often the seeds occur, which have up to eight characters.
func listBound(p point, hits float64) float64 {
	n, _, k := p.sizes()
	return n*k + hitSteps*k*p.with("m", min(p.m, 8*(p.k+1))).seeds() + hits*p.editHitSteps()
}

// listMemory is the words, and 64 bytes for each seed of each level.
func listMemory(p point) float64 {
	_, m, k := p.sizes()
	return float64(p.patterns) * (8*m + 64*k*(k+1)/2)
}
