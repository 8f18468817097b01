package regex

import (
	"bytes"
	"iter"

	"github.com/kangaroo/kangaroo/algo/internal/param"
	"github.com/kangaroo/kangaroo/algo/match"
)

// MatchingLines yields each line that has a match within k, without its \n, and with
// the least cost of any match in it. Each line is a text of its own, whether or not
// [Options].Lines is set, and so is what follows the last \n, even if it is empty. It
// panics if k is negative.
func (p *Pattern) MatchingLines(text []byte, k int) iter.Seq[match.Hit] {
	param.Errors.PanicIfNegative(k)
	return func(yield func(match.Hit) bool) { p.byLines().matchingLines(text, k, yield) }
}

func (p *Pattern) matchingLines(text []byte, k int, yield func(match.Hit) bool) {
	s := p.newScanner(k, false)
	defer s.release()
	s.load(text, true)
	for start := 0; s.next(); start = s.at {
		at, cost := int(s.hit.End), s.hit.Distance
		end := lineEnd(text, start)
		if end < at {
			start, end = bytes.LastIndexByte(text[:at], '\n')+1, lineEnd(text, at)
		}
		for s.limit = end + 1; cost > 0 && s.next(); {
			cost = min(cost, s.hit.Distance)
		}
		if !yield(match.Hit{Start: int64(start), End: int64(end), Distance: cost}) {
			return
		}
		s.limit = len(text) + 1
		s.seek(end + 1)
	}
}

func lineEnd(text []byte, from int) int {
	if i := bytes.IndexByte(text[from:], '\n'); i >= 0 {
		return from + i
	}
	return len(text)
}
