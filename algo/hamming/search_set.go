package hamming

import (
	"context"
	"sync"

	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/internal/stream"
)

type setHit struct {
	chunkHit
	pattern int32
}

// A setPlan is how a set is searched with one k.
type setPlan struct {
	*Set
	k      int
	scan   scanCosts
	layout *indexLayout      // nil if no pattern is worth indexing
	index  func() *seedIndex // which is built only if some text needs it
	rest   *subset           // the patterns that it leaves out
}

func (s *Set) planFor(k int) *setPlan {
	k = min(k, s.longest.length)
	if k >= len(s.plans) {
		return s.newPlan(k)
	}
	if s.plans[k].Load() == nil {
		plan := sync.OnceValue(func() *setPlan { return s.newPlan(k) })
		s.plans[k].CompareAndSwap(nil, &plan)
	}
	return (*s.plans[k].Load())()
}

func (s *Set) newPlan(k int) *setPlan {
	p := &setPlan{Set: s, k: k, scan: s.newScanCosts(k)}
	if !s.mayIndex(k) {
		return p
	}
	if layout, rest := p.layOutIndex(); len(layout.groups) > 0 {
		p.layout, p.rest = layout, s.newSubset(rest)
		p.index = sync.OnceValue(p.buildIndex)
	}
	return p
}

// A setSearch is the search of one text, or of several that have been joined.
type setSearch struct {
	*setPlan
	w     *workspace
	text  []byte
	ends  []uint32 // of the joined texts, if it is those; hits that cross one may be missed
	limit int      // the number of hits past which it gives up

	rangeLen int // the starts to search at once; it shrinks where hits are dense
}

// search yields the hits at the first starts of text, until ctx is cancelled. It
// returns false if yield has.
func (s *Set) search(ctx context.Context, text []byte, offset int64, starts, k int, yield func(match.SetHit) bool) bool {
	if starts == 0 {
		return true
	}
	p, chunk := s.planFor(k), blockShifts
	if s.longest.length > maxShortPatternLen {
		chunk = s.longest.planFor(starts).chunkLen()
	}
	if s.longest.Goroutines == 1 || starts <= chunk {
		return p.searchChunks(ctx, text, offset, starts, chunk, yield)
	}
	size := chunk * max(16*blockShifts/chunk/s.Len(), 1)
	limit := s.hitLimit(size)
	return searchInParallel(ctx, s.longest.Goroutines, starts, size, chunk, func(hits []setHit, w *workspace, start, from, to int) []setHit {
		search := setSearch{setPlan: p, w: w, text: text[start:], limit: limit}
		return search.appendHits(ctx, hits, from, to)
	}, func(hits []setHit, start int) bool {
		if len(hits) > limit { // so many take longer to yield than to find again
			return p.searchChunks(ctx, text[start:], offset+int64(start), min(size, starts-start), chunk, yield)
		}
		return s.yieldHits(hits, text[start:], offset+int64(start), yield)
	})
}

// searchChunks is search on one goroutine.
func (p *setPlan) searchChunks(ctx context.Context, text []byte, offset int64, starts, chunk int, yield func(match.SetHit) bool) bool {
	w := borrowWorkspace()
	defer w.release()
	search := setSearch{setPlan: p, w: w, limit: p.hitLimit(chunk), rangeLen: chunk}
	for at := 0; at < starts && ctx.Err() == nil; at += chunk {
		search.text = text[at:]
		if !search.emitHits(ctx, min(chunk, starts-at), func(hits []setHit) bool { return p.yieldHits(hits, text[at:], offset+int64(at), yield) }) {
			return false
		}
	}
	return true
}

func (s *Set) hitLimit(starts int) int {
	return stream.MaxBufferedHits(s.shortPatterns, s.Len(), starts)
}

func (s *Set) yieldHits(hits []setHit, text []byte, offset int64, yield func(match.SetHit) bool) bool {
	for _, h := range hits {
		if !yield(s.hitAt(h, text, int(h.shift), offset)) {
			return false
		}
	}
	return true
}

// hitAt returns h as a hit at text[start:], where text starts at offset.
func (s *Set) hitAt(h setHit, text []byte, start int, offset int64) match.SetHit {
	end := start + len(s.patterns.at(int(h.pattern)))
	hit := match.Hit{Start: offset + int64(start), End: offset + int64(end), Distance: int(h.distance)}
	return match.SetHit{Hit: hit, Pattern: int(h.pattern), Text: text[start:end]}
}

// emitHits hands emit the hits at the first starts, in ranges whose hits are within the
// limit. It returns false if emit has.
func (s *setSearch) emitHits(ctx context.Context, starts int, emit func([]setHit) bool) bool {
	for from := 0; from < starts; {
		size := min(s.rangeLen, starts-from)
		s.w.setHits = s.appendHits(ctx, s.w.setHits[:0], from, from+size)
		switch hits := s.w.setHits; {
		case ctx.Err() != nil:
			return true
		case len(hits) > s.limit:
			s.rangeLen = size / 2
			continue
		case !emit(hits):
			return false
		case len(hits) <= s.limit/3 && size == s.rangeLen:
			s.rangeLen = 2 * size
		}
		from += size
	}
	return true
}

// appendHits appends, in order, the hits that start from up to to. It gives up once
// there are more than the limit.
func (s *setSearch) appendHits(ctx context.Context, hits []setHit, from, to int) []setHit {
	first := len(hits)
	if s.layout != nil && s.indexPays(to-from, s.countStarts(from, to)) {
		hits = s.appendIndexed(ctx, hits, from, to)
	} else {
		hits = s.appendDirect(ctx, hits, s.whole, from, to)
	}
	if len(hits) <= s.limit && s.Len() > 1 {
		s.w.sorter.sort(hits[first:], from, to)
	}
	return hits
}
