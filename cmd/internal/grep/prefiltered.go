package grep

import (
	"bytes"
	"iter"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/algo/wordlist"
)

// prefiltered is many expressions, each of which is tried only on the lines that have one of
// its literals. A match with some edits holds a literal with no more, and a word list finds those.
type prefiltered struct {
	*union // with no parts: it joins the spans of the members

	literals *wordlist.List
	owners   []int // by literal, among the members
	members  []func() *group
	indexes  []int         // of the members, among all the patterns
	all      func() engine // for a line that has too many candidates
}

// maxSharers is the most patterns that may have one literal. What many share is likely to be on
// many lines, and an alternation searches for it only once.
const maxSharers = 8

// mostInOneExpression returns the number of patterns beyond which their alternation overflows the DFA's cache.
func mostInOneExpression(edits int) int {
	byEdits := [...]int{200, 48, 20, 12} // the last for any more
	return byEdits[min(edits, len(byEdits)-1)]
}

// prefilter takes the patterns that have rare literals, if those are many, and returns the others.
func (c *compiler) prefilter(indexes []int) (parts []part, others []int) {
	edits := c.likelyEdits()
	if len(indexes) <= mostInOneExpression(edits) {
		return nil, indexes
	}
	p := &prefiltered{union: c.newUnion(nil)}
	opts := wordlist.Options{IgnoreCase: c.IgnoreCase, Bytes: c.Bytes, MismatchesOnly: c.MismatchesOnly, Transpositions: c.Transpositions}
	byPattern, sharers := make([]literals, len(indexes)), map[string]int{}
	for i, index := range indexes {
		var foldsCase bool
		byPattern[i], foldsCase = c.literalsOf(index)
		opts.IgnoreCase = opts.IgnoreCase || foldsCase
		for _, literal := range byPattern[i] {
			sharers[literal]++
		}
	}
	isShared := func(literal string) bool { return sharers[literal] > maxSharers }
	var words []string
	for i, index := range indexes {
		l, member := byPattern[i], sync.OnceValue(func() *group { return c.groupOrNil([]int{index}) })
		if !l.areRare(edits) || slices.ContainsFunc(l, isShared) || mayBeTooLarge(c.expression(index)) && member() == nil {
			others = append(others, index)
			continue
		}
		words, p.owners = append(words, l...), append(p.owners, slices.Repeat([]int{len(p.members)}, len(l))...)
		p.members, p.indexes = append(p.members, member), append(p.indexes, index)
	}
	var err error
	p.literals, err = wordlist.Compile(words, opts)
	if err != nil || len(p.members) <= mostInOneExpression(edits) {
		return nil, indexes
	}
	p.all = sync.OnceValue(func() engine {
		groups, _ := c.compileGroups(p.indexes) // Each compiles by itself.
		return c.unite(groups)
	})
	return []part{p}, others
}

// mayBeTooLarge spares most expressions from being compiled before a line needs them.
func mayBeTooLarge(expr string) bool { return len(expr) > 500 || strings.Contains(expr, "{") }

func (c *compiler) literalsOf(index int) (l literals, foldsCase bool) {
	expr := c.expression(index)
	re, err := parse(expr)
	if err != nil {
		return nil, false
	}
	l, _ = literalsOf(re.Simplify())
	if all := expr + strings.Join(l, ""); c.Bytes && utf8.RuneCountInString(all) < len(all) { // which the parser took for UTF-8
		return nil, false
	}
	return l, ignoresCase(re)
}

// likelyLines leaves out those that have no literal, if that is quicker than to find their candidates.
func (p *prefiltered) likelyLines(text []byte, terminator byte, k int) iter.Seq2[int64, []byte] {
	if k >= p.leastErrorCost() || terminator != '\n' {
		return linesOf(text, terminator)
	}
	return func(yield func(int64, []byte) bool) {
		for h := range p.literals.MatchingLines(text, 0) {
			if !yield(h.Start, text[h.Start:h.End]) {
				return
			}
		}
	}
}

// candidates returns the members that may match a line, in order.
func (p *prefiltered) candidates(line []byte, k int) []int {
	found := p.literals.Occurring(line, k/p.leastErrorCost())
	for i, literal := range found {
		found[i] = p.owners[literal]
	}
	return slices.Compact(found)
}

// areTooMany reports whether all the members together take less time than so many, one by one.
func (p *prefiltered) areTooMany(candidates []int) bool {
	return len(candidates) > 16+len(p.members)/16
}

func (p *prefiltered) MatchingLines(text []byte, k int) iter.Seq[match.Hit] {
	return func(yield func(match.Hit) bool) {
		for start, line := range p.likelyLines(text, '\n', k) {
			cost, found := p.costOfLine(line, k)
			if found && !yield(match.Hit{Start: start, End: start + int64(len(line)), Distance: cost}) {
				return
			}
		}
	}
}

func (p *prefiltered) costOfLine(line []byte, k int) (cost int, found bool) {
	candidates := p.candidates(line, k)
	if p.areTooMany(candidates) {
		for h := range p.all().MatchingLines(line, k) {
			return h.Distance, true
		}
		return 0, false
	}
	cost = k
	for _, i := range candidates {
		for h := range p.members[i]().MatchingLines(line, k) {
			cost, found = min(cost, h.Distance), true
		}
	}
	return cost, found
}

func (p *prefiltered) spans(text []byte, k int) iter.Seq2[match.Hit, int] {
	return func(yield func(match.Hit, int) bool) {
		for start, line := range p.likelyLines(text, p.terminator(), k) {
			for _, span := range p.spansIn(line, k) {
				if !yield(shifted(span.Hit, start), span.index) {
					return
				}
			}
		}
	}
}

func (p *prefiltered) spansIn(line []byte, k int) []numbered {
	candidates := p.candidates(line, k)
	if p.areTooMany(candidates) {
		return appendSpans(nil, p.all(), line, k)
	}
	var parts []part
	for _, i := range candidates {
		if member := p.members[i](); occursIn(member.Pattern, line, k) {
			parts = append(parts, member)
		}
	}
	return p.spansOfLine(line, k, parts)
}

func (p *prefiltered) occurring(line []byte, k int) (indexes []int) {
	for _, i := range p.candidates(line, k) {
		if occursIn(p.members[i]().Pattern, line, k) {
			indexes = append(indexes, p.indexes[i])
		}
	}
	return indexes
}

// linesOf yields each with its offset, and without its terminator.
func linesOf(text []byte, terminator byte) iter.Seq2[int64, []byte] {
	return func(yield func(int64, []byte) bool) {
		var start int64
		for line := range bytes.SplitSeq(text, []byte{terminator}) {
			if !yield(start, line) {
				return
			}
			start += int64(len(line)) + 1
		}
	}
}
