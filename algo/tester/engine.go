package tester

import (
	"math"

	"github.com/kangaroo/kangaroo/algo/hamming"
)

// Auto compares the time of sampling with that of the exact search, and both depend on
// the input. The exact search is fast where its prefilter works, and a convolution
// otherwise; if that decides the choice, a probe of the text tells. Sampling ends in its
// first rounds if the pattern is present; so those are tried if they cost little.

// solve runs the engine that the options name, or else the one that chooseEngine picks.
func (s *search) solve() {
	if s.Engine == Auto {
		s.Engine = s.chooseEngine()
	}
	switch {
	case s.shifts == 0:
	case s.Engine == Exact:
		s.exact()
	case s.K == s.m:
		s.found = s.candidates
	case s.Tolerance > 0:
		s.tolerant()
	default:
		if s.Engine == Adaptive {
			s.adaptive()
		}
		s.nonAdaptive()
	}
}

// budget returns the reads after which the exact search takes over.
func (s *search) budget() int64 {
	switch {
	case s.m > hamming.MaxPatternLen:
		return math.MaxInt64
	case s.trialReads > 0:
		return s.trialReads
	}
	round, rounds := s.plan()
	return s.n + s.m + int64(min(2*float64(rounds)*round.reads(), MaxLen))
}

// chooseEngine returns the engine that should take the least time. It sets trialReads
// if that is to be tried only briefly.
func (s *search) chooseEngine() Engine {
	if s.shifts == 0 || s.K == s.m { // nothing need be read
		return NonAdaptive
	}
	round, rounds := s.plan()
	if rounds == 0 {
		return Exact
	}
	c, sampler := costsOf(s.text), NonAdaptive
	first := c.roundRead * round.reads()
	if s.Tolerance == 0 && s.shifts < s.m/16 {
		sampler, first = Adaptive, min(first, c.randomRead*4*float64(s.shifts))
	}
	sampling := first
	if s.Tolerance > 0 {
		sampling *= float64(s.roundsNeeded())
	}
	verifying := c.randomRead * s.verifyReads()
	if s.m > hamming.MaxPatternLen {
		return sampler
	}
	exact := s.exactTime(c, sampling+verifying)
	switch {
	case sampling+verifying <= exact:
		return sampler
	case !s.all && s.Tolerance > 0 && first+verifying < exact/3:
		s.trialReads = s.reads + int64(exact/3/c.roundRead)
		return sampler
	}
	return Exact
}

// exactTime returns about how long the exact search takes, or any time above the limit if it is more.
func (s *search) exactTime(c sourceCosts, limit float64) float64 {
	reading := c.scanSymbol * float64(s.n+s.m)
	convolving := reading + costs.convolutionSymbol*float64(s.n+s.m)*math.Log2(float64(s.m))
	filtering := min(reading+costs.filterPosition*float64(s.Tolerance)*float64(s.shifts), convolving)
	// Each shift that passes the prefilter may be compared in full.
	perSurvivor := costs.compareSymbol * float64(s.m)
	if filtering > limit || filtering+perSurvivor*float64(s.shifts) < 2*filtering {
		return filtering
	}
	return min(filtering+perSurvivor*s.estimateSurvivors((convolving-filtering)/perSurvivor), convolving)
}

// sourceCosts are the nanoseconds to read one symbol of a source.
type sourceCosts struct {
	scanSymbol float64 // by the exact search
	roundRead  float64 // in a round, whose reads ascend and do not wait for each other
	randomRead float64 // to verify a shift
}

func costsOf(s Source) sourceCosts {
	switch s := s.(type) {
	case Bytes:
		return sourceCosts{costs.exactSymbol, costs.roundRead, costs.memoryRead}
	case *ReaderAt:
		return sourceCosts{costs.exactSymbol + costs.fileSymbol, costs.fileRead / 2, costs.fileRead} // the pattern's reads are in runs
	case *File:
		return costsOf(s.source)
	}
	// Whatever At costs, the exact search has to call it too.
	return sourceCosts{costs.roundRead / 4, costs.roundRead, costs.roundRead}
}
