package regex

import (
	"iter"
	"math"
	"regexp/syntax"
	"slices"
	"sync"
	"unicode/utf8"

	"github.com/kangaroo/kangaroo/algo/internal/symbols"
)

// By the pigeonhole principle, a match with k errors leaves one of any k+1 disjoint
// segments of its word untouched. So a prefilter need only find exact pieces, which
// are short sequences of byte classes.

const maxPieceBytes = 12

type piece []symbols.Set

// A pieceSet has pieces of which every match contains one, given few enough errors.
type pieceSet struct {
	pieces      []piece
	load        float64 // on ordinary text; see loadPerPiece
	maxOffset   int     // the most symbols of the word before a piece
	looksBehind bool    // a piece may start with the \n before a match
}

var impossible = pieceSet{load: math.Inf(1)}

// union returns s with the pieces of another, which starts so many symbols later.
func (s pieceSet) union(other pieceSet, offset int) pieceSet {
	return pieceSet{slices.Concat(s.pieces, other.pieces), s.load + other.load, max(s.maxOffset, min(offset+other.maxOffset, unbounded)), s.looksBehind || other.looksBehind}
}

// A pieceSelector picks the rarest pieces.
type pieceSelector struct {
	opts        Options
	segments    int // k+1
	frequencies *byteFrequencies
}

// choose returns, for each n up to c.segments, the set of least load for fewer than n errors.
func (c pieceSelector) choose(n *node) []pieceSet {
	best := slices.Repeat([]pieceSet{impossible}, c.segments+1)
	best[0] = pieceSet{}
	switch n.op {
	case syntax.OpPlus:
		return c.choose(n.parts[0])
	case syntax.OpCharClass:
		return c.chooseInConcat([]*node{n}, best)
	case syntax.OpConcat:
		return c.chooseInConcat(n.parts, best)
	case syntax.OpAlternate:
		clear(best)
		for _, part := range n.parts {
			for i, other := range c.choose(part) {
				best[i] = best[i].union(other, 0)
			}
		}
	}
	return best
}

// chooseInConcat shares the segments among runs of single symbols and the other parts.
func (c pieceSelector) chooseInConcat(parts []*node, none []pieceSet) []pieceSet {
	const maxParts = 256 // parts, after which there is little to gain
	upTo, offsets := [][]pieceSet{none}, []int{0}
	for end, part := range parts[:min(len(parts), maxParts)] {
		best := slices.Clone(upTo[end])
		consider := func(start, segments int, other pieceSet) {
			// Without lines there is no telling how far back such a match may start.
			if offsets[start]+other.maxOffset >= unbounded && !c.opts.Lines {
				return
			}
			earlier := upTo[c.endOfEarlierPieces(parts[:start])]
			for n := segments; n < len(best); n++ {
				if before := earlier[n-segments]; before.load+other.load < best[n].load {
					best[n] = before.union(other, offsets[start])
				}
			}
		}
		if part.op != syntax.OpCharClass {
			for segments, other := range c.choose(part)[1:] {
				consider(end, segments+1, other)
			}
		}
		for start, run := range c.runs(parts[:end+1]) {
			consider(start, 1, run)
		}
		upTo, offsets = append(upTo, best), append(offsets, min(offsets[end]+part.maxLen, unbounded))
	}
	return upTo[len(upTo)-1]
}

// endOfEarlierPieces returns how many of the parts before a piece may have others.
// With transpositions a symbol is left between them, or one swap could damage both.
func (c pieceSelector) endOfEarlierPieces(parts []*node) int {
	if !c.opts.Transpositions {
		return len(parts)
	}
	for i, part := range slices.Backward(parts) {
		if part.minLen > 0 {
			return i
		}
	}
	return 0
}

// runs yields the pieces of each run of single symbols that ends with the last part, and
// the part at which it starts. A run may start and end with a repeated symbol, or a line's edge.
func (c pieceSelector) runs(parts []*node) iter.Seq2[int, pieceSet] {
	return func(yield func(int, pieceSet) bool) {
		var run piece
		var leadBytes pieceSet
		for start, part := range slices.Backward(parts) {
			after := len(parts) - 1 - start
			isRepeated := part.isRepeatedSymbol()
			startsLine := c.opts.Lines && part.assertion&(syntax.EmptyBeginLine|syntax.EmptyBeginText) != 0
			endsLine := c.opts.Lines && part.assertion&(syntax.EmptyEndLine|syntax.EmptyEndText) != 0
			shortest, others := make(piece, 1), symbols.Set{}
			switch {
			case part.op == syntax.OpCharClass:
				shortest, others = c.encode(part.ranges)
			case isRepeated:
				shortest, others = c.encode(part.parts[0].ranges)
			case startsLine || endsLine && after == 0:
				shortest[0].Add('\n')
			default:
				return
			}
			run = slices.Concat(shortest, run)
			if len(run) > maxPieceBytes {
				return
			}
			if others != (symbols.Set{}) {
				leadBytes = leadBytes.union(c.pieceSetOf(piece{others}), 0)
			}
			leadBytes.maxOffset = min(len(leadBytes.pieces), 1) * after
			set := c.pieceSetOf(run).union(leadBytes, 0)
			set.looksBehind = startsLine
			if isRepeated && after > 0 { // so the run has the last repeat
				set.maxOffset = unbounded
			}
			if !yield(start, set) || startsLine || isRepeated && after > 0 {
				return
			}
		}
	}
}

// encode returns the classes of the bytes of a symbol's shortest encodings, and
// the first bytes of its other ones, which have to be pieces of their own.
func (c pieceSelector) encode(ranges []rune) (shortest piece, others symbols.Set) {
	const maxListed = 64 // characters, whose encodings are worth listing
	single := rune(utf8.RuneSelf)
	if c.opts.Bytes {
		single = 256
	}
	shortest = make(piece, 1)
	var wide []rune
	for r := range slices.Chunk(ranges, 2) {
		for b := r[0]; b <= min(r[1], single-1); b++ {
			if b != '\n' || !c.opts.Lines {
				shortest[0].Add(byte(b))
			}
		}
		for char := max(r[0], single); char <= r[1] && len(wide) <= maxListed && !c.opts.Bytes; char++ {
			wide = append(wide, char)
		}
	}
	if len(wide) > maxListed || slices.Contains(wide, utf8.RuneError) { // which also stands for any invalid byte
		return shortest, symbols.Set{2: math.MaxUint64, 3: math.MaxUint64}
	}
	if ranges[0] >= single && len(wide) > 0 {
		shortest = make(piece, len(string(wide[0])))
	}
	for _, char := range wide {
		encoding := []byte(string(char))
		if len(encoding) != len(shortest) {
			others.Add(encoding[0])
			continue
		}
		for i, b := range encoding {
			shortest[i].Add(b)
		}
	}
	return shortest, others
}

func (c pieceSelector) pieceSetOf(p piece) pieceSet {
	load := 1.0
	for _, class := range p {
		var frequency float64
		for b := range class.All() {
			frequency += c.frequencies[b]
		}
		load *= min(frequency, 1)
	}
	return pieceSet{pieces: []piece{p}, load: load + loadPerPiece}
}

// byteFrequencies estimate the fraction of a text that each byte is.
type byteFrequencies [256]float64

const rareByte = 0.0001

var frequenciesInDNA = sync.OnceValue(func() *byteFrequencies {
	f := byteFrequencies(slices.Repeat([]float64{rareByte}, 256))
	f['A'], f['C'], f['G'], f['T'] = 0.25, 0.25, 0.25, 0.25
	return &f
})

var frequenciesInProse = sync.OnceValue(func() *byteFrequencies {
	const byFrequency = " etaoinsrhldcumfpgwyb,.vk" // in English
	f := byteFrequencies(slices.Repeat([]float64{rareByte}, 256))
	for b := range utf8.RuneSelf {
		f[b] = 0.002
	}
	f['\n'] = 0.02
	for rank, b := range byFrequency {
		f[b] = 0.12 * math.Pow(0.88, float64(rank))
	}
	return &f
})
