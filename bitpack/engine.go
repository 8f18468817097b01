package bitpack

import (
	"math/bits"

	"github.com/kangaroo/kangaroo/internal/numeric"
	"github.com/kangaroo/kangaroo/internal/schonhage"
	"github.com/kangaroo/kangaroo/kernels"
)

// planPacked reports whether a product is to go by transforms modulo p. Where it is
// too close to tell, package ntt decides, which has them too and knows its own costs.
func planPacked(set kernels.Set, long, short Vector, p uint32) (schonhage.Plan, bool) {
	results := float64(long.n + short.n - 1)
	limit := results * tierCosts[set.Tier()].unpacked(short.n)
	if unpackedBytes(long.n, short.n) > max(scratchRatio*results*float64(schonhage.Width(p))/8, freeScratchBytes) {
		limit *= unpackingPenalty
	}
	plan := schonhage.NewPlan(set.Tier(), uint64(p), long.n, short.n, limit)
	if plan.Cost >= limit || !suitSlots(long.n, short.n) {
		return plan, plan.Cost < limit
	}
	values, loan := numeric.Borrow[uint32](short.n)
	defer loan.Return()
	residues(set, values, short, 0, p)
	s, cost := planSlots(set, long, values, p)
	return plan, s.count == 1 || plan.Cost < results*cost
}

// unpackedBytes estimates the scratch memory of a product with one coefficient in each
// element: the operands, the result, and two floating-point transforms.
func unpackedBytes(long, short int) float64 {
	results := long + short - 1
	return 8*float64(results) + 16*min(float64(numeric.CeilPowerOfTwo(results)), 8*float64(short))
}

func suitSlots(long, short int) bool { return long >= 4*short && long >= 4096 }

// unpacked returns the cost of a result with one coefficient in each element.
func (c *costs) unpacked(short int) float64 {
	return min(c.dotTerm*float64(short), c.level*transformLevels(short)) + c.slot
}

// planSlots returns the cheapest packing, and the cost of a result. Its count is 1 if none pays.
func planSlots(set kernels.Set, long Vector, short []uint32, p uint32) (best slots, bestCost float64) {
	c := &tierCosts[set.Tier()]
	best, bestCost = slots{count: 1}, c.unpacked(len(short))
	if !suitSlots(long.n, len(short)) {
		return best, bestCost
	}
	var sum uint64
	for _, x := range short {
		sum += uint64(x)
	}
	largest := min(uint64(p), 1<<long.width) - 1
	overflow, bound := bits.Mul64(sum, largest)
	width := max(bits.Len64(bound), 1)
	if overflow > 0 || width > slotPrimeBits/2 {
		return best, bestCost
	}

	consider := func(elementBits int, cost float64, byDots bool) {
		s := slots{count: elementBits / width, width: width, byDots: byDots}
		// Segments stay in the cache, unless that would be mostly overlap.
		s.segmentLen = numeric.RoundUp(min(numeric.CeilDiv(long.n, s.count), max(8192, 16*len(short))), 64)
		cost = cost/float64(s.count)*float64(s.segmentLen+len(short))/float64(s.segmentLen) + c.slot
		cost += segmentCost / float64(s.segmentLen)
		if !byDots {
			cost += prepareCost / float64(long.n)
		}
		if cost < bestCost && s.segmentLen >= len(short) {
			best, bestCost = s, cost
		}
	}
	consider(slotPrimeBits, c.level50*transformLevels(len(short)), false)
	if len(short) <= kernels.MaxScanned {
		consider(32, c.dotTerm*float64(len(short)), true)
	}
	return best, bestCost
}

// transformLevels is the work of one result by transforms, which grows with the
// logarithm of the short operand's length, and faster once they outgrow the L2 cache.
func transformLevels(short int) float64 {
	levels := bits.Len(uint(short))
	return float64(levels + 7 + 4*max(levels-17, 0))
}

// planShifts reports whether a Boolean product is cheaper as an OR of shifted copies
// of other, one for each one of sparse, than by transforms.
func planShifts(set kernels.Set, a, b Vector) (sparse, other Vector, ok bool) {
	shiftCost := func(sparse, other Vector) float64 {
		return float64(set.PopCount(sparse.words)) * (float64(len(other.words))*orWordCost + orCallCost)
	}
	sparse, other, cost := b, a, shiftCost(b, a)
	if swapped := shiftCost(a, b); swapped < cost {
		sparse, other, cost = a, b, swapped
	}
	return sparse, other, cost < booleanResultCost*float64(a.n+b.n-1)
}
