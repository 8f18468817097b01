package tester

import "math"

// pollEvery is the number of reads between polls of the sources' errors and the context.
const pollEvery = 1 << 16

// verify samples shifts, in order, until the reads reach a budget. It adds those
// that pass to s.found, and returns all that it has decided.
func (s *search) verify(shifts runSet, budget int64) (decided runSet) {
	var passed runSet
	var decide func(r Run)
	decide = func(r Run) {
		const minRunLen = 8
		switch {
		case s.reads >= budget || s.stopped() || !s.all && len(passed) > 0:
		case r.Count == 1:
			if ok, _ := s.verifyShift(r.Start, s.Tolerance, s.K); ok {
				passed = passed.with(r)
			}
			decided = decided.with(r)
		case s.all && r.Count >= minRunLen && s.verifyRun(r):
			passed, decided = passed.with(r), decided.with(r)
		default:
			decide(r.slice(0, r.Count/2))
			decide(r.slice(r.Count/2, r.Count))
		}
	}
	for _, r := range shifts {
		decide(r)
	}
	s.found = s.found.union(passed)
	return decided
}

// peek tries one of a round's survivors whenever their number has doubled, if one shift will
// do. That ends the round early, which counts most where very many shifts lie between the
// tolerance and K. So it is lenient with those, and a failure rules nothing out.
func (s *search) peek(survivors []Run) {
	if s.all || len(survivors) <= 2*s.peekedAt || s.peekReads > s.reads/4 || s.stopped() {
		return
	}
	shift, before := survivors[len(survivors)-1].Start, s.reads
	if passed, _ := s.verifyShift(shift, max(s.Tolerance, s.K/4), s.K); passed {
		s.found = runSet{single(shift)}
	}
	s.peekedAt, s.peekReads = len(survivors), s.peekReads+s.reads-before
}

// verifyShift samples one shift. If that fails, it also returns a mismatch.
func (s *search) verifyShift(shift, near, far int64) (passed bool, mismatch int64) {
	return s.sample(s.m, near, far, func(j int64) bool { return s.textAt(shift+j) != s.patternAt(j) })
}

// verifyRun verifies a whole run at once. If the text that it covers is within
// K/4 of having the run's step as a period, its windows are within K/2 of each other.
func (s *search) verifyRun(r Run) bool {
	if r.Step > s.m {
		return false
	}
	periodic, _ := s.sample(r.last()-r.Start+s.m, 0, s.K/4, func(i int64) bool { return s.textAt(r.Start+i) != s.textAt(r.Start+i%r.Step) })
	if !periodic {
		return false
	}
	passed, _ := s.verifyShift(r.Start, min(s.Tolerance, s.K/2), s.K/2)
	return passed
}

// sample tells "at most near of n places differ" from "more than far do", by
// Wald's sequential test. It never fails when none differs.
func (s *search) sample(n, near, far int64, differs func(int64) bool) (passed bool, mismatch int64) {
	low, high := float64(near)/float64(n), min(float64(far+1)/float64(n), 1)
	// The logarithms of how much likelier each outcome is if few differ.
	same, different := math.Log1p(-low)-math.Log1p(-high), math.Log(low/high)
	logRatio, needed := 0.0, s.logThreshold()
	for draws := range n / 2 {
		if j := s.random.Int64N(n); differs(j) {
			logRatio, mismatch = logRatio+different, j
		} else {
			logRatio += same
		}
		if math.Abs(logRatio) >= needed || draws%pollEvery == pollEvery-1 && s.err() != nil {
			return logRatio > 0, mismatch
		}
	}
	// The gap is so narrow that counting is cheaper.
	count := int64(0)
	for j := int64(0); j < n && count <= near && (j%pollEvery != 0 || s.err() == nil); j++ {
		if differs(j) {
			count, mismatch = count+1, j
		}
	}
	return count <= near, mismatch
}
