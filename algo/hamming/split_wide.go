package hamming

import (
	"cmp"
	"slices"

	"github.com/kangaroo/kangaroo/algo/internal/symbols"
	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/kernels"
)

func (m *wideMatcher[T]) splitPlan(shifts int) plan[T] {
	return m.planSplit(m.newSplitter(shifts, m.classCounts()))
}

func (m *wideMatcher[T]) classCounts() []int { return m.index().counts }

// maxCodes is how many wide symbols can stand as bytes. Code 0 is for all others.
const maxCodes = 255

func (m *wideMatcher[T]) planSplit(s splitter) plan[T] {
	index := m.index()
	s.maxBitSliced = maxCodes
	return newRankedPlan(&m.settings, s.best(), index.lookUp, func(sp split) *ranking { return index.ranking(&m.settings, sp) })
}

// A symbolIndex numbers the symbols of a pattern, most frequent first. All others
// get the next number.
type symbolIndex[T uint16 | uint32] struct {
	symbols []T
	counts  []int
	table   []uint32     // by symbol, up to one past the largest, if that is small
	sparse  map[T]uint32 // otherwise
}

func newSymbolIndex[T uint16 | uint32](pattern []T) *symbolIndex[T] {
	counts := map[T]uint32{}
	for _, symbol := range pattern {
		counts[symbol]++
	}
	type entry struct {
		symbol T
		count  uint32
	}
	entries := make([]entry, 0, len(counts))
	for symbol, count := range counts {
		entries = append(entries, entry{symbol, count})
	}
	slices.SortFunc(entries, func(a, b entry) int { return cmp.Or(cmp.Compare(b.count, a.count), cmp.Compare(a.symbol, b.symbol)) })

	index := &symbolIndex[T]{symbols: pattern, sparse: counts}
	if largest := uint64(slices.Max(pattern)); fitsTable(largest, len(pattern)) {
		index.table, index.sparse = slices.Repeat([]uint32{uint32(len(entries))}, int(largest)+2), nil
	}
	for class, e := range entries {
		index.counts = append(index.counts, int(e.count))
		if index.table != nil {
			index.table[e.symbol] = uint32(class)
		} else {
			index.sparse[e.symbol] = uint32(class)
		}
	}
	return index
}

// fitsTable reports whether a table over a range of values is small beside a pattern.
func fitsTable(span uint64, length int) bool { return span < 1<<18 || span/4 < uint64(length) }

func (x *symbolIndex[T]) lookUp(classes []uint32, text []T) {
	if table := x.table; table != nil {
		for i, symbol := range text[:len(classes)] {
			classes[i] = table[min(uint(symbol), uint(len(table)-1))]
		}
		return
	}
	for i, symbol := range text[:len(classes)] {
		class, ok := x.sparse[symbol]
		if !ok {
			class = uint32(len(x.counts))
		}
		classes[i] = class
	}
}

func (x *symbolIndex[T]) ranking(s *settings, sp split) *ranking {
	classes := make([]uint32, len(x.symbols))
	x.lookUp(classes, x.symbols)
	r := &ranking{codeOf: make([]byte, len(x.counts)+1), classRanges: make([]classRange, len(x.counts)+1)}
	codes := []symbols.Class{{}} // code 0 is for all other symbols
	for i, engine := range sp.engines {
		r.ranges = append(r.ranges, kernels.Range{Low: uint32(i)})
		r.classRanges[i] = classRange{uint32(i), uint32(i + 1)}
		if engine == BitSliced {
			r.codeOf[i], codes = byte(len(codes)), append(codes, symbols.ClassOf(byte(len(codes)), match.Exact))
		}
	}
	r.compiledSplit = compileSplit(s, sp, positionsOf(classes), codes, func(class int) int { return int(r.codeOf[class]) })
	if sp.pairs > 0 {
		r.pairs = newPairLists(s, sp.pairPositions(positionsOf(classes)), len(x.counts), sp.pairs)
	}
	return r
}
