package regex

import (
	"iter"

	"github.com/kangaroo/kangaroo/algo/internal/param"
	"github.com/kangaroo/kangaroo/algo/match"
)

// Disjoint yields spans, which are matches that do not overlap, from left to right, for
// showing them. It panics if k is negative.
//
// Spans are chosen from all the substrings within k: the cheapest first, of those the
// leftmost, and of those the longest. One is passed over if it overlaps a span, or is empty
// and touches one. So no span displaces a cheaper match, and for k=0 the spans are those
// of FindAll in package regexp, after Longest.
//
// Last, a span is left out if it is only the lead-in to a cheaper one: that one starts
// where it ends, and the cost does not rise on the way, since after each symbol of that
// one some match ends that starts no earlier than the lead-in, and costs no more. Within
// two edits of "cat", the text "a cat" has the one span "cat".
//
// Time is linear in the text, and memory does not depend on it.
func (p *Pattern) Disjoint(text []byte, k int) iter.Seq[match.Hit] {
	param.Errors.PanicIfNegative(k)
	return func(yield func(match.Hit) bool) { p.disjoint(text, k, yield) }
}

func (p *Pattern) disjoint(text []byte, k int, yield func(match.Hit) bool) {
	s := p.newSpanSearch(text, k)
	defer s.release()
	if k == 0 {
		s.yieldExact(yield)
	} else {
		s.yieldClusters(yield)
	}
}

// A spanSearch chooses spans around the ends that a scanner finds.
type spanSearch struct {
	*Pattern
	text []byte
	k    int
	ends *scanner

	// Gaps are read again by an engine of their own, since that of ends is further on.
	gapEngine engine
	gapCursor cursor
	finders   map[int]spanFinder // by cost

	held    match.Hit // the latest span, which may be a lead-in
	holding bool
}

// A gap is a part of the text in which spans are still to be chosen.
type gap struct {
	from, to              int
	afterSpan, beforeSpan bool // so an empty match does not count at that end
}

// A spanFinder finds the leftmost longest matches of one cost, in a gap that has none cheaper.
type spanFinder interface {
	// restart prepares for another gap.
	restart()
	// first returns the first match in what is left of the gap.
	first(text []byte, g gap) (start, end int, ok bool)
}

func (p *Pattern) newSpanSearch(text []byte, k int) *spanSearch {
	var s *spanSearch
	if !needsPikeVM(k, false) {
		s, _ = p.spanSearchPools[k].Get().(*spanSearch)
	}
	if s == nil {
		s = &spanSearch{Pattern: p, k: k, finders: map[int]spanFinder{}}
	}
	s.text, s.gapCursor.text, s.holding = text, text, false
	s.ends = p.newScanner(k, false)
	s.ends.load(text, true)
	return s
}

func (s *spanSearch) release() {
	s.ends.release()
	if !needsPikeVM(s.k, false) {
		s.text, s.gapCursor.text, s.ends = nil, nil, nil
		s.spanSearchPools[s.k].Put(s)
	}
}

func (s *spanSearch) restartFinder(cost int) spanFinder {
	f, ok := s.finders[cost]
	if !ok {
		f = s.newSpanFinder(cost)
		s.finders[cost] = f
	}
	f.restart()
	return f
}

// yieldExact first tries the next place at which a span may start, which as a rule is
// right. If not, the next end shows where to look.
func (s *spanSearch) yieldExact(yield func(match.Hit) bool) {
	f, ends, text := s.restartFinder(0).(*anchoredDFA), s.ends, s.text
	for at, previousEnd := 0, -1; at <= len(text); {
		if at >= ends.startTo {
			ends.findStarts(at)
		}
		at = f.skip(text, max(at, ends.startFrom), ends.startTo)
		if at == ends.startTo {
			continue
		}
		start := at
		end, next := f.attempt(text, start, len(text))
		if end <= previousEnd {
			ends.seek(next)
			if !ends.next() {
				return
			}
			start, end, _ = f.first(text, gap{from: s.earliestStart(next), to: len(text)})
			_, size := s.alphabet.symbolAt(text, start)
			next = start + size
		}
		if !yield(match.Hit{Start: int64(start), End: int64(end)}) {
			return
		}
		at, previousEnd = max(end, next), end
	}
}

// earliestStart returns where a match that ends at the scanner's latest end may start, or floor if that is later.
func (s *spanSearch) earliestStart(floor int) int {
	return s.ends.back(int(s.ends.hit.End), s.ends.candidates.endLead, max(floor, int(s.ends.lastIdle)))
}

// yieldClusters takes the matches in clusters, each of which touches no other.
func (s *spanSearch) yieldClusters(yield func(match.Hit) bool) {
	for more := s.ends.next(); more; {
		cluster, cost := gap{from: s.earliestStart(0)}, s.k
		for {
			cluster.to, cost = int(s.ends.hit.End), min(cost, s.ends.hit.Distance)
			more = s.ends.next()
			if !more || s.earliestStart(cluster.to) > cluster.to {
				break
			}
		}
		if !s.yieldOfCost(cluster, cost, yield) || !s.flush(yield) {
			return
		}
	}
}

// yieldOfCost yields the spans of a gap whose cheapest match has some cost: those of
// that cost, and between them the dearer ones. Each cost takes one pass.
func (s *spanSearch) yieldOfCost(g gap, cost int, yield func(match.Hit) bool) bool {
	f := s.restartFinder(cost)
	for {
		start, end, ok := f.first(s.text, g)
		if !ok {
			return s.yieldDearer(g, cost, yield)
		}
		before := gap{from: g.from, to: start, afterSpan: g.afterSpan, beforeSpan: true}
		if !s.yieldDearer(before, cost, yield) || !s.hold(match.Hit{Start: int64(start), End: int64(end), Distance: cost}, yield) {
			return false
		}
		g.from, g.afterSpan = end, true
	}
}

// yieldDearer yields the spans of a gap in which no match has some cost or less.
func (s *spanSearch) yieldDearer(g gap, cost int, yield func(match.Hit) bool) bool {
	if cost == s.k || g.to-g.from < s.fewestSymbols(s.k) {
		return true
	}
	c, least := s.reread(g.from), noThread.cost
	for c.at <= g.to && least > cost+1 {
		limit, starting := g.to, true
		if c.at == g.to {
			limit, starting = g.to+1, !g.beforeSpan
		}
		if s.gapEngine.run(c, limit, starting) && (int(c.hit.End) > g.from || !g.afterSpan) {
			least = min(least, c.hit.Distance)
		}
	}
	return least == noThread.cost || s.yieldOfCost(g, least, yield)
}

// reread takes the engine of gaps to an offset.
func (s *spanSearch) reread(from int) *cursor {
	if s.gapEngine == nil {
		s.gapEngine = s.newEngine(s.k, false)
	}
	s.gapEngine.reset(s.alphabet.kindBefore(s.text, from))
	s.gapCursor.at = from
	return &s.gapCursor
}

// hold takes the next span, and yields the one before unless that is its lead-in.
func (s *spanSearch) hold(span match.Hit, yield func(match.Hit) bool) bool {
	more := s.holding && s.leadsIn(s.held, span) || s.flush(yield)
	s.held, s.holding = span, true
	return more
}

func (s *spanSearch) flush(yield func(match.Hit) bool) bool {
	holding := s.holding
	s.holding = false
	return !holding || yield(s.held)
}

func (s *spanSearch) leadsIn(span, next match.Hit) bool {
	if span.End != next.Start || span.Distance <= next.Distance {
		return false
	}
	for c := s.reread(int(span.Start)); c.at <= int(next.End); {
		isWithinNext := c.at > int(next.Start)
		isAsCheap := s.gapEngine.run(c, c.at+1, true) && c.hit.Distance <= span.Distance
		if isWithinNext && !isAsCheap {
			return false
		}
	}
	return true
}
