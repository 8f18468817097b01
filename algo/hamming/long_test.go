package hamming

import (
	"bytes"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/kangaroo/kangaroo/algo/match"
)

// These inputs are too large for the reference, so they are held against the
// direct engines, which TestHammingLongPatterns holds against it.

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func skewed(r *rand.Rand, n int, symbols float64) []byte {
	text := make([]byte, n)
	for i := range text {
		text[i] = byte(math.Pow(symbols+1, r.Float64()) - 1)
	}
	return text
}

// damaged returns n bytes that repeat unit, with some changed.
func damaged(r *rand.Rand, n int, unit string, changes int) []byte {
	text := bytes.Repeat([]byte(unit), n/len(unit)+1)[:n]
	for range changes {
		text[r.IntN(n)] = 'x'
	}
	return text
}

func skipIfShort(t *testing.T) {
	if testing.Short() {
		t.Skip("too slow for an emulator")
	}
}

func TestSplitsOfLongPatterns(t *testing.T) {
	skipIfShort(t)
	r, used := rand.New(rand.NewPCG(1, 1)), map[Engine]bool{}
	rare := bytes.Repeat([]byte{200}, 300_000)
	for name, c := range map[string]struct {
		pattern, text []byte
		alphabet      match.Alphabet
		engine        Engine
	}{
		"skewed":                  {skewed(r, 40_000, 256), skewed(r, 400_000, 256), match.Exact, Auto},
		"with wildcards":          {skewed(r, 20_000, 256), skewed(r, 300_000, 256), match.FoldCase.WithWildcard(9), Auto},
		"text of rare pairs":      {skewed(r, 20_000, 256), rare, match.Exact.WithWildcard(200), Auto},
		"four slots at the brim":  {damaged(r, 511, "a", 0), damaged(r, 300_000, "a", 3), match.Exact, Transform},
		"three at the brim":       {damaged(r, 8191, "a", 0), damaged(r, 300_000, "a", 3), match.Exact, Transform},
		"one too many":            {damaged(r, 8192, "a", 0), damaged(r, 300_000, "a", 3), match.Exact, Transform},
		"derived at the brim":     {damaged(r, 4095, "ACGT", 0), damaged(r, 300_000, "ACGT", 0), match.Exact, Transform},
		"a few bytes in no class": {damaged(r, 4096, "AACGT", 0), damaged(r, 900_000, "ACGTA", 2), match.Exact, Transform},
		"classes that overlap":    {damaged(r, 4096, "ARY", 0), damaged(r, 300_000, "GCTTA", 0), match.IUPAC, Transform},
		"derived and not kept":    {skewed(r, 1<<20, 4), skewed(r, 1<<20+900, 4), match.Exact, Transform},
		"too many to keep":        {skewed(r, 70_000, 150), skewed(r, 250_000, 150), match.Exact, Transform},
		"segments of pairs":       {skewed(r, 70_000, 256), skewed(r, 90_000, 256), match.Exact, Pairs},
		"two segments":            {skewed(r, 1<<21+5, 2), skewed(r, 1<<21+500, 2), match.Exact, Transform},
	} {
		p := must(Compile(c.pattern, Options{Alphabet: c.alphabet, Engine: c.engine}))
		want := must(Compile(c.pattern, Options{Alphabet: c.alphabet, Engine: BitSliced})).AppendDistances(nil, c.text)
		if !slices.Equal(p.AppendDistances(nil, c.text), want) {
			t.Errorf("%s: wrong distances", name)
		}
		if plan, ok := p.m.planFor(len(want)).(*bytePlan); ok && c.engine == Auto {
			for _, engine := range plan.engines {
				used[engine] = true
			}
		}
	}
	if !used[BitSliced] || !used[Transform] {
		t.Errorf("the planner used only %v", used)
	}
}

func TestSearchOfNearlyPeriodicText(t *testing.T) {
	skipIfShort(t)
	r := rand.New(rand.NewPCG(2, 2))
	pattern := damaged(r, 30_000, "GATTACA", 5)
	text := slices.Concat(skewed(r, 100_000, 4), pattern, damaged(r, 300_000, "GATTACA", 40), skewed(r, 300_000, 4), pattern)
	p := must(Compile(pattern, Options{}))
	distances := p.AppendDistances(nil, text)
	for _, k := range []int{0, 9, 300, 10_000} {
		var want, scanned []match.Hit
		for i, d := range distances {
			if int(d) <= k {
				want = append(want, match.Hit{Start: int64(i), End: int64(i + len(pattern)), Distance: int(d)})
			}
		}
		for h, err := range p.Scan(bytes.NewReader(text), k) {
			scanned = append(scanned, must(h, err))
		}
		if got := slices.Collect(p.Matches(text, k)); len(want) < 2 || !slices.Equal(got, want) || !slices.Equal(scanned, want) {
			t.Errorf("k=%d: %d hits, and %d from a stream; want %d", k, len(got), len(scanned), len(want))
		}
	}
}

// The planner's own estimate of a shift must grow as √m, up to a logarithm.
func TestPlannedCostGrowsSlowly(t *testing.T) {
	s := must(Options{}.check(1))
	for s.length = 1 << 12; s.length <= 1<<21; s.length *= 8 {
		for classes := 1; classes <= min(s.length, 1<<14); classes *= 2 {
			splitter := s.newSplitter(64*s.length, slices.Repeat([]int{s.length / classes}, classes))
			bound := 4 * math.Sqrt(float64(s.length)*math.Log2(float64(s.length))*splitter.butterfly*pairCost)
			if cost := splitter.best().perShift; cost > bound {
				t.Errorf("m=%d, %d classes: %.3f ns a shift, above %.3f", s.length, classes, cost, bound)
			}
		}
	}
}
