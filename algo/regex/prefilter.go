package regex

import (
	"slices"

	"github.com/kangaroo/kangaroo/algo/internal/symbols"
	"github.com/kangaroo/kangaroo/bitpack"
	"github.com/kangaroo/kangaroo/kernels"
)

// A prefilter finds the pieces of a pieceSet with the bit-sliced kernels.
type prefilter struct {
	kernels    kernels.Set
	slicer     *bitpack.Slicer
	pieces     [][]uint32 // each as the offsets of its bit planes
	isComplete bool       // nearly every candidate starts a match, so there cannot be too many
	isExact    bool       // every candidate does
	maxLen     int
	lag        int // a candidate is so many bytes after the start of its piece
	maxOffset  int // the most symbols of a word before a candidate
}

// newPrefilter returns nil if a prefilter would not pay.
func newPrefilter(kernelSet kernels.Set, root *node, selector pieceSelector) *prefilter {
	best := selector.choose(root)[selector.segments]
	if len(best.pieces) == 0 || len(best.pieces) > maxPieces {
		return nil
	}
	isComplete := selector.segments == 1 && !selector.opts.Words && root.isPlainRun(len(best.pieces[0]))
	if !isComplete && best.load > maxLoad {
		return nil
	}
	f := &prefilter{kernels: kernelSet, isComplete: isComplete, maxLen: 1, maxOffset: best.maxOffset}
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
	isWide := func(c *symbols.Class) bool { return !selector.opts.Bytes && c.Members[2]|c.Members[3] != 0 }
	f.isExact = isComplete && !slices.ContainsFunc(classes, isWide)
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

// find marks the places where a piece starts, among the first shifts of text, in the memory of marks.
func (f *prefilter) find(marks bitpack.Bits, s *prefilterScratch, text []byte, shifts int) bitpack.Bits {
	f.slicer.Load(&s.planes, text, shifts)
	marks, _ = s.planes.Scan(marks, f.pieces[0], 0, len(f.pieces[0]))
	for _, tests := range f.pieces[1:] {
		s.marks, _ = s.planes.Scan(s.marks, tests, 0, len(tests))
		unite(marks, s.marks)
	}
	return marks
}

type prefilterScratch struct {
	planes bitpack.Planes
	marks  bitpack.Bits
}
