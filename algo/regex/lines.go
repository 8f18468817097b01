package regex

import (
	"bytes"
	"iter"
	"math"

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
	for start := 0; ; start = s.at {
		at, cost, ok := s.nextPlaceInMatch()
		if !ok {
			return
		}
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

// nextPlaceInMatch returns the next end, or sooner the start of a match that needs no engine.
func (s *scanner) nextPlaceInMatch() (at, cost int, ok bool) {
	if f := s.candidates.prefilter; f != nil && f.isExact && s.at < s.limit {
		if s.at >= s.startTo {
			s.findStarts(s.at)
		}
		if s.startTo != math.MaxInt { // as it is near the end of the text
			return s.startFrom, 0, true
		}
	}
	ok = s.next()
	return int(s.hit.End), s.hit.Distance, ok
}

func lineEnd(text []byte, from int) int {
	if i := bytes.IndexByte(text[from:], '\n'); i >= 0 {
		return from + i
	}
	return len(text)
}
