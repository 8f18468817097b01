package regex

import "slices"

// A bitNFA is the bit-parallel NFA simulation of Wu and Manber. Level d is the set
// of states that can be reached with at most d errors. Over a symbol c it becomes
//
//	follow(level d) & accepts[c]  a match
//	| follow(level d-1)           a substitution
//	| level d-1                   an insertion
//
// and its epsilon closure adds follow(level d-1) again, for a deletion.
type bitNFA struct {
	*alphabet
	*followTables
	k, words      int
	indels        uint64 // all ones if there may be insertions and deletions
	hasAssertions bool
	levels        []uint64
	scratch       []uint64
}

func (p *Pattern) newBitNFA(k int) *bitNFA {
	nfa := &bitNFA{alphabet: p.alphabet, followTables: p.follow(), k: k, words: p.words(), hasAssertions: p.assertions != 0}
	nfa.levels, nfa.scratch = make([]uint64, (k+1)*nfa.words), make([]uint64, 5*nfa.words)
	if !p.opts.MismatchesOnly {
		nfa.indels = ^uint64(0)
	}
	return nfa
}

func (nfa *bitNFA) idle() bool { return slices.Max(nfa.levels) == 0 }

func (nfa *bitNFA) reset(kind) { clear(nfa.levels) }

func (nfa *bitNFA) run(steps []step, at int64, starting bool, report func(end, start int64, cost int)) {
	part := func(s []uint64, i int) []uint64 { return s[i*nfa.words:][:nfa.words] }
	// Each level needs the one below as it was before the symbol, and its follow set.
	below, belowNext, here, next, entered := part(nfa.scratch, 0), part(nfa.scratch, 1), part(nfa.scratch, 2), part(nfa.scratch, 3), part(nfa.scratch, 4)
	for _, s := range steps {
		clear(below)
		clear(belowNext)
		if starting {
			nfa.levels[0] |= 1
		}
		found := false
		for d := 0; d <= nfa.k; d++ {
			level := part(nfa.levels, d)
			for w := range here {
				here[w], next[w] = level[w]|below[w]|belowNext[w]&nfa.indels, 0
			}
			nfa.addFollow(next, here)
			for nfa.hasAssertions && enterAssertions(entered, here, next, nfa.satisfied[s.before][nfa.kindOf[max(s.class, 0)]]) {
				nfa.addFollow(next, entered)
			}
			for w := range level {
				if here[w]&nfa.final[w] != 0 && !found {
					found = true
					report(at, 0, d)
				}
				switch s.class {
				case noSymbol:
				case edgeClass:
					level[w] = 0
				default:
					level[w] = next[w]&nfa.accepts[int(s.class)*nfa.words+w] | belowNext[w] | below[w]&nfa.indels
				}
				below[w], belowNext[w] = here[w], next[w]&nfa.consuming[w]
			}
		}
		at += int64(s.size)
	}
}

// enterAssertions adds to here the states of next whose assertion holds, and reports
// whether any is new. Those go to entered.
func enterAssertions(entered, here, next, satisfied []uint64) bool {
	var all uint64
	for w := range entered {
		entered[w] = next[w] & satisfied[w] &^ here[w]
		here[w], all = here[w]|entered[w], all|entered[w]
	}
	return all != 0
}

// A oneWordNFA is a bitNFA whose sets of states fit in a register.
type oneWordNFA struct{ *bitNFA }

func (nfa oneWordNFA) follow(set uint64) uint64 {
	next := set & nfa.shiftMask[0] << 1
	for i := range nfa.tables {
		next |= nfa.tables[i].targets[uint8(set>>(nfa.tables[i].shift&63))]
	}
	return next
}

func (nfa oneWordNFA) run(steps []step, at int64, starting bool, report func(end, start int64, cost int)) {
	levels, final, consuming, indels := nfa.levels, nfa.final[0], nfa.consuming[0], nfa.indels
	var start uint64
	if starting {
		start = 1
	}
	for _, s := range steps {
		var accepts, below, belowNext uint64
		if s.class >= 0 {
			accepts = nfa.accepts[s.class]
		}
		satisfied, leastCost := nfa.satisfied[s.before][nfa.kindOf[max(s.class, 0)]][0], 0 // the number of levels without a final state
		for d, level := range levels {
			here := level | start | below | belowNext&indels
			next := nfa.follow(here)
			for entered := next & satisfied &^ here; entered != 0; entered = next & satisfied &^ here {
				here, next = here|entered, next|nfa.follow(entered)
			}
			if here&final == 0 {
				leastCost++
			}
			if s.class != noSymbol {
				levels[d] = next&accepts | belowNext | below&indels
			}
			below, belowNext = here, next&consuming
		}
		if leastCost < len(levels) {
			report(at, 0, leastCost)
		}
		at += int64(s.size)
		if s.class == edgeClass {
			clear(levels)
		}
	}
}
