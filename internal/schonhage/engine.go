package schonhage

import (
	"math"
	"math/bits"

	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/internal/numeric"
)

// A Plan is the cheapest way to do one product here.
type Plan struct {
	// Cost is in nanoseconds. It is infinite if there is no way, as for a modulus
	// that is even or above 2^15.
	Cost float64

	modulus     uint32
	shape       shape
	long, short int
	wrapped     int // the results past the leaves of one block, if some pieces wrap around
}

// NewPlan plans a product modulo p of lengths long >= short >= 1. It is quick to
// give up if that cannot cost less than limit.
func NewPlan(tier dispatch.Tier, p uint64, long, short int, limit float64) Plan {
	best := Plan{Cost: math.Inf(1)}
	if p%2 == 0 || p < 3 || limit <= callCost {
		return best
	}
	for f := range formats {
		if !f.holds(p) || f == lanes16 && lanes8.holds(p) || tierCosts[tier][f].term == 0 {
			continue
		}
		a := arithmetic{tier, f, uint32(p)}
		c := a.costs()
		// No shape does less for a row than the shortest pieces do, or has fewer rows than this.
		rows := max(2*float64(long)/float64(f.lanes()), float64(f.minLen()))
		if callCost+rows*c.ofRow(f.minLen(), maxTerms) >= min(limit, best.Cost) {
			continue
		}
		eachShape(f, long, short, func(s shape) {
			if f.planes() == 3 && s.roughBytes() > max(16*int64(long+short-1)*3/8, 1<<20) {
				return // the rows of a group are too many for so short a product
			}
			plan := newPlan(a.modulus, s, long, short)
			plan.Cost = c.ofShape(s, long+short-1, a.terms())
			if room := min(limit, best.Cost) - plan.Cost; plan.wrapped > 0 {
				a, b := bottomLens(plan.wrapped, long, short)
				plan.Cost += NewPlan(tier, p, a, b, room).Cost + unwrapCoefficients*tierCosts[tier][lanes8].coefficient*float64(a)
			}
			if plan.Cost < best.Cost {
				best = plan
			}
		})
	}
	return best
}

func newPlan(p uint32, s shape, long, short int) Plan {
	plan := Plan{modulus: p, shape: s, long: long, short: short}
	if pieces := numeric.CeilDiv(long, s.n/2) + numeric.CeilDiv(short, s.n/2) - 1; !s.blocks && pieces > s.leaves {
		plan.wrapped = long + short - 1 - s.leaves*s.n/2
	}
	return plan
}

// roughBytes returns a little more than the memory of a product: both levels of pieces, and scratch.
func (s shape) roughBytes() int64 {
	m, r := factors(s.n)
	inner := (4*m+8)*s.format.slotBytes(r*rowBytes) + 8*s.scratchWords()
	slots := 2*s.leaves + 8
	if numeric.CeilPowerOfTwo(s.leaves) > s.leaves {
		slots += s.leaves / 2
	}
	return int64(slots)*int64(s.format.slotBytes(s.n*s.format.laneBits()/8)) + int64(inner)
}

func (f format) minLen() int { return max(minLen, f.lanes()) }

// eachShape offers the shapes that can do a product, and are not plainly wasteful.
// It rounds the numbers of pieces, so that similar lengths share their steps.
func eachShape(f format, long, short int, offer func(shape)) {
	lanes := f.lanes()
	for n := f.minLen(); n <= maxLen; n *= 2 {
		a, b := numeric.CeilDiv(long, n/2), numeric.CeilDiv(short, n/2)
		fits := func(leaves int) bool { // the roots of unity, the offsets of a step, and an int
			bytes := int64(leaves) * 5 / 2 * int64(f.slotBytes(n*f.laneBits()/8))
			return leaves <= 2*n && bytes <= min(math.MaxUint32, math.MaxInt)
		}
		for leaves := max(lanes, numeric.CeilPowerOfTwo(b+b/4+1)); leaves < a+b-1 && fits(leaves); leaves *= 2 {
			offer(shape{format: f, n: n, leaves: leaves, long: leaves, short: numeric.RoundUp(b, leaves/32), blocks: true})
		}
		single := func(leaves int) shape {
			unit := max(numeric.CeilPowerOfTwo(leaves)/16, 1)
			return shape{format: f, n: n, leaves: leaves, long: numeric.RoundUp(a, unit), short: numeric.RoundUp(b, unit)}
		}
		if leaves := numeric.CeilPowerOfTwo(a+b-1) / 2; leaves >= max(a, lanes) && a+b <= leaves+leaves/4 && fits(leaves) {
			offer(single(leaves)) // and the rest wraps around
		}
		unit := lanes
		if f.sliced() {
			unit = min(max(numeric.CeilPowerOfTwo(a+b-1)/16, 8), lanes)
		}
		if leaves := numeric.RoundUp(a+b-1, unit); fits(leaves) {
			offer(single(leaves))
			if leaves <= max(n/2, lanes) {
				return
			}
		}
	}
}

func (a arithmetic) costs() costs {
	c := tierCosts[a.tier][a.format]
	wide := &tierCosts[a.tier][lanes16]
	if a.format == lanes8 && a.tier == dispatch.AVX512 && !a.lazy() { // those of lanes8 are of lazy steps
		c.outerLevel, c.innerLevel = wide.outerLevel, wide.innerLevel
	}
	switch {
	case a.format != lanes8 || !a.wide():
	case hasQuads(a.tier):
		c.sum = 1.5 * wide.sum
	default: // the even and then the odd bytes are widened
		c.term, c.sum = 2*wide.term, 2*wide.sum
	}
	return c
}

// ofRow returns the cost of a row of a group, for pieces of length n and sums of so many terms.
func (c *costs) ofRow(n, terms int) float64 {
	m, r := factors(n)
	sums := 1 + float64(numeric.CeilDiv(r, terms)-1)/2 // about half of the first is preparation
	return 3*c.transpose + 2*(3*float64(bits.Len(uint(m)))*c.innerLevel+float64(r)*c.term+sums*c.sum)
}

func (c *costs) ofShape(s shape, results, terms int) float64 {
	lanes := s.format.lanes()
	blocks := float64(s.blockCount(results))
	pieceRows := float64(s.n / lanes)
	level := pieceRows*c.outerLevel + c.step/8
	if s.n == lanes { // which leaves only a radix of 2
		level = pieceRows*c.outerLevel + c.step/2
	}
	transforms := (2*blocks + 1) * float64(s.leaves) * s.levels() * level
	products := blocks * float64(numeric.RoundUp(s.leaves, lanes)) * pieceRows * c.ofRow(s.n, terms)
	halves := float64(s.short) + blocks*float64(s.long+s.resultsPerBlock())
	planeRows := float64(s.leaves*s.format.planes()) * pieceRows
	misses := blocks * planeRows * math.Log2(max(2*planeRows*rowBytes/cachedBytes, 1)) * missCost
	return margin * (callCost + transforms + products + misses + halves*(c.half+float64(s.n/2)*c.coefficient))
}

// levels returns those of a transform, and more for the passes that truncation adds.
func (s shape) levels() float64 {
	length := numeric.CeilPowerOfTwo(s.leaves)
	levels := float64(bits.TrailingZeros(uint(length)))
	if length > s.leaves {
		levels += 2
	}
	return levels
}
