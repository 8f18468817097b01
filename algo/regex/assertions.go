package regex

import (
	"cmp"
	"regexp/syntax"
	"slices"
	"strings"
	"sync"
	"unicode"
)

// The assertions \< and \>, which package syntax lacks.
const (
	opWordStart syntax.Op = 100 + iota
	opWordEnd

	emptyWordStart = syntax.EmptyNoWordBoundary << 1
	emptyWordEnd   = syntax.EmptyNoWordBoundary << 2
)

var assertions = map[syntax.Op]syntax.EmptyOp{
	syntax.OpBeginLine: syntax.EmptyBeginLine, syntax.OpEndLine: syntax.EmptyEndLine,
	syntax.OpBeginText: syntax.EmptyBeginText, syntax.OpEndText: syntax.EmptyEndText,
	syntax.OpWordBoundary: syntax.EmptyWordBoundary, syntax.OpNoWordBoundary: syntax.EmptyNoWordBoundary,
	opWordStart: emptyWordStart, opWordEnd: emptyWordEnd,
}

// A kind is what assertions and Options.Words can tell of a symbol.
type kind uint8

const (
	edge kind = iota // no symbol: see edgeClass
	newline
	nonWord
	asciiWord
	wideWord // a word character, though not for \b
	kinds
)

func (k kind) isWord() bool { return k >= asciiWord }

// assertionsBetween returns those that hold between two symbols.
func assertionsBetween(before, after kind) syntax.EmptyOp {
	examples := [kinds]rune{edge: -1, newline: '\n', nonWord: ' ', asciiWord: 'a', wideWord: 'ä'}
	holding := syntax.EmptyOpContext(examples[before], examples[after])
	switch {
	case !before.isWord() && after.isWord():
		holding |= emptyWordStart
	case before.isWord() && !after.isWord():
		holding |= emptyWordEnd
	}
	return holding
}

// kindsOfSymbols returns the kind of each symbol, and the symbols at which it may change.
// Kinds that a pattern cannot tell apart are merged, which keeps its DFA small.
func (a *automaton) kindsOfSymbols(opts Options) (kindOf func(rune) kind, starts []rune) {
	const ofWords, ofASCIIWords = emptyWordStart | emptyWordEnd, syntax.EmptyWordBoundary | syntax.EmptyNoWordBoundary
	seesWords := opts.Words || a.assertions&ofWords != 0
	var wide []rune
	if seesWords && !opts.Bytes {
		wide = wordRangeStarts()
	}
	kindOf = func(r rune) kind {
		i, found := slices.BinarySearch(wide, r)
		switch {
		case r == '\n' && a.assertions != 0:
			return newline
		case syntax.IsWordChar(r) && (seesWords || a.assertions&ofASCIIWords != 0):
			return asciiWord
		case found == (i%2 == 0):
			return wideWord
		}
		return nonWord
	}
	return kindOf, append([]rune{'\n', '\n' + 1, '0', '9' + 1, 'A', 'Z' + 1, '_', '_' + 1, 'a', 'z' + 1}, wide...)
}

// wordRangeStarts returns, for each range of letters, marks and digits, its first rune and the one after its last.
var wordRangeStarts = sync.OnceValue(func() []rune {
	class, _ := syntax.Parse(`[\pL\pM\p{Nd}]`, syntax.Perl)
	for i := range class.Rune {
		class.Rune[i] = min(class.Rune[i]+rune(i%2), unicode.MaxRune)
	}
	return class.Rune
})

// parseWithWordEdges is parse for an expression that may have \< and \>. They go
// through the parser as empty groups, whose names the expression does not contain.
func parseWithWordEdges(expr string, bytes bool) (*syntax.Regexp, error) {
	tree, err := parse(expr, bytes) // so that an error quotes what was written
	if err != nil || !strings.Contains(expr, `\<`) && !strings.Contains(expr, `\>`) {
		return tree, err
	}
	name := "w"
	for strings.Contains(expr, "<"+name) {
		name += name
	}
	groups := map[string]string{`\<`: "(?<" + name + "0>)", `\>`: "(?<" + name + "1>)"}
	tree, err = parse(tokens().ReplaceAllStringFunc(expr, func(token string) string { return cmp.Or(groups[token], token) }), bytes)
	if err != nil {
		return nil, err
	}
	replaceGroups(tree, map[string]syntax.Op{name + "0": opWordStart, name + "1": opWordEnd})
	return tree, nil
}

func replaceGroups(re *syntax.Regexp, ops map[string]syntax.Op) {
	if op, ok := ops[re.Name]; ok {
		*re = syntax.Regexp{Op: op}
	}
	for _, sub := range re.Sub {
		replaceGroups(sub, ops)
	}
}
