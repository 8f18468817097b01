package regex

import (
	"regexp/syntax"
	"unicode/utf8"
)

// An anchoredDFA is a spanFinder that tries one start after another, and reads on from each
// until no longer match is possible.
//
// That alone takes quadratic time: for the|a.*zebra, each a leads to the end of the line. So
// the NFA states with which an attempt has read far in vain are called doomed, and move along
// beside the later attempts, which drop any state that is. Each attempt that passes a symbol
// in vain then dooms another state there, which can happen only once for each state.
type anchoredDFA struct {
	*lazyDFA
	pair     *doomingNFA
	minBytes int       // of a match
	mayStart [256]bool // false for a byte that is a symbol with which no match starts

	hasDoomed bool
	doomed    snapshot // with no attempt in progress
	doomedAt  int
}

// maxBytesInVain is how far an attempt may read past its match, and doom nothing.
const maxBytesInVain = 32

func (p *Pattern) newAnchoredDFA(cost int) *anchoredDFA {
	n := p.newBitNFA(cost)
	a := &anchoredDFA{pair: &doomingNFA{n.fastest(), n.size, n.firstLevel}, minBytes: p.fewestSymbols(cost)}
	a.lazyDFA = newLazyDFA(a.pair, p.alphabet)
	a.isAnchored = true
	_, following := p.closure(0, ^syntax.EmptyOp(0))
	firstStates := p.bitVector(members(following))
	for b := range a.mayStart {
		a.mayStart[b] = cost > 0 || a.minBytes == 0 || b >= a.firstWide || intersect(firstStates, a.statesEnteredBy(a.classOfShort[b]))
	}
	return a
}

func (a *anchoredDFA) restart() { a.hasDoomed = false }

func (a *anchoredDFA) first(text []byte, g gap) (start, end int, ok bool) {
	last := g.to - a.minBytes
	if g.beforeSpan {
		last = min(last, g.to-1)
	}
	for start = a.skip(text, g.from, last+1); start <= last; {
		end, next := a.attempt(text, start, g.to)
		if end > g.from || end == g.from && !g.afterSpan {
			return start, end, true
		}
		start = a.skip(text, next, last+1)
	}
	return 0, 0, false
}

// skip passes symbols with which no match starts, up to limit.
func (a *anchoredDFA) skip(text []byte, at, limit int) int {
	for text = text[:max(min(limit, len(text)), 0)]; at < len(text) && !a.mayStart[text[at]]; {
		at++
	}
	return at
}

// attempt returns the last end, up to limit, of a match with some start, or else -1, and the symbol
// after that start. The next attempt must start no earlier than either.
func (a *anchoredDFA) attempt(text []byte, start, limit int) (end, next int) {
	a.moveTo(text, start)
	end, stop := a.longest(text, start, limit)
	next = start + 1
	if start < len(text) && int(text[start]) >= a.firstWide {
		_, size := utf8.DecodeRune(text[start:])
		next = start + size
	}
	if settled := max(end, next); stop > settled+maxBytesInVain {
		a.doom(text, start, settled)
	}
	return end, next
}

// moveTo prepares for an attempt.
func (a *anchoredDFA) moveTo(text []byte, start int) {
	if a.hasDoomed {
		a.restore(&a.doomed)
		a.carryDoomed(text[:start])
		a.save(&a.doomed)
		a.hasDoomed = !a.idle()
	}
	if !a.hasDoomed {
		a.reset(a.kindBefore(text, start))
	}
}

// carryDoomed takes the doomed states to the end of text, or as far as any lasts.
func (a *anchoredDFA) carryDoomed(text []byte) {
	at, state, columns := a.doomedAt, a.state, a.columnsFor(false)
	for at < len(text) && state >= a.uncached {
		t, next := a.transitions[state+columns[text[at]]], at+1
		if t == unknown {
			a.state = state
			t, next = a.step(text, at, false)
		}
		state, at = uint32(t&stateMask), next
	}
	a.bytesSinceClear += int64(at - a.doomedAt)
	a.doomedAt, a.state = at, state
}

// longest returns the last end up to limit, or -1, and how far it has read.
func (a *anchoredDFA) longest(text []byte, start, limit int) (end, stop int) {
	end, stop = -1, start
	for state, columns := a.state, a.columnsFor(true); stop <= limit; columns = a.columnsFor(false) {
		t, next := unknown, stop+1
		if stop < len(text) {
			t = a.transitions[state+columns[text[stop]]]
		}
		if t == unknown {
			a.state = state
			t, next = a.step(text, stop, stop == start)
		}
		if t&costMask != 0 {
			end = stop
		}
		state, stop = uint32(t&stateMask), next
		if t&isDead != 0 {
			break
		}
	}
	a.bytesSinceClear += int64(stop - start)
	return end, stop
}

// doom repeats an attempt as far as an offset after which it has no end, and dooms its states there.
func (a *anchoredDFA) doom(text []byte, start, settled int) {
	a.moveTo(text, start)
	for at := start; at < settled; {
		_, at = a.step(text, at, at == start)
	}
	a.pair.doom(a.loadVector())
	a.state = a.rowOfVector()
	a.save(&a.doomed)
	a.hasDoomed, a.doomedAt = true, settled
}

// A doomingNFA has two vectors of a bitNFA in one: those of an attempt and of the doomed states.
type doomingNFA struct {
	half                nfa
	halfLen, firstLevel int
}

func (n *doomingNFA) vectorLen() int { return 2 * n.halfLen }

func (n *doomingNFA) step(vector []uint64, class int32, starting bool) (cost int, alive bool) {
	attempt, doomed := vector[:n.halfLen], vector[n.halfLen:]
	if !isEmpty(doomed) {
		doomed[0] = attempt[0]
		n.half.step(doomed, class, false)
		doomed[0] = 0 // so that an idle vector has nothing but its kind
	}
	cost, _ = n.half.step(attempt, class, starting)
	subtract(attempt[n.firstLevel:], doomed[n.firstLevel:])
	alive = !isEmpty(attempt[n.firstLevel:])
	if !alive {
		clear(attempt[1:])
	}
	return cost, alive
}

func (n *doomingNFA) doom(vector []uint64) {
	attempt, doomed := vector[1:n.halfLen], vector[n.halfLen+1:]
	unite(doomed, attempt)
	clear(attempt)
}
