package hamming

import (
	"math"

	"github.com/kangaroo/kangaroo/kernels"
)

// This file is the choice of engine. Unless [Options.Engine] forces one:
//
//	a few windows of bytes     are compared in machine words         search_short.go
//	a short pattern            gets Lanes or BitSliced, by block     direct*.go
//	a long pattern             gets an engine for each class         split*.go
//
// A set, for each part of a text:
//
//	one pattern, or a forced engine   searches each pattern alone        search_subset.go
//	a few patterns in a long text     shares the text's bitmaps          search_subset.go
//	many patterns, or a short text    looks up seeds, and has a pattern  index*.go
//	                                  in each lane to verify them
//
// Estimates have their choice in estimates_engine.go.
//
// A search runs a prefilter first, and falls back on these where that does not pay.
// With more than eight classes, the prefilter tries the commonest alone (search_common.go).
// The times that are compared come from costs.go, through direct_model.go and split.go.

const (
	maxFewWindows = 63  // one more would fill the unit of the vector kernels
	minSplitLen   = 256 // below which nothing beats the direct engines
)

// hasFewWindows reports whether so many are best compared in words, up to k
// mismatches. That is never long enough to need cancelling.
func (m *byteMatcher) hasFewWindows(shifts, k int) bool {
	if shifts > maxFewWindows || m.Engine != Auto || m.length > 1<<16 {
		return false
	}
	// In another alphabet, each unequal byte takes a look-up.
	return m.classes.Exact || m.length <= maxNibbles || shifts <= 8 || shifts*min(m.length, k+1) <= 48
}

func (m *byteMatcher) planFor(shifts int) plan[byte] {
	if m.Engine == Lanes || m.Engine == BitSliced || m.Engine == Auto && m.length < minSplitLen {
		return directPlan{m}
	}
	return m.plans.get(shifts, m.length, m.newPlan)
}

// directOrSplit keeps a split only if it is cheaper, and uses more than bit slices.
func (m *byteMatcher) directOrSplit(s splitter) plan[byte] {
	direct, split, block := directPlan{m}, m.newBytePlan(s.best()), min(s.shifts, blockShifts)
	if m.Engine == Auto && (direct.cost(block) <= split.cost(block) || split.count(BitSliced) == len(split.engines)) {
		return direct
	}
	return split
}

func (m *wideMatcher[T]) planFor(shifts int) plan[T] {
	if m.Engine == Lanes || m.Engine == Auto && m.lanes.cost(1) < lookUpCost {
		return m.lanes
	}
	return m.plans.get(shifts, m.length, func(shifts int) plan[T] {
		split := m.splitPlan(shifts)
		if m.Engine == Auto && m.lanes.cost(shifts) < split.cost(shifts)+lookUpCost*float64(m.length) {
			return m.lanes
		}
		return split
	})
}

func (m *intervalMatcher[T]) planFor(shifts int) plan[T] {
	return m.plans.get(shifts, m.length, func(shifts int) plan[T] {
		if m.lanes != nil && (m.Engine == Lanes || m.Engine == Auto && m.lanes.cost(1) < 2*lookUpCost) {
			return keyPlan[T]{m.lanes}
		}
		split := m.splitPlan(shifts)
		if m.lanes != nil && m.Engine == Auto && m.lanes.cost(shifts) < split.cost(shifts)+lookUpCost*float64(m.length) {
			return keyPlan[T]{m.lanes}
		}
		return split
	})
}

// mayIndex reports whether an index is worth planning.
func (s *Set) mayIndex(k int) bool { return s.longest.Engine == Auto && s.Len() > 1 && k < maxSeeds }

// indexPays reports whether the index is the cheaper way to search so many shifts, at some
// of which a pattern may start.
func (p *setPlan) indexPays(shifts, starts int) bool {
	return p.layout != nil && p.layout.cost(shifts, starts)+p.rest.cost(shifts, p.scan) < p.whole.cost(shifts, p.scan)
}

// countEngine returns the direct engine for all distances of a block, and its cost.
func (m *byteMatcher) countEngine(shifts int) (Engine, float64) {
	return m.directEngine(m.model.countCosts(shifts))
}

// prefixEngine returns the direct engine with which to prefilter a block, if any can.
func (m *byteMatcher) prefixEngine(shifts, k, depth int) (engine Engine, ok bool) {
	switch {
	case k >= m.model.prefixPositions || k > kernels.MaxBitmapK:
		return Auto, false
	case k > kernels.MaxProbeK:
		return BitSliced, m.Engine != Lanes
	}
	engine, _ = m.directEngine(m.model.scanCosts(shifts, depth, m.model.prefixGroups))
	return engine, true
}

func (m *byteMatcher) directEngine(lanes, sliced float64) (Engine, float64) {
	if m.Engine == Lanes || m.Engine != BitSliced && lanes <= sliced {
		return Lanes, lanes
	}
	return BitSliced, sliced
}

// classEngine returns the engine for one class of a split, given its cost in each.
func classEngine(forced Engine, cost [Sumset + 1]float64) Engine {
	switch {
	case forced == BitSliced && math.IsInf(cost[BitSliced], 1):
		return Pairs
	case forced != Auto:
		return forced
	case cost[BitSliced] <= min(cost[Transform], cost[Pairs]):
		return BitSliced
	case cost[Transform] <= cost[Pairs]:
		return Transform
	}
	return Pairs
}
