package hamming

import (
	"context"
	"math"
	"slices"
	"sync"
	"unsafe"

	"github.com/kangaroo/kangaroo/internal/numeric"
)

// An Integer is a type of sequence for dominance and threshold counts.
type Integer interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64
}

// An IntegerPattern counts, at every shift, the positions at which a text is too
// far from a pattern of integers. That costs O(n √(m log m)). It is immutable
// and safe for concurrent use.
type IntegerPattern[T Integer] struct{ m *intervalMatcher[T] }

// CompileDominance prepares to count the j with pattern[j] < text[i+j].
func CompileDominance[T Integer](pattern []T, opts Options) (*IntegerPattern[T], error) {
	return compileIntervals(pattern, math.MaxUint64, 0, opts)
}

// CompileThreshold prepares to count the j with |pattern[j] - text[i+j]| > delta.
func CompileThreshold[T Integer](pattern []T, delta uint64, opts Options) (*IntegerPattern[T], error) {
	return compileIntervals(pattern, delta, delta, opts)
}

// Len returns the length of the pattern.
func (p *IntegerPattern[T]) Len() int { return p.m.length }

// AppendDistances appends to dst the count at each of the len(text)-m+1 shifts.
// If that overwrites text, as when dst is text[:0], it works from a copy of text.
func (p *IntegerPattern[T]) AppendDistances(dst []uint32, text []T) []uint32 {
	dst, _ = p.AppendDistancesContext(context.Background(), dst, text)
	return dst
}

// AppendDistancesContext is like [WidePattern.AppendDistancesContext].
func (p *IntegerPattern[T]) AppendDistancesContext(ctx context.Context, dst []uint32, text []T) ([]uint32, error) {
	return appendDistances(ctx, p.m, dst, cloneIfOverwritten(&p.m.settings, dst, text))
}

// keyOf maps the values of T, in order, to the numbers from 0 to largestKey.
func keyOf[T Integer](x T) uint64 {
	if ^T(0) < 0 {
		return uint64(x) + largestKey[T]()/2 + 1
	}
	return uint64(x)
}

func largestKey[T Integer]() uint64 { return math.MaxUint64 >> (64 - 8*unsafe.Sizeof(T(0))) }

// An intervalMatcher counts the text's keys that lie outside an interval around
// each of the pattern's.
type intervalMatcher[T Integer] struct {
	settings
	lanes *rangePlan[uint32] // nil if keys need 64 bits
	sides func() []*upperBounds
	plans planCache[plan[T]]
}

func compileIntervals[T Integer](pattern []T, below, above uint64, opts Options) (*IntegerPattern[T], error) {
	s, err := opts.checkIntegers(len(pattern))
	if err != nil {
		return nil, err
	}
	m, pattern := &intervalMatcher[T]{settings: s}, slices.Clone(pattern)
	interval := func(i int) (low, high uint64) {
		key := keyOf(pattern[i])
		return key - min(below, key), key + min(above, largestKey[T]()-key)
	}
	if largestKey[T]() <= math.MaxUint32 {
		m.lanes = newRangePlan[uint32](&m.settings, func(i int) (uint32, uint32) {
			low, high := interval(i)
			return uint32(low), uint32(high - low)
		}, rangeProbeRatio)
	}
	// A key is below a lower bound when its complement is above the bound's.
	m.sides = sync.OnceValue(func() []*upperBounds {
		highs, lows := make([]uint64, len(pattern)), make([]uint64, len(pattern))
		for i := range pattern {
			low, high := interval(i)
			highs[i], lows[i] = high, ^low
		}
		if below == math.MaxUint64 {
			return []*upperBounds{newUpperBounds(highs, 0)}
		}
		return []*upperBounds{newUpperBounds(highs, 0), newUpperBounds(lows, math.MaxUint64)}
	})
	return &IntegerPattern[T]{m}, nil
}

// A keyPlan runs the lanes on a copy of the text as keys.
type keyPlan[T Integer] struct{ *rangePlan[uint32] }

func (p keyPlan[T]) distances(ctx context.Context, w *workspace, dst []uint32, text []T) {
	keys, loan := numeric.Borrow[uint32](len(dst) + p.length - 1)
	defer loan.Return()
	for i, x := range text[:len(keys)] {
		keys[i] = uint32(keyOf(x))
	}
	p.count(ctx, w, dst, keys, nil)
}

// A sumPlan adds up the counts of one or two others.
type sumPlan[T any] []plan[T]

func (p sumPlan[T]) chunkLen() int { return max(p[0].chunkLen(), p[len(p)-1].chunkLen()) }

func (p sumPlan[T]) cost(shifts int) (sum float64) {
	for _, part := range p {
		sum += part.cost(shifts)
	}
	return sum
}

func (p sumPlan[T]) distances(ctx context.Context, _ *workspace, dst []uint32, text []T) {
	fillChunks(ctx, p[0], dst, text)
	if len(p) == 1 {
		return
	}
	more, loan := numeric.Borrow[uint32](len(dst))
	defer loan.Return()
	fillChunks(ctx, p[1], more, text)
	for i, count := range more {
		dst[i] += count
	}
}
