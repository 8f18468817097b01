package hamming

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/kangaroo/kangaroo/internal/numeric"
)

// prefilter scans with the pattern's prefix if k allows. If the pattern goes on
// past that and many shifts survive, it counts until an early exit.
func (m *byteMatcher) prefilter(ctx context.Context, w *workspace, text []byte, shifts, k int, budget float64) bool {
	if w.tuner.matcher != m || w.tuner.k != k {
		w.tuner = m.newTuner(k)
	}
	if m.scanCommon(w, text, shifts, k) {
		return true
	}
	engine, scanned := m.prefixEngine(shifts, k, w.tuner.depth)
	if scanned {
		prefix := m.prefixes[engine-Lanes]()
		prefix.load(w, text, shifts)
		w.tuner.adjust(prefix.scan(w, k, w.tuner.depth), shifts, m.model.prefixPositions)
		if m.length <= prefixLen || float64(m.kernels.PopCount(w.within))*m.windowCost() < budget {
			return true
		}
	}
	engine, cost := m.countEngine(shifts)
	exit := earlyExit{settings: &m.settings, k: k, positions: m.classes.Weight, windowCost: m.windowCost(), positionCost: cost / float64(m.classes.Weight), budget: budget}
	if exit.possible() {
		w.distances = numeric.Resize(w.distances, shifts)
		countSegments(ctx, w, m.kernels, m.segments[engine-Lanes](), w.distances, text, exit.positions, &exit)
	}
	return scanned || exit.marked
}

func (m *wideMatcher[T]) prefilter(ctx context.Context, w *workspace, text []T, shifts, k int, budget float64) bool {
	exit := earlyExit{settings: &m.settings, k: k, positions: m.length, windowCost: m.windowCost(), positionCost: m.lanes.cost(shifts) / float64(m.length), budget: budget}
	if exit.possible() {
		w.distances = numeric.Resize(w.distances, shifts)
		m.lanes.count(ctx, w, w.distances, text, &exit)
	}
	return exit.marked
}

// scanRank orders the positions of a pattern so as to rule out a shift soonest: symbols
// that are rare in the pattern first, as they probably are in the text, and neighbours
// far apart, as they tend to match together. Its low half is the index, reversed.
func scanRank(count, index int) uint32 {
	return uint32(bits.Len(uint(count)))<<16 | uint32(bits.Reverse16(uint16(index)))
}

// prefixLayout covers the start of the pattern.
func (m *byteMatcher) prefixLayout() layout {
	return m.scanLayout(slices.Collect(m.positions(prefixLen)))
}

// scanLayout puts some positions of the prefix in the order of scanRank.
func (m *byteMatcher) scanLayout(positions []position) layout {
	l := newLayout(m.classes.List, positions)
	l.batchSize = prefixLen
	rank := func(pos position) uint32 { return scanRank(l.classes[pos.class].Count, pos.index) }
	slices.SortFunc(l.positions, func(a, b position) int { return cmp.Compare(rank(a), rank(b)) })
	return l
}

// A tuner adapts to the text the depth of a scan: the number of positions after
// which it first tests for an early exit. A test that fails costs a mispredicted branch.
type tuner struct {
	matcher  *byteMatcher
	k, depth int
	streak   int // blocks in a row that needed less depth
}

// newTuner starts where mismatches, taken as independent, pass k at nearly every shift.
func (m *byteMatcher) newTuner(k int) tuner {
	const deviations = 3.7
	q := m.model.matchChance
	root := (deviations*math.Sqrt(q) + math.Sqrt(deviations*deviations*q+4*float64(k)+2)) / 2
	return tuner{matcher: m, k: k, depth: int(min(root*root/(1-q)+1, float64(m.model.prefixPositions)))}
}

// adjust moves the depth towards where a few percent of the shifts are late.
func (t *tuner) adjust(late, shifts, positions int) {
	switch {
	case shifts < blockShifts/8: // too few to tell
	case late > shifts/4*3:
		t.depth, t.streak = t.depth+t.depth/2+1, 0
	case late > shifts/12:
		t.depth, t.streak = t.depth+t.depth/16+1, 0
	case late > shifts/64:
		t.streak = 0
	default:
		t.streak++
		if t.streak >= 8 {
			t.depth -= t.depth/16 + 1
		}
	}
	t.depth = min(max(t.depth, t.k+1), positions)
}

// An earlyExit follows a count of a block's matches, in which the positions that are
// still to come stand as mismatches, and says when to stop.
type earlyExit struct {
	*settings
	k, positions int
	windowCost   float64
	positionCost float64 // for the whole block
	budget       float64
	nextCheck    int
	marked       bool // w.within is set
}

// possible reports whether the budget lasts until the first check.
func (e *earlyExit) possible() bool {
	e.nextCheck = e.k + e.k/4
	return e.nextCheck < e.positions && float64(e.nextCheck)*e.positionCost < e.budget
}

// done reports, after so many positions, whether the shifts left are cheaper to check
// than more counting would be, or the budget is spent.
func (e *earlyExit) done(w *workspace, distances []uint32, seen int) bool {
	spent := float64(seen) * e.positionCost
	last := seen == e.positions || spent > e.budget
	if seen <= e.nextCheck && !last {
		return false
	}
	w.markWithin(e.kernels, distances, e.k+e.positions-seen)
	e.nextCheck, e.marked = seen+seen/2, true
	return last || float64(e.kernels.PopCount(w.within))*e.windowCost < spent
}
