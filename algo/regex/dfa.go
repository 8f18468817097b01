package regex

import (
	"encoding/binary"
	"maps"
	"math"
)

// A lazyDFA caches the steps of a bit-parallel NFA, so that a step that has been
// taken before costs one table look-up. DFA states are built as the text reaches
// them. The cache is bounded; if it fills too quickly to pay, the search falls
// back to the NFA for a while.
type lazyDFA struct {
	nfa engine
	*alphabet
	nfaSets []uint64 // the NFA's own levels, which are current only during a fallback
	width   int      // of a state's row of transitions

	state       int      // the start of the current row; the idle state's is 0
	transitions []uint32 // the next row, above costBits of cost+1; 0 if unknown
	stateSets   []uint64 // the NFA's levels for each row
	rows        map[string]int
	key         []byte

	stepsSinceClear int
	fallbackSteps   int64 // that the NFA still has to run alone
}

const (
	maxCacheWords = 1 << 20
	costBits      = 8
	cachedBit     = 1 << (costBits - 1)
)

func newLazyDFA(nfa engine, sets []uint64, al *alphabet) *lazyDFA {
	d := &lazyDFA{nfa: nfa, alphabet: al, nfaSets: sets, width: 2 * int(kinds) * (len(al.kindOf) + 1), rows: map[string]int{}}
	if d.width > maxCacheWords/64 { // too few states would fit
		d.width, d.fallbackSteps = 1, math.MaxInt64
	}
	d.rowOfNFAState()
	return d
}

// reset forgets the text, but keeps the cache.
func (d *lazyDFA) reset(kind) {
	clear(d.nfaSets)
	d.state = 0
}

func (d *lazyDFA) idle() bool {
	if d.fallbackSteps > 0 {
		return d.nfa.idle()
	}
	return d.state == 0
}

func (d *lazyDFA) run(steps []step, at int64, starting bool, report func(end, start int64, cost int)) {
	startOffset := 0
	if starting {
		startOffset = d.width / 2
	}
	for i, s := range steps {
		if d.fallbackSteps > 0 {
			d.nfa.run(steps[i:], at, starting, report)
			d.fallbackSteps -= int64(len(steps) - i)
			if d.fallbackSteps <= 0 {
				d.state = d.rowOfNFAState()
			}
			return
		}
		input := startOffset + int(s.class+1)*int(kinds) + int(s.before)
		transition := d.transitions[d.state+input]
		if transition == 0 {
			transition = d.addTransition(steps[i:i+1], starting, input)
		}
		if cost := transition & (cachedBit - 1); cost > 0 {
			report(at, 0, int(cost-1))
		}
		d.state, at = int(transition>>costBits), at+int64(s.size)
	}
	d.stepsSinceClear += len(steps)
}

// addTransition has the NFA take one step from the current state, and caches it.
func (d *lazyDFA) addTransition(one []step, starting bool, input int) uint32 {
	transition := uint32(cachedBit)
	copy(d.nfaSets, d.stateSets[d.state/d.width*len(d.nfaSets):])
	d.nfa.run(one, 0, starting, func(_, _ int64, cost int) { transition += uint32(cost + 1) })
	if len(d.transitions)+4*len(d.stateSets) > maxCacheWords {
		d.clearCache()
		return transition | uint32(d.rowOfNFAState())<<costBits
	}
	transition |= uint32(d.rowOfNFAState()) << costBits
	d.transitions[d.state+input] = transition
	return transition
}

// clearCache keeps only the idle state.
func (d *lazyDFA) clearCache() {
	const minStepsPerState = 32
	if d.stepsSinceClear < minStepsPerState*len(d.rows) {
		d.fallbackSteps = 8 * minStepsPerState * int64(len(d.rows))
	}
	maps.DeleteFunc(d.rows, func(_ string, row int) bool { return row != 0 })
	d.transitions, d.stateSets, d.stepsSinceClear = d.transitions[:d.width], d.stateSets[:len(d.nfaSets)], 0
	clear(d.transitions)
}

// rowOfNFAState returns the row for the NFA's levels, which it adds if it is new.
func (d *lazyDFA) rowOfNFAState() int {
	d.key = d.key[:0]
	for _, word := range d.nfaSets {
		d.key = binary.LittleEndian.AppendUint64(d.key, word)
	}
	row, ok := d.rows[string(d.key)]
	if !ok {
		row = len(d.transitions)
		d.rows[string(d.key)], d.transitions, d.stateSets = row, append(d.transitions, make([]uint32, d.width)...), append(d.stateSets, d.nfaSets...)
	}
	return row
}
