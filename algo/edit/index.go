package edit

import (
	"math"
	"slices"

	"github.com/kangaroo/kangaroo/algo/internal/seed"
	"github.com/kangaroo/kangaroo/kernels"
)

// An index finds the pieces of many patterns (see pieces.go) in time that follows how
// often they occur. It is immutable.
type index struct {
	coding *seed.Coding
	k      int
	tables []pieceTable
	pieces []indexedPiece

	indexed, rest *scanner // the patterns that have pieces, and the others
	maxHitLen     int      // of the indexed parts of the former
	windowLen     int      // the most symbols that the filter takes of a pattern; 0 for no filter
	time          float64  // nanoseconds at each position of a random text
	positions     []uint32 // the numbers from margin on, for a strip
}

// A pieceTable has the pieces of one length.
type pieceTable struct {
	*seed.Table
	pieces []uint32 // by entry, with one to spare
}

// An indexedPiece is all that the filter needs, so that a candidate costs one cache miss.
// A window is symbols of the pattern, as many as possible outside the piece.
type indexedPiece struct {
	window, mask uint64
	pattern      int32
	toEnd        int16 // from the piece's start to the pattern's end
	toText       int8  // and to k before the window's start
	length       uint8 // with inexactPiece if it allows an edit
}

const inexactPiece = 0x80

// windowLen returns how many symbols of a pattern fit in a word beside 2k diagonals, or
// 0 if they would rule out little.
func windowLen(coding *seed.Coding, k int) int {
	if n := coding.Span - 2*k; k <= kernels.MaxFilterEdits && n >= 2*k {
		return n
	}
	return 0
}

func (s *Set) newIndex(c *cutter) *index {
	x := &index{coding: c.Coding, k: c.k, windowLen: windowLen(c.Coding, c.k), positions: make([]uint32, stripLen)}
	for i := range x.positions {
		x.positions[i] = uint32(margin + i)
	}
	indexed := make([]int32, 0, s.Len())
	var rest []int32
	var pieces []piece
	var keys [64]float64 // by length
	x.pieces = make([]indexedPiece, 0, s.Len()*len(c.schemeFor(s.longest).pieces))
	for i := range s.Len() {
		pattern, candidates := s.indexedPart(i), 0.0
		pieces, candidates = c.cut(pieces[:0], pattern)
		if len(pieces) == 0 {
			rest = append(rest, int32(i))
			continue
		}
		indexed, x.maxHitLen = append(indexed, int32(i)), max(x.maxHitLen, len(pattern)+c.k)
		x.time += candidates * candidateTimeFor(c.Coding, c.k)
		for _, p := range pieces {
			x.pieces = append(x.pieces, x.describe(i, pattern, p))
			keys[p.length] += c.keys(p)
		}
	}
	x.indexed, x.rest = s.newScanner(indexed, c.k), s.newScanner(rest, c.k)
	x.fill(s, keys[:c.Span+1])
	x.time += packTime + float64(len(x.tables))*probeTime
	return x
}

// indexedPart returns the last symbols of a pattern, which are within k wherever all of it is.
func (s *Set) indexedPart(pattern int) []byte {
	symbols := s.symbolsOf(pattern)
	return symbols[max(len(symbols)-maxShortPatternLen, 0):]
}

func (x *index) describe(number int, pattern []byte, p piece) indexedPiece {
	n, after := min(x.windowLen, len(pattern)), p.start+p.length
	start := max(p.start-n, 0)
	if len(pattern)-after > p.start {
		start = min(after, len(pattern)-n)
	}
	d := indexedPiece{
		pattern: int32(number), toEnd: int16(len(pattern) - p.start), length: uint8(p.length + p.edits*inexactPiece),
	}
	if n > 0 {
		d.toText = int8(start - x.k - p.start)
	}
	for _, symbol := range slices.Backward(pattern[start:][:n]) {
		code, mask := x.coding.Shared(symbol)
		d.window, d.mask = d.window<<x.coding.Bits|code, d.mask<<x.coding.Bits|mask
	}
	return d
}

// fill makes a table for each length that has about so many keys. It lists
// the keys twice, which takes less time than the memory to keep them would.
func (x *index) fill(s *Set, keys []float64) {
	offsets, tables := make([]int, len(keys)), make([]pieceTable, len(keys))
	for length, count := range keys {
		offsets[length] = length
		if count > 0 {
			tables[length].Table = seed.NewTable(x.coding.Mask(offsets[:length]), int(count), math.Pow(2, float64(length*x.coding.Bits)))
		}
	}
	var variants, neighbours []uint64
	keysOf := func(p *indexedPiece) (*pieceTable, []uint64) {
		pattern, length := s.symbolsOf(int(p.pattern)), int(p.length&^inexactPiece)
		variants = x.coding.AppendKeys(variants[:0], pattern[len(pattern)-int(p.toEnd):], offsets[:length])
		if p.length&inexactPiece == 0 {
			return &tables[length], variants
		}
		neighbours = neighbours[:0]
		for _, key := range variants {
			neighbours = x.coding.AppendNeighbours(neighbours, key, length)
		}
		if len(variants) > 1 {
			slices.Sort(neighbours)
			neighbours = slices.Compact(neighbours)
		}
		return &tables[length], neighbours
	}
	for i := range x.pieces {
		table, keys := keysOf(&x.pieces[i])
		for _, key := range keys {
			table.Count(key)
		}
	}
	for length := range tables {
		if t := &tables[length]; t.Table != nil {
			t.pieces = make([]uint32, t.Allocate()+1)
			x.tables = append(x.tables, *t)
		}
	}
	for i := range x.pieces {
		table, keys := keysOf(&x.pieces[i])
		for _, key := range keys {
			table.pieces[table.Place(key)] = uint32(i)
		}
	}
}
