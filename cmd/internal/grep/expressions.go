package grep

import (
	"errors"
	"fmt"
	"iter"
	"regexp"
	"regexp/syntax"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/algo/regex"
)

// parse returns a syntax tree in which \< and \>, which the parser does not know, are \b.
func parse(pattern string) (*syntax.Regexp, error) {
	if strings.Contains(pattern, `\<`) || strings.Contains(pattern, `\>`) {
		pattern = wordEdges().ReplaceAllStringFunc(pattern, func(token string) string {
			if token == `\<` || token == `\>` {
				return `\b`
			}
			return token
		})
	}
	return syntax.Parse(pattern, syntax.Perl)
}

// wordEdges finds those escapes, and the quotations, classes and other escapes in which they are none.
var wordEdges = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`\\Q.*?(?:\\E|$)|\[\^?\]?(?:\[:\^?[a-z]+:\]|\\.|[^\]])*\]|\\.`)
})

// A compiler makes expressions of the patterns of a query, which it takes by their indexes.
type compiler struct {
	Query
	showsPatterns bool
	whole         func() *group // of all the patterns; nil if they are too large
}

func newCompiler(q Query, showsPatterns bool) *compiler {
	c := &compiler{Query: q, showsPatterns: showsPatterns}
	c.whole = sync.OnceValue(func() *group {
		if len(c.Patterns) > regex.MaxSymbols {
			return nil
		}
		indexes := make([]int, len(c.Patterns))
		for i := range indexes {
			indexes[i] = i
		}
		return c.groupOrNil(indexes)
	})
	return c
}

func (c *compiler) options() regex.Options {
	return regex.Options{
		Bytes: c.Bytes, Lines: !c.NULTerminated, Words: c.Words && !c.WholeLines, WordEdges: true,
		MismatchesOnly: c.MismatchesOnly, Transpositions: c.Transpositions,
		InsertCost: c.InsertCost, DeleteCost: c.DeleteCost, SubstituteCost: c.SubstituteCost,
	}
}

func (c *compiler) expression(index int) string {
	if c.Syntax == Fixed {
		return regexp.QuoteMeta(c.Patterns[index])
	}
	return c.Patterns[index]
}

// alternation compiles the expression that matches what any of some patterns does.
func (c *compiler) alternation(indexes []int) (*regex.Pattern, error) {
	alternatives := make([]string, len(indexes))
	for i, index := range indexes {
		alternatives[i] = c.expression(index)
	}
	expr := "(?:" + strings.Join(alternatives, ")|(?:") + ")"
	if c.WholeLines {
		expr = "^(?:" + expr + ")$"
	}
	if c.IgnoreCase {
		expr = "(?i)" + expr
	}
	if c.NULTerminated {
		expr = "(?s)" + expr
	}
	return regex.Compile(expr, c.options())
}

// compileExpressions returns the parts that search for some patterns.
func (c *compiler) compileExpressions(indexes []int) ([]part, error) {
	for _, index := range indexes {
		if err := c.check(c.Patterns[index]); err != nil {
			if len(c.Patterns) > 1 {
				err = fmt.Errorf("pattern %d: %w", index+1, err)
			}
			return nil, err
		}
	}
	parts, others := c.prefilter(indexes)
	groups, err := c.compileGroups(others)
	return append(parts, groups...), err
}

// check takes a pattern while its parentheses are its own, and an error quotes what was written.
func (c *compiler) check(pattern string) error {
	if !c.Bytes && !utf8.ValidString(pattern) {
		return errors.New("the pattern is not UTF-8: write it in that and name the files' --encoding, or use --raw")
	}
	if c.Syntax == Fixed {
		return nil
	}
	if _, err := syntax.Parse(pattern, syntax.Perl); err == nil { // which is far quicker
		return nil
	}
	_, err := regex.Compile(pattern, c.options())
	return err
}

// compileGroups returns as few as the limit on the size of an expression allows.
func (c *compiler) compileGroups(indexes []int) ([]part, error) {
	if len(indexes) == 0 {
		return nil, nil
	}
	g, err := c.newGroup(indexes)
	if err == nil || len(indexes) == 1 {
		return []part{g}, err
	}
	first, err := c.compileGroups(indexes[:len(indexes)/2])
	if err != nil {
		return nil, err
	}
	second, err := c.compileGroups(indexes[len(indexes)/2:])
	return append(first, second...), err
}

// A group is patterns that are searched for as one expression.
type group struct {
	*regex.Pattern
	indexes       []int
	members       func() []*regex.Pattern // each by itself
	showsPatterns bool
}

func (c *compiler) newGroup(indexes []int) (*group, error) {
	all, err := c.alternation(indexes)
	members := sync.OnceValue(func() []*regex.Pattern {
		if len(indexes) == 1 {
			return []*regex.Pattern{all}
		}
		members := make([]*regex.Pattern, len(indexes))
		for i := range members {
			members[i], _ = c.alternation(indexes[i : i+1]) // It is a part of what has been compiled.
		}
		return members
	})
	return &group{all, indexes, members, c.showsPatterns && len(indexes) > 1}, err
}

// groupOrNil returns nil if the patterns are too large.
func (c *compiler) groupOrNil(indexes []int) *group {
	g, err := c.newGroup(indexes)
	if err != nil {
		return nil
	}
	return g
}

func (g *group) spans(text []byte, k int) iter.Seq2[match.Hit, int] {
	return func(yield func(match.Hit, int) bool) {
		for h := range g.Disjoint(text, k) {
			index := g.indexes[0]
			if g.showsPatterns {
				index = g.indexes[g.memberOf(text, h)]
			}
			if !yield(h, index) {
				return
			}
		}
	}
}

// memberOf returns the first that matches a span. Assertions need a symbol on each side of it.
func (g *group) memberOf(text []byte, h match.Hit) int {
	_, before := utf8.DecodeLastRune(text[:h.Start])
	_, after := utf8.DecodeRune(text[h.End:])
	around, size := text[int(h.Start)-before:int(h.End)+after], int(h.End-h.Start)
	for i, member := range g.members() {
		start := firstStart(member, around, before+size, h.Distance)
		// A match that starts in the symbol before may hide one that does not.
		if start == before || 0 <= start && start < before && firstStart(member, around[before:], size, h.Distance) == 0 {
			return i
		}
	}
	return 0
}

// firstStart returns that of the best match within k that has some end, or -1.
func firstStart(p *regex.Pattern, text []byte, end, k int) int {
	if !occursIn(p, text, k) { // which is far quicker
		return -1
	}
	for h := range p.Matches(text, k) {
		if int(h.End) == end {
			return int(h.Start)
		}
	}
	return -1
}

func occursIn(p *regex.Pattern, text []byte, k int) bool {
	for range p.Ends(text, k) {
		return true
	}
	return false
}

func (g *group) occurring(text []byte, k int) (indexes []int) {
	for i, member := range g.members() {
		if occursIn(member, text, k) {
			indexes = append(indexes, g.indexes[i])
		}
	}
	return indexes
}
