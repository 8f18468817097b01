package hamming

import (
	"context"
	"math"

	"github.com/kangaroo/kangaroo/internal/sizes"
)

// A blockHit is a hit, counted from the start of some text that was searched.
type blockHit struct{ shift, distance uint32 }

// A search finds the hits of block after block. A filter with an early exit
// rules out most shifts. If it leaves few, they are checked one by one, and if
// many, the block gets all its distances; so no text makes a search much slower
// than those.
type search struct {
	p *Pattern
	k int
	// depth is where the filter first looks for its exit. A look that fails costs
	// a mispredicted branch, so the depth follows what the text has been needing.
	depth int
	calm  int // blocks in a row that would have done with less
}

func (p *Pattern) newSearch(k int) search {
	k = min(k, p.classes.weight)
	// Start where mismatches, taken as independent, pass k at nearly every shift.
	const deviations = 3.7
	q := p.planner.matchChance
	root := (deviations*math.Sqrt(q) + math.Sqrt(deviations*deviations*q+4*float64(k)+2)) / 2
	return search{p: p, k: k, depth: int(min(root*root/(1-q)+1, float64(p.planner.filterSites)))}
}

// appendHits appends the hits at the shifts from up to to of text, which are at
// most blockShifts. What it appends is incomplete if ctx is cancelled.
func (s *search) appendHits(ctx context.Context, hits []blockHit, w *workspace, text []byte, from, to int) []blockHit {
	p, shifts := s.p, to-from
	text = text[from:]
	if engine, ok := p.planner.filter(shifts, s.k, s.depth); ok {
		filter := p.filters[engine-ByteLanes]()
		filter.load(w, text, shifts)
		s.tune(filter.scan(w, s.k, s.depth), shifts)
		survivors := p.set.PopCount(w.within)
		if survivors == 0 {
			return hits
		}
		if p.planner.checkOneByOne(survivors, shifts) {
			for i := range w.within.Ones() {
				if ctx.Err() != nil {
					break
				}
				if distance := p.distanceAt(text[i:], s.k); distance <= s.k {
					hits = append(hits, blockHit{uint32(from + i), uint32(distance)})
				}
			}
			return hits
		}
	}
	w.distances = sizes.Resize(w.distances, shifts)
	if p.blockDistances(ctx, w, w.distances, text, s.k) {
		p.markWithin(w, w.distances, s.k)
		for i := range w.within.Ones() {
			hits = append(hits, blockHit{uint32(from + i), w.distances[i]})
		}
	}
	return hits
}

// tune moves the depth towards where a few percent of the shifts are late.
func (s *search) tune(late, shifts int) {
	switch {
	case late > shifts/4*3:
		s.depth, s.calm = s.depth+s.depth/2+1, 0
	case late > shifts/12:
		s.depth, s.calm = s.depth+s.depth/16+1, 0
	case late > shifts/64:
		s.calm = 0
	default:
		if s.calm++; s.calm >= 8 {
			s.depth -= s.depth/16 + 1
		}
	}
	s.depth = min(max(s.depth, s.k+1), s.p.planner.filterSites)
}
