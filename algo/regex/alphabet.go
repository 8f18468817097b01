package regex

import (
	"maps"
	"regexp/syntax"
	"slices"
)

// An alphabet sorts symbols into classes that no state tells apart.
type alphabet struct {
	firsts  []rune       // of each class, in order
	small   [256]int32   // the classes of the first runes
	accepts []uint64     // for each class, the states that it enters
	reading []uint64     // the states that some symbol enters
	holding [64][]uint64 // for each context, the states whose assertion holds
}

// Classes that stand for no symbol.
const (
	stay      = -1 // look for an end, and read nothing
	lineBreak = -2 // forget all that has been read
)

func newAlphabet(a *automaton, lines bool) *alphabet {
	firsts := map[rune]bool{0: true}
	for _, s := range a.states {
		for i, r := range s.ranges {
			firsts[r+rune(i%2)] = true
		}
	}
	al := &alphabet{firsts: slices.Sorted(maps.Keys(firsts)), reading: a.where(func(s *state) bool { return s.ranges != nil })}
	words := a.words()
	al.accepts = make([]uint64, len(al.firsts)*words)
	for i, s := range a.states {
		for r := range slices.Chunk(s.ranges, 2) {
			for class, last := al.search(r[0]), al.search(r[1]); class <= last; class++ {
				al.accepts[int(class)*words+i/64] |= 1 << (i % 64)
			}
		}
	}
	for r := range al.small {
		al.small[r] = al.search(rune(r))
	}
	if lines {
		al.small['\n'] = lineBreak
	}
	for context := range al.holding {
		al.holding[context] = a.where(func(s *state) bool { return s.assertion&syntax.EmptyOp(context) != 0 })
	}
	return al
}

func (al *alphabet) search(r rune) int32 {
	i, found := slices.BinarySearch(al.firsts, r)
	if !found {
		i--
	}
	return int32(i)
}

func (al *alphabet) classOf(r rune) int32 {
	if r < rune(len(al.small)) {
		return al.small[r]
	}
	return al.search(r)
}
