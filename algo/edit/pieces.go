package edit

import (
	"math"
	"slices"

	"github.com/kangaroo/kangaroo/algo/internal/seed"
)

// Take pieces of a pattern that do not overlap, and allow piece i so many edits, e(i), that
// the e(i)+1 add up to k+1. By the pigeonhole principle a hit has some piece within its
// allowance. A piece with none is one key of an index. A piece with one does the work of
// two, so it can be longer and far rarer, but each of its neighbours is a key.

// A piece is a part of a pattern, with the edits that it allows: 0 or 1.
type piece struct{ start, length, edits int }

// A scheme is the pieces for patterns of one length, not yet placed.
type scheme struct {
	pieces     []piece // nil if there is no room for any
	candidates float64 // at each position of a random text
	keys       float64
}

// A cutter cuts the patterns of a set into pieces, for one k.
type cutter struct {
	*seed.Coding
	k             int
	maxLen        int      // of a piece: longer ones would rule out little more
	maxKeys       float64  // of a pattern
	schemes       []scheme // by the number of symbols that they may use
	forced        choices
	maxCandidates float64 // the candidates with which a pattern is no cheaper than in a scan
}

// maxIndexKeys bounds the memory that neighbours take, at some 8 bytes each.
const maxIndexKeys = 1 << 25

// newCutter returns one that keeps the set to about maxKeys, or else to exact pieces.
func (s *Set) newCutter(coding *seed.Coding, k int, maxCandidates float64, maxKeys int) *cutter {
	c := &cutter{Coding: coding, k: k, maxCandidates: maxCandidates, maxKeys: float64(max(maxKeys/s.Len(), k+1)), forced: s.forced}
	const rare = 0.02 // candidates of the whole set, at each position
	for c.maxLen = 4; c.maxLen < c.Span && float64(s.Len())*float64(k+1)*c.chance(piece{length: c.maxLen, edits: 1}) > rare; {
		c.maxLen++
	}
	if s.forced.pieceLen > 0 {
		c.maxLen = s.forced.pieceLen
	}
	c.schemes = make([]scheme, min(s.longest, (k+1)*c.maxLen)+1)
	return c
}

// chance returns the probability that a piece is found at a position of a random text.
func (c *cutter) chance(p piece) float64 {
	return math.Pow(c.Chance, float64(p.length-1)) * (c.Chance + float64(3*p.edits*p.length)*(1-c.Chance))
}

func (c *cutter) keys(p piece) float64 { return float64(1 + 3*p.edits*p.length*(1<<c.Bits-1)) }

// schemeFor returns the best scheme within so many symbols.
func (c *cutter) schemeFor(symbols int) *scheme {
	best := &c.schemes[min(symbols, len(c.schemes)-1)]
	if best.keys > 0 {
		return best
	}
	*best = scheme{candidates: math.Inf(1), keys: 1}
	for inexact := 0; 2*inexact <= c.k+1 && symbols > c.k; inexact++ {
		next := c.newScheme(symbols, inexact)
		isBetter := next.keys <= c.maxKeys && next.time() < best.time()
		if c.forced.pieceLen > 0 {
			isBetter = inexact <= c.forced.inexactPieces
		}
		if isBetter {
			*best = next
		}
	}
	return best
}

// newScheme gives one symbol after another to the piece that is found most often.
func (c *cutter) newScheme(symbols, inexact int) (s scheme) {
	s.pieces = slices.Concat(slices.Repeat([]piece{{length: 2, edits: 1}}, inexact), slices.Repeat([]piece{{length: 1}}, c.k+1-2*inexact))
	chances := make([]float64, len(s.pieces))
	for i, p := range s.pieces {
		chances[i] = c.chance(p)
	}
	for symbols -= c.k + 1; symbols > 0; {
		i := slices.Index(chances, slices.Max(chances))
		p := &s.pieces[i]
		if chances[i] < 0 {
			break
		}
		if p.length >= c.maxLen {
			chances[i] = -1
			continue
		}
		p.length, symbols = p.length+1, symbols-1
		chances[i] = c.chance(*p)
	}
	for _, p := range s.pieces {
		s.candidates, s.keys = s.candidates+c.chance(p), s.keys+c.keys(p)
	}
	return s
}

// time returns the nanoseconds at each position of a text of 64 million symbols.
func (s *scheme) time() float64 { return s.candidates*candidateTime + s.keys*uncachedKeyTime/(64<<20) }

// cut appends the pieces of a pattern, and returns their candidates. It appends
// none if the pattern is too short or too degenerate to be worth indexing.
func (c *cutter) cut(pieces []piece, pattern []byte) (_ []piece, candidates float64) {
	symbols := 0
	for _, symbol := range pattern {
		if !c.matchesAll(symbol) {
			symbols++
		}
	}
	for symbols = min(symbols, len(c.schemes)-1); c.schemeFor(symbols).candidates < c.maxCandidates; symbols-- {
		if placed, candidates, ok := c.place(pieces, pattern, c.schemeFor(symbols)); ok {
			return placed, candidates
		}
	}
	return pieces, 0
}

func (c *cutter) matchesAll(symbol byte) bool { return c.Variants(symbol) == 1<<c.Bits }

// place appends the pieces of a scheme, each as early as it can be. Degenerate symbols
// multiply a piece's keys, so it passes over a place that has many.
func (c *cutter) place(pieces []piece, pattern []byte, s *scheme) (_ []piece, candidates float64, ok bool) {
	const maxVariants = 16
	start, keys, candidates := 0, s.keys, s.candidates
	for _, p := range s.pieces {
		variants := 0
		for ; ; start++ {
			if start+p.length > len(pattern) {
				return nil, 0, false
			}
			variants = 1
			for _, symbol := range pattern[start:][:p.length] {
				variants = min(variants*c.Variants(symbol), maxVariants+1)
			}
			if variants <= maxVariants && !c.matchesAll(pattern[start]) {
				break
			}
		}
		if variants > 1 {
			candidates, keys = candidates+float64(variants-1)*c.chance(p), keys+float64(variants-1)*c.keys(p)
		}
		p.start, start = start, start+p.length
		pieces = append(pieces, p)
	}
	return pieces, candidates, candidates < c.maxCandidates && keys <= max(4*c.maxKeys, float64(maxVariants*len(s.pieces)))
}
