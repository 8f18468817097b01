package regex

import (
	"regexp/syntax"
	"slices"
	"unicode/utf8"
)

// An alphabet sorts symbols into equivalence classes, whose members no state distinguishes.
type alphabet struct {
	rangeStarts  []rune // of each range of equivalent runes, in order
	classOfRange []int32
	classOfShort []int32 // for each rune of one or two bytes
	firstWide    int     // the least byte that is not always a symbol of its own

	kindOf    []kind   // for each class
	accepts   []uint64 // for each class, the states that it enters
	consuming []uint64 // the states that some symbol enters

	kindsMatter bool
	satisfied   [kinds][kinds][]uint64 // between two symbols, the states whose assertion holds
}

// edgeClass is that of what lies outside a text, and with Options.Lines of \n. No match contains it.
const edgeClass = 0

func newAlphabet(a *automaton, opts Options) *alphabet {
	al := &alphabet{firstWide: utf8.RuneSelf, consuming: a.statesWhere(func(s *state) bool { return s.ranges != nil })}
	al.kindsMatter = a.assertions != 0 || opts.Words
	short := rune(0x800)
	if opts.Bytes {
		al.firstWide, short = 256, 256
	}
	kindOf, kindStarts := a.kindsOfSymbols(opts)
	al.rangeStarts = append([]rune{0}, kindStarts...)
	for _, s := range a.states {
		for i, r := range s.ranges {
			al.rangeStarts = append(al.rangeStarts, r+rune(i%2))
		}
	}
	slices.Sort(al.rangeStarts)
	al.rangeStarts = slices.Clone(slices.Compact(al.rangeStarts))
	al.numberClasses(a, kindOf)
	al.classOfShort = make([]int32, short)
	for r, index := rune(0), 0; r < short; r++ {
		if index+1 < len(al.rangeStarts) && al.rangeStarts[index+1] == r {
			index++
		}
		al.classOfShort[r] = al.classOfRange[index]
	}
	if opts.Lines {
		al.classOfShort['\n'] = edgeClass
	}
	satisfying := map[syntax.EmptyOp][]uint64{}
	for before := range kinds {
		for after := range kinds {
			holding := assertionsBetween(before, after) & a.assertions
			if satisfying[holding] == nil {
				satisfying[holding] = a.statesWhere(func(s *state) bool { return s.assertion&holding != 0 })
			}
			al.satisfied[before][after] = satisfying[holding]
		}
	}
	return al
}

// numberClasses gives one class to the ranges that have the same kind and enter the same states.
func (al *alphabet) numberClasses(a *automaton, kindOf func(rune) kind) {
	words := a.words()
	entered := make([]uint64, len(al.rangeStarts)*words)
	for i, s := range a.states {
		for r := range slices.Chunk(s.ranges, 2) {
			for index, last := al.rangeOf(r[0]), al.rangeOf(r[1]); index <= last; index++ {
				entered[index*words+i/64] |= 1 << (i % 64)
			}
		}
	}
	al.kindOf, al.accepts = []kind{edgeClass: edge}, make([]uint64, words)
	classes := map[string]int32{}
	var key []byte
	for index, first := range al.rangeStarts {
		states, kind := entered[index*words:][:words], kindOf(first)
		key = appendWords(append(key[:0], byte(kind)), states)
		class, ok := classes[string(key)]
		if !ok {
			class = int32(len(al.kindOf))
			classes[string(key)], al.kindOf, al.accepts = class, append(al.kindOf, kind), append(al.accepts, states...)
		}
		al.classOfRange = append(al.classOfRange, class)
	}
}

func (al *alphabet) rangeOf(r rune) int {
	i, found := slices.BinarySearch(al.rangeStarts, r)
	if !found {
		i--
	}
	return i
}

// statesEnteredBy returns those that accept the symbols of a class.
func (al *alphabet) statesEnteredBy(class int32) []uint64 {
	return al.accepts[int(class)*len(al.consuming):][:len(al.consuming)]
}

func (al *alphabet) classOf(r rune) int32 {
	if int(r) < len(al.classOfShort) {
		return al.classOfShort[r]
	}
	return al.classOfRange[al.rangeOf(r)]
}

// symbolAt returns the class and the size of the symbol at an offset. The end of the text has size 1.
func (al *alphabet) symbolAt(text []byte, at int) (class int32, size int) {
	switch {
	case at >= len(text):
		return edgeClass, 1
	case int(text[at]) < al.firstWide:
		return al.classOfShort[text[at]], 1
	}
	r, size := utf8.DecodeRune(text[at:])
	return al.classOf(r), size
}

// kindBefore returns that of the symbol that ends at an offset.
func (al *alphabet) kindBefore(text []byte, at int) kind {
	if !al.kindsMatter {
		return nonWord
	}
	return al.decodeKindBefore(text, at)
}

func (al *alphabet) decodeKindBefore(text []byte, at int) kind {
	switch {
	case at == 0:
		return edge
	case int(text[at-1]) < al.firstWide:
		return al.kindOf[al.classOfShort[text[at-1]]]
	}
	r, _ := utf8.DecodeLastRune(text[:at])
	return al.kindOf[al.classOf(r)]
}
