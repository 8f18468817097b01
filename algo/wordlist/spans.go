package wordlist

import (
	"unicode/utf8"

	"github.com/kangaroo/kangaroo/internal/numeric"
)

// leastCost returns that of the matches in g, of which none is known to cost less than floor.
// It allows few errors first: that search is the quickest, and its first match settles the cost.
func (s *search) leastCost(g gap, floor, k int) (least int, found bool) {
	k = min(k, never-1)
	for floor <= k {
		budget := k
		if floor == 0 {
			budget = 0
		} else if edits := s.indexFor(floor / s.costs.least).edits; edits < k/s.costs.least {
			budget = (edits+1)*s.costs.least - 1
		}
		s.least.cost, s.floor = -1, floor
		s.find(g, g.to, budget, s.lower)
		if s.least.cost >= 0 {
			return s.least.cost, true
		}
		floor = max(budget+1, s.costs.least)
	}
	return 0, false
}

// lowerLeast is the visit of leastCost.
func (s *search) lowerLeast(c candidate) bool {
	s.least = c
	s.setBudget(c.cost - 1)
	return c.cost > s.floor
}

// disjoint yields the spans of the text, but for those that only lead in to the next.
func (s *search) disjoint(k int, yield func(candidate) bool) bool {
	var held candidate
	isHolding := false
	return s.spans(gap{to: len(s.text)}, 0, k, 0, func(c candidate) bool {
		if isHolding && !s.leadsIn(held, c) && !yield(held) {
			return false
		}
		held, isHolding = c, true
		return true
	}) && (!isHolding || yield(held))
}

// longest is the longest match that has some start, and the first word of those.
type longest struct {
	size int32 // in bytes, and one more; 0 if there is none
	word int32
}

// spans yields those of g: the leftmost longest of its cheapest matches, and between them the
// spans of the gaps that they leave.
func (s *search) spans(g gap, floor, k, depth int, yield func(candidate) bool) bool {
	cost, found := k, true
	if floor < k || k == 0 { // Otherwise the cost is known, and the search for it is as slow as that for the spans.
		cost, found = s.leastCost(g, floor, k)
	}
	if !found {
		return true
	}
	if depth == len(s.levels) {
		s.levels = append(s.levels, nil)
	}
	for from := g.from; from <= g.to; {
		starts := s.findLongest(gap{from, g.to, g.afterSpan && from == g.from, g.beforeSpan}, cost, depth)
		for i, l := range starts {
			c := candidate{from + i, from + i + int(l.size) - 1, cost, l.word}
			if l.size == 0 || c.start < g.from || c.end == g.from && g.afterSpan {
				continue
			}
			if !s.dearerSpans(gap{g.from, c.start, g.afterSpan, true}, cost, k, depth, yield) || !yield(c) {
				return false
			}
			g.from, g.afterSpan = c.end, true
		}
		from = max(from+len(starts), g.from)
	}
	return s.dearerSpans(g, cost, k, depth, yield)
}

// findLongest returns the matches within a cost for the first starts of g, by their offsets
// in it. A long line is taken in such parts, to bound the memory.
func (s *search) findLongest(g gap, cost, depth int) []longest {
	const partLen = 4096
	reach := utf8.UTFMax * (s.longest + min(cost/s.costs.insert, g.to/utf8.UTFMax+1))
	next, limit := g.to+1, g.to
	if (g.to-g.from-partLen)/4 > reach {
		next = s.symbolStart(g.from + partLen + reach)
		limit = s.symbolStart(next + reach + utf8.UTFMax)
	}
	s.levels[depth] = numeric.Resize(s.levels[depth], next-g.from)
	s.longestAt, s.longestFrom = s.levels[depth], g.from
	clear(s.longestAt)
	s.find(g, limit, cost, s.lengthen)
	return s.longestAt
}

// keepLongest is the visit of findLongest.
func (s *search) keepLongest(c candidate) bool {
	if i := c.start - s.longestFrom; i < len(s.longestAt) {
		old, size := &s.longestAt[i], int32(c.end-c.start+1)
		if size > old.size || size == old.size && c.word < old.word {
			*old = longest{size, c.word}
		}
	}
	return true
}

// symbolStart returns an offset at which a symbol starts, up to three bytes before at.
func (s *search) symbolStart(at int) int {
	for start := at; start > at-utf8.UTFMax; start-- {
		if utf8.RuneStart(s.text[start]) {
			return start
		}
	}
	return at
}

// leadsIn reports whether b starts where a ends, and the cost does not rise on the way to
// its end: after each of its symbols, some match ends that is no dearer and no earlier than a.
func (s *search) leadsIn(a, b candidate) bool {
	if a.end != b.start || a.cost <= b.cost {
		return false
	}
	s.ends = numeric.Resize(s.ends, b.end-b.start)
	clear(s.ends)
	left := s.symbolsIn(s.text[b.start:b.end])
	s.find(gap{from: a.start, to: b.end}, b.end, a.cost, func(c candidate) bool {
		if c.end > b.start && !s.ends[c.end-b.start-1] {
			s.ends[c.end-b.start-1] = true
			left--
		}
		return left > 0
	})
	return left == 0
}
