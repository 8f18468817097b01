package hamming

import (
	"context"
	"iter"

	"github.com/kangaroo/kangaroo/algo/match"
)

// MatchesBatch yields the hits that [Set.Matches] gives for each text, text by
// text, with the index of the text. On reads and other short texts it is several times
// faster, since it searches many as one. Only a long text gets more than one goroutine.
// It panics if k is negative.
func (s *Set) MatchesBatch(texts [][]byte, k int) iter.Seq2[int, match.SetHit] {
	refuseNegative(k)
	return func(yield func(int, match.SetHit) bool) { s.yieldBatch(texts, k, yield) }
}

// maxJoinedLen is the length above which a text fills the vectors well enough by itself.
const maxJoinedLen = blockShifts / 2

func (s *Set) yieldBatch(texts [][]byte, k int, yield func(int, match.SetHit) bool) {
	if s.constrained != nil {
		s.constrained.yieldBatch(texts, k, yield)
		return
	}
	ctx, w := context.Background(), borrowWorkspace()
	defer w.release()
	search := setSearch{setPlan: s.planFor(k), w: w, limit: s.hitLimit(blockShifts), rangeLen: blockShifts}
	for first := 0; first < len(texts); {
		if text := texts[first]; len(text) > maxJoinedLen {
			if !s.search(ctx, text, 0, s.starts(len(text)), k, func(h match.SetHit) bool { return yield(first, h) }) {
				return
			}
			first++
			continue
		}
		joined := w.adjoin(texts[first:])
		if joined == nil {
			joined = s.join(w, texts[first:])
		}
		search.text, search.ends = joined, w.ends
		current := 0
		if !search.emitHits(ctx, s.starts(len(joined)), func(hits []setHit) bool {
			for _, h := range hits {
				for w.ends[current] <= h.shift {
					current++
				}
				text, room := texts[first+current], int(w.ends[current]-h.shift)
				if room >= len(s.patterns.at(int(h.pattern))) && !yield(first+current, s.hitAt(h, text, len(text)-room, 0)) {
					return false
				}
			}
			return true
		}) {
			return
		}
		first += len(w.ends)
	}
}

// adjoin is join without the copy, for texts that lie end to end in one array. It returns
// nil unless enough of the first do.
func (w *workspace) adjoin(texts [][]byte) []byte {
	joined, ends := texts[0][:0], w.ends[:0]
	for _, text := range texts[:min(len(texts), blockShifts)] {
		end := len(joined) + len(text)
		if len(text) > maxJoinedLen || end > min(cap(joined), blockShifts) || len(text) > 0 && &joined[:end][len(joined)] != &text[0] {
			break
		}
		joined, ends = joined[:end], append(ends, uint32(end))
	}
	w.ends = ends
	if len(ends) < len(texts) && len(joined) < blockShifts/2 {
		return nil
	}
	return joined
}

// join returns a copy of the first texts, up to a block, end to end, and sets w.ends.
func (s *Set) join(w *workspace, texts [][]byte) []byte {
	joined, ends := w.joined[:0], w.ends[:0]
	for _, text := range texts[:min(len(texts), blockShifts)] {
		if len(text) > maxJoinedLen || len(joined)+len(text) > blockShifts {
			break
		}
		if len(text) >= s.shortestLen {
			joined = append(joined, text...)
		}
		ends = append(ends, uint32(len(joined)))
	}
	w.joined, w.ends = joined, ends
	return joined
}
