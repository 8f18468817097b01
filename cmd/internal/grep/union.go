package grep

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"sync"

	"github.com/kangaroo/kangaroo/algo/match"
)

// A part is an engine that can be united with others.
type part interface {
	engine
	// occurring returns the indexes of the patterns that match, in order.
	occurring(text []byte, k int) []int
}

// A union searches for patterns that no one engine takes: a list with some expressions, or
// more expressions than fit in one.
type union struct {
	*compiler
	parts []part

	mu     sync.Mutex
	groups map[string]*group // by their indexes; nil for one that is too large
}

func (c *compiler) unite(parts []part) engine {
	if len(parts) == 1 {
		return parts[0]
	}
	return c.newUnion(parts)
}

func (c *compiler) newUnion(parts []part) *union {
	return &union{compiler: c, parts: parts, groups: map[string]*group{}}
}

// A numbered hit has the index of its part, or of its pattern.
type numbered struct {
	match.Hit
	index int
}

// lines yields for each line that matches the hits of the parts that match it, cheapest first.
func (u *union) lines(text []byte, k int) iter.Seq[[]numbered] {
	return func(yield func([]numbered) bool) {
		var all []numbered
		for i, p := range u.parts {
			for h := range p.MatchingLines(text, k) {
				all = append(all, numbered{h, i})
			}
		}
		slices.SortFunc(all, func(a, b numbered) int { return cmp.Or(cmp.Compare(a.Start, b.Start), a.Distance-b.Distance) })
		for len(all) > 0 {
			n := 1
			for n < len(all) && all[n].Start == all[0].Start {
				n++
			}
			if !yield(all[:n]) {
				return
			}
			all = all[n:]
		}
	}
}

func (u *union) MatchingLines(text []byte, k int) iter.Seq[match.Hit] {
	return func(yield func(match.Hit) bool) {
		for hits := range u.lines(text, k) {
			if !yield(hits[0].Hit) {
				return
			}
		}
	}
}

func (u *union) spans(text []byte, k int) iter.Seq2[match.Hit, int] {
	return func(yield func(match.Hit, int) bool) {
		yieldLine := func(start, end int64, parts []part) bool {
			for _, span := range u.spansOfLine(text[start:end], k, parts) {
				if !yield(shifted(span.Hit, start), span.index) {
					return false
				}
			}
			return true
		}
		if u.NULTerminated { // so the text is one line
			yieldLine(0, int64(len(text)), u.parts)
			return
		}
		var parts []part
		for hits := range u.lines(text, k) {
			parts = parts[:0]
			for _, h := range hits {
				parts = append(parts, u.parts[h.index])
			}
			if !yieldLine(hits[0].Start, hits[0].End, parts) {
				return
			}
		}
	}
}

// spansOfLine takes the parts that may match. A span of one part can displace a span of another,
// and so free a match that the latter hid. Then the line is searched by one expression of all the
// patterns, or else of the few that occur in it. Only if even those are too many is such a match not shown.
func (u *union) spansOfLine(line []byte, k int, parts []part) []numbered {
	var spans []numbered
	for _, p := range parts {
		spans = appendSpans(spans, p, line, k)
	}
	if len(parts) == 1 || len(spans) == 0 {
		return spans
	}
	covered := totalLen(spans)
	spans = withoutOverlaps(spans)
	if k == 0 && totalLen(spans) == covered {
		return spans
	}
	if g := u.whole(); g != nil {
		return appendSpans(spans[:0], g, line, k)
	}
	var indexes []int
	for _, p := range parts {
		indexes = mergeSorted(indexes, p.occurring(line, k))
	}
	if g := u.groupOf(indexes); g != nil {
		return appendSpans(spans[:0], g, line, k)
	}
	return spans
}

func totalLen(spans []numbered) (n int64) {
	for _, span := range spans {
		n += span.End - span.Start
	}
	return n
}

func appendSpans(spans []numbered, e engine, line []byte, k int) []numbered {
	for h, index := range e.spans(line, k) {
		spans = append(spans, numbered{h, index})
	}
	return spans
}

// withoutOverlaps chooses the cheapest spans first, then the leftmost, then the longest.
func withoutOverlaps(spans []numbered) (chosen []numbered) {
	slices.SortFunc(spans, func(a, b numbered) int {
		return cmp.Or(a.Distance-b.Distance, cmp.Compare(a.Start, b.Start), cmp.Compare(b.End, a.End), a.index-b.index)
	})
	for _, span := range spans {
		i, _ := slices.BinarySearchFunc(chosen, span.Start, func(c numbered, start int64) int { return cmp.Compare(c.End, start+1) })
		if i == len(chosen) || chosen[i].Start >= span.End {
			chosen = slices.Insert(chosen, i, span)
		}
	}
	return chosen
}

func (u *union) groupOf(indexes []int) *group {
	const maxGroups = 64 // each of which may cache megabytes
	key := fmt.Sprint(indexes)
	u.mu.Lock()
	defer u.mu.Unlock()
	if g, ok := u.groups[key]; ok {
		return g
	}
	if len(u.groups) == maxGroups {
		clear(u.groups)
	}
	u.groups[key] = u.groupOrNil(indexes)
	return u.groups[key]
}

func mergeSorted(a, b []int) []int {
	a = append(a, b...)
	slices.Sort(a)
	return a
}
