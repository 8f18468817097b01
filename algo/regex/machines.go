package regex

import (
	"regexp/syntax"
	"slices"
)

// A step is the place before a symbol of the text, and that symbol.
type step struct {
	class   int32
	context syntax.EmptyOp
	size    uint8 // in bytes
}

// A machine follows the matches that are under way. At each step it starts a new
// one if asked to, makes all the moves that read nothing, reports whether a match
// ends there, and reads the symbol.
type machine interface {
	run(steps []step, at int64, starting bool, report func(end, start int64, cost int))
	// idle reports that no match is under way.
	idle() bool
}

// levels is the bit-parallel machine (Wu and Manber's). Level d is the set of
// states that can be reached with at most d errors.
type levels struct {
	*alphabet
	*followTables
	k, words int
	gaps     uint64 // all ones if there may be insertions and deletions
	asserts  bool
	sets     []uint64
	scratch  []uint64
}

// maxLevels is the k beyond which threads are cheaper.
const maxLevels = 64

func (p *Pattern) newLevels(k int) *memo {
	m := &levels{alphabet: p.alphabet, followTables: p.follow(), k: k, words: p.words(), asserts: p.asserts}
	if m.sets, m.scratch = make([]uint64, (k+1)*m.words), make([]uint64, 5*m.words); !p.opts.MismatchesOnly {
		m.gaps = ^uint64(0)
	}
	if m.words == 1 {
		return newMemo(oneWord{m}, m.sets, p.alphabet)
	}
	return newMemo(m, m.sets, p.alphabet)
}

func (m *levels) idle() bool { return slices.Max(m.sets) == 0 }

func (m *levels) run(steps []step, at int64, starting bool, report func(end, start int64, cost int)) {
	part := func(s []uint64, i int) []uint64 { return s[i*m.words:][:m.words] }
	// Each level needs the one below as it was before the symbol, and its followers.
	below, belowNext, here, next, entered := part(m.scratch, 0), part(m.scratch, 1), part(m.scratch, 2), part(m.scratch, 3), part(m.scratch, 4)
	for _, s := range steps {
		clear(below)
		if clear(belowNext); starting {
			m.sets[0] |= 1
		}
		found := false
		for d := 0; d <= m.k; d++ {
			set := part(m.sets, d)
			for w := range here {
				here[w], next[w] = set[w]|below[w]|belowNext[w]&m.gaps, 0
			}
			for m.add(next, here); m.asserts && enter(entered, here, next, m.holding[s.context]); {
				m.add(next, entered)
			}
			for w := range set {
				if here[w]&m.final[w] != 0 && !found {
					found = true
					report(at, 0, d)
				}
				switch s.class {
				case stay:
				case lineBreak:
					set[w] = 0
				default:
					set[w] = next[w]&m.accepts[int(s.class)*m.words+w] | belowNext[w] | below[w]&m.gaps
				}
				below[w], belowNext[w] = here[w], next[w]&m.reading[w]
			}
		}
		at += int64(s.size)
	}
}

// enter adds to here the states of next whose assertion holds, and reports
// whether any is new. Those go to entered.
func enter(entered, here, next, holding []uint64) bool {
	var all uint64
	for w := range entered {
		entered[w] = next[w] & holding[w] &^ here[w]
		here[w], all = here[w]|entered[w], all|entered[w]
	}
	return all != 0
}

// oneWord is levels for sets that fit in a register.
type oneWord struct{ *levels }

func (m oneWord) follow(set uint64) uint64 {
	next := set & m.shifting[0] << 1
	for i := range m.jumps {
		next |= m.jumps[i].targets[uint8(set>>(m.jumps[i].shift&63))]
	}
	return next
}

func (m oneWord) run(steps []step, at int64, starting bool, report func(end, start int64, cost int)) {
	sets, final, reading, gaps := m.sets, m.final[0], m.reading[0], m.gaps
	var start uint64
	if starting {
		start = 1
	}
	for _, s := range steps {
		var accepts, below, belowNext uint64
		if s.class >= 0 {
			accepts = m.accepts[s.class]
		}
		holding, clean := m.holding[s.context&63][0], 0 // the levels without a final state
		for d, set := range sets {
			here := set | start | below | belowNext&gaps
			next := m.follow(here)
			for entered := next & holding &^ here; entered != 0; entered = next & holding &^ here {
				here, next = here|entered, next|m.follow(entered)
			}
			if here&final == 0 {
				clean++
			}
			if s.class != stay {
				sets[d] = next&accepts | belowNext | below&gaps
			}
			below, belowNext = here, next&reading
		}
		if clean < len(sets) {
			report(at, 0, clean)
		}
		if at += int64(s.size); s.class == lineBreak {
			clear(sets)
		}
	}
}
