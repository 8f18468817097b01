package kmismatch

import (
	"context"
	"fmt"
	"io"

	"github.com/kangaroo/kangaroo/algo/internal/syndrome"
	"github.com/kangaroo/kangaroo/internal/stream"
)

// Periods reads a text T of length n, and then visits its k-mismatch periods up
// to n/2, in order.
//
// A period p is an occurrence of every prefix up to T[:n-p]. So candidates go
// through prefix levels that are built from the text as it passes. At position n-p, p
// is finalized: it leaves the levels with the sketches of T[:p] and T[:n-p], by which
// it is verified at the end.
func Periods(ctx context.Context, scheme *syndrome.Scheme, r io.Reader, n int64, headLen int, visit Visitor) error {
	if n < 0 || n > syndrome.MaxLen {
		return fmt.Errorf("the length, %d, is not between 0 and %d", n, syndrome.MaxLen)
	}
	return untilCancelled(ctx, visit, func(visit Visitor) error {
		if n <= 2*int64(headLen) {
			return periodsOfShortText(ctx, comparerOf(scheme), r, int(n), visit)
		}
		s := newPeriodSearch(ctx, scheme, n, headLen)
		err := s.readAll(r)
		if err == nil {
			s.report(visit)
		}
		return err
	})
}

// periodsOfShortText takes a text that fits in one block, and so needs no sketches.
func periodsOfShortText(ctx context.Context, c comparer, r io.Reader, n int, visit Visitor) error {
	text := make([]byte, 0, n)
	for block, err := range blocks(ctx, stream.Exactly(r, int64(n)), min(n+1, stream.Room(1)), 0) {
		if err != nil {
			return err
		}
		text = append(text, block.Data...)
	}
	if n < 2 {
		return nil
	}
	base, whole := newBasePrefix(ctx, c, text[:n-n/2]), stream.Block{Data: text, Last: true}
	base.grow(ctx, whole)
	var mismatches []syndrome.Mismatch
	finder := base.newSelfFinder(ctx)
	more := finder.find(whole, func(p int64) bool {
		if p == 0 || p > int64(n/2) {
			return true
		}
		prefix := text[:n-int(p)]
		if ok, _ := c.within(prefix, text[p:]); !ok {
			return ctx.Err() == nil
		}
		mismatches = c.appendMismatches(mismatches[:0], prefix, text[p:])
		return visit(p, mismatches)
	})
	if f, ok := finder.(misperiodFinder); ok && more {
		f.overhangs(int64(n), visit)
	}
	return nil
}

// A periodSearch is the state of Periods.
type periodSearch struct {
	selfHierarchy
	n          int64
	headLen    int
	base       *basePrefix // nil until the head has been read
	finder     finder      // nil until the base prefix has ended
	prechecked int64       // the candidate that has last passed its precheck

	starts, ends *progressionList // of each finalized p, p and n-p
	late         []finalCandidate // those whose base prefix ended after n-p, of which there are O(k)
}

// A finalCandidate is a candidate p with the sketches of T[:p] and T[:n-p].
type finalCandidate struct {
	start checkpoint
	end   syndrome.Vector
}

// newPeriodSearch takes a text of more than two heads, so that every period has room for one.
func newPeriodSearch(ctx context.Context, scheme *syndrome.Scheme, n int64, headLen int) *periodSearch {
	// So many copies in the head make an approximate period, or a text that does not keep it.
	self := selfHierarchy{hierarchy: newHierarchy(ctx, scheme), maxShortPeriod: int64(headLen / (6*scheme.K + 4))}
	return &periodSearch{selfHierarchy: self, n: n, headLen: headLen, starts: newProgressionList(scheme), ends: newProgressionList(scheme)}
}

func (s *periodSearch) readAll(r io.Reader) error {
	for block, err := range blocks(s.ctx, stream.Exactly(r, s.n), s.headLen, s.headLen-1) {
		if err != nil {
			return err
		}
		s.read(block)
	}
	return s.ctx.Err()
}

func (s *periodSearch) read(block stream.Block) {
	s.block = block
	if s.base == nil {
		if len(block.Data) < s.headLen {
			return
		}
		s.base = newOuterPrefix(s.ctx, comparerOf(s.scheme), block.Data[:s.headLen])
	}
	if s.finder == nil {
		if !s.base.grow(s.ctx, block) {
			s.moveTo(end(block))
			return
		}
		s.finder, s.nextLevelLen = s.base.newSelfFinder(s.ctx), 2*s.base.length
		if s.base.inner != nil {
			s.base.replay(s.ctx, s.finder, block.Offset, s.headLen-1)
		}
		if s.base.period != nil {
			s.maxShortPeriod = max(s.maxShortPeriod, s.base.period.length)
		}
	}
	// No period starts in the second half, but a periodicFinder has yet to see its misperiods.
	if s.base.period != nil || block.Offset <= s.n/2 {
		s.finder.find(block, s.addCandidate)
	}
	s.advance(s.base.sketchableEnd(s.finder, block))
}

// addCandidate takes an occurrence of the base prefix.
func (s *periodSearch) addCandidate(p int64) bool {
	if p == 0 || p > s.n/2 {
		return true
	}
	s.advance(p + s.finder.lookahead())
	if s.cancelled() {
		return false
	}
	start := s.finder.checkpointAt(p, &s.cursor)
	if f, ok := s.finder.(misperiodFinder); ok && s.at > s.n-p {
		between := f.sketchFrom(s.scheme, p, s.n-2*p)
		s.late = append(s.late, finalCandidate{start, between.Join(start.before, s.scheme.Shift(s.n-2*p), between)})
	} else {
		s.candidates[0].push(start)
	}
	return true
}

// advance does all that is due up to a position, unless the search is cancelled.
func (s *periodSearch) advance(to int64) {
	for !s.cancelled() {
		test, level := s.nextTest()
		sample, due := s.longPeriods.nextSample()
		precheck, finalization, latest := s.nextFinalization()
		at := min(s.nextLevelLen, test, sample, precheck, finalization)
		if at > to {
			s.moveTo(to)
			return
		}
		s.moveTo(at)
		switch at {
		case s.nextLevelLen:
			s.addDoubledLevel()
		case test:
			s.promote(level)
		case sample:
			s.sample(due)
		case precheck:
			s.precheck(latest)
		case finalization:
			s.starts.push(latest.back())
			s.ends.push(s.checkpoint)
			latest.popBack()
		}
	}
}

// nextFinalization returns the list that ends with the largest candidate p, which
// is the first to be finalized, and the positions at which it is prechecked and finalized.
func (s *periodSearch) nextFinalization() (precheck, finalization int64, latest *progressionList) {
	for _, w := range s.candidates {
		if w.empty() {
			continue
		}
		p := w.back().at
		if p == s.prechecked || s.at < s.n/2 {
			return never, s.n - p, w
		}
		if length, _ := s.longPeriods.longestPrefix(s.n - 2*p); length > 0 && p+length >= s.at {
			return p + length, s.n - p, w
		}
		return never, s.n - p, w
	}
	return never, never, nil
}

// precheck compares the text since the last candidate of a list with a prefix that
// a longPeriod has sampled, and drops the candidate if they are far apart.
func (s *periodSearch) precheck(latest *progressionList) {
	start := latest.back()
	if _, samples := s.longPeriods.longestPrefix(s.at - start.at); s.mayMatch(start, samples) {
		s.prechecked = start.at
	} else {
		latest.popBack()
	}
}

// report visits the periods. Those that were finalized are below those that came
// late, and those below the ones that leave no room for the whole base prefix.
func (s *periodSearch) report(visit Visitor) {
	var mismatches []syndrome.Mismatch
	verify := func(f finalCandidate) bool {
		overlap := s.n - f.start.at
		suffix := s.window.Suffix(s.before, f.start.before, s.scheme.Shift(overlap))
		s.decoder.SlideTo(f.start.at)
		var ok bool
		mismatches, ok = s.decoder.AppendMismatches(mismatches[:0], f.end, suffix, overlap)
		return !ok || visit(f.start.at, mismatches)
	}
	for !s.starts.empty() {
		if s.cancelled() || !verify(finalCandidate{s.starts.back(), s.ends.back().before}) {
			return
		}
		s.starts.popBack()
		s.ends.popBack()
	}
	for _, f := range s.late {
		if s.cancelled() || !verify(f) {
			return
		}
	}
	if f, ok := s.finder.(misperiodFinder); ok {
		f.overhangs(s.n, visit)
	}
}
