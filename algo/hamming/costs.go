package hamming

import (
	"math"

	"github.com/kangaroo/kangaroo/dispatch"
)

// The times in this file are nanoseconds. `make calibrate` measures them again.

// costs are the times of the kernels, for each shift or byte.
type costs struct {
	probe     float64 // one position in byte lanes
	classify  float64 // eight classes, for byte lanes
	slice     float64 // eight classes, into bitmaps
	add       float64 // one position in bit slices
	unslice   float64 // one batch of bit-sliced counts, back into bytes
	widen     float64 // one batch of counts, into distances
	compare   float64 // one symbol of one window
	butterfly float64 // a unit of fourier.Work
}

// AVX-512 was measured on a Zen 5, and the generic and AVX2 tiers on a Zen 3.
// NEON is scaled from AVX2 by the numbers of instructions.
var tierCosts = [...]costs{
	dispatch.Generic: {probe: 0.22, classify: 0.7, slice: 1.2, add: 0.028, unslice: 0.8, widen: 0.55, compare: 0.25, butterfly: 1.2},
	dispatch.AVX2:    {probe: 0.011, classify: 0.028, slice: 0.06, add: 0.0025, unslice: 0.02, widen: 0.08, compare: 0.018, butterfly: 0.29},
	dispatch.AVX512:  {probe: 0.007, classify: 0.009, slice: 0.017, add: 0.00075, unslice: 0.025, widen: 0.04, compare: 0.007, butterfly: 0.13},
	dispatch.NEON:    {probe: 0.016, classify: 0.05, slice: 0.09, add: 0.0035, unslice: 0.03, widen: 0.14, compare: 0.03, butterfly: 0.42},
}

// The times of scalar code.
const (
	windowCallCost    = 15.0 // to verify one shift
	scalarCompareCost = 1.5  // one symbol of it
	scanCallCost      = 20.0 // to start the scan of one pattern of a set
	pairCost          = 0.9  // one pair of a text symbol and a position
	pairScanCost      = 4.0  // one text symbol, with the mispredicted end of its pairs
	lookUpCost        = 1.5  // the rank of one text symbol and its code, from tables
	searchStepCost    = 2.5  // one step of a binary search for a rank
)

// The times of estimates, beside those of their engines. They are set by hand.
const (
	drawPositionCost = 200.0 // one position of a sample for SampledPositions, to draw and compile
	drawPairsCost    = 100.0 // the same for SampledPairs
	settleCost       = 1.5   // one shift, from its count in a sample to its estimate
	groupCost        = 5.0   // one text symbol, into the list of its class
)

// indexCosts are the times of a search through a seed index.
type indexCosts struct {
	entry  float64 // one signature in a bucket
	pack   float64 // one symbol of the text, into codes and signatures
	filter float64 // the test of whether a key has a bucket
	probe  float64 // a prefilter's test of one start, beside its entries
	passed float64 // the mispredicted branch when that lets it through
	query  float64 // to find a bucket, and start on it
	verify float64 // one candidate
	call   float64 // one seed, for a block of text
	build  float64 // one entry
}

var entryCosts = [...]float64{dispatch.Generic: 0.45, dispatch.AVX2: 0.18, dispatch.AVX512: 0.06, dispatch.NEON: 0.3}

// cachedIndexCosts are those of a set that fits in the cache. call and passed are set by hand.
var cachedIndexCosts = indexCosts{pack: 1.2, filter: 1, probe: 0.7, passed: 8, query: 2.6, verify: 24, call: 25, build: 30}

// newIndexCosts lets a candidate take longer to verify as the patterns outgrow the cache.
func newIndexCosts(tier dispatch.Tier, patterns int) indexCosts {
	const cachedPatterns = 25_000
	c := cachedIndexCosts
	c.entry = entryCosts[tier]
	c.verify *= 1 + math.Log2(1+float64(patterns)/cachedPatterns)
	return c
}

// These are set by hand.
const (
	// The times of other probes, as multiples of a plain one.
	maskedProbeRatio  = 1.3 // one that ignores some bits
	rangeProbeRatio   = 1.5 // one that tests for a range
	sampledProbeRatio = 2.0 // one far from the last, which misses the cache
	sampledAddRatio   = 2.0 // likewise in bit slices, as a multiple of add
	sampledSliceRatio = 3.0 // bitmaps that outgrow the cache, as a multiple of slice

	// sumsetCost is nominal, as Auto never picks Sumset. It is for each class and position.
	sumsetCost = 0.001
)
