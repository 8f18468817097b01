package fuzz

import (
	"bytes"
	"fmt"
	"io"
	"iter"
	"math"
	"slices"
	"testing"

	"github.com/kangaroo/kangaroo/algo/hamming"
	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/fuzz/reference"
	"github.com/kangaroo/kangaroo/kernels"
)

var engines = []hamming.Engine{hamming.Auto, hamming.Lanes, hamming.BitSliced, hamming.Transform, hamming.Pairs, hamming.Sumset}

// someEngines returns Auto and a few others, without those that would take long.
func (t *trial) someEngines(m int) []hamming.Engine {
	others := engines[1:]
	if t.n+m > 2000 {
		others = engines[1 : len(engines)-1]
	}
	return []hamming.Engine{hamming.Auto, oneOf(t, others...), oneOf(t, others...)}
}

// A search is the input of a matcher.
type search struct {
	pattern, text []byte
	alphabet      match.Alphabet
}

// search returns a pattern of length m, and a text of length n that is random or
// periodic, with damaged copies of the pattern in it.
func (t *trial) search(m, n int) search {
	const codes = "ACGTUacgtuRYSWKMBDHVNn"
	kind := oneOf(t, []struct {
		alphabet      match.Alphabet
		pattern, text string
	}{
		{match.Exact, "ACGT", "ACGT"},
		{match.Exact, "", ""},
		{match.Exact, "aaaaaaaaaaaaaaab", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaab"},
		{match.FoldCase, "aAbBzZ@`[{\xc1", "aAbBzZ@`[{\xc1\xe1"},
		{match.Nucleotide, "ACGTUacgtu", "ACGTUacgtuN"},
		{match.Exact.WithWildcard('?'), "?abcdefghijk", "?abcdefghijkl"},
		{match.Exact.WithWildcard(0), "\x00", ""},
		{match.FoldCase.WithWildcard('n'), "ACGTacgtNn", "ACGTacgtNn"},
		{match.IUPAC, codes, codes + "ACGTACGT-\xc1"},
		{match.IUPACIntersect, codes, codes + "ACGTACGT-\xc1"},
		{match.IUPAC.WithWildcard('.'), "ACGTN.", codes + "."},
	}...)
	s := search{t.text(m, kind.pattern), t.text(n, kind.text), kind.alphabet}
	if period := 1 + t.IntN(7); t.IntN(4) == 0 {
		unit := t.text(period, kind.pattern)
		s.pattern = fill(m, func(i int) byte { return unit[i%period] })
		s.pattern[t.IntN(m)] = t.text(1, kind.pattern)[0]
		copy(s.text[t.IntN(n/2+1):], fill(t.IntN(n+1), func(i int) byte { return unit[i%period] }))
	}
	for _, start := range []int{0, t.IntN(n + 1), t.IntN(n + 1), max(n-m, 0)} {
		if copied := copy(s.text[start:], s.pattern); copied > 0 {
			for range t.IntN(4) {
				s.text[start+t.IntN(copied)] = t.text(1, kind.text)[0]
			}
		}
	}
	return s
}

// choppy reads in pieces of random sizes.
type choppy struct {
	t    *trial
	r    io.Reader
	most int
}

func (c choppy) Read(p []byte) (int, error) { return c.r.Read(p[:min(len(p), 1+c.t.IntN(c.most))]) }

func (t *trial) reader(text []byte) io.Reader {
	return choppy{t, bytes.NewReader(text), oneOf(t, 1+len(text)/20, 1<<30)}
}

func (t *trial) collect(hits iter.Seq2[match.Hit, error]) (all []match.Hit) {
	for h, err := range hits {
		t.must(err)
		all = append(all, h)
	}
	return all
}

func TestHammingShortTexts(t *testing.T) { hammingUpTo(70).sweep(t, 300) }
func TestHammingManyBlocks(t *testing.T) { hammingUpTo(40).rounds(t, 24, 200_000) }
func TestHammingLongPatterns(t *testing.T) {
	hammingUpTo(600).rounds(t, 60, 3000)
	hammingUpTo(9000).rounds(t, 20, 700)
	if !testing.Short() {
		hammingUpTo(100_000).rounds(t, 8, 50)
	}
}
func FuzzHamming(f *testing.F) { hammingUpTo(700).fuzz(f, 40_000) }

// hammingUpTo checks every engine with a pattern of up to maxM symbols, at about
// t.n shifts.
func hammingUpTo(maxM int) check {
	return func(t *trial) {
		m := 1 + t.IntN(maxM)
		s := t.search(m, max(t.n+m-3, 0))
		distances := reference.HammingDistances(s.pattern, s.text, s.alphabet)
		k := oneOf(t, 0, 1, 2, 3, m/10, m/3, m, math.MaxInt)
		if len(distances) > 0 && t.IntN(3) == 0 {
			k = max(int(oneOf(t, distances...))-t.IntN(m/8+2), 0)
		}
		hits := hitsWithin(distances, m, k)
		t.eachTier(func(set kernels.Set) {
			text := guarded(t, s.text)
			for _, engine := range t.someEngines(m) {
				opts := hamming.Options{Alphabet: s.alphabet, Tier: set.Tier(), Engine: engine, Goroutines: t.IntN(4)}
				t.about = fmt.Sprintf("m=%d, k=%d, %+v", m, k, opts)
				p, err := hamming.Compile(s.pattern, opts)
				t.must(err)
				sameSlice(t, p.AppendDistances([]uint32{7}, text), slices.Concat([]uint32{7}, distances))
				sameSlice(t, slices.Collect(p.Matches(text, k)), hits)
				sameSlice(t, t.collect(p.Scan(t.reader(text), k)), hits)
				for _, h := range hits[:min(len(hits), 3)] {
					window := text[h.Start:h.End]
					sameSlice(t, p.AppendMismatches(nil, window), reference.HammingMismatches(s.pattern, window, s.alphabet))
				}
			}
		})
	}
}

// hitsWithin takes the distances of a pattern of length m, which are dear to work out twice.
func hitsWithin(distances []uint32, m, k int) (hits []match.Hit) {
	for i, d := range distances {
		if int(d) <= k {
			hits = append(hits, match.Hit{Start: int64(i), End: int64(i + m), Distance: int(d)})
		}
	}
	return hits
}
