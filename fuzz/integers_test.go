package fuzz

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/kangaroo/kangaroo/algo/hamming"
	"github.com/kangaroo/kangaroo/fuzz/reference"
	"github.com/kangaroo/kangaroo/kernels"
)

// integers returns a pattern and a text with about t.n shifts, from few or many
// values, evenly or skewed, with damaged copies of the pattern in the text.
func integers[T hamming.Integer](t *trial, m int) (pattern, text []T) {
	size, base, stride := oneOf(t, 1.0, 3, 40, 700, 1e6), oneOf(t, 0, T(t.word())), oneOf(t, 1, 1, T(t.word()))
	draw := oneOf(t,
		func(int) T { return base + stride*T(t.word()%uint64(size)) },
		func(int) T { return base + stride*T(int64(math.Pow(size, t.Float64()))) },
		func(int) T { return T(uint64(1)<<t.IntN(64)) * oneOf(t, 1, ^T(0)) })
	pattern, text = fill(m, draw), fill(max(t.n+m-3, 0), draw)
	for range 3 {
		if start := t.IntN(t.n + 1); start < len(text) {
			text[start+t.IntN(copy(text[start:], pattern))] = draw(0)
		}
	}
	return pattern, text
}

func (t *trial) eachEngine(m int, run func(opts hamming.Options)) {
	about := t.about
	t.eachTier(func(set kernels.Set) {
		for _, engine := range t.someEngines(m) {
			opts := hamming.Options{Tier: set.Tier(), Engine: engine, Goroutines: t.IntN(3)}
			t.about = fmt.Sprintf("%s m=%d, %+v", about, m, opts)
			run(opts)
		}
	})
}

func wideUpTo(maxM int) check { return bothWords(checkWide[uint16](maxM), checkWide[uint32](maxM)) }

func TestWide(t *testing.T) {
	wideUpTo(70).rounds(t, 100, 300)
	wideUpTo(1500).rounds(t, 20, 3000)
	wideUpTo(150).rounds(t, 6, 100_000)
}
func FuzzWide(f *testing.F) { wideUpTo(1000).fuzz(f, 20_000) }

func checkWide[T uint16 | uint32](maxM int) check {
	return func(t *trial) {
		m := 1 + t.IntN(maxM)
		pattern, text := integers[T](t, m)
		distances, k := reference.HammingDistancesFunc(pattern, text, func(p, t T) bool { return p == t }), oneOf(t, 0, 1, 3, m/3, m)
		hits := hitsWithin(distances, m, k)
		t.about = fmt.Sprint("k=", k)
		t.eachEngine(m, func(opts hamming.Options) {
			p, err := hamming.CompileWide(pattern, opts)
			t.must(err)
			sameSlice(t, p.AppendDistances(nil, text), distances)
			sameSlice(t, slices.Collect(p.Matches(text, k)), hits)
			for _, h := range hits[:min(len(hits), 2)] {
				same(t, len(p.AppendMismatches(nil, text[h.Start:h.End])), h.Distance)
			}
		})
	}
}

func orderUpTo(maxM int) check {
	return func(t *trial) {
		oneOf(t, checkOrder[int8], checkOrder[uint16], checkOrder[int32], checkOrder[uint32], checkOrder[int64], checkOrder[uint64])(t, 1+t.IntN(maxM))
	}
}

func TestDominanceAndThreshold(t *testing.T) {
	orderUpTo(70).rounds(t, 200, 300)
	orderUpTo(2500).rounds(t, 30, 3000)
	orderUpTo(150).rounds(t, 8, 100_000)
}
func FuzzDominanceAndThreshold(f *testing.F) { orderUpTo(1000).fuzz(f, 20_000) }

func checkOrder[T hamming.Integer](t *trial, m int) {
	pattern, text := integers[T](t, m)
	delta := oneOf(t, 0, 1, 10, t.Uint64()>>t.IntN(64), math.MaxUint64)
	dominance := reference.HammingDistancesFunc(pattern, text, func(p, t T) bool { return t <= p })
	threshold := reference.HammingDistancesFunc(pattern, text, func(p, t T) bool { return uint64(max(p, t))-uint64(min(p, t)) <= delta })
	t.about = fmt.Sprintf("%T, delta=%d", pattern, delta)
	t.eachEngine(m, func(opts hamming.Options) {
		p, err := hamming.CompileDominance(pattern, opts)
		t.must(err)
		sameSlice(t, p.AppendDistances(nil, text), dominance)
		p, err = hamming.CompileThreshold(pattern, delta, opts)
		t.must(err)
		sameSlice(t, p.AppendDistances(nil, text), threshold)
	})
}
