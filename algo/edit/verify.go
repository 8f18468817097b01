package edit

import (
	"context"
	"math"
)

// A span is up to 256 consecutive ends that a prefilter has left for a pattern. From the
// top, it has 28 bits for the pattern, 28 for the first end, and 8 for how many follow.
// So spans sort as numbers.
type span uint64

const maxSpanExtent = 255

func newSpan(pattern, first, last int) span {
	return span(pattern)<<36 | span(first)<<8 | span(last-first)
}

func (s span) pattern() int { return int(s >> 36) }
func (s span) first() int   { return int(s >> 8 & (1<<28 - 1)) }
func (s span) last() int    { return s.first() + int(s&maxSpanExtent) }

// appendSpansOf appends the spans of one pattern's ends.
func appendSpansOf(spans []span, ends []end) []span {
	for len(ends) > 0 {
		n := 1
		for n < len(ends) && n <= maxSpanExtent && ends[n].at == ends[n-1].at+1 {
			n++
		}
		spans, ends = append(spans, newSpan(int(ends[0].pattern), int(ends[0].at), int(ends[n-1].at))), ends[n:]
	}
	return spans
}

// verify appends to w.ends those of some sorted spans that are within k.
func (s *Set) verify(ctx context.Context, w *workspace, spans []span) {
	for len(spans) > 0 && !w.isFull() {
		n := 1
		for n < len(spans) && spans[n].pattern() == spans[0].pattern() {
			n++
		}
		if left := s.narrow(w, spans[:n]); len(left) > 0 {
			s.verifyPattern(ctx, w, left)
		}
		spans = spans[n:]
	}
}

// narrow returns what the last 64 symbols of a longer pattern leave of its spans. They
// rule out a whole span in the time that aligning one end takes.
func (s *Set) narrow(w *workspace, spans []span) []span {
	m, first := s.lenOf(spans[0].pattern()), len(w.ends)
	if m <= wordLen || !isCheaperInWord(spans, wordLen, w.k, w.full.rowTime()*float64(m)) {
		return spans
	}
	s.verifyInWord(w, spans)
	w.narrowed, w.ends = appendSpansOf(w.narrowed[:0], w.ends[first:]), w.ends[:first]
	return w.narrowed
}

// verifyPattern is verify for one pattern, whose spans may overlap. If they are many, it
// gets all the costs instead. It returns the nanoseconds that false positives have taken.
func (s *Set) verifyPattern(ctx context.Context, w *workspace, spans []span) (wasted float64) {
	pattern, first := spans[0].pattern(), len(w.ends)
	m := s.lenOf(pattern)
	engine, denseTime := s.denseEngine(&w.full, m, w.k)
	if m <= wordLen {
		if isCheaperInWord(spans, m, w.k, denseTime) {
			return s.verifyInWord(w, spans)
		}
	} else {
		w.candidates = w.candidates[:0]
		next := 0
		for _, sp := range spans {
			for next = max(next, sp.first()); next <= sp.last(); next++ {
				w.candidates = append(w.candidates, end{at: int32(next), pattern: int32(pattern)})
			}
		}
		kept, spent, ok := s.verifyLong(ctx, w, w.text, w.candidates, denseTime/2)
		if ok {
			w.ends = append(w.ends, kept...)
			s.separate(ctx, w, first)
			return spent
		}
		wasted = spent
	}
	s.findAllCosts(ctx, w, pattern, engine)
	return wasted + denseTime
}

// findAllCosts appends one pattern's ends to w.ends without a prefilter.
func (s *Set) findAllCosts(ctx context.Context, w *workspace, pattern int, engine Engine) {
	first := len(w.ends)
	if engine == LandauVishkin {
		w.ends = s.appendDiagonals(ctx, w.ends, pattern, w.text, w.after, w.k)
	} else {
		w.ends = w.full.appendEnds(ctx, w.ends, pattern)
	}
	s.separate(ctx, w, first)
}

// separate takes one pattern's ends, from w.ends[first] on, that were found as if joined
// texts were one. That gives a hit more places to start, so no end is missing, but a
// cost near the start of a text may be too low.
func (s *Set) separate(ctx context.Context, w *workspace, first int) {
	if w.starts == nil || len(w.ends) == first {
		return
	}
	ends := w.ends[first:]
	maxHitLen := s.lenOf(int(ends[0].pattern)) + w.k
	for w.ends = w.ends[:first]; len(ends) > 0; {
		start, stop := w.textAround(int(ends[0].at))
		near, n := 0, 0
		for ; n < len(ends) && int(ends[n].at) <= stop; n++ {
			if start > 0 && int(ends[n].at) < start+maxHitLen {
				near++
			}
		}
		if near > 0 {
			s.appendSeparated(ctx, w, ends[:near], start)
		}
		w.ends, ends = append(w.ends, ends[near:n]...), ends[n:]
	}
}

// appendSeparated is separate for ends near the start of one text. It never appends more
// ends than it is given, so w.ends may share their memory.
func (s *Set) appendSeparated(ctx context.Context, w *workspace, ends []end, start int) {
	pattern, first, last := int(ends[0].pattern), int(ends[0].at), int(ends[len(ends)-1].at)
	if s.lenOf(pattern) <= wordLen {
		s.walkInWord(w, s.masksOf(&w.masks, pattern, firstSymbolLowest), pattern, start, first, last)
		return
	}
	// Cheapest alignments need not cross: if the first stays within the text, so do the rest.
	cost, _, _ := s.Pattern(pattern).backward().align(ctx, &w.words, w.text[start:first], w.k)
	if cost != int(ends[0].cost) {
		for i := range ends {
			ends[i].at -= int32(start)
		}
		ends, _, _ = s.verifyLong(ctx, w, w.text[start:], ends, math.Inf(1))
		for i := range ends {
			ends[i].at += int32(start)
		}
	}
	w.ends = append(w.ends, ends...)
}

// verifyLong returns those of one pattern's ends that are within k, with their true
// costs, and the nanoseconds spent on false positives. It gives up if all would
// pass the budget.
//
// An end that is not within k is soon rejected by aligning it. One that is has
// some 2k neighbours that are too, and their diagonals give their costs together.
func (s *Set) verifyLong(ctx context.Context, w *workspace, text []byte, ends []end, budget float64) (kept []end, wasted float64, ok bool) {
	pattern, k := int(ends[0].pattern), w.k
	p, spent := s.Pattern(pattern), 0.0
	proceed := func() bool { return spent <= budget && ctx.Err() == nil }
	w.kept = w.kept[:0]
	for len(ends) > 0 && proceed() {
		n := 1
		for n < len(ends) && int(ends[n].at-ends[n-1].at) <= 2*k {
			n++
		}
		cluster, last, before := ends[:n], int(ends[n-1].at), spent
		together := float64(last-int(cluster[0].at)+2*k+1) * float64(k+1) * jumpTime
		for ends = ends[n:]; len(cluster) > 0 && (spent-before < together/4 || len(cluster) == 1) && proceed(); cluster = cluster[1:] {
			cost, _, columns := p.backward().align(ctx, &w.words, text[:cluster[0].at], k)
			spent += alignTime(columns, k)
			if cost <= k {
				w.kept = append(w.kept, end{cluster[0].at, int32(cost), int32(pattern)})
			} else {
				wasted += alignTime(columns, k)
			}
		}
		if len(cluster) == 0 {
			continue
		}
		spent += together
		if proceed() {
			w.kept = s.followDiagonals(w.kept, pattern, text[:last], int(cluster[0].at)-1, k, func(row, column int) int {
				if spent > budget {
					return 0
				}
				length := s.extension(p, p.symbols[row:], text[column:last])
				spent += float64(length) * extensionTime
				return length
			}, proceed)
		}
	}
	if spent > budget {
		return nil, spent, false
	}
	return w.kept, wasted, true
}
