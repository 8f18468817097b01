package hamming

import (
	"context"
	"slices"
	"unsafe"

	"github.com/kangaroo/kangaroo/algo/internal/symbols"
	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/internal/numeric"
	"github.com/kangaroo/kangaroo/kernels"
)

// This file makes samplers of the matchers for bytes and for wide symbols.

func (m *byteMatcher) classAt(index int) int             { return int(m.classes.IndexOf[m.symbols[index]]) }
func (m *byteMatcher) cachedSchemes() *schemeCache[byte] { return &m.schemes }
func (m *byteMatcher) planSplit(s splitter) plan[byte]   { return m.newBytePlan(s.best()) }

// hasPairs is false since bytes have so few classes that bitmaps are about as fast at worst.
func (*byteMatcher) hasPairs() bool { return false }

func (m *byteMatcher) classMatches() []float64 {
	var histogram [256]int // a class's own count will do, unless classes overlap
	if !m.classes.Exact {
		for _, symbol := range m.symbols {
			histogram[symbol]++
		}
	}
	matches := make([]float64, len(m.classes.List))
	for i, c := range m.classes.List {
		members := 0
		for t := range c.Members.All() {
			members += histogram[t]
		}
		matches[i] = float64(c.Count) * float64(max(members, c.Count)) / float64(m.length)
	}
	return matches
}

func (m *byteMatcher) laneCost() float64 {
	if m.classes.Cubes {
		return sampledProbeRatio * m.model.probe
	}
	// A position far from the others has the text classified for it alone.
	return sampledProbeRatio*m.model.probe + m.model.classify
}

func (m *byteMatcher) occurrences(text []byte) func([]int64, int) []int64 {
	places := groupPlaces(text, 256)
	return func(dst []int64, class int) []int64 {
		for t := range m.classes.List[class].Members.All() {
			dst = places(dst, t)
		}
		return dst
	}
}

func (m *byteMatcher) countByLanes(sample []position) counter[byte] {
	segments := newSegments(m.kernels, Lanes, m.classes.List, slices.Values(sample))
	return func(ctx context.Context, w *workspace, dst []uint32, text []byte) {
		countSegments(ctx, w, m.kernels, segments, dst, text, len(sample), nil)
	}
}

func (m *byteMatcher) countByClass(sample []position, _ []int, _ float64) counter[byte] {
	sliced := newSlicedSample(m.kernels, m.classes.List, sample)
	return func(ctx context.Context, w *workspace, dst []uint32, text []byte) {
		fill(dst, uint32(len(sample)))
		sliced.subtract(ctx, w, dst, text)
	}
}

func (m *wideMatcher[T]) cachedSchemes() *schemeCache[T] { return &m.schemes }
func (*wideMatcher[T]) hasPairs() bool                   { return true }

func (m *wideMatcher[T]) classAt(index int) int {
	var class [1]uint32
	m.index().lookUp(class[:], m.symbols[index:])
	return int(class[0])
}

func (m *wideMatcher[T]) classMatches() []float64 {
	matches := make([]float64, len(m.classCounts()))
	for i, count := range m.classCounts() {
		matches[i] = float64(count) * float64(count) / float64(m.length)
	}
	return matches
}

func (m *wideMatcher[T]) laneCost() float64 {
	return sampledProbeRatio * float64(unsafe.Sizeof(T(0))) * tierCosts[m.kernels.Tier()].probe
}

func (m *wideMatcher[T]) occurrences(text []T) func([]int64, int) []int64 {
	classes := make([]uint32, len(text))
	m.index().lookUp(classes, text)
	return groupPlaces(classes, len(m.classCounts())+1)
}

func (m *wideMatcher[T]) countByLanes(sample []position) counter[T] {
	const batchLen = 64 // whose text stays in the cache from one vector to the next
	ranges := make([]kernels.Range, len(sample))
	for i, pos := range sample {
		ranges[i] = kernels.Range{Offset: uint32(pos.index), Low: uint32(m.symbols[pos.index])}
	}
	return func(ctx context.Context, _ *workspace, dst []uint32, text []T) {
		fill(dst, uint32(len(sample)))
		for batch := range slices.Chunk(ranges, batchLen) {
			if ctx.Err() != nil {
				return
			}
			kernels.SubtractRanges(m.kernels, dst, text, batch)
		}
	}
}

func (m *wideMatcher[T]) countByClass(sample []position, sliced []int, pairs float64) counter[T] {
	classes := len(m.classCounts())
	codeOf, codes := make([]byte, classes+1), []symbols.Class{{}}
	for _, class := range sliced {
		codeOf[class], codes = byte(len(codes)), append(codes, symbols.ClassOf(byte(len(codes)), match.Exact))
	}
	var coded, paired []position
	classRanges := make([]classRange, classes+1)
	for _, pos := range sample {
		if code := codeOf[pos.class]; code != 0 {
			coded = append(coded, position{pos.index, int(code)})
		} else {
			paired, classRanges[pos.class] = append(paired, pos), classRange{uint32(pos.class), uint32(pos.class + 1)}
		}
	}
	bitmaps, lists := newSlicedSample(m.kernels, codes, coded), newPairLists(&m.settings, slices.Values(paired), classes, pairs)
	return func(ctx context.Context, w *workspace, dst []uint32, text []T) {
		ranks, ranksLoan := numeric.Borrow[uint32](len(dst) + m.length - 1)
		defer ranksLoan.Return()
		m.index().lookUp(ranks, text)
		fill(dst, uint32(len(sample)))
		if len(paired) > 0 {
			subtractPairs(ctx, lists, dst, ranks, classRanges)
		}
		if len(coded) == 0 {
			return
		}
		codedText, codesLoan := numeric.Borrow[byte](len(ranks))
		defer codesLoan.Return()
		for i, rank := range ranks {
			codedText[i] = codeOf[rank]
		}
		bitmaps.subtract(ctx, w, dst, codedText)
	}
}

// groupPlaces returns a function that appends the places of a key, which is below n.
func groupPlaces[K uint8 | uint32](keys []K, n int) func(dst []int64, key int) []int64 {
	firsts, places := make([]uint32, n+2), make([]uint32, len(keys))
	for _, key := range keys {
		firsts[int(key)+2]++
	}
	for key := range n + 1 {
		firsts[key+1] += firsts[key]
	}
	for i, key := range keys { // which moves each first down by one key
		places[firsts[int(key)+1]] = uint32(i)
		firsts[int(key)+1]++
	}
	return func(dst []int64, key int) []int64 {
		for _, place := range places[firsts[key]:firsts[key+1]] {
			dst = append(dst, int64(place))
		}
		return dst
	}
}
