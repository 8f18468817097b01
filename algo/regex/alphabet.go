package regex

import (
	"fmt"
	"maps"
	"regexp/syntax"
	"slices"
)

// An alphabet sorts symbols into classes that no state tells apart.
type alphabet struct {
	firsts     []rune // of each run of runes that are alike, in order
	classOfRun []int32
	small      [256]int32 // the classes of the first runes
	classes    int
	accepts    []uint64 // for each class, the states that it enters
	reading    []uint64 // the states that some symbol enters

	holding   [64][]uint64 // for each context, the states whose assertion holds
	contextOf [64]uint8    // numbers the contexts that differ in that
	contexts  int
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
	entered := make([]uint64, len(al.firsts)*words)
	for i, s := range a.states {
		for r := range slices.Chunk(s.ranges, 2) {
			for run, last := al.runOf(r[0]), al.runOf(r[1]); run <= last; run++ {
				entered[run*words+i/64] |= 1 << (i % 64)
			}
		}
	}
	classes := map[string]int32{}
	for states := range slices.Chunk(entered, words) {
		if al.classOfRun = append(al.classOfRun, number(classes, states)); len(classes) > al.classes {
			al.accepts, al.classes = append(al.accepts, states...), len(classes)
		}
	}
	for r := range al.small {
		al.small[r] = al.classOfRun[al.runOf(rune(r))]
	}
	if lines {
		al.small['\n'] = lineBreak
	}
	contexts := map[string]int32{}
	for context := range al.holding {
		al.holding[context] = a.where(func(s *state) bool { return s.assertion&syntax.EmptyOp(context) != 0 })
		al.contextOf[context] = uint8(number(contexts, al.holding[context]))
	}
	al.contexts = len(contexts)
	return al
}

// number gives each different set of states the next number.
func number(numbers map[string]int32, states []uint64) int32 {
	key := fmt.Sprintf("%x", states)
	if _, ok := numbers[key]; !ok {
		numbers[key] = int32(len(numbers))
	}
	return numbers[key]
}

func (al *alphabet) runOf(r rune) int {
	i, found := slices.BinarySearch(al.firsts, r)
	if !found {
		i--
	}
	return i
}

func (al *alphabet) classOf(r rune) int32 {
	if r < rune(len(al.small)) {
		return al.small[r]
	}
	return al.classOfRun[al.runOf(r)]
}
