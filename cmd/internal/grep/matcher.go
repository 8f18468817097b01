package grep

import (
	"iter"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/algo/regex"
	"github.com/kangaroo/kangaroo/algo/wordlist"
)

// An engine searches for some of the patterns, as a [regex.Pattern] does.
type engine interface {
	MatchingLines(text []byte, k int) iter.Seq[match.Hit]
	// spans yields those of Disjoint, each with the index of its pattern if that is to be shown.
	spans(text []byte, k int) iter.Seq2[match.Hit, int]
}

// A matcher searches for all of them.
type matcher struct {
	engine
	terminator byte
}

// wantsList reports whether fixed strings are found sooner by a list than by an expression,
// whose DFA is faster for as long as its states fit in the cache. A list also knows its patterns.
func (q Query) wantsList(words []string, showsPatterns bool) bool {
	mostByErrors := [...]int{128, 64, 24, 8} // the last for any more
	symbols := 0
	for _, word := range words {
		symbols += len(word)
	}
	return len(words) > mostByErrors[min(q.K, len(mostByErrors)-1)] || symbols > regex.MaxSymbols/2 || showsPatterns && len(words) > 1
}

func (q Query) compile(composes, showsPatterns bool) (matcher, error) {
	c := newCompiler(q, showsPatterns)
	c.Patterns = make([]string, len(q.Patterns))
	var words []string
	var wordIndexes, others []int
	for i, pattern := range q.Patterns {
		if composes {
			pattern = norm.NFC.String(pattern)
		}
		c.Patterns[i] = pattern
		if word, ok := q.fixedString(pattern); ok {
			words, wordIndexes = append(words, word), append(wordIndexes, i)
		} else {
			others = append(others, i)
		}
	}
	var parts []part
	if q.wantsList(words, showsPatterns) {
		list, err := wordlist.Compile(words, wordlist.Options{
			IgnoreCase: q.IgnoreCase, Whole: q.WholeLines, Words: q.Words, Bytes: q.Bytes, Lines: !q.NULTerminated,
			MismatchesOnly: q.MismatchesOnly, Transpositions: q.Transpositions,
			InsertCost: q.InsertCost, DeleteCost: q.DeleteCost, SubstituteCost: q.SubstituteCost,
		})
		if err != nil {
			return matcher{}, err
		}
		parts = append(parts, wordList{list, wordIndexes})
	} else {
		others = mergeSorted(others, wordIndexes)
	}
	groups, err := c.compileExpressions(others)
	m := matcher{c.unite(append(parts, groups...)), q.terminator()}
	if q.NULTerminated {
		m.engine = nulTerminated{m.engine}
	}
	return m, err
}

// fixedString returns the one string that a pattern matches, if it is written as one.
func (q Query) fixedString(pattern string) (word string, ok bool) {
	const operators = `\.+*?()|[]{}^$`
	switch {
	case pattern == "" || !q.Bytes && !utf8.ValidString(pattern):
		return "", false
	case q.Syntax == Fixed || !strings.ContainsAny(pattern, operators):
		return pattern, true
	}
	var plain strings.Builder
	for i := 0; i < len(pattern); i++ {
		switch {
		case pattern[i] == '\\' && i+1 < len(pattern) && strings.IndexByte(operators+" !\"#%&',-/:;=@_`~", pattern[i+1]) >= 0:
			i++
		case strings.IndexByte(operators, pattern[i]) >= 0:
			return "", false
		}
		plain.WriteByte(pattern[i])
	}
	return plain.String(), true
}

// A wordList is the patterns that are fixed strings.
type wordList struct {
	*wordlist.List
	indexes []int // among all the patterns
}

func (w wordList) spans(text []byte, k int) iter.Seq2[match.Hit, int] {
	return func(yield func(match.Hit, int) bool) {
		for h := range w.Disjoint(text, k) {
			if !yield(h.Hit, w.indexes[h.Pattern]) {
				return
			}
		}
	}
}

func (w wordList) occurring(text []byte, k int) []int {
	found := w.Occurring(text, k)
	for i, word := range found {
		found[i] = w.indexes[word]
	}
	return found
}

// nulTerminated gives each line that ends in NUL to an engine for which \n is a symbol like any other.
type nulTerminated struct{ engine engine }

func (n nulTerminated) MatchingLines(text []byte, k int) iter.Seq[match.Hit] {
	return func(yield func(match.Hit) bool) {
		for start, line := range linesOf(text, 0) {
			cost, found := leastOfSpans(n.engine, line, k)
			if found && !yield(match.Hit{Start: start, End: start + int64(len(line)), Distance: cost}) {
				return
			}
		}
	}
}

// leastOfSpans returns the cost of a text's cheapest span, which is that of its cheapest match.
func leastOfSpans(e engine, text []byte, k int) (cost int, found bool) {
	for h := range e.spans(text, k) {
		k, found = min(k, h.Distance), true
		if k == 0 {
			break
		}
	}
	return k, found
}

func (n nulTerminated) spans(text []byte, k int) iter.Seq2[match.Hit, int] {
	return func(yield func(match.Hit, int) bool) {
		for start, line := range linesOf(text, 0) {
			for h, pattern := range n.engine.spans(line, k) {
				if !yield(shifted(h, start), pattern) {
					return
				}
			}
		}
	}
}

func shifted(h match.Hit, by int64) match.Hit {
	return match.Hit{Start: h.Start + by, End: h.End + by, Distance: h.Distance}
}
