package regex

import (
	"fmt"
	"math/big"
	"regexp/syntax"
	"slices"
	"unicode"
)

// An automaton has a state for each symbol and assertion of an expression, and
// state 0 for the start (Glushkov's construction). A state is entered by reading
// one of its symbols or, without reading, where its assertion holds.
type automaton struct {
	states []state
	final  big.Int
	// assertions has those of all the states.
	assertions syntax.EmptyOp
	// wholeLiterals gives a literal one state, and not one for each symbol.
	wholeLiterals bool
}

type state struct {
	ranges    []rune         // pairs of a first and a last
	literal   *syntax.Regexp // a whole one, in place of ranges
	assertion syntax.EmptyOp
	follow    big.Int // a bit for each state that may come next
}

func newAutomaton() *automaton { return &automaton{states: make([]state, 1)} }

// A node is a part of an expression.
type node struct {
	op          syntax.Op // OpCharClass or OpEmptyMatch for one state; else OpConcat, OpAlternate, OpPlus or OpQuest
	ranges      []rune
	assertion   syntax.EmptyOp
	parts       []*node
	first, last big.Int
	nullable    bool
	minLen      int // of a match, in symbols
	maxLen      int // likewise, up to unbounded
}

func (n *node) isSymbol() bool { return n.op == syntax.OpCharClass }

func (n *node) isRepeatedSymbol() bool { return n.op == syntax.OpPlus && n.parts[0].isSymbol() }

// isPlainRun reports whether n is one repeated symbol, or up to so many single ones.
func (n *node) isPlainRun(most int) bool {
	hasOthers := slices.ContainsFunc(n.parts, func(part *node) bool { return !part.isSymbol() })
	return n.isSymbol() || n.isRepeatedSymbol() || n.op == syntax.OpConcat && n.maxLen <= most && !hasOthers
}

const unbounded = 1 << 20

var errTooLarge = fmt.Errorf("the expression is too large: the limit is %d symbols, with counted repeats written out", MaxSymbols)

// parse returns the syntax tree of an expression, whose symbols may be bytes.
func parse(expr string, bytes bool) (*syntax.Regexp, error) {
	if len(expr) > MaxLen {
		return nil, fmt.Errorf("the expression has %d bytes, and the limit is %d", len(expr), MaxLen)
	}
	if bytes {
		runes := make([]rune, len(expr))
		for i := range runes {
			runes[i] = rune(expr[i])
		}
		expr = string(runes)
	}
	return syntax.Parse(expr, syntax.Perl)
}

// build makes a the automaton of an expression.
func (a *automaton) build(tree *syntax.Regexp) (*node, error) {
	root, err := a.add(tree.Simplify())
	if err != nil {
		return nil, err
	}
	if len(a.states) > MaxSymbols+1 {
		return nil, errTooLarge
	}
	a.states[0].follow.Set(&root.first)
	a.final.Set(&root.last)
	if root.nullable {
		a.final.SetBit(&a.final, 0, 1)
	}
	return root, nil
}

// add gives states to a simplified expression.
func (a *automaton) add(re *syntax.Regexp) (*node, error) {
	if a.wholeLiterals && isWholeLiteral(re) {
		return a.leaf(state{literal: re}), nil
	}
	var parts []*node
	for _, sub := range re.Sub {
		part, err := a.add(sub)
		if err != nil {
			return nil, err
		}
		parts = append(parts, part)
	}
	if len(a.states) > MaxSymbols+1 || re.Op == syntax.OpLiteral && len(a.states)+len(re.Rune) > MaxSymbols+1 {
		return nil, errTooLarge
	}
	switch re.Op {
	case syntax.OpLiteral:
		for _, r := range re.Rune {
			parts = append(parts, a.leaf(state{ranges: caseFoldRanges(r, re.Flags&syntax.FoldCase != 0)}))
		}
		return a.concat(parts), nil
	case syntax.OpCharClass:
		return a.leaf(state{ranges: re.Rune}), nil
	case syntax.OpAnyChar:
		return a.leaf(state{ranges: []rune{0, unicode.MaxRune}}), nil
	case syntax.OpAnyCharNotNL:
		return a.leaf(state{ranges: []rune{0, '\n' - 1, '\n' + 1, unicode.MaxRune}}), nil
	case syntax.OpNoMatch, syntax.OpAlternate:
		return alternate(syntax.OpAlternate, parts), nil
	case syntax.OpEmptyMatch, syntax.OpConcat, syntax.OpCapture:
		return a.concat(parts), nil
	case syntax.OpQuest:
		return alternate(syntax.OpQuest, parts), nil
	case syntax.OpPlus:
		return a.plus(parts), nil
	case syntax.OpStar:
		return alternate(syntax.OpQuest, []*node{a.plus(parts)}), nil
	}
	a.assertions |= assertions[re.Op]
	return a.leaf(state{assertion: assertions[re.Op]}), nil
}

func caseFoldRanges(r rune, fold bool) []rune {
	ranges := []rune{r, r}
	for other := unicode.SimpleFold(r); fold && other != r; other = unicode.SimpleFold(other) {
		ranges = append(ranges, other, other)
	}
	slices.Sort(ranges)
	return ranges
}

func (a *automaton) leaf(s state) *node {
	if s.assertion == 0 && len(s.ranges) == 0 && s.literal == nil { // no edit can supply a symbol of an empty class
		return alternate(syntax.OpAlternate, nil)
	}
	n := &node{op: syntax.OpEmptyMatch, assertion: s.assertion}
	if s.assertion == 0 {
		n.op, n.ranges, n.minLen, n.maxLen = syntax.OpCharClass, s.ranges, 1, 1
	}
	n.first.SetBit(&n.first, len(a.states), 1)
	n.last.Set(&n.first)
	a.states = append(a.states, s)
	return n
}

func (a *automaton) link(from, to *big.Int) {
	if to.Sign() == 0 {
		return
	}
	for _, i := range members(from) {
		a.states[i].follow.Or(&a.states[i].follow, to)
	}
}

func members(set *big.Int) (states []int) {
	for i := int(set.TrailingZeroBits()); i < set.BitLen(); i++ {
		if set.Bit(i) == 1 {
			states = append(states, i)
		}
	}
	return states
}

func (a *automaton) concat(parts []*node) *node {
	n := &node{op: syntax.OpConcat, nullable: true}
	for _, part := range parts {
		a.link(&n.last, &part.first)
		if n.nullable {
			n.first.Or(&n.first, &part.first)
		}
		if !part.nullable {
			n.last.SetInt64(0)
		}
		n.last.Or(&n.last, &part.last)
		n.nullable = n.nullable && part.nullable
		n.minLen, n.maxLen = min(n.minLen+part.minLen, unbounded), min(n.maxLen+part.maxLen, unbounded)
		if part.op == syntax.OpConcat {
			n.parts = append(n.parts, part.parts...)
		} else {
			n.parts = append(n.parts, part)
		}
	}
	return n
}

func alternate(op syntax.Op, parts []*node) *node {
	n := &node{op: op, parts: parts, nullable: op == syntax.OpQuest}
	if !n.nullable {
		n.minLen = unbounded
	}
	for _, part := range parts {
		n.first.Or(&n.first, &part.first)
		n.last.Or(&n.last, &part.last)
		n.nullable = n.nullable || part.nullable
		n.minLen, n.maxLen = min(n.minLen, part.minLen), max(n.maxLen, part.maxLen)
	}
	return n
}

func (a *automaton) plus(parts []*node) *node {
	n := alternate(syntax.OpPlus, parts)
	a.link(&n.last, &n.first)
	n.maxLen = min(n.maxLen, 1) * unbounded
	return n
}

// words returns the length of a set of states as a bit vector.
func (a *automaton) words() int { return (len(a.states) + 63) / 64 }

func (a *automaton) bitVector(states []int) []uint64 {
	v := make([]uint64, a.words())
	for _, i := range states {
		v[i/64] |= 1 << (i % 64)
	}
	return v
}

// statesWhere returns the states that have some property.
func (a *automaton) statesWhere(holds func(s *state) bool) []uint64 {
	var states []int
	for i := range a.states {
		if holds(&a.states[i]) {
			states = append(states, i)
		}
	}
	return a.bitVector(states)
}
