package hamming

import (
	"context"
	"slices"

	"github.com/kangaroo/kangaroo/algo/internal/symbols"
	"github.com/kangaroo/kangaroo/internal/numeric"
	"github.com/kangaroo/kangaroo/kernels"
)

const (
	// maxSlicedSpan is the part of a pattern that one set of a sample's bitmaps serves.
	maxSlicedSpan = 1 << 20
	// tileWidth is the bytes of a bitmap that are added up at a time.
	tileWidth = 65 * 64
)

// A slicedSample is [BitSliced] for positions that lie far apart. The bitmaps of a block and a
// segment would serve too few of them, so its own cover a whole chunk, eight classes at a time.
type slicedSample struct {
	kernels kernels.Set
	groups  []slicedGroup
}

type slicedGroup struct {
	classes     *kernels.Classes
	start, span int
	offsets     [8][]uint32 // from start, by class
}

// newSlicedSample takes positions in order.
func newSlicedSample(kernelSet kernels.Set, classes []symbols.Class, sample []position) *slicedSample {
	s := &slicedSample{kernels: kernelSet}
	for len(sample) > 0 {
		start, offsets := sample[0].index, make([][]uint32, len(classes))
		for ; len(sample) > 0 && sample[0].index-start < maxSlicedSpan; sample = sample[1:] {
			offsets[sample[0].class] = append(offsets[sample[0].class], uint32(sample[0].index-start))
		}
		used := slices.DeleteFunc(sequence[int](len(classes)), func(class int) bool { return offsets[class] == nil })
		for eight := range slices.Chunk(used, 8) {
			g, members := slicedGroup{start: start}, make([]*symbols.Class, len(eight))
			for i, class := range eight {
				members[i], g.offsets[i] = &classes[class], offsets[class]
				g.span = max(g.span, int(slices.Max(offsets[class]))+1)
			}
			g.classes = symbols.Groups(members)[0]
			s.groups = append(s.groups, g)
		}
	}
	return s
}

// subtract takes the sample's matches at each shift from dst.
func (s *slicedSample) subtract(ctx context.Context, w *workspace, dst []uint32, text []byte) {
	if len(s.groups) == 0 {
		return
	}
	stripe, span := slicedShifts(len(dst))/8, 0
	for _, g := range s.groups {
		span = max(span, g.span)
	}
	stride := numeric.RoundUp(stripe+span-1, 64) | 64
	bitmaps, loan := numeric.Borrow[byte](8 * stride)
	defer loan.Return()
	var offsets []uint32
	for _, g := range s.groups {
		s.slice(bitmaps, stride, text[g.start:], stripe, numeric.RoundUp(stripe+g.span-1, 64), g.classes)
		offsets = offsets[:0]
		for class, list := range g.offsets {
			for _, offset := range list {
				offsets = append(offsets, uint32(class*stride)+offset)
			}
		}
		for at := 0; at < stripe; at += tileWidth {
			width := min(tileWidth, stripe-at)
			w.counts = numeric.Resize(w.counts, 8*width)
			for batch := range slices.Chunk(offsets, 240) { // adders work best on sixteen at a time
				if ctx.Err() != nil {
					return
				}
				s.kernels.CountBitmaps(w.counts, bitmaps[at:], batch)
				for bit, from := 0, at; bit < 8 && from < len(dst); bit, from = bit+1, from+stripe {
					s.kernels.SubtractCounts(dst[from:min(from+width, len(dst))], w.counts[bit*width:])
				}
			}
		}
	}
}

// slice is SymbolBitmaps for a text that may end a little before the last stripe does.
func (s *slicedSample) slice(bitmaps []byte, stride int, text []byte, stripe, width int, classes *kernels.Classes) {
	whole := min(max(len(text)-7*stripe, 0)&^63, width)
	if whole > 0 {
		s.kernels.SymbolBitmaps(bitmaps, stride, text, stripe, whole, classes)
	}
	var padded [8 * 64]byte // what lies past the text reaches only shifts that are dropped
	for at := whole; at < width; at += 64 {
		for bit := range 8 {
			copy(padded[64*bit:][:64], text[min(bit*stripe+at, len(text)):])
		}
		s.kernels.SymbolBitmaps(bitmaps[at:], stride, padded[:], 64, 64, classes)
	}
}
