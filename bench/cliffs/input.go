package main

import (
	"cmp"
	"iter"
	"math"
	"math/rand/v2"
	"slices"
	"sync"
)

// letters are all bytes: DNA first, and then the other letters.
var letters = func() []byte {
	all := []byte("ACGTBDEFHIJKLMNOPQRSUVWXYZabcdefghijklmnopqrstuvwxyz")
	for b := range 256 {
		if !slices.Contains(all, byte(b)) {
			all = append(all, byte(b))
		}
	}
	return all
}()

// A source draws the input of one point, the same each time.
type source[T byte | rune] struct {
	point
	rng    *rand.Rand
	symbol func(i int) T
}

func bytesOf(p point) source[byte] {
	return source[byte]{p, rand.New(rand.NewPCG(1, 2)), func(i int) byte { return letters[i] }}
}

// runesOf draws from the ideographs, and from the supplementary planes if those are too few.
func runesOf(p point) source[rune] {
	first := '一'
	if p.alphabet > 20_000 {
		first = 0x10000
	}
	return source[rune]{p, rand.New(rand.NewPCG(1, 2)), func(i int) rune { return first + rune(i) }}
}

func (s source[T]) random(n int) []T {
	symbols := make([]T, n)
	for i := range symbols {
		symbols[i] = s.symbol(s.rng.IntN(s.alphabet))
	}
	return symbols
}

// periodic returns n symbols with the period of the point, if it has one.
func (s source[T]) periodic(n int) []T {
	if s.period == 0 || s.period >= n {
		return s.random(n)
	}
	return slices.Repeat(s.random(s.period), n/s.period+1)[:n]
}

// substitute changes so many of the symbols.
func (s source[T]) substitute(symbols []T, count int) []T {
	for i, old := range symbols {
		if count > 0 && s.rng.IntN(len(symbols)-i) < count {
			count--
			for symbols[i] == old {
				symbols[i] = s.symbol(s.rng.IntN(s.alphabet))
			}
		}
	}
	return symbols
}

// search returns a text and patterns. A periodic text has its patterns cut from it, with one
// error too many unless hits are asked for. In any other, hits are copies with up to k errors.
func (s source[T]) search() (text []T, patterns [][]T) {
	text, patterns = s.periodic(s.n), make([][]T, max(s.patterns, 1))
	for i := range patterns {
		if s.period == 0 {
			patterns[i] = s.random(s.m)
			continue
		}
		patterns[i] = slices.Clone(text[s.rng.IntN(s.n-s.m+1):][:s.m])
		if s.share == 0 {
			s.substitute(patterns[i], s.k+1)
		}
	}
	for at := 0; s.period == 0 && s.share > 0 && at+s.m <= s.n; at += s.m * 1024 / s.share {
		copy(text[at:], patterns[s.rng.IntN(len(patterns))])
		s.substitute(text[at:at+s.m], s.rng.IntN(s.k+1))
	}
	return text, patterns
}

// pair returns a string, and a copy with k edits at even distances: over all of it, or over a
// piece in its middle. If m is set, the copy keeps only so much of its middle.
func (s source[T]) pair() (a, b []T) {
	a = s.periodic(s.n)
	width, done := cmp.Or(s.piece, s.n), 0
	edits := min(s.k, width)
	for i := range edits {
		at := (s.n-width)/2 + (2*i+1)*width/(2*edits)
		b, done = append(b, a[done:at]...), at+1
		switch s.rng.IntN(3) {
		case 0:
			b = append(b, s.substitute([]T{a[at]}, 1)...)
		case 1:
			b = append(b, s.random(1)[0], a[at])
		}
	}
	b = append(b, a[done:]...)
	if s.m > 0 && s.m < len(b) {
		b = b[(len(b)-s.m)/2:][:s.m]
	}
	return a, b
}

// reads returns the pieces of a text, each in memory of its own.
func (p point) reads(text []byte) (reads [][]byte) {
	for read := range slices.Chunk(text, p.piece) {
		reads = append(reads, slices.Clone(read))
	}
	return reads
}

// endLines ends each piece of a text with a newline.
func (p point) endLines(text []byte) {
	for i := p.piece; i < len(text); i += p.piece + 1 {
		text[i] = '\n'
	}
}

// lazily compiles during the first call, whose memory is measured and whose time is not.
func lazily[P, O, C any](compile func(P, O) (C, error), pattern P, opts O) func() C {
	return sync.OnceValue(func() C { return must(compile(pattern, opts)) })
}

func count[T any](seq iter.Seq[T]) (n int) {
	for range seq {
		n++
	}
	return n
}

func count2[K, V any](seq iter.Seq2[K, V]) (n int) {
	for range seq {
		n++
	}
	return n
}

// countOrFail is count for a sequence that may end with an error.
func countOrFail[T any](seq iter.Seq2[T, error]) (n int) {
	for value, err := range seq {
		must(value, err)
		n++
	}
	return n
}

func convert[A, B any](values []A, f func(A) B) []B {
	converted := make([]B, len(values))
	for i, value := range values {
		converted[i] = f(value)
	}
	return converted
}

// sizes returns n, m and k+1, for bounds.
func (p point) sizes() (n, m, k float64) { return float64(p.n), float64(p.m), float64(p.k + 1) }

func lg(x float64) float64 { return math.Log2(x + 2) }
