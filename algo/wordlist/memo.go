package wordlist

// Between the exact matches of a dictionary lie the same few names and numbers again and again, and
// each takes microseconds to search with errors. So a search remembers the spans of short gaps.

const (
	maxMemoLen  = 24 // bytes of a gap
	maxMemoGaps = 1 << 14
)

// A gapKey is all that the spans of a gap depend on, with Options.Words.
type gapKey struct {
	text                  [maxMemoLen]byte
	k                     int32
	size                  uint8
	afterWord, beforeWord bool
}

// A memo has the spans of gaps, with offsets from their starts.
type memo struct {
	gaps  map[gapKey]extent // in spans
	spans []candidate
}

// dearerSpans is spans for a gap beside a span of some cost.
func (s *search) dearerSpans(g gap, cost, k, depth int, yield func(candidate) bool) bool {
	if cost == k {
		return true
	}
	if s.opts.Words {
		g = s.trim(g)
	}
	switch {
	case s.opts.Words && g.from == g.to:
		return true
	case !s.opts.Words || g.to-g.from > maxMemoLen || cost > 0: // The last keeps one gap's spans from being recorded amid another's.
		return s.spans(g, cost+1, k, depth+1, yield)
	}
	for _, c := range s.recall(g, k, depth+1) {
		if !yield(candidate{g.from + c.start, g.from + c.end, c.cost, c.word}) {
			return false
		}
	}
	return true
}

// recall returns the spans of a gap that has no exact match. They are valid until the next call.
func (s *search) recall(g gap, k, depth int) []candidate {
	key := gapKey{k: int32(min(k, never)), size: uint8(g.to - g.from), beforeWord: s.isWordAt(s.text, g.to)}
	key.afterWord = g.from > 0 && s.isWordAt(s.text, s.before(s.text, g.from))
	copy(key.text[:], s.text[g.from:g.to])
	m := &s.memo
	known, ok := m.gaps[key]
	if !ok {
		if m.gaps == nil || len(m.gaps) == maxMemoGaps {
			m.gaps, m.spans = map[gapKey]extent{}, m.spans[:0]
		}
		known.start = len(m.spans)
		s.spans(g, 1, k, depth, func(c candidate) bool {
			m.spans = append(m.spans, candidate{c.start - g.from, c.end - g.from, c.cost, c.word})
			return true
		})
		known.end = len(m.spans)
		m.gaps[key] = known
	}
	return m.spans[known.start:known.end]
}
