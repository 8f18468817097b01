package regex

import (
	"math"
	"math/bits"

	"github.com/kangaroo/kangaroo/bitpack"
)

// Every match contains a candidate, or ends at one. candidates goes through them, a block of
// text at a time. They come from a prefilter, or if that has too many, from an interleaved DFA.
type candidates struct {
	prefilter *prefilter // may be nil
	dfa       *lazyDFA   // nil if it cannot be interleaved
	forPikeVM bool       // which is so slow that candidates are never too dense

	// A candidate's lead is the most symbols of a match before it, up to unbounded.
	pieceLead, endLead int

	from, to int // the block
	marks    bitpack.Bits
	lead     int  // of those marks
	isDense  bool // every place in the block counts as marked

	pause, nextPause int // in blocks, before the DFA is tried again
	scratch          prefilterScratch
}

func (p *Pattern) newCandidates(k int, e engine) candidates {
	c := candidates{prefilter: p.prefilterFor(k), endLead: p.mostSymbols(k)}
	if c.prefilter != nil {
		c.pieceLead = c.prefilter.maxOffset + k/p.costs.insertion
	}
	dfa, isDFA := e.(*lazyDFA)
	c.forPikeVM = !isDFA
	if p.mayInterleave(k) {
		c.dfa = dfa
		if !isDFA {
			c.dfa = p.newLazyDFA(k)
		}
	}
	return c
}

// maySkip reports whether some of a text's places may be no candidates.
func (c *candidates) maySkip(text []byte) bool {
	return c.prefilter != nil && len(text) >= minPrefilterLen || c.dfa != nil && len(text) >= roundLen
}

func (c *candidates) restart() { c.from, c.to = 0, 0 }

// next returns the first range of candidates that ends after at, which must not decrease.
// Any place near an edge of the text is one, since a piece may lie partly beyond it.
func (c *candidates) next(text []byte, at int) (from, to, lead int) {
	head, tail := 0, len(text)
	if f := c.prefilter; f != nil {
		head, tail = f.lag, min(len(text)-f.maxLen+1+f.lag, len(text))
	}
	if at < head {
		return at, head, 0
	}
	for ; at < tail; at = c.to {
		if at >= c.to {
			c.markBlock(text, at, min(tail-at, bitpack.MaxShifts))
		}
		if c.isDense {
			return at, c.to, c.pieceLead
		}
		if i := firstOne(c.marks, at-c.from); i >= 0 {
			return c.from + i, c.from + i + 1, c.lead
		}
	}
	return at, math.MaxInt, c.pieceLead
}

// markBlock makes a block of up to n bytes.
func (c *candidates) markBlock(text []byte, from, n int) {
	if c.dfa != nil && n > roundLen {
		n -= n % roundLen
	}
	c.from, c.to, c.lead = from, from+n, c.pieceLead
	c.isDense = true
	count := n
	if f := c.prefilter; f != nil {
		c.marks, c.isDense = f.find(c.marks, &c.scratch, text[from-f.lag:], n), false
		if f.isComplete {
			return
		}
		count = f.kernels.PopCount(c.marks)
		c.isDense = !c.forPikeVM && tooDense(count, n)
	}
	if c.dfa != nil && n >= roundLen && worthInterleaving(count, n) {
		c.tryInterleaving(text[from:][:n], mostEndsToMark(count, n))
	}
}

// tryInterleaving replaces the marks by the ends of matches, if those are few. Each failure doubles the next pause.
func (c *candidates) tryInterleaving(block []byte, most int) {
	const maxPause = 256
	if c.pause > 0 {
		c.pause--
		return
	}
	ends := c.scratch.marks.Resize(len(block))
	clear(ends)
	c.scratch.marks = ends
	if c.dfa.markEnds(ends, block, most) {
		c.marks, c.scratch.marks = ends, c.marks
		c.lead, c.isDense, c.nextPause = c.endLead, false, 0
		return
	}
	c.pause, c.nextPause = c.nextPause, min(2*c.nextPause+1, maxPause)
}

// firstOne returns the first one from bit i on, or -1.
func firstOne(words []uint64, i int) int {
	if word := words[i>>6] >> (i & 63); word != 0 {
		return i + bits.TrailingZeros64(word)
	}
	for w := i>>6 + 1; w < len(words); w++ {
		if words[w] != 0 {
			return 64*w + bits.TrailingZeros64(words[w])
		}
	}
	return -1
}
