package tester

import (
	"math"

	"github.com/kangaroo/kangaroo/algo/hamming"
)

// maxRounds bounds the work of a tolerance so near K that sampling is hopeless.
const maxRounds = 1 << 16

// plan returns the shape of the non-adaptive rounds, and how many there may be.
// There are none if the question needs no rounds, or too many.
func (q question) plan() (s shape, rounds int) {
	s = shape{n: q.n, m: q.m, shifts: q.shifts, k: q.K}
	if q.shifts == 0 || q.K == q.m {
		return s, 0
	}
	if q.Tolerance == 0 {
		// One round leaves about the square root of the shifts that are just beyond K.
		s.strength = (math.Log(float64(q.shifts)) + 3) / 2
		return s, 4
	}
	// A shift within the tolerance must get through some round, and a stronger round
	// lets fewer through, both of those and of the ones that must be sampled in vain.
	best, least := s, math.Inf(1)
	for s.strength = 0.5; s.strength < 64; s.strength *= 1.2 {
		through := math.Exp(-s.strength * float64(q.Tolerance) / float64(q.K+1))
		count := math.Ceil(q.evidence() / -math.Log1p(-min(through, 0.99)))
		cost := count * (s.reads() + float64(q.shifts)*math.Exp(-s.strength)*q.checkReads())
		if cost < least && count <= maxRounds {
			best, least, rounds = s, cost, int(count)
		}
	}
	return best, rounds
}

// evidence is minus the logarithm of the chance of error that each decision may
// have. A shift takes part in fewer than sixteen.
func (q question) evidence() float64 {
	return math.Log(16*float64(q.shifts)) - math.Log(q.FailureProbability)
}

// checkReads is about what it takes to accept one shift.
func (q question) checkReads() float64 {
	gap := math.Sqrt(float64(q.K+1)) - math.Sqrt(float64(q.Tolerance))
	return 2 * min(q.evidence()*float64(q.m)/gap/gap, float64(q.m))
}

// scatteredCost returns how many symbols the exact search gets through in the
// time of one scattered read.
func scatteredCost(s Source) float64 {
	switch s := s.(type) {
	case Bytes:
		return 50 // a cache miss
	case *ReaderAt:
		return 1000 // a system call
	case *File:
		return scatteredCost(s.source)
	}
	return 4 // the exact search has to call At too
}

// choose returns the engine that should take the least time.
func (q question) choose(scattered float64) Engine {
	if q.shifts == 0 || q.K == q.m { // nothing need be read
		return NonAdaptive
	}
	s, rounds := q.plan()
	chosen, reads := NonAdaptive, s.reads()
	switch {
	case q.Tolerance > 0:
		reads *= float64(rounds)
	case q.shifts < q.m/16:
		chosen, reads = Adaptive, min(reads, 4*float64(q.shifts))
	}
	if rounds == 0 || scattered*(reads+q.checkReads()) > float64(q.n+q.m) && q.m <= hamming.MaxPatternLen {
		return Exact
	}
	return chosen
}
