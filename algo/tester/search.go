package tester

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"

	"github.com/kangaroo/kangaroo/algo/internal/param"
)

// A search narrows down the shifts that could be occurrences. Whatever narrows
// them sees a real mismatch, and a shift is found only once fresh samples verify
// it. So the error bound does not depend on luck with primes; only the time does.
type search struct {
	problem
	ctx           context.Context
	text, pattern Source
	all           bool // find every shift, not just one
	random        *rand.Rand

	reads      int64
	trialReads int64  // if not 0, the reads after which Auto wants the exact search
	candidates runSet // not yet ruled out or found
	found      runSet
	failed     error

	peekedAt  int // the number of runs at the last peek
	peekReads int64
}

func newSearch(ctx context.Context, pr problem, text, pattern Source, all bool) *search {
	return &search{problem: pr, ctx: ctx, text: text, pattern: pattern, all: all, random: param.Rand(pr.Seed), candidates: runSet{}.with(Run{0, 1, pr.shifts})}
}

func (s *search) textAt(i int64) byte {
	s.reads++
	return s.text.At(i)
}

func (s *search) patternAt(i int64) byte {
	s.reads++
	return s.pattern.At(i)
}

func (s *search) err() error { return cmp.Or(errOf(s.text), errOf(s.pattern), s.ctx.Err(), s.failed) }

func (s *search) stopped() bool { return !s.all && len(s.found) > 0 || s.err() != nil }

func (s *search) done() bool { return len(s.candidates) == 0 || s.stopped() }

// runLimit keeps the memory of a round in proportion to its reads.
func runLimit(r *round) int { return int(min(r.reads()/4, math.MaxInt32/2)) + 1024 }

// nonAdaptive runs rounds until the shifts that are left cost no more to sample
// than a round does.
func (s *search) nonAdaptive() {
	narrowed := false
	for r := range s.rounds() {
		if s.done() {
			return
		}
		survivors, complete := r.survivors(s.textAt, s.patternAt, runLimit(r), s.stopped, s.peek)
		survivors = s.candidates.intersect(survivors)
		if complete {
			s.candidates, narrowed = survivors, true
		}
		s.candidates = s.candidates.without(s.verify(survivors, s.reads+int64(r.reads())))
	}
	if s.done() {
		return
	}
	// Either fails only if very many shifts, in no order, are between 0 and K.
	if !narrowed || s.verify(s.candidates, s.budget()).count() < s.candidates.count() && !s.stopped() {
		s.exact()
	}
}

// tolerant samples every shift that gets through some round.
func (s *search) tolerant() {
	if _, rounds := s.plan(); rounds == 0 {
		s.exact()
		return
	}
	var decided runSet
	budget, left := s.budget(), s.roundsNeeded()
	for r := range s.rounds() {
		survivors, complete := r.survivors(s.textAt, s.patternAt, 16*runLimit(r), s.stopped, s.peek)
		decided = decided.union(s.verify(survivors.without(decided), budget))
		if s.stopped() {
			return
		}
		if !complete || s.reads >= budget {
			s.exact()
			return
		}
		left--
		if left == 0 {
			return
		}
	}
}

// roundsNeeded is fewer than the plan has if one shift will do, since then only one need get through.
func (s *search) roundsNeeded() int {
	_, rounds := s.plan()
	if s.all {
		return rounds
	}
	share := 1 - math.Log(float64(s.shifts))/s.logThreshold()
	return int(math.Ceil(share * float64(rounds)))
}

// adaptive lets the mismatches of random shifts point at the places that tell
// shifts apart. It leaves to nonAdaptive what it cannot do for the reads of one round.
func (s *search) adaptive() {
	whole, _ := s.plan()
	// A block as long as the range of shifts holds its share of the mismatches.
	length := min(s.shifts, s.m)
	block := roundParams{n: length + s.shifts - 1, m: length, shifts: s.shifts, expectedMismatches: 3}
	block.k = int64(float64(s.K) * float64(length) / float64(s.m))

	for budget := s.reads + int64(whole.reads()); !s.done() && s.reads < budget; {
		shift := s.candidates.nth(s.random.Int64N(s.candidates.count()))
		passed, j := s.verifyShift(shift, 0, s.K)
		s.candidates = s.candidates.without(runSet{single(shift)})
		switch {
		case passed:
			s.found = s.found.union(runSet{single(shift)})
		case float64(s.candidates.count()) <= block.reads():
			s.candidates = s.agreeingAt(j, shift+j)
		default:
			from, r := min(max(j-length/2, 0), s.m-length), block.draw(s.random)
			survivors, complete := r.survivors(
				func(i int64) byte { return s.textAt(from + i) }, func(i int64) byte { return s.patternAt(from + i) },
				runLimit(r), s.stopped, func([]Run) {})
			if complete {
				s.candidates = s.candidates.intersect(survivors)
			}
		}
	}
}

// agreeingAt returns the open shifts that match both at position j of the pattern
// and at position h of the text.
func (s *search) agreeingAt(j, h int64) (kept runSet) {
	inPattern, inText := s.patternAt(j), s.textAt(h)
	for _, r := range s.candidates {
		for i := range r.Count {
			shift := r.at(i)
			if s.textAt(shift+j) == inPattern && (h < shift || h >= shift+s.m || s.patternAt(h-shift) == inText) {
				kept = kept.with(single(shift))
			}
		}
	}
	return kept
}
