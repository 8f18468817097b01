package regex

import "github.com/kangaroo/kangaroo/algo/match"

// Three engines run the automaton:
//
//	bitNFA   bit-parallel NFA  gives ends and their costs, in O(k) vector steps a symbol
//	lazyDFA  lazy DFA          caches the steps of a bitNFA, and falls back to it
//	pikeVM   Pike VM           also gives starts, and its time does not depend on k
//
// In front of any of them, a prefilter may skip the text where no match can lie; so may the
// lazy DFA itself, run on several stretches at once. Behind them, an
// anchored lazy DFA or a Pike VM finds the spans around the ends.

// The thresholds of those choices. None is a time, so none is calibrated.
const (
	// maxBitParallelK is the k beyond which the Pike VM is faster than the bit-parallel NFA.
	maxBitParallelK = 64
	// maxPrefilterK is the k beyond which pieces are seldom long enough to help.
	maxPrefilterK = 15
	// minPrefilterLen is the length of the shortest text that is worth prefiltering.
	minPrefilterLen = 256

	// A prefilter's load is the fraction of text positions that it passes on as
	// candidates, plus loadPerPiece for the time that it spends on each piece.
	loadPerPiece = 5e-4
	maxLoad      = 0.04
	maxPieces    = 60
	// bytesPerCandidate is how many the DFA reads in the time that it takes to go to a candidate.
	bytesPerCandidate = 24
)

// needsPikeVM reports whether a search runs on the Pike VM. Any other runs on the lazy DFA.
func needsPikeVM(k int, wantStarts bool) bool { return wantStarts || k > maxBitParallelK }

func (p *Pattern) newEngine(k int, wantStarts bool) engine {
	if needsPikeVM(k, wantStarts) {
		return p.newPikeVM(k)
	}
	return p.newLazyDFA(k)
}

func (p *Pattern) newLazyDFA(k int) *lazyDFA { return newLazyDFA(p.newBitNFA(k).fastest(), p.alphabet) }

func (p *Pattern) newSpanFinder(cost int) spanFinder {
	if needsPikeVM(cost, false) {
		return &pikeSpanFinder{pikeVM: p.newPikeVM(cost)}
	}
	return p.newAnchoredDFA(cost)
}

// fastest returns the form of n that takes the least time for a step.
func (n *bitNFA) fastest() nfa {
	switch {
	case !n.isPlain():
		return n
	case n.words == 1:
		return oneWordNFA{n}
	}
	return newPlainNFA(n)
}

// prefilterFor returns nil if none would pay.
func (p *Pattern) prefilterFor(k int) *prefilter {
	if p.costs.piecesDamaged(k) > maxPrefilterK {
		return nil
	}
	return p.prefilters[p.costs.piecesDamaged(k)]()
}

// mayInterleave reports whether the end of a match tells how early it may start.
func (p *Pattern) mayInterleave(k int) bool {
	return k <= maxBitParallelK && (p.maxLen < unbounded || p.opts.Lines)
}

// tooDense reports whether the DFA reads a whole block faster than it goes to each candidate.
func tooDense(candidates, blockLen int) bool { return candidates*bytesPerCandidate > blockLen }

// worthInterleaving reports whether the interleaved DFA may do so.
func worthInterleaving(candidates, blockLen int) bool {
	return candidates*bytesPerCandidate*stretches > blockLen
}

// mostEndsToMark returns the number of ends beyond which it has not helped.
func mostEndsToMark(candidates, blockLen int) int {
	return min(candidates, blockLen/bytesPerCandidate) / 2
}

// An engine tracks the matches that are in progress. At each symbol it starts a new
// one if asked to, takes the epsilon closure, sees whether a match ends there, and
// consumes the symbol. The end of the text counts as a symbol of one byte.
type engine interface {
	// run consumes the symbols that begin before limit. It stops after one before which a match
	// ends, and then reports true. If it starts no matches, it also stops once it is idle.
	run(c *cursor, limit int, starting bool) bool
	// peek reports whether a match would end at the cursor if the text did.
	peek(c *cursor) bool
	// idle reports that no match is in progress.
	idle() bool
	// reset abandons the matches in progress.
	reset(previous kind)
}

// A cursor is an engine's place in a text, or in a chunk of one.
type cursor struct {
	text   []byte
	offset int64 // of the chunk
	at     int   // the next symbol, within the chunk

	hit      match.Hit // the latest; only the Pike VM sets its Start
	lastIdle int64     // an offset before which neither it nor any match in progress starts
}
