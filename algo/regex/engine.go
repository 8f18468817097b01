package regex

// Three engines run the automaton:
//
//	bitNFA   bit-parallel NFA  gives ends and their costs, in O(k) vector steps a symbol
//	lazyDFA  lazy DFA          caches the steps of a bitNFA, and falls back to it
//	pikeVM   Pike VM           also gives starts, and its time does not depend on k
//
// In front of any of them, a prefilter may skip the text where no match can lie.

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
	maxLoad      = 0.03
	maxPieces    = 60
)

// needsPikeVM reports whether a search runs on the Pike VM. Any other runs on the lazy DFA.
func (p *Pattern) needsPikeVM(k int, wantStarts bool) bool {
	return wantStarts || k > maxBitParallelK || p.opts.Words || p.opts.Transpositions || max(p.opts.InsertCost, p.opts.DeleteCost, p.opts.SubstituteCost) > 1
}

// newLazyDFA returns a lazy DFA over the fastest bit-parallel NFA for the pattern.
func (p *Pattern) newLazyDFA(k int) *lazyDFA {
	nfa := p.newBitNFA(k)
	if nfa.words == 1 {
		return newLazyDFA(oneWordNFA{nfa}, nfa.levels, p.alphabet)
	}
	return newLazyDFA(nfa, nfa.levels, p.alphabet)
}

// worthPrefiltering reports whether searching for the pieces beats running an engine everywhere.
func (s pieceSet) worthPrefiltering() bool { return s.load <= maxLoad && len(s.pieces) <= maxPieces }

// An engine tracks the matches that are in progress. At each step it starts a new
// one if asked to, takes the epsilon closure, reports whether a match ends there,
// and consumes the symbol.
type engine interface {
	run(steps []step, at int64, starting bool, report func(end, start int64, cost int))
	// idle reports that no match is in progress.
	idle() bool
	// reset abandons the matches in progress.
	reset(previous kind)
}

// noSymbol is a class that tests for the end of a match, and consumes nothing.
const noSymbol = -1

// A step is one symbol of the text, with the kind of the one before it.
type step struct {
	class  int32
	before kind
	size   uint8 // in bytes
}
