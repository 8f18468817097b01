package kmismatch

import (
	"context"
	"slices"

	"github.com/kangaroo/kangaroo/algo/internal/syndrome"
	"github.com/kangaroo/kangaroo/internal/stream"
)

// A Scanner searches one text for a Pattern. It is a hierarchy whose last level gives hits.
type Scanner struct {
	hierarchy
	base       *basePrefix
	finder     finder
	queues     []*queue // around the lists of the hierarchy
	visit      Visitor
	mismatches []syndrome.Mismatch
}

// NewScanner returns a scanner that visits the start of each occurrence, in order. It
// may go on visiting after ctx is cancelled.
func (p *Pattern) NewScanner(ctx context.Context, visit Visitor) *Scanner {
	s := &Scanner{hierarchy: newHierarchy(ctx, p.scheme), base: p.base, finder: p.base.newFinder(ctx), visit: visit}
	passed := p.base.length
	for level, prefix := range p.levels {
		s.addLevel(prefix)
		s.queues, passed = append(s.queues, &queue{progressionList: s.candidates[level], capacity: p.capacity, length: passed}), prefix.length
	}
	return s
}

// Feed takes the next block, which must overlap the one before by all but one byte
// of the head, or more. It visits at least the occurrences that end so far from the
// block's end, or all if it is the last. It reports false if the visitor has, and may if
// the search is cancelled.
func (s *Scanner) Feed(block stream.Block) bool {
	s.block = suffixFrom(block, end(s.block)-int64(len(s.base.data))+1)
	if len(s.levels) == 0 {
		return s.finder.find(s.block, func(start int64) bool {
			return s.visit(start, s.finder.mismatches(s.block, start))
		})
	}
	return s.finder.find(s.block, s.addCandidate) && s.advance(s.base.sketchableEnd(s.finder, s.block))
}

// Pending reports whether an occurrence at start may yet be visited.
func (s *Scanner) Pending(start int64) bool {
	return start > end(s.block)-int64(len(s.base.data)) || s.finder.mayFind(start) ||
		slices.ContainsFunc(s.queues, func(q *queue) bool { return q.has(start) })
}

// addCandidate takes an occurrence of the base prefix.
func (s *Scanner) addCandidate(start int64) bool {
	if s.cancelled() || !s.advance(start+s.finder.lookahead()) {
		return false
	}
	s.queues[0].push(s.finder.checkpointAt(start, &s.cursor), func() ([]syndrome.Mismatch, bool) {
		return s.finder.mismatches(s.block, start), true
	})
	return true
}

// advance runs the tests up to a position, and reports whether to go on.
func (s *Scanner) advance(to int64) bool {
	at, level := s.nextTest()
	for ; at <= to; at, level = s.nextTest() {
		s.moveTo(at)
		if s.cancelled() || !s.test(level) {
			return false
		}
	}
	if at == never {
		// Only differences of checkpoints are read, so text that no candidate spans needs no sketch.
		s.at = max(s.at, to)
	}
	s.moveTo(to)
	return true
}

// test takes the first candidate of a level. It reports false if the visitor has.
func (s *Scanner) test(level int) bool {
	defer s.queues[level].popFront()
	start, prefix := s.queues[level].front(), s.levels[level]
	decode := func() (mismatches []syndrome.Mismatch, ok bool) {
		s.decoder.SlideTo(start.at)
		s.mismatches, ok = s.decoder.AppendMismatches(s.mismatches[:0], prefix.sketch, s.dueWindow(level), prefix.length)
		return s.mismatches, ok
	}
	if level == len(s.levels)-1 {
		mismatches, ok := decode()
		return !ok || s.visit(start.at, mismatches)
	}
	if s.passes(level) {
		s.queues[level+1].push(start, decode)
	}
	return true
}
