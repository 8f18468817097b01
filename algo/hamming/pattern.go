package hamming

import (
	"context"
	"iter"
	"slices"
	"sync"

	"github.com/kangaroo/kangaroo/algo/internal/param"
	"github.com/kangaroo/kangaroo/algo/internal/symbols"
	"github.com/kangaroo/kangaroo/algo/match"
)

// A Pattern is a compiled pattern of bytes. It is immutable and safe for concurrent use.
type Pattern struct {
	m           *byteMatcher
	constrained *constrainedSet // if not nil, it does all the searching
}

// Compile prepares a search for pattern, which it copies.
func Compile(pattern []byte, opts Options) (*Pattern, error) {
	if opts.hasConstraints() {
		return compileConstrained(pattern, opts)
	}
	s, err := opts.check(len(pattern))
	if err != nil {
		return nil, err
	}
	if err := opts.Alphabet.Check(pattern); err != nil {
		return nil, err
	}
	m := &byteMatcher{settings: s, symbols: slices.Clone(pattern), classes: symbols.New(pattern, opts.Alphabet)}
	m.model = newDirectModel(m)
	if m.length <= maxNibbles {
		m.masks = sync.OnceValue(func() *[256]uint64 { return m.classes.Masks(m.symbols, 4) })
	}
	for i, engine := range [...]Engine{Lanes, BitSliced} {
		m.prefixes[i] = sync.OnceValue(func() segment { return m.prefixLayout().compile(m.kernels, engine) })
		m.segments[i] = sync.OnceValue(func() []segment { return m.newLazySegments(engine) })
	}
	if m.model.prefixGroups > 1 {
		m.commonPrefix = sync.OnceValue(m.newCommonPrefix)
	}
	return &Pattern{m: m}, nil
}

// Len returns the length of the pattern.
func (p *Pattern) Len() int { return p.m.length }

// AppendDistances appends to dst the number of mismatches at each of the
// len(text)-m+1 shifts; there are none if the pattern is longer than the text. It
// panics if the pattern has the option Exact or Overhang.
func (p *Pattern) AppendDistances(dst []uint32, text []byte) []uint32 {
	dst, err := p.AppendDistancesContext(context.Background(), dst, text) // which is never cancelled
	if err != nil {
		panic(err)
	}
	return dst
}

// AppendDistancesContext is [Pattern.AppendDistances], except that it returns
// dst and the error of ctx soon after ctx is cancelled, and an error where that panics.
func (p *Pattern) AppendDistancesContext(ctx context.Context, dst []uint32, text []byte) ([]uint32, error) {
	if p.constrained != nil {
		return dst, param.ErrSearchOnly
	}
	m := p.m
	if m.hasFewWindows(m.shifts(len(text)), m.length) && ctx.Err() == nil {
		return m.appendWindows(dst, text), nil
	}
	return appendDistances(ctx, m, dst, text)
}

// Matches yields a hit for every window of text with at most k mismatches, in
// order, overlapping ones too. It panics if k is negative.
func (p *Pattern) Matches(text []byte, k int) iter.Seq[match.Hit] {
	refuseNegative(k)
	return func(yield func(match.Hit) bool) { p.yieldMatches(text, k, yield) }
}

func (p *Pattern) yieldMatches(text []byte, k int, yield func(match.Hit) bool) {
	if p.constrained != nil {
		p.constrained.yieldMatches(text, k, func(h match.SetHit) bool { return yield(h.Hit) })
		return
	}
	p.m.yieldMatches(text, k, yield)
}

// MatchesContext is [Pattern.Matches], except that it ends with an error if k
// is negative, or soon after ctx is cancelled.
func (p *Pattern) MatchesContext(ctx context.Context, text []byte, k int) iter.Seq2[match.Hit, error] {
	if p.constrained != nil {
		return withoutPattern(p.constrained.matchesContext(ctx, text, k))
	}
	return matchesContext(ctx, p.m, text, k)
}

// AppendMismatches appends to dst the positions at which window does not match
// the pattern. For a hit, window is text[hit.Start:hit.End]. It panics if the
// lengths differ.
func (p *Pattern) AppendMismatches(dst []int, window []byte) []int {
	m := p.m
	m.checkWindow(len(window))
	for i := 0; i < len(window); i++ {
		// Equal bytes match in every alphabet, so jump over them.
		i += m.kernels.FirstMismatch(m.symbols[i:], window[i:])
		if i < len(window) && !m.classes.Matches(m.symbols[i], window[i]) {
			dst = append(dst, i)
		}
	}
	return dst
}

// A byteMatcher is the matcher behind a [Pattern]. It builds each engine when
// that is first needed, since a search may never need more than its prefilter.
type byteMatcher struct {
	settings
	symbols []byte
	classes *symbols.Classes
	model   directModel

	prefixes [2]func() segment   // for Lanes and BitSliced
	segments [2]func() []segment // likewise
	masks    func() *[256]uint64 // for a few windows of a short pattern
	plans    planCache[plan[byte]]
	schemes  schemeCache[byte]

	commonPrefix func() *commonPrefix // nil unless the prefix has more than eight classes
}

// positions yields the positions among the first n symbols.
func (m *byteMatcher) positions(n int) iter.Seq[position] { return m.positionsBetween(0, n) }

func (m *byteMatcher) positionsBetween(from, to int) iter.Seq[position] {
	return func(yield func(position) bool) {
		for index := from; index < min(to, m.length); index++ {
			if class := m.classes.IndexOf[m.symbols[index]]; class != symbols.Wild && !yield(position{index, int(class)}) {
				return
			}
		}
	}
}
