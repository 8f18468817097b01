package hamming

import (
	"iter"
	"math"
	"slices"

	"github.com/kangaroo/kangaroo/algo/hamming/internal/spectral"
	"github.com/kangaroo/kangaroo/internal/fourier"
	"github.com/kangaroo/kangaroo/internal/numeric"
	"github.com/kangaroo/kangaroo/kernels"
)

// A split gives each class of a pattern's symbols to an engine.
//
// A class with c of the m positions costs about c by bit slices, log m by transforms,
// and c²/m by pairs in a text that is like the pattern, each with its constant.
// Taking the least bounds the sum by √(m log m). It also leaves only classes
// with c < √(m log m) to pairs, so the bound holds for any text.
type split struct {
	engines  []Engine       // by class; Auto for one that is left out
	shape    spectral.Shape // of the transforms, if any
	chunk    int
	perShift float64 // the cost
	pairs    float64 // at each shift, as expected
}

// A splitter finds the cheapest split.
type splitter struct {
	costs
	forced       Engine
	length       int
	shifts       int
	counts       []int // of each class; 0 leaves it out
	maxBitSliced int   // classes; counts must be in falling order if that binds
	noPairs      bool
	weight       spectral.Weight // of the classes that might get transforms
}

func (s *settings) newSplitter(shifts int, counts []int) splitter {
	const tooRare = 64 // to be worth a transform
	sp := splitter{costs: tierCosts[s.kernels.Tier()], forced: s.Engine, length: s.length, shifts: shifts, counts: counts, maxBitSliced: 256}
	for _, count := range counts {
		if count >= tooRare || count > 0 && s.Engine == Transform {
			sp.weight.Add(min(count, transformSegmentLen(s.length)))
		}
	}
	return sp
}

// transformSegmentLen is how much of a pattern one transform covers.
func transformSegmentLen(length int) int { return min(length, fourier.MaxLen/4) }

func (s splitter) best() split {
	best := split{perShift: math.Inf(1)}
	try := func(size int, pairs bool) {
		next := s.with(size, pairs)
		// Transforms that are not kept take more scratch memory, which a longer one hardly repays.
		isLean := next.shape.Kept || size <= max(5*transformSegmentLen(s.length), 1<<18)
		if isLean && next.perShift < best.perShift {
			best = next
		}
	}
	if s.forced != Auto && s.forced != Transform {
		return s.with(0, true)
	}
	segmentLen := transformSegmentLen(s.length)
	for _, pairs := range [...]bool{false, !s.noPairs && s.forced == Auto} {
		if s.forced == Auto {
			try(0, pairs)
		}
		for size := max(numeric.CeilPowerOfTwo(segmentLen), fourier.MinLen); size <= min(max(16*segmentLen, 4096), fourier.MaxLen); size *= 2 {
			try(size, pairs)
			if size-segmentLen >= s.shifts {
				break
			}
		}
	}
	return best
}

// transformCosts returns what one transform of all the text costs at each shift,
// and what the pattern's costs.
func (s splitter) transformCosts(shape spectral.Shape) (text, pattern float64) {
	segmentLen := transformSegmentLen(s.length)
	each := fourier.Work(shape.Size) * s.butterfly * float64(numeric.CeilDiv(s.length, segmentLen)) / float64(s.shifts)
	windows := numeric.CeilDiv(s.shifts, shape.Slots*(shape.Size-segmentLen+1))
	if !shape.Kept {
		pattern = each * float64(numeric.CeilDiv(windows, spectral.Reuse))
	}
	return each*float64(windows) + s.widen, pattern // marks and counts do not share their work
}

// with returns the best split that uses transforms of one size, if that is not 0.
func (s splitter) with(size int, pairs bool) split {
	if size == 0 {
		return s.withShape(spectral.Shape{}, pairs)
	}
	shape := spectral.Shape{Size: size, Slots: max(s.weight.Slots(size), 1), Kept: s.length == transformSegmentLen(s.length)}
	sp := s.withShape(shape, pairs)
	if shape.Kept && !spectral.Keeps(size, sp.count(Transform)) {
		shape.Kept = false
		sp = s.withShape(shape, pairs)
	}
	return sp
}

func (s splitter) withShape(shape spectral.Shape, pairs bool) split {
	sp := split{engines: make([]Engine, len(s.counts)), shape: shape, chunk: blockShifts}
	transform, keeping := math.Inf(1), 0.0
	if shape.Size > 0 {
		transform, keeping = s.transformCosts(shape)
	}
	block, length := min(s.shifts, blockShifts), float64(s.length)
	perPosition := (s.add + (s.unslice+s.widen)/kernels.MaxCounted) * float64(slicedShifts(block)) / float64(block)
	bitmap := s.slice / 8 * float64(slicedShifts(block)+8*min(s.length, maxSegmentLen)) / float64(block)
	overlap := 1 + float64(min(s.length, pairSegmentLen))/float64(min(s.shifts, pairChunkLen(s.length)))
	bitSliced := 0
	for class, count := range s.counts {
		if count == 0 {
			continue
		}
		c := float64(count)
		cost := [...]float64{BitSliced: math.Inf(1), Transform: transform + keeping, Pairs: math.Inf(1), Sumset: length * sumsetCost}
		if bitSliced < s.maxBitSliced {
			cost[BitSliced] = c*perPosition + min(c, math.Ceil(length/maxSegmentLen))*bitmap
		}
		if pairs {
			cost[Pairs] = c * c / length * pairCost * overlap
		}
		engine := classEngine(s.forced, cost)
		sp.engines[class], sp.perShift = engine, sp.perShift+cost[engine]
		switch engine {
		case BitSliced:
			bitSliced++
		case Pairs:
			sp.pairs += c * c / length
		}
	}
	sp.perShift += s.widen
	if sp.count(Transform) > 0 {
		sp.perShift += transform // the inverse
		sp.chunk = shape.Shifts(transformSegmentLen(s.length))
		sp.chunk *= numeric.CeilDiv(blockShifts, sp.chunk)
	}
	if sp.pairs > 0 || s.forced == Sumset {
		sp.perShift += pairScanCost * (1 + length/float64(min(s.shifts, pairChunkLen(s.length))))
		sp.chunk *= numeric.CeilDiv(pairChunkLen(s.length), sp.chunk)
	}
	return sp
}

func (sp split) count(engine Engine) (classes int) {
	for _, e := range sp.engines {
		if e == engine {
			classes++
		}
	}
	return classes
}

// onlyOthers reports whether no class from first up to end goes to Pairs.
func (sp split) onlyOthers(first, end int) bool {
	return !slices.Contains(sp.engines[first:end], Pairs)
}

// pairPositions leaves the positions that go to Pairs.
func (sp split) pairPositions(positions iter.Seq[position]) iter.Seq[position] {
	return func(yield func(position) bool) {
		for pos := range positions {
			if sp.engines[pos.class] == Pairs && !yield(pos) {
				return
			}
		}
	}
}
