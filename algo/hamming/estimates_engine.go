package hamming

import (
	"cmp"
	"math"
	"slices"
	"sync/atomic"

	"github.com/kangaroo/kangaroo/algo/internal/param"
	"github.com/kangaroo/kangaroo/algo/internal/sumsample"
	"github.com/kangaroo/kangaroo/kernels"
)

// This file is the choice of estimator. Unless [Options.Estimator] forces one:
//
//	a short call               gets exact counts
//	any other                  gets the cheapest estimator for a text like the pattern
//	a chunk that is not so     gets exact counts after all           estimates_pilot.go

const (
	// minSampledCost is the time of exact counts below which planning would show.
	minSampledCost = 200_000
	// minSampledLen is the pattern's length below which no sample is much smaller.
	minSampledLen = 256
	// maxCostShare is the most of the time of exact counts that an estimator may expect to
	// take, as the costs are rough.
	maxCostShare = 0.6
	// maxPilotedShare is the same with the shifts that are close to the pattern.
	maxPilotedShare = 0.7
)

// maySample is the test that comes before any planning.
func (s *settings) maySample(textLen int) bool {
	if s.Estimator == AutoEstimator {
		return s.length >= minSampledLen && s.shifts(textLen) > maxFewWindows
	}
	return s.Estimator != ExactCounts && s.shifts(textLen) > 0
}

func planEstimates[T any](m sampler[T], textLen int, epsilon float64) plan[T] {
	s := m.config()
	shifts := s.shifts(textLen)
	exact := m.planFor(shifts)
	if !s.maySample(textLen) || s.Estimator == AutoEstimator && costPerShift(exact, shifts)*float64(shifts) < minSampledCost {
		return exact
	}
	c := m.cachedSchemes().get(m, shifts, epsilon)
	if c.estimator == ExactCounts {
		return exact
	}
	random := param.Rand(s.Seed)
	var sampling plan[T]
	if c.estimator == SampledPositions {
		sampling = newPositionsPlan(c, exact, shifts, random)
	} else {
		sampling = newPairsPlan(c, exact, shifts, random)
	}
	if s.Estimator != AutoEstimator {
		return sampling
	}
	return newPilot(c, sampling, exact, random)
}

func costPerShift[T any](p plan[T], shifts int) float64 {
	shifts = min(shifts, p.chunkLen())
	return p.cost(shifts) / float64(shifts)
}

// A scheme is all of a plan for estimates that depends on no seed.
type scheme[T any] struct {
	sampler[T]
	profile
	epsilon   float64
	estimator Estimator
	perShift  float64 // the cost

	size float64 // of the first sample of SampledPositions

	// For SampledPairs:
	frequent    plan[T] // nil if no class is frequent
	rare        []int   // the other classes, by falling matches
	rareMatches float64 // at a shift, as expected
	rate        float64 // of the first sample
}

// A schemeCache keeps the schemes of the last epsilon, with their transforms.
type schemeCache[T any] struct {
	last atomic.Pointer[epsilonSchemes[T]]
}

type epsilonSchemes[T any] struct {
	planCache[*scheme[T]]
	epsilon float64
}

func (c *schemeCache[T]) get(m sampler[T], shifts int, epsilon float64) *scheme[T] {
	kept := c.last.Load()
	if kept == nil || kept.epsilon != epsilon {
		kept = &epsilonSchemes[T]{epsilon: epsilon}
		c.last.Store(kept)
	}
	return kept.get(shifts, m.config().length, func(shifts int) *scheme[T] { return bestScheme(m, shifts, epsilon) })
}

func bestScheme[T any](m sampler[T], shifts int, epsilon float64) *scheme[T] {
	s := m.config()
	base := scheme[T]{sampler: m, profile: newProfile(m), epsilon: epsilon, estimator: ExactCounts, perShift: math.Inf(1)}
	if s.Estimator == AutoEstimator {
		base.perShift = maxCostShare * costPerShift(m.planFor(shifts), shifts)
	}
	best := base
	try := func(next scheme[T]) {
		if next.perShift < best.perShift {
			best = next
		}
	}
	if s.Estimator != SampledPairs {
		try(base.withPositions(shifts))
	}
	if s.Estimator == SampledPositions {
		return &best
	}
	classes := sequence[int](len(base.counts))
	slices.SortStableFunc(classes, func(a, b int) int { return cmp.Compare(base.matchesOf[b], base.matchesOf[a]) })
	// The rate goes with the rare matches plus about half the tolerance. Another frequent
	// class is worth planning for once that has fallen by a fifth.
	witnesses, tried := tolerance(float64(base.weight)-base.matches, epsilon)/2, math.Inf(1)
	for _, matches := range base.matchesOf {
		witnesses += matches
	}
	for frequent, class := range classes[:min(len(classes), maxCodes)] {
		if witnesses < 0.8*tried {
			tried = witnesses
			if next := base.withPairs(shifts, classes[frequent:]); next.perShift < best.perShift {
				next = next.withFrequent(shifts, classes[:frequent])
				try(next)
				if frequent > 0 && costPerShift(next.frequent, shifts) > best.perShift {
					break
				}
			}
		}
		witnesses -= base.matchesOf[class]
	}
	return &best
}

// withPositions takes a first sample that settles nearly every shift of a text like the pattern.
func (c scheme[T]) withPositions(shifts int) scheme[T] {
	weight, evidence := float64(c.weight), c.evidence(maxSamples, shifts)
	typical := 1 - c.matches/weight
	c.estimator, c.size = SampledPositions, 64
	for c.size < weight && !settles(typical-4*math.Sqrt(typical*(1-typical)/c.size), c.size, c.epsilon, evidence) {
		c.size *= 1.25
	}
	c.perShift = c.size*(c.laneCost()+drawPositionCost/float64(shifts)) + settleCost
	if c.size >= weight {
		c.perShift = math.Inf(1)
	}
	return c
}

// withPairs does likewise for the pairs of the rare classes.
func (c scheme[T]) withPairs(shifts int, rare []int) scheme[T] {
	const slack = 1.1 // for a text that is not quite like the pattern
	c.estimator, c.rare = SampledPairs, rare
	for _, class := range rare {
		c.rareMatches += c.matchesOf[class]
	}
	// A shift may be left unsettled about as often as that adds a nanosecond to each.
	matches, rarity := slack*min(c.rareMatches, c.matches), math.Log(c.windowCost())
	allowed, evidence := tolerance(float64(c.weight)-c.matches, c.epsilon), c.evidence(pairSamples, shifts)
	c.rate = sumsample.Rate(matches, allowed, evidence)
	for range 3 { // an odd number, which errs upwards
		noise := sumsample.Margin(matches, c.rate, rarity)
		c.rate = sumsample.Rate(matches+noise, allowed-noise/(1+1/c.epsilon), evidence)
	}
	_, _, c.perShift = c.splitSample(c.rate, shifts)
	if c.rate > maxRate {
		c.perShift = math.Inf(1)
	}
	return c
}

// withFrequent adds the exact counts of the other classes.
func (c scheme[T]) withFrequent(shifts int, frequent []int) scheme[T] {
	if len(frequent) == 0 {
		return c
	}
	counts := make([]int, len(c.counts))
	for _, class := range frequent {
		counts[class] = c.counts[class]
	}
	s := c.config().newSplitter(shifts, counts)
	if s.forced == Lanes { // which takes no part of a pattern
		s.forced = BitSliced
	}
	c.frequent = c.planSplit(s)
	c.perShift += costPerShift(c.frequent, shifts)
	return c
}

// maxRate is the largest share of the pairs that is worth sampling.
const maxRate = 0.5

// evidence returns what each of so many samples needs at each shift.
func (c *scheme[T]) evidence(samples, shifts int) float64 {
	return sumsample.Evidence(float64(samples)*float64(shifts), c.config().FailureProbability)
}

// splitSample returns the rare classes for which a sample is cheaper in bitmaps, the pairs that
// the others have at a shift, and the cost of a shift.
func (c *scheme[T]) splitSample(rate float64, shifts int) (sliced []int, pairs, perShift float64) {
	s := c.config()
	k, length, chunk := tierCosts[s.kernels.Tier()], float64(s.length), float64(min(shifts, pairChunkLen(s.length)))
	batch, segments := k.unslice+k.widen, math.Ceil(length/maxSlicedSpan)
	bitmap := sampledSliceRatio*k.slice*(1.0/8+min(length, maxSlicedSpan)/chunk) + batch/8
	perPosition := (sampledAddRatio*k.add + batch/kernels.MaxCounted) * float64(slicedShifts(int(chunk))) / chunk
	overlap, classes := 1+length/chunk, 0
	for i, class := range c.rare {
		drawn, matches := rate*float64(c.counts[class]), rate*c.matchesOf[class]
		byBitmaps, byPairs := drawn*perPosition+min(drawn, segments)*bitmap, matches*pairCost*overlap
		perShift += drawn * drawPairsCost / float64(shifts)
		if !c.hasPairs() || i == classes && i < maxCodes && byBitmaps < byPairs {
			classes, perShift = classes+1, perShift+byBitmaps
		} else {
			pairs, perShift = pairs+matches, perShift+byPairs
		}
	}
	if c.hasPairs() {
		perShift += lookUpCost * overlap
	}
	if pairs > 0 {
		perShift += pairScanCost * overlap
	}
	return c.rare[:classes], pairs, perShift + settleCost
}

// A route is a way to count some shifts of a chunk again.
type route uint8

const (
	byWindows route = iota // exactly, one by one
	byPlan                 // exactly, with all the others
	bySample               // in a larger sample, with all the others
	bySums                 // in a larger sample, as sums with many witnesses
)

// routeFor returns the cheapest route for so many of the shifts of a chunk, which need a rate.
func (p *pairsPlan[T]) routeFor(unsettled, shifts int, rate float64) route {
	cost := [...]float64{
		byWindows: float64(unsettled) * p.windowCost(),
		byPlan:    float64(shifts) * costPerShift(p.exact, shifts),
		bySample:  math.Inf(1),
		bySums:    math.Inf(1),
	}
	if rate <= maxRate {
		_, _, perShift := p.splitSample(rate, shifts)
		textLen := shifts + p.config().length
		cost[bySample] = float64(shifts) * perShift
		cost[bySums] = float64(textLen)*groupCost + sumsample.Cost(textLen, p.rareWeight, unsettled, rate)
	}
	// A forced estimator keeps to the paper, short of a text on which that would take quadratic time.
	const patience = 8
	if p.config().Estimator == SampledPairs && cost[bySums] < patience*cost[byPlan] {
		return bySums
	}
	return route(slices.Index(cost[:], slices.Min(cost[:])))
}
