package reference

import (
	"cmp"
	"maps"
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kangaroo/kangaroo/algo/match"
)

// RegexOptions are those options of package regex that affect its results.
type RegexOptions struct {
	MismatchesOnly bool // no insertions or deletions
	Bytes          bool // a symbol is a byte, not a UTF-8 character
	Lines          bool // each line is a text of its own
	Words          bool // a match has no word character next to it, and no error puts another symbol at its end
	WordEdges      bool // \< and \> are the start and the end of a word
	Transpositions bool // a swap of adjacent symbols costs 1

	InsertCost, DeleteCost, SubstituteCost int // 0 means 1
}

// RegexMatches returns a hit for every end of text at which some piece of it is
// within k errors of the language of expr. It has the least cost, and the smallest
// start that attains that. The error is that of parsing expr. Each level of nested
// repeats may multiply the time by the length of the text.
func RegexMatches(expr string, text []byte, k int, opts RegexOptions) (hits []match.Hit, err error) {
	return opts.eachText(expr, text, k, func(r regexRun) []match.Hit { return r.ends(0, len(r.text)) })
}

// RegexSpans returns the matches that Disjoint of package regex chooses, by trying every start.
func RegexSpans(expr string, text []byte, k int, opts RegexOptions) (spans []match.Hit, err error) {
	return opts.eachText(expr, text, k, regexRun.spans)
}

// eachText runs a search that counts in symbols on the text, or on each line.
func (o RegexOptions) eachText(expr string, text []byte, k int, search func(regexRun) []match.Hit) (hits []match.Hit, err error) {
	symbols, _ := o.decode(expr)
	re, err := syntax.Parse(o.nameWordEdges(string(symbols)), syntax.Perl)
	if err != nil {
		return nil, err
	}
	parts, base := []string{string(text)}, 0
	if o.Lines {
		parts = strings.Split(parts[0], "\n")
	}
	for _, part := range parts {
		symbols, offsets := o.decode(part)
		for _, h := range search(regexRun{o, re, symbols, k}) {
			h.Start, h.End = int64(base+offsets[h.Start]), int64(base+offsets[h.End])
			hits = append(hits, h)
		}
		base += len(part) + 1
	}
	return hits, nil
}

const wordStart, wordEnd = "reference_word_start", "reference_word_end"

// nameWordEdges turns \< and \> into empty groups, except within quotations and classes.
func (o RegexOptions) nameWordEdges(expr string) string {
	if !o.WordEdges {
		return expr
	}
	groups := map[string]string{`\<`: "(?<" + wordStart + ">)", `\>`: "(?<" + wordEnd + ">)"}
	tokens := regexp.MustCompile(`(?s)\\Q.*?(\\E|$)|\\.|\[\^?\]?(\[:.*?:\]|\\.|[^\]])*\]`)
	return tokens.ReplaceAllStringFunc(expr, func(token string) string { return cmp.Or(groups[token], token) })
}

// decode returns the symbols of s, and the offset of each and of the end.
func (o RegexOptions) decode(s string) (symbols []rune, offsets []int) {
	for at := 0; at < len(s); {
		symbol, size := utf8.DecodeRuneInString(s[at:])
		if o.Bytes {
			symbol, size = rune(s[at]), 1
		}
		symbols, offsets, at = append(symbols, symbol), append(offsets, at), at+size
	}
	return symbols, append(offsets, len(s))
}

type regexRun struct {
	RegexOptions
	re   *syntax.Regexp
	text []rune
	k    int
}

func (r regexRun) spans() (spans []match.Hit) {
	var all, chosen []match.Hit
	for start := range len(r.text) + 1 {
		all = append(all, r.ends(start, start)...)
	}
	slices.SortFunc(all, func(a, b match.Hit) int {
		return cmp.Or(a.Distance-b.Distance, int(a.Start-b.Start), int(b.End-a.End))
	})
	for _, h := range all {
		displaces := func(span match.Hit) bool {
			return span.Start < h.End && h.Start < span.End || h.Start == h.End && span.Start <= h.End && h.End <= span.End
		}
		if !slices.ContainsFunc(chosen, displaces) {
			chosen = append(chosen, h)
		}
	}
	slices.SortFunc(chosen, func(a, b match.Hit) int { return cmp.Or(int(a.Start-b.Start), int(a.End-b.End)) })
	for i, span := range chosen {
		if i+1 == len(chosen) || !leadsIn(span, chosen[i+1], all) {
			spans = append(spans, span)
		}
	}
	return spans
}

func leadsIn(span, next match.Hit, all []match.Hit) bool {
	if span.End != next.Start || span.Distance <= next.Distance {
		return false
	}
	for end := next.Start + 1; end <= next.End; end++ {
		if !slices.ContainsFunc(all, func(h match.Hit) bool { return h.End == end && h.Start >= span.Start && h.Distance <= span.Distance }) {
			return false
		}
	}
	return true
}

// ends returns the best match for each end, of those that start from first to last.
func (r regexRun) ends(first, last int) (hits []match.Hit) {
	starts, ends := places{}, map[int64]match.Hit{}
	for at := int64(first); at <= int64(last); at++ {
		if !r.Words || !r.isWord(at-1) {
			r.keep(starts, place{at: at, isEmpty: r.Words}, match.Hit{Start: at})
		}
	}
	for p, h := range r.after(r.re, starts) {
		if p.isSwapping || r.Words && (r.isWord(p.at) || p.isRagged || p.isEmpty && h.Distance > 0) {
			continue
		}
		if old, ok := ends[p.at]; !ok || isBetter(h, old) {
			ends[p.at] = h
		}
	}
	for _, end := range slices.Sorted(maps.Keys(ends)) {
		hits = append(hits, ends[end])
	}
	return hits
}

// A place is where a match in progress has got to.
type place struct {
	at         int64
	isSwapping bool // the last symbol of the expression has matched at+1, and the next must match at
	isEmpty    bool // with Words: it has read nothing
	isRagged   bool // with Words: it has just read, by an error, what is no word character
}

// places has the best match so far for each place.
type places map[place]match.Hit

func isBetter(h, old match.Hit) bool {
	return h.Distance < old.Distance || h.Distance == old.Distance && h.Start < old.Start
}

// keep adds h if it is the best for its place, and then h with the next symbol inserted.
func (r regexRun) keep(to places, p place, h match.Hit) {
	h.End = p.at
	if old, ok := to[p]; h.Distance > r.k || p.at > int64(len(r.text)) || ok && !isBetter(h, old) {
		return
	}
	to[p] = h
	if !r.MismatchesOnly && !p.isSwapping && r.mayErr(p) {
		r.keep(to, r.afterError(p.at), plus(h, r.InsertCost))
	}
}

func plus(h match.Hit, cost int) match.Hit {
	h.Distance += cmp.Or(cost, 1)
	return h
}

// mayErr reports whether an error may read the next symbol.
func (r regexRun) mayErr(p place) bool { return !p.isEmpty || r.isWord(p.at) }

func (r regexRun) afterError(at int64) place {
	return place{at: at + 1, isRagged: r.Words && !r.isWord(at)}
}

func (r regexRun) union(a, b places) places {
	a = maps.Clone(a)
	for p, h := range b {
		r.keep(a, p, h)
	}
	return a
}

func (r regexRun) isWord(at int64) bool {
	symbol := r.symbolAt(at)
	return syntax.IsWordChar(symbol) || !r.Bytes && unicode.In(symbol, unicode.L, unicode.M, unicode.Nd)
}

func (r regexRun) symbolAt(i int64) rune {
	if i < 0 || i >= int64(len(r.text)) {
		return -1
	}
	return r.text[i]
}

// after extends the matches of from by re.
func (r regexRun) after(re *syntax.Regexp, from places) places {
	if r.WordEdges && (re.Name == wordStart || re.Name == wordEnd) {
		return r.where(from, func(at int64) bool { return r.isWord(at-1) != r.isWord(at) && r.isWord(at) == (re.Name == wordStart) })
	}
	to := places{}
	switch re.Op {
	case syntax.OpEmptyMatch, syntax.OpCapture, syntax.OpConcat:
		for _, sub := range re.Sub {
			from = r.after(sub, from)
		}
		return from
	case syntax.OpNoMatch, syntax.OpAlternate:
		for _, sub := range re.Sub {
			to = r.union(to, r.after(sub, from))
		}
	case syntax.OpQuest:
		return r.repeat(re.Sub[0], from, 0, 1)
	case syntax.OpStar:
		return r.repeat(re.Sub[0], from, 0, -1)
	case syntax.OpPlus:
		return r.repeat(re.Sub[0], from, 1, -1)
	case syntax.OpRepeat:
		return r.repeat(re.Sub[0], from, re.Min, re.Max)
	case syntax.OpLiteral:
		for _, char := range re.Rune {
			from = r.afterSymbol(from, func(t rune) bool {
				for folded := unicode.SimpleFold(t); re.Flags&syntax.FoldCase != 0 && t != char && folded != t; folded = unicode.SimpleFold(folded) {
					if folded == char {
						return true
					}
				}
				return t == char
			})
		}
		return from
	case syntax.OpAnyChar, syntax.OpAnyCharNotNL:
		return r.afterSymbol(from, func(t rune) bool { return t != '\n' || re.Op == syntax.OpAnyChar })
	case syntax.OpCharClass:
		if len(re.Rune) > 0 {
			return r.afterSymbol(from, func(t rune) bool {
				i, found := slices.BinarySearch(re.Rune, t)
				return found || i%2 == 1
			})
		}
	default: // the assertions come in the same order as their flags
		return r.where(from, func(at int64) bool {
			return syntax.EmptyOpContext(r.symbolAt(at-1), r.symbolAt(at))&(1<<(re.Op-syntax.OpBeginLine)) != 0
		})
	}
	return to
}

func (r regexRun) where(from places, holds func(at int64) bool) places {
	to := places{}
	for p, h := range from {
		if !p.isSwapping && holds(p.at) {
			r.keep(to, p, h)
		}
	}
	return to
}

func (r regexRun) afterSymbol(from places, accepts func(rune) bool) places {
	to := places{}
	for p, h := range from {
		if p.isSwapping {
			if accepts(r.symbolAt(p.at)) {
				r.keep(to, r.afterError(p.at+1), h)
			}
			continue
		}
		if !r.MismatchesOnly {
			r.keep(to, p, plus(h, r.DeleteCost))
		}
		if accepts(r.symbolAt(p.at)) {
			r.keep(to, place{at: p.at + 1}, h)
		} else if r.mayErr(p) {
			r.keep(to, r.afterError(p.at), plus(h, r.SubstituteCost))
		}
		if r.Transpositions && r.mayErr(p) && accepts(r.symbolAt(p.at+1)) {
			r.keep(to, place{at: p.at, isSwapping: true}, plus(h, 1))
		}
	}
	return to
}

func (r regexRun) repeat(re *syntax.Regexp, from places, least, most int) places {
	for range least {
		from = r.after(re, from)
	}
	for count := least; count != most; count++ {
		more := r.union(from, r.after(re, from))
		if maps.Equal(more, from) {
			break
		}
		from = more
	}
	return from
}
