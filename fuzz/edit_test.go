package fuzz

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"math"
	"regexp"
	"slices"
	"strconv"
	"testing"

	"github.com/kangaroo/kangaroo/algo/edit"
	"github.com/kangaroo/kangaroo/algo/hamming"
	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/fuzz/reference"
	"github.com/kangaroo/kangaroo/kernels"
)

func TestEditKernels(t *testing.T) {
	check(editKernels).sweep(t, 40)
	// Each kernel hands its state from one call of assembly to the next.
	check(func(t *trial) { editRows(t, 140) }).sweepKernel(t, 0, 120)
	check(func(t *trial) { editRows(t, 3) }).sweepKernel(t, 0, 2100)
}
func FuzzEditKernels(f *testing.F) { check(editKernels).fuzz(f, 60) }

func editKernels(t *trial) { editRows(t, oneOf(t, 0, 3, 4, 5, 20, 140)) }

func editRows(t *trial, m int) {
	const lanes = kernels.EditLanes
	steps, stride, classes := 1+t.n/2, t.IntN(100), 1+t.IntN(12)
	text, rows := t.text((lanes-1)*stride+64*steps, "abcdefghijkl"[:classes]), fill(m, func(int) uint8 { return uint8(t.IntN(classes)) })
	var tables [2][256]uint8
	for class := range classes {
		tables[class/8]['a'+class] = 1 << (class % 8)
	}
	pattern := fill(len(rows), func(j int) byte { return 'a' + rows[j] })
	cells := fill(lanes, func(l int) []match.Hit {
		return reference.EditEnds(pattern, text[l*stride:][:64*steps], math.MaxInt, match.Exact)
	})
	var want []uint64 // the bounds of the first tier
	t.eachTier(func(set kernels.Set) {
		bitmaps, deltas, bounds := dirty[uint64](t, steps*classes*lanes), guarded(t, make([]uint64, 2*steps*lanes)), dirty[kernels.EditBound](t, steps*lanes)
		set.EditBitmaps(bitmaps, guarded(t, text), stride, steps, []*kernels.Classes{kernels.NewClasses(&tables[0]), kernels.NewClasses(&tables[1])}, classes)
		set.EditRows(deltas, bitmaps, classes, guarded(t, rows), dirty[uint64](t, kernels.EditScratch))
		set.EditBounds(bounds, deltas, len(rows))
		for i, bound := range bounds {
			costs := cells[i%lanes][i/lanes*64:][:65]
			least := slices.MinFunc(costs, func(a, b match.Hit) int { return a.Distance - b.Distance }).Distance
			same(t, bound.Before(), costs[0].Distance)
			same(t, least-2 <= bound.Least() && bound.Least() <= least, true)
			for part, change := range []int{1, -1} {
				same(t, deltas[i+(i/lanes+part)*lanes], bitVector(64, func(e int) bool { return costs[e+1].Distance-costs[e].Distance == change })[0])
			}
			if len(want) == i {
				want = append(want, uint64(bound))
			}
			same(t, uint64(bound), want[i])
		}
	})
}

// editSearch is search with insertions and deletions in the text too.
func (t *trial) editSearch(m, n int) search {
	s := t.search(m, n)
	for range t.IntN(n/m*2+4) % 40 {
		if at := t.IntN(len(s.text) + 1); at < len(s.text) && t.IntN(2) == 0 {
			s.text = slices.Delete(s.text, at, at+1)
		} else {
			s.text = slices.Insert(s.text, at, s.pattern[0])
		}
	}
	return s
}

// patternLen favours lengths around a word's.
func (t *trial) patternLen(limit int) int {
	return min(max(oneOf(t, t.IntN(limit+1), 64*(1+t.IntN(4))+t.IntN(3)-1), 1), limit)
}

func TestEditShortTexts(t *testing.T) { editUpTo(70).sweep(t, 280) }
func TestEditManyBlocks(t *testing.T) { editUpTo(70).rounds(t, 16, 100_000) }
func TestEditLongPatterns(t *testing.T) {
	editUpTo(300).rounds(t, 60, 2500)
	editUpTo(2000).rounds(t, 8, 5000)
}
func FuzzEdit(f *testing.F) { editUpTo(300).fuzz(f, 6000) }

func editUpTo(maxM int) check {
	return func(t *trial) {
		m := t.patternLen(maxM)
		s := t.editSearch(m, t.n)
		k := oneOf(t, 0, 1, 2, 3, 5, m/8, m/3)
		if t.n*m < 50_000 {
			k = oneOf(t, k, k, m-1, m, math.MaxInt)
		}
		ends, hits := reference.EditEnds(s.pattern, s.text, k, s.alphabet), reference.EditMatches(s.pattern, s.text, k, s.alphabet)
		t.eachTier(func(set kernels.Set) {
			opts := edit.Options{Alphabet: s.alphabet, Tier: set.Tier(), Goroutines: t.IntN(3), EveryEnd: t.IntN(4) == 0}
			if opts.Engine = oneOf(t, edit.Auto, edit.Auto, edit.BitParallel); t.n < 20_000 && !s.alphabet.Matches('R', 'A') && t.IntN(4) == 0 {
				opts.Engine = edit.LandauVishkin
			}
			t.about = fmt.Sprintf("m=%d, k=%d, %+v", m, k, opts)
			p, err := edit.Compile(s.pattern, opts)
			t.must(err)
			text, seen := guarded(t, s.text), 0
			for end, cost := range p.Ends(text, k) {
				same(t, [2]int{end, cost}, [2]int{int(ends[seen].End), ends[seen].Distance})
				seen++
			}
			same(t, seen, len(ends))
			want := hits
			if opts.EveryEnd {
				want = ends
			}
			sameSlice(t, slices.Collect(p.Matches(text, k)), want)
			sameSlice(t, t.collect(p.Scan(t.reader(text), k)), want)
			for _, h := range want[:min(len(want), 3)] {
				window := text[h.Start:h.End]
				same(t, t.replay(p.AppendCIGAR(nil, window), s.pattern, window, s.alphabet), h.Distance)
			}
		})
	}
}

var cigarRun = regexp.MustCompile(`([1-9]\d*)([=XID])`)

// replay checks that a CIGAR aligns pattern with window, and returns its edits.
func (t *trial) replay(cigar, pattern, window []byte, alphabet match.Alphabet) (edits int) {
	same(t, string(cigarRun.ReplaceAll(cigar, nil)), "")
	for _, run := range cigarRun.FindAllSubmatch(cigar, -1) {
		length, err := strconv.Atoi(string(run[1]))
		t.must(err)
		op := run[2][0]
		for range length {
			if op == '=' || op == 'X' {
				same(t, alphabet.Matches(pattern[0], window[0]), op == '=')
			}
			if op != 'D' {
				pattern = pattern[1:]
			}
			if op != 'I' {
				window = window[1:]
			}
			if op != '=' {
				edits++
			}
		}
	}
	same(t, len(pattern)+len(window), 0)
	return edits
}

func TestEditDistance(t *testing.T) { check(editDistance).sweep(t, 200, 1000, 1001, 1002) }
func FuzzEditDistance(f *testing.F) { check(editDistance).fuzz(f, 500) }

func editDistance(t *trial) {
	s := t.editSearch(t.n+1, oneOf(t, t.n+1, t.IntN(2*t.n+2)))
	want := reference.EditDistance(s.pattern, s.text, s.alphabet)
	for _, limit := range []int{0, max(want-1, 0), want, 1 << 30} {
		got, err := edit.Distance(s.pattern, s.text, limit, edit.Options{Alphabet: s.alphabet})
		t.must(err)
		same(t, got, min(want, limit+1))
	}
	p, err := edit.Compile(s.pattern, edit.Options{Alphabet: s.alphabet})
	t.must(err)
	same(t, t.replay(p.AppendCIGAR(nil, s.text), s.pattern, s.text, s.alphabet), want)
}

func TestSets(t *testing.T) {
	setsUpTo(40).rounds(t, 100, 400)
	setsUpTo(40).rounds(t, 6, 70_000)
	setsUpTo(1400).rounds(t, 6, 3000)
}
func FuzzSets(f *testing.F) { setsUpTo(100).fuzz(f, 3000) }

type taggedHit struct {
	match.Hit
	pattern int
}

// checkSet compares a set's hits, from a slice and from a stream, with those wanted.
func (t *trial) checkSet(text []byte, want []taggedHit, matches iter.Seq[match.SetHit], fallible ...iter.Seq2[match.SetHit, error]) {
	var got []taggedHit
	add := func(h match.SetHit) {
		same(t, string(h.Text), string(text[h.Start:h.End]))
		got = append(got, taggedHit{h.Hit, h.Pattern})
	}
	for h := range matches {
		add(h)
	}
	sameSlice(t, got, want)
	for _, hits := range fallible {
		got = nil
		for h, err := range hits {
			t.must(err)
			add(h)
		}
		sameSlice(t, got, want)
	}
}

func setsUpTo(maxM int) check {
	return func(t *trial) {
		s, k := t.editSearch(maxM, t.n), t.IntN(5)
		patterns := fill(1+t.IntN(5), func(int) []byte { return s.pattern[t.IntN(maxM/4):][:1+t.IntN(maxM/4*3)] })
		var byStart, byEnd []taggedHit
		for i, pattern := range patterns {
			for _, h := range reference.HammingMatches(pattern, s.text, k, s.alphabet) {
				byStart = append(byStart, taggedHit{h, i})
			}
			for _, h := range reference.EditMatches(pattern, s.text, k, s.alphabet) {
				byEnd = append(byEnd, taggedHit{h, i})
			}
		}
		slices.SortStableFunc(byStart, func(a, b taggedHit) int { return cmp.Compare(a.Start, b.Start) })
		slices.SortStableFunc(byEnd, func(a, b taggedHit) int { return cmp.Compare(a.End, b.End) })
		t.eachTier(func(set kernels.Set) {
			text, goroutines := guarded(t, s.text), t.IntN(3)
			mismatches, err := hamming.CompileSet(patterns, hamming.Options{Alphabet: s.alphabet, Tier: set.Tier(), Goroutines: goroutines})
			t.must(err)
			t.about = fmt.Sprintf("%d mismatches", k)
			t.checkSet(text, byStart, mismatches.Matches(text, k), mismatches.MatchesContext(context.Background(), text, k), mismatches.Scan(t.reader(text), k))
			edits, err := edit.CompileSet(patterns, edit.Options{Alphabet: s.alphabet, Tier: set.Tier(), Goroutines: goroutines})
			t.must(err)
			t.about = fmt.Sprintf("%d edits", k)
			t.checkSet(text, byEnd, edits.Matches(text, k), edits.MatchesContext(context.Background(), text, k), edits.Scan(t.reader(text), k))
		})
	}
}
