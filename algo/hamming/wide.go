package hamming

import (
	"context"
	"iter"
	"math"
	"slices"
	"sync"
	"unsafe"

	"github.com/kangaroo/kangaroo/algo/match"
)

// A WidePattern is a [Pattern] of tokens, runes or samples, each of which
// matches only itself.
type WidePattern[T uint16 | uint32 | rune] struct {
	// One is set, by the size of T.
	of16 *wideMatcher[uint16]
	of32 *wideMatcher[uint32]
}

// CompileWide prepares a search for pattern, which it copies.
func CompileWide[T uint16 | uint32 | rune](pattern []T, opts Options) (*WidePattern[T], error) {
	s, err := opts.checkIntegers(len(pattern))
	if err != nil {
		return nil, err
	}
	if unsafe.Sizeof(pattern[0]) == 2 {
		return &WidePattern[T]{of16: newWideMatcher(&s, unsigned[uint16](pattern))}, nil
	}
	return &WidePattern[T]{of32: newWideMatcher(&s, unsigned[uint32](pattern))}, nil
}

// unsigned returns s as elements of U, which has the same size.
func unsigned[U uint16 | uint32, T uint16 | uint32 | rune](s []T) []U {
	return unsafe.Slice((*U)(unsafe.Pointer(unsafe.SliceData(s))), len(s))
}

// Len returns the length of the pattern.
func (p *WidePattern[T]) Len() int {
	if p.of16 != nil {
		return p.of16.length
	}
	return p.of32.length
}

// AppendDistances is like [Pattern.AppendDistances]. If what it appends overwrites
// text, as when dst is text[:0], it works from a copy of text.
func (p *WidePattern[T]) AppendDistances(dst []uint32, text []T) []uint32 {
	dst, _ = p.AppendDistancesContext(context.Background(), dst, text)
	return dst
}

// AppendDistancesContext is like [Pattern.AppendDistancesContext]. A cancelled call
// may have overwritten a text that shares memory with dst.
func (p *WidePattern[T]) AppendDistancesContext(ctx context.Context, dst []uint32, text []T) ([]uint32, error) {
	if p.of16 != nil {
		return appendDistances(ctx, p.of16, dst, unsigned[uint16](text))
	}
	return appendDistances(ctx, p.of32, dst, cloneIfOverwritten(&p.of32.settings, dst, unsigned[uint32](text)))
}

// AppendEstimates is like [Pattern.AppendEstimates], and treats memory that dst shares
// with text like [WidePattern.AppendDistances].
func (p *WidePattern[T]) AppendEstimates(dst []uint32, text []T, epsilon float64) ([]uint32, error) {
	return p.AppendEstimatesContext(context.Background(), dst, text, epsilon)
}

// AppendEstimatesContext is [WidePattern.AppendEstimates] in the manner of
// [WidePattern.AppendDistancesContext].
func (p *WidePattern[T]) AppendEstimatesContext(ctx context.Context, dst []uint32, text []T, epsilon float64) ([]uint32, error) {
	if err := checkEpsilon(epsilon); err != nil {
		return dst, err
	}
	if p.of16 != nil {
		return appendEstimates(ctx, p.of16, dst, unsigned[uint16](text), epsilon)
	}
	return appendEstimates(ctx, p.of32, dst, cloneIfOverwritten(&p.of32.settings, dst, unsigned[uint32](text)), epsilon)
}

// Matches is like [Pattern.Matches].
func (p *WidePattern[T]) Matches(text []T, k int) iter.Seq[match.Hit] {
	refuseNegative(k)
	return func(yield func(match.Hit) bool) {
		if p.of16 != nil {
			searchText(context.Background(), p.of16, unsigned[uint16](text), 0, k, yield)
		} else {
			searchText(context.Background(), p.of32, unsigned[uint32](text), 0, k, yield)
		}
	}
}

// MatchesContext is like [Pattern.MatchesContext].
func (p *WidePattern[T]) MatchesContext(ctx context.Context, text []T, k int) iter.Seq2[match.Hit, error] {
	if p.of16 != nil {
		return matchesContext(ctx, p.of16, unsigned[uint16](text), k)
	}
	return matchesContext(ctx, p.of32, unsigned[uint32](text), k)
}

// AppendMismatches is like [Pattern.AppendMismatches].
func (p *WidePattern[T]) AppendMismatches(dst []int, window []T) []int {
	if p.of16 != nil {
		return p.of16.appendMismatches(dst, unsigned[uint16](window))
	}
	return p.of32.appendMismatches(dst, unsigned[uint32](window))
}

type wideMatcher[T uint16 | uint32] struct {
	settings
	symbols []T
	lanes   *rangePlan[T]
	index   func() *symbolIndex[T]
	plans   planCache[plan[T]]
	schemes schemeCache[T]
}

func newWideMatcher[T uint16 | uint32](s *settings, pattern []T) *wideMatcher[T] {
	m := &wideMatcher[T]{settings: *s, symbols: slices.Clone(pattern)}
	m.lanes = newRangePlan[T](&m.settings, func(i int) (low, span uint32) { return uint32(m.symbols[i]), 0 }, 1)
	m.index = sync.OnceValue(func() *symbolIndex[T] { return newSymbolIndex(m.symbols) })
	return m
}

func (m *wideMatcher[T]) appendMismatches(dst []int, window []T) []int {
	m.checkWindow(len(window))
	for i, symbol := range m.symbols {
		if window[i] != symbol {
			dst = append(dst, i)
		}
	}
	return dst
}

func (m *wideMatcher[T]) windowCost() float64 {
	return windowCallCost + float64(m.length)*scalarCompareCost/2
}

func (m *wideMatcher[T]) distanceAt(text []T, k int) (distance int) {
	if pattern := m.symbols; k >= len(pattern) { // with no early exit there is no branch to mispredict
		for i, t := range text[:len(pattern)] {
			distance += int((uint64(t^pattern[i]) + math.MaxUint32) >> 32)
		}
		return distance
	}
	for i, t := range text[:m.length] {
		if t != m.symbols[i] {
			distance++
			if distance > k {
				break
			}
		}
	}
	return distance
}
