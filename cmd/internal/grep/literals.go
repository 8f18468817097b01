package grep

import (
	"math"
	"regexp/syntax"
	"slices"
	"unicode/utf8"
)

// maxLiterals lets a class of letters or digits be written out.
const maxLiterals = 64

// literals are strings of which every word of an expression contains one. They are nil if none are known.
type literals []string

// literalsOf also reports whether they are all the words, assertions aside. It takes no account of case.
func literalsOf(re *syntax.Regexp) (l literals, areWords bool) {
	switch re.Op {
	case syntax.OpLiteral:
		return literals{string(re.Rune)}, true
	case syntax.OpEmptyMatch, syntax.OpBeginLine, syntax.OpEndLine, syntax.OpBeginText, syntax.OpEndText, syntax.OpWordBoundary, syntax.OpNoWordBoundary:
		return literals{""}, true
	case syntax.OpCharClass:
		return literalsOfClass(re.Rune)
	case syntax.OpCapture:
		return literalsOf(re.Sub[0])
	case syntax.OpConcat:
		return literalsOfConcat(re.Sub)
	case syntax.OpAlternate:
		return literalsOfAlternation(re.Sub)
	case syntax.OpQuest:
		return literalsOfAlternation([]*syntax.Regexp{re.Sub[0], {Op: syntax.OpEmptyMatch}})
	case syntax.OpPlus:
		l, _ = literalsOf(re.Sub[0])
	}
	return l, false
}

func literalsOfClass(ranges []rune) (l literals, areWords bool) {
	for r := range slices.Chunk(ranges, 2) {
		if len(l)+int(r[1]-r[0]) >= maxLiterals {
			return nil, false
		}
		for symbol := r[0]; symbol <= r[1]; symbol++ {
			l = append(l, string(symbol))
		}
	}
	return l, l != nil
}

func literalsOfAlternation(parts []*syntax.Regexp) (all literals, areWords bool) {
	areWords = true
	for _, part := range parts {
		l, ok := literalsOf(part)
		if l == nil || len(all)+len(l) > maxLiterals {
			return nil, false
		}
		all, areWords = append(all, l...), areWords && ok
	}
	return all, areWords
}

// literalsOfConcat joins the words of adjacent parts, for as long as they are few.
func literalsOfConcat(parts []*syntax.Regexp) (best literals, areWords bool) {
	run, areWords := literals{""}, true
	for _, part := range parts {
		l, ok := literalsOf(part)
		switch {
		case !ok:
			run, areWords = literals{""}, false
		case len(run)*len(l) > maxLiterals:
			run, areWords = l, false
		default:
			run = run.followedBy(l)
		}
		best = best.orRarer(l).orRarer(run)
	}
	if areWords && run.load() <= best.load() {
		return run, true
	}
	return best, false
}

func (l literals) followedBy(next literals) (joined literals) {
	for _, first := range l {
		for _, second := range next {
			joined = append(joined, first+second)
		}
	}
	return joined
}

func (l literals) orRarer(other literals) literals {
	if other.load() < l.load() {
		return other
	}
	return l
}

// load estimates how often they occur in text. Beyond some length, only their number counts.
func (l literals) load() (sum float64) {
	const bitsPerSymbol, longEnough = 3, 10
	if l == nil {
		return math.Inf(1)
	}
	for _, literal := range l {
		sum += math.Ldexp(1, -bitsPerSymbol*min(utf8.RuneCountInString(literal), longEnough))
	}
	return sum
}

// areRare reports whether most lines have none of them, even with some edits.
func (l literals) areRare(edits int) bool {
	isShort := func(literal string) bool { return (utf8.RuneCountInString(literal)-2)/2 < edits || len(literal) < 3 }
	return l != nil && !slices.ContainsFunc(l, isShort)
}

func ignoresCase(re *syntax.Regexp) bool {
	return re.Flags&syntax.FoldCase != 0 || slices.ContainsFunc(re.Sub, ignoresCase)
}
