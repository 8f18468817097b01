package edit_test

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"github.com/kangaroo/kangaroo/algo/edit"
	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/fuzz/reference"
	"github.com/kangaroo/kangaroo/internal/trial"
)

func TestEveryEngineOfSets(t *testing.T) {
	everyEngine(8, usualLengths...).Rounds(t, 300, 250)
	everyEngine(300, usualLengths...).Rounds(t, 20, 200)
	everyEngine(6, usualLengths...).Rounds(t, 20, 7000)
	everyEngine(3, 1100).Rounds(t, 6, 2500) // of which an index has only the end
}
func FuzzEveryEngineOfSets(f *testing.F) { everyEngine(40, usualLengths...).Fuzz(f, 600) }

var usualLengths = []int{12, 30, 30, 70, 130}

// everyEngine forces each engine on a text, and on its parts as a batch.
func everyEngine(maxPatterns int, maxLengths ...int) trial.Check {
	return func(t *trial.T) {
		maxM := trial.OneOf(t, maxLengths...)
		s, k := t.EditSearch(maxM, t.N), trial.OneOf(t, 0, 1, 1, 2, 2, 3, 4, 7, 9, t.IntN(40))
		minM := trial.OneOf(t, 1, min(k+1, maxM), maxM/2, maxM)
		patterns := trial.Fill(1+t.IntN(maxPatterns), func(int) []byte { return drawPattern(t, s, minM+t.IntN(maxM-minM+1), k) })
		opts := edit.Options{Alphabet: s.Alphabet, EveryEnd: t.IntN(4) == 0}
		var texts [][]byte
		for rest, most := s.Text, trial.OneOf(t, 5, 40, 300); len(rest) > 0; {
			n := min(t.IntN(most), len(rest))
			texts, rest = append(texts, rest[:n]), rest[n:]
		}
		want, wantBatch := referenceHits(patterns, s.Text, k, opts), make([][]match.SetHit, len(texts))
		for i, text := range texts {
			wantBatch[i] = referenceHits(patterns, text, k, opts)
		}
		t.EachTier(func(tier dispatch.Tier) {
			opts.Tier, opts.Goroutines = tier, t.IntN(3)
			opts.Engine = trial.OneOf(t, edit.Auto, edit.Auto, edit.Auto, edit.Auto, edit.Auto, edit.BitParallel)
			set, err := edit.CompileSet(patterns, opts)
			t.Must(err)
			blockLen, laneBits := trial.OneOf(t, 0, 0, 1+t.IntN(100)), trial.OneOf(t, 0, -1, 16, 32, 64)
			pieceLen, inexact := trial.OneOf(t, 0, 2+t.IntN(15), 16), t.IntN(4)
			t.About = fmt.Sprintf("k=%d, %+v, blocks of %d, lanes of %d, pieces of %d with %d inexact", k, opts, blockLen, laneBits, pieceLen, inexact)
			set.Force(blockLen, laneBits, pieceLen, inexact)
			text := trial.Guarded(t, s.Text)
			t.SameSetHits(text, want, set.Matches(text, k), set.Scan(t.Reader(text), k))

			got, previous := make([][]match.SetHit, len(texts)), 0
			for i, h := range set.MatchesBatch(texts, k) {
				trial.Same(t, i >= previous, true)
				got[i], previous = append(got[i], h), i
			}
			for i := range texts {
				t.SameSetHits(texts[i], wantBatch[i], slices.Values(got[i]))
			}
		})
	}
}

// drawPattern cuts one from the search's pattern or its text, and edits it.
func drawPattern(t *trial.T, s trial.Search, m, k int) []byte {
	pattern := slices.Clone(s.Pattern[t.IntN(len(s.Pattern)-m+1):][:m])
	if len(s.Text) >= m && t.IntN(2) == 0 {
		for j, symbol := range s.Text[t.IntN(len(s.Text)-m+1):][:m] {
			if s.Alphabet.Check([]byte{symbol}) == nil {
				pattern[j] = symbol
			}
		}
	}
	for range t.IntN(k + 2) {
		at, symbol := t.IntN(m), s.Pattern[t.IntN(len(s.Pattern))]
		switch t.IntN(3) {
		case 0:
			pattern[at] = symbol
		case 1:
			pattern = slices.Insert(pattern, at, symbol)[:m]
		default:
			pattern = append(slices.Delete(pattern, at, at+1), symbol)
		}
	}
	return pattern
}

func referenceHits(patterns [][]byte, text []byte, k int, opts edit.Options) (hits []match.SetHit) {
	find := reference.EditMatches
	if opts.EveryEnd {
		find = reference.EditEnds
	}
	for i, pattern := range patterns {
		for _, h := range find(pattern, text, k, opts.Alphabet) {
			hits = append(hits, match.SetHit{Hit: h, Pattern: i})
		}
	}
	slices.SortStableFunc(hits, func(a, b match.SetHit) int { return cmp.Compare(a.End, b.End) })
	return hits
}

// The planner's own index gives the hits of the whole table, with wild bytes, repeats that
// exhaust its budget, and patterns that it leaves out, to goroutines that race to build it.
func TestLargeSetsAreIndexed(t *testing.T) {
	if testing.Short() {
		t.Skip("the whole table is slow under an emulator")
	}
	for _, c := range []struct {
		symbols  string
		alphabet match.Alphabet
		m, k     int
	}{
		{"ACGT", match.IUPAC, 24, 3},
		{"ACGT", match.IUPACIntersect, 20, 2},
		{"ACDEFGHIKLMNPQRSTVWY", match.FoldCase.WithWildcard('N'), 12, 1},
		{"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789 .,", match.Exact, 10, 2},
	} {
		r := rand.New(rand.NewPCG(1, 2))
		text := trial.Fill(100_000, func(int) byte { return c.symbols[r.IntN(len(c.symbols))] })
		copy(text[5000:], slices.Repeat(text[:3], 400))
		patterns := trial.Fill(1200, func(i int) []byte {
			m, at := c.m+r.IntN(4), r.IntN(len(text)-100)
			switch {
			case i%400 == 0:
				m = c.m / 2
			case i%100 == 1:
				m = 90
			case i%20 == 2:
				at = 5000
			}
			pattern := slices.Delete(slices.Clone(text[at:at+m+1]), m/3, m/3+1)
			pattern[r.IntN(m)] = "NRA"[r.IntN(3)]
			return pattern
		})
		for range 40 {
			text[r.IntN(len(text))] = 'N'
		}
		hitsOf := func(set *edit.Set) (hits []string) {
			for h := range set.Matches(text, c.k) {
				hits = append(hits, fmt.Sprint(h.Hit, h.Pattern))
			}
			return hits
		}
		whole, _ := edit.CompileSet(patterns, edit.Options{Alphabet: c.alphabet, Engine: edit.BitParallel})
		set, err := edit.CompileSet(patterns, edit.Options{Alphabet: c.alphabet})
		if err != nil {
			t.Fatal(err)
		}
		want := hitsOf(whole)
		var wg sync.WaitGroup
		for range 3 {
			wg.Go(func() {
				if got := hitsOf(set); !slices.Equal(got, want) {
					t.Errorf("%v: got %d hits, want %d", c.alphabet, len(got), len(want))
				}
			})
		}
		wg.Wait()
		if n := set.Indexed(c.k); n < 1000 {
			t.Errorf("%v: %d patterns are indexed", c.alphabet, n)
		}
	}
}

func TestBatchesStop(t *testing.T) {
	set, err := edit.CompileSet([][]byte{[]byte("GATC")}, edit.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, k := range []int{1, 4} { // joined, and not
		seen := 0
		for i := range set.MatchesBatch(slices.Repeat([][]byte{[]byte("GATC")}, 3), k) {
			seen++
			if i == 1 {
				break
			}
		}
		if seen != 2 {
			t.Errorf("k=%d: got %d hits", k, seen)
		}
	}
}
