package regex

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"iter"
	"math"
	"slices"

	"github.com/kangaroo/kangaroo/algo/internal/param"
	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/internal/stream"
)

// SetOptions adjusts a [Set]. The zero value is the right default.
type SetOptions struct {
	// Alphabet says what a literal matches. A class matches what any of its members
	// does, and a negated one what none of its members can stand for.
	Alphabet match.Alphabet
	// MismatchesOnly allows substitutions, but no insertions or deletions.
	MismatchesOnly bool
	// BothStrands adds the reverse complement of each expression, right after it:
	// the hits of expression i have Pattern 2i, and on the minus strand 2i+1.
	BothStrands bool
	// EveryEnd gives all the hits of [Pattern.Matches].
	EveryEnd bool
	Tier     dispatch.Tier
}

// A Set is expressions that are searched for as the sets of packages hamming and edit
// are. Its symbols are bytes. It is immutable and safe for concurrent use.
//
// An expression whose words have one length has the hits that a literal would: with
// mismatches every window within k, and with edits one for each local minimum of the
// cost. Of any other expression, such hits may lie within one another. Taken in order
// of end, one that contains a cheaper hit is dropped, and any other replaces those
// that it contains. So for k=0 the hits are the matches that lie within no other.
type Set struct {
	opts     SetOptions
	patterns []*Pattern
}

// CompileSet parses expressions in the syntax of package regexp. It refuses one that
// matches the empty string, and lazy repeats such as *?, since a hit is a longest match.
func CompileSet(exprs []string, opts SetOptions) (*Set, error) {
	if err := opts.Alphabet.Check(nil); err != nil {
		return nil, err
	}
	readings := []reading{{alphabet: opts.Alphabet}}
	if opts.BothStrands {
		readings = append(readings, reading{alphabet: opts.Alphabet, isMinusStrand: true})
	}
	s := &Set{opts: opts}
	for _, expr := range exprs {
		for _, r := range readings {
			p, err := r.compile(expr, Options{MismatchesOnly: opts.MismatchesOnly, Bytes: true, Tier: opts.Tier})
			if err == nil && p.minLen == 0 {
				err = errors.New("it matches the empty string, and so everywhere")
			}
			if err != nil {
				return nil, fmt.Errorf("the expression %.40q: %w", expr, err)
			}
			s.patterns = append(s.patterns, p)
		}
	}
	return s, nil
}

// Lengths returns those of the shortest and the longest word of a pattern, which is
// numbered as in hits. The longest is math.MaxInt if there is no limit.
func (s *Set) Lengths(pattern int) (shortest, longest int) {
	p := s.patterns[pattern]
	if p.maxLen >= unbounded {
		return p.minLen, math.MaxInt
	}
	return p.minLen, p.maxLen
}

// HasAssertions reports whether a pattern has an anchor or a word boundary.
func (s *Set) HasAssertions(pattern int) bool { return s.patterns[pattern].assertions != 0 }

// Matches yields the hits within k errors, by end and then by pattern. It panics if k is negative.
func (s *Set) Matches(text []byte, k int) iter.Seq[match.SetHit] {
	batch := s.MatchesBatch([][]byte{text}, k)
	return func(yield func(match.SetHit) bool) {
		batch(func(_ int, h match.SetHit) bool { return yield(h) })
	}
}

// MatchesBatch yields the hits of [Set.Matches] for each of the texts in turn, with its index.
func (s *Set) MatchesBatch(texts [][]byte, k int) iter.Seq2[int, match.SetHit] {
	param.Errors.PanicIfNegative(k)
	return func(yield func(int, match.SetHit) bool) {
		search := s.newSearch(k)
		defer search.release()
		for first, n := 0, 0; first < len(texts); first += n {
			n = countThatFit(texts[first:], stream.Room(1))
			yieldAt := func(i int, h match.SetHit) bool { return yield(first+i, h) }
			if n == 1 && !search.yieldLong(texts[first], yieldAt) || n > 1 && !search.yieldShort(texts[first:first+n], yieldAt) {
				return
			}
		}
	}
}

// countThatFit returns how many texts fit into so many bytes, or else 1.
func countThatFit(texts [][]byte, room int) (n int) {
	for ; n < len(texts) && len(texts[n]) <= room; n++ {
		room -= len(texts[n])
	}
	return max(n, 1)
}

// Scan yields the hits of [Set.Matches] for the text that r holds. A negative k or a
// read error ends it with that error, after the hits of the text before it. It keeps
// the text of the matches in progress, which for an expression such as A.*T is all of it.
func (s *Set) Scan(r io.Reader, k int) iter.Seq2[match.SetHit, error] {
	return func(yield func(match.SetHit, error) bool) {
		if k < 0 {
			yield(match.SetHit{}, param.Errors.Negative(k))
			return
		}
		search := s.newSearch(k)
		defer search.release()
		for block, err := range stream.Blocks(r, make([]byte, stream.Room(1)), 0) {
			if err != nil {
				yield(match.SetHit{}, err)
				return
			}
			search.text.slide(search.earliestStart()-1, block.Data) // assertions look one symbol back
			for _, h := range search.advance(block.Last) {
				if !yield(h, nil) {
					return
				}
			}
		}
	}
}

// A window is the part of a text that is in memory.
type window struct {
	offset int64
	data   []byte
}

func (w *window) end() int64 { return w.offset + int64(len(w.data)) }

func (w *window) slice(start, end int64) []byte { return w.data[start-w.offset : end-w.offset] }

// slide appends more, and may forget what lies before keep.
func (w *window) slide(keep int64, more []byte) {
	if spent := keep - w.offset; spent > int64(len(w.data)/2) { // so that moving takes linear time in all
		w.offset, w.data = keep, append(w.data[:0], w.data[spent:]...)
	}
	w.data = append(w.data, more...)
}

// A setSearch merges the hits of a finder for each pattern.
type setSearch struct {
	text    window
	finders []*finder
	hits    []match.SetHit
}

func (s *Set) newSearch(k int) *setSearch {
	search := &setSearch{}
	for _, p := range s.patterns {
		search.finders = append(search.finders, newFinder(p, k, s.opts.EveryEnd, &search.text))
	}
	return search
}

func (s *setSearch) release() {
	for _, f := range s.finders {
		f.ends.release()
	}
}

// yieldLong takes a text in steps, which bounds the hits in memory.
func (s *setSearch) yieldLong(text []byte, yield func(int, match.SetHit) bool) bool {
	for _, f := range s.finders {
		f.restart()
	}
	for end, last := 0, false; !last; {
		end += min(stream.Room(1), len(text)-end)
		last = end == len(text)
		s.text.data = text[:end]
		for _, h := range s.advance(last) {
			if !yield(0, h) {
				return false
			}
		}
	}
	return true
}

// yieldShort searches all the texts for one pattern before the next, so that its tables stay in the cache.
func (s *setSearch) yieldShort(texts [][]byte, yield func(int, match.SetHit) bool) bool {
	type textHit struct {
		text int
		match.SetHit
	}
	var hits []textHit
	for pattern, f := range s.finders {
		for i, text := range texts {
			s.text.data = text
			f.restart()
			f.advance(true)
			for _, h := range f.hits {
				hits = append(hits, textHit{i, match.SetHit{Hit: h, Pattern: pattern, Text: text[h.Start:h.End]}})
			}
		}
	}
	slices.SortFunc(hits, func(a, b textHit) int { return cmp.Or(a.text-b.text, compareHits(a.SetHit, b.SetHit)) })
	for _, h := range hits {
		if !yield(h.text, h.SetHit) {
			return false
		}
	}
	return true
}

func compareHits(a, b match.SetHit) int {
	return cmp.Or(cmp.Compare(a.End, b.End), a.Pattern-b.Pattern)
}

// advance searches what is new in the window, and returns the hits that no other can precede.
func (s *setSearch) advance(last bool) []match.SetHit {
	settled := int64(math.MaxInt64)
	for _, f := range s.finders {
		f.advance(last)
		if !last {
			settled = min(settled, f.earliestUnsettledEnd())
		}
	}
	s.hits = s.hits[:0]
	for pattern, f := range s.finders {
		n := 0
		for ; n < len(f.hits) && f.hits[n].End < settled; n++ {
			h := f.hits[n]
			s.hits = append(s.hits, match.SetHit{Hit: h, Pattern: pattern, Text: s.text.slice(h.Start, h.End)})
		}
		f.hits = slices.Delete(f.hits, 0, n)
	}
	slices.SortFunc(s.hits, compareHits)
	return s.hits
}

// earliestStart returns where a hit that has not been yielded may start.
func (s *setSearch) earliestStart() int64 {
	start := s.text.end()
	for _, f := range s.finders {
		start = min(start, f.earliestNewStart())
		for _, h := range f.hits {
			start = min(start, h.Start)
		}
	}
	return start
}
