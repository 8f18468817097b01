package hamming

import (
	"context"
	"slices"

	"github.com/kangaroo/kangaroo/internal/parallel"
	"github.com/kangaroo/kangaroo/internal/sizes"
)

// AppendDistances appends to dst the number of mismatches at each of the
// len(text)-m+1 shifts; there are none if the pattern is longer than the text.
func (p *Pattern) AppendDistances(dst []uint32, text []byte) []uint32 {
	dst, _ = p.AppendDistancesContext(context.Background(), dst, text) // which is never cancelled
	return dst
}

// AppendDistancesContext is [Pattern.AppendDistances], except that it returns
// dst and the error of ctx soon after ctx is cancelled.
func (p *Pattern) AppendDistancesContext(ctx context.Context, dst []uint32, text []byte) ([]uint32, error) {
	shifts := p.shifts(text)
	all := slices.Grow(dst, shifts)[:len(dst)+shifts]
	if added := all[len(dst):]; p.inParallel(shifts) {
		size := p.jobShifts(shifts)
		parallel.Ordered(sizes.CeilDiv(shifts, size), p.goroutines, func(job int, _ *struct{}) {
			p.distances(ctx, added[job*size:min((job+1)*size, shifts)], text[job*size:])
		}, func(*struct{}) bool { return ctx.Err() == nil })
	} else {
		p.distances(ctx, added, text)
	}
	if err := ctx.Err(); err != nil {
		return dst, err
	}
	return all, nil
}

func (p *Pattern) distances(ctx context.Context, dst []uint32, text []byte) {
	w := borrowWorkspace()
	defer w.release()
	for at := 0; at < len(dst); at += blockShifts {
		if !p.blockDistances(ctx, w, dst[at:min(at+blockShifts, len(dst))], text[at:], p.classes.weight) {
			return
		}
	}
}

// blockDistances fills dst for up to blockShifts shifts. It gives up, and returns
// false, if ctx is cancelled or it finds that every distance is above limit.
func (p *Pattern) blockDistances(ctx context.Context, w *workspace, dst []uint32, text []byte, limit int) bool {
	engine, _ := p.planner.counter(len(dst))
	weight := p.classes.weight
	seen, nextLook := 0, limit+limit/4
	for i, s := range p.counters[engine-ByteLanes]() {
		if ctx.Err() != nil {
			return false
		}
		s.load(w, text, len(dst))
		for batch := range s.batches() {
			// dst counts the sites that are still to come as mismatches.
			matches, sites := s.count(w, batch)
			if i == 0 && batch == 0 {
				p.set.ComplementCounts(dst, matches, uint32(weight))
			} else {
				p.set.SubtractCounts(dst, matches)
			}
			if seen += sites; seen > nextLook && seen < weight {
				if p.markWithin(w, dst, limit+weight-seen); p.set.PopCount(w.within) == 0 {
					return false
				}
				nextLook = seen + seen/2
			}
		}
	}
	return true
}

// markWithin sets w.within to the shifts whose distance is at most limit.
func (p *Pattern) markWithin(w *workspace, distances []uint32, limit int) {
	w.within = w.within.Resize(len(distances))
	p.set.AtMost(w.within, distances, uint32(limit))
}
