package regex

import (
	"math"
	"math/bits"
	"slices"

	"github.com/kangaroo/kangaroo/algo/internal/symbols"
	"github.com/kangaroo/kangaroo/bitpack"
	"github.com/kangaroo/kangaroo/kernels"
)

// A prefilter finds the pieces of a pieceSet with the bit-sliced kernels.
type prefilter struct {
	kernels   kernels.Set
	slicer    *bitpack.Slicer
	pieces    [][]uint32 // each as the offsets of its bit planes
	maxLen    int
	lag       int // a candidate is so many bytes after the start of its piece
	maxOffset int // the most symbols of a word before a candidate
}

// newPrefilter returns nil if a prefilter would not pay.
func newPrefilter(kernelSet kernels.Set, root *node, selector pieceSelector) *prefilter {
	best := selector.choose(root)[selector.segments]
	if len(best.pieces) == 0 || !best.worthPrefiltering() {
		return nil
	}
	f := &prefilter{kernels: kernelSet, maxLen: 1, maxOffset: best.maxOffset}
	if best.looksBehind {
		f.lag, f.maxOffset = 1, f.maxOffset+1
	}
	var classes []*symbols.Class
	indexOf := func(members symbols.Set) int {
		return slices.IndexFunc(classes, func(c *symbols.Class) bool { return c.Members == members })
	}
	for _, piece := range best.pieces {
		for _, members := range piece {
			if indexOf(members) < 0 {
				classes = append(classes, &symbols.Class{Members: members})
			}
		}
		f.maxLen = max(f.maxLen, len(piece))
	}
	f.slicer = bitpack.NewSlicer(kernelSet, symbols.Groups(classes), f.maxLen)
	for _, piece := range best.pieces {
		var tests []uint32
		for position, members := range piece {
			tests = append(tests, f.slicer.Offset(indexOf(members), position))
		}
		if !slices.ContainsFunc(f.pieces, func(old []uint32) bool { return slices.Equal(old, tests) }) {
			f.pieces = append(f.pieces, tests)
		}
	}
	return f
}

// candidates goes through the places at which a prefilter finds a piece, a block of text at a time.
type candidates struct {
	*prefilter      // may be nil
	mayBeDense bool // a block with many candidates counts as one range

	from, to int          // the block
	all      bitpack.Bits // its candidates
	isDense  bool
	planes   bitpack.Planes
	one      bitpack.Bits
}

func (c *candidates) restart() { c.from, c.to = 0, 0 }

// next returns the first range of candidates that ends after at, which must not decrease.
// Any place near an edge of the text is one, since a piece may lie partly beyond it.
func (c *candidates) next(text []byte, at int) (from, to int) {
	if at < c.lag {
		return at, c.lag
	}
	for tail := min(len(text)-c.maxLen+1+c.lag, len(text)); at < tail; at = c.to {
		if at >= c.to {
			c.from, c.to = at, min(at+bitpack.MaxShifts, tail)
			c.find(text[at-c.lag:], c.to-c.from)
		}
		if c.isDense {
			return at, c.to
		}
		if i := firstOne(c.all, at-c.from); i >= 0 {
			return c.from + i, c.from + i + 1
		}
	}
	return at, math.MaxInt
}

// find marks the places where a piece starts, among so many.
func (c *candidates) find(text []byte, shifts int) {
	c.slicer.Load(&c.planes, text, shifts)
	c.all, _ = c.planes.Scan(c.all, c.pieces[0], 0, len(c.pieces[0]))
	for _, tests := range c.pieces[1:] {
		c.one, _ = c.planes.Scan(c.one, tests, 0, len(tests))
		unite(c.all, c.one)
	}
	c.isDense = c.mayBeDense && tooDense(c.kernels.PopCount(c.all), shifts)
}

// firstOne returns the first one from bit i on, or -1.
func firstOne(words []uint64, i int) int {
	if word := words[i>>6] >> (i & 63); word != 0 {
		return i + bits.TrailingZeros64(word)
	}
	for w := i>>6 + 1; w < len(words); w++ {
		if words[w] != 0 {
			return 64*w + bits.TrailingZeros64(words[w])
		}
	}
	return -1
}
