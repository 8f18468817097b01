package hamming

import (
	"context"
	"sync"
	"unsafe"

	"github.com/kangaroo/kangaroo/kernels"
)

// A rangePlan is the [Lanes] engine for wide symbols, each of which matches a range.
type rangePlan[T uint16 | uint32] struct {
	*settings
	ranges   func() []kernels.Range
	perShift float64
}

// newRangePlan takes what a site costs, beside one that tests for equality.
func newRangePlan[T uint16 | uint32](s *settings, rangeAt func(i int) (low, span uint32), weight float64) *rangePlan[T] {
	perSite := weight * float64(unsafe.Sizeof(T(0))) * tierCosts[s.set.Tier()].probe
	return &rangePlan[T]{settings: s, perShift: perSite * float64(s.length), ranges: sync.OnceValue(func() []kernels.Range {
		ranges := make([]kernels.Range, s.length)
		for i := range ranges {
			low, span := rangeAt(i)
			ranges[i] = kernels.Range{Offset: uint32(i), Low: low, Span: span}
		}
		return ranges
	})}
}

func (*rangePlan[T]) span() int                 { return blockShifts }
func (p *rangePlan[T]) cost(shifts int) float64 { return p.perShift * float64(shifts) }

func (p *rangePlan[T]) distances(ctx context.Context, w *workspace, dst []uint32, text []T) {
	p.count(ctx, w, dst, text, nil)
}

// count is like countStretches.
func (p *rangePlan[T]) count(ctx context.Context, w *workspace, dst []uint32, text []T, n *narrowing) {
	fill(dst, uint32(p.length))
	for ranges, seen := p.ranges(), 0; seen < len(ranges) && ctx.Err() == nil; {
		batch := kernels.MaxScanned
		if n != nil {
			batch = min(batch, max(n.nextLook+1-seen, 8))
		}
		end := min(seen+batch, len(ranges))
		kernels.SubtractRanges(p.set, dst, text, ranges[seen:end])
		if seen = end; n != nil && n.done(w, dst, seen) {
			return
		}
	}
}

func fill(dst []uint32, value uint32) {
	dst[0] = value
	for done := 1; done < len(dst); done *= 2 {
		copy(dst[done:], dst[:done])
	}
}
