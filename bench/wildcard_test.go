package bench

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/kangaroo/kangaroo/algo/hamming"
	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/algo/wildcard"
	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/kernels"
)

const wild = '?'

var wildAlphabet = match.Exact.WithWildcard(wild)

// repeatedText repeats a random unit. With a period of n it is ordinary text.
func repeatedText(n, period int, symbols string) []byte {
	return slices.Repeat(randomText(period, symbols, 1), n/period+1)[:n]
}

// withGroups puts so many groups of 1 to 8 wildcards in text, one in each equal part.
func withGroups(text []byte, groups int) []byte {
	r, part := rand.New(rand.NewPCG(2, 0)), len(text)/groups
	for g := range groups {
		copy(text[g*part+r.IntN(part-9):], slices.Repeat([]byte{wild}, 1+r.IntN(8)))
	}
	return text
}

func BenchmarkFirstConflict(b *testing.B) {
	text := randomText(1<<14, dna, 1)
	twin := withGroups(slices.Clone(text), 16)
	eachTier(b, "n=16384", len(text), func(_ *testing.B, set kernels.Set) func() {
		return func() { set.FirstConflict(text, twin, wild) }
	})
}

// kangaroo answers a query with a plain extension for each group of wildcards.
type kangaroo struct {
	plain     *wildcard.Index
	wildcards []int32 // how many there are in a row, from each position on
}

func newKangaroo(b *testing.B, text []byte) kangaroo {
	k := kangaroo{must(wildcard.NewIndex(b.Context(), text, wildcard.Options{})), make([]int32, len(text)+1)}
	for i, symbol := range slices.Backward(text) {
		if symbol == wild {
			k.wildcards[i] = k.wildcards[i+1] + 1
		}
	}
	return k
}

func (k kangaroo) lce(i, j int) (length int) {
	for room := len(k.wildcards) - 1 - max(i, j); ; {
		length += k.plain.LCE(i+length, j+length)
		skip := int(max(k.wildcards[i+length], k.wildcards[j+length]))
		length = min(length+skip, room)
		if skip == 0 || length == room {
			return length
		}
	}
}

func liveHeap() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.GC() // which also empties pools
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}

// BenchmarkLCEW has a million symbols with 1,000 groups. In the periodic text, a query's
// positions are whole periods apart, so that its extension runs to the end.
func BenchmarkLCEW(b *testing.B) {
	const n, groups = 1_000_000, 1000
	for _, input := range []struct {
		name   string
		period int
		step   int // between the positions of a query
	}{{"ordinary", n, 1}, {"periodic", 100, 100}} {
		text, r := withGroups(repeatedText(n, input.period, dna), groups), rand.New(rand.NewPCG(3, 0))
		var queries [1 << 12][2]int
		for q := range queries {
			i := r.IntN(n)
			queries[q] = [2]int{i, i%input.step + r.IntN(n/input.step)*input.step}
		}
		set := must(kernels.For(dispatch.Auto))
		scan := func(i, j int) int { return set.FirstConflict(text[i:], text[j:], wild) }

		measure := func(method string, build func(b *testing.B) (lce func(i, j int) int)) {
			name := fmt.Sprintf("text=%s/method=%s/", input.name, method)
			b.Run(name+"build", func(b *testing.B) {
				for b.Loop() {
					build(b)
				}
			})
			var lce func(i, j int) int // for all the rounds
			var size float64
			b.Run(name+"query", func(b *testing.B) {
				if lce == nil {
					before := liveHeap()
					lce = build(b)
					size = liveHeap() - before
				}
				for _, q := range queries[:100] {
					if got, want := lce(q[0], q[1]), scan(q[0], q[1]); got != want {
						b.Fatalf("the extension of %v is %d, want %d", q, got, want)
					}
				}
				for q := 0; b.Loop(); q = (q + 1) % len(queries) {
					lce(queries[q][0], queries[q][1])
				}
				b.ReportMetric(max(size, 0)/1e6, "MB")
			})
		}
		measure("scan", func(*testing.B) func(i, j int) int { return scan })
		measure("kangaroo", func(b *testing.B) func(i, j int) int { return newKangaroo(b, text).lce })
		for _, t := range []int{1000, 300, 100, 30, 10, 3} {
			measure(fmt.Sprint("t", t), func(b *testing.B) func(i, j int) int {
				return must(wildcard.NewIndex(b.Context(), text, wildcard.Options{Alphabet: wildAlphabet, Tradeoff: t, MemoryBudget: 1 << 30})).LCE
			})
		}
	}
}

// BenchmarkWildcardSearch sets the search beside that of package hamming for no
// mismatches. In the periodic text, every 4th shift is a hit, or every 256th.
func BenchmarkWildcardSearch(b *testing.B) {
	const n = 1 << 22
	for _, input := range []struct {
		name, symbols string
		period        int
	}{{"dna", dna, n}, {"english", letters, n}, {"period4", dna, 4}, {"period256", letters, 256}} {
		text := sync.OnceValue(func() []byte { return withGroups(repeatedText(n, input.period, input.symbols), 1000) })
		for _, m := range []int{32, 1000, 100_000} {
			pattern := func() []byte { return withGroups(slices.Clone(text()[n/2:][:m]), max(m/100, 1)) }
			name := fmt.Sprintf("text=%s/m=%d/package=", input.name, m)
			b.Run(name+"wildcard", func(b *testing.B) {
				p := must(wildcard.Compile(pattern(), wildcard.Options{Alphabet: wildAlphabet}))
				b.SetBytes(n)
				for b.Loop() {
					p.Matches(text())(func(match.Hit) bool { return true })
				}
			})
			b.Run(name+"hamming", func(b *testing.B) {
				p := must(hamming.Compile(pattern(), hamming.Options{Alphabet: wildAlphabet}))
				b.SetBytes(n)
				for b.Loop() {
					p.Matches(text(), 0)(func(match.Hit) bool { return true })
				}
			})
		}
	}
}

func BenchmarkPrefixArray(b *testing.B) {
	const n = 1_000_000
	for _, period := range []int{n, 100, 1} {
		b.Run(fmt.Sprint("period=", period), func(b *testing.B) {
			text := withGroups(repeatedText(n, period, dna), 1000)
			b.ReportAllocs()
			for b.Loop() {
				must(wildcard.PrefixArray(b.Context(), text, wildcard.Options{Alphabet: wildAlphabet}))
			}
		})
	}
}

// BenchmarkSmallIndex has 64 copies of a megabase, with 20 gaps among them.
func BenchmarkSmallIndex(b *testing.B) {
	const n, unit, groups = 64 << 20, 1 << 20, 20
	text := withGroups(repeatedText(n, unit, dna), groups)
	set := must(kernels.For(dispatch.Auto))
	query := func(b *testing.B, lce func(i, j int) int) {
		for r := rand.New(rand.NewPCG(3, 0)); b.Loop(); {
			i := r.IntN(n / 2)
			lce(i, i+unit*(1+r.IntN(n/unit/2)))
		}
	}
	b.Run("scan", func(b *testing.B) {
		query(b, func(i, j int) int { return set.FirstConflict(text[i:], text[j:], wild) })
	})
	for _, perGroup := range []int{300, 3000, 30_000} {
		b.Run(fmt.Sprint("t=", perGroup*groups), func(b *testing.B) {
			before, start := liveHeap(), time.Now()
			x := must(wildcard.NewSmallIndex(b.Context(), text, wildcard.Options{Alphabet: wildAlphabet, Tradeoff: perGroup * groups}))
			build := time.Since(start)
			size := liveHeap() - before
			query(b, x.LCE)
			b.ReportMetric(size/1000, "kB")
			b.ReportMetric(build.Seconds(), "build-s")
		})
	}
}
