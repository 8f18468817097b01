package hamming

import (
	"fmt"

	"github.com/kangaroo/kangaroo/dispatch"
)

// An Engine is a way to count matches. All give the same results. Lanes and
// BitSliced are the direct engines, which look at every symbol of the pattern at
// every shift.
type Engine uint8

const (
	// Auto gives each symbol of the pattern to the engine that is cheapest for it.
	Auto Engine = iota
	// Lanes compares one pattern symbol with a vector of text symbols. It needs no
	// preparation of the text, so it suits short patterns and short texts.
	Lanes
	// BitSliced turns the text into one bitmap for each symbol, and adds up shifted
	// bitmaps. It takes the 255 most frequent of wider symbols, and leaves the rest
	// to Pairs.
	BitSliced
	// Transform correlates each symbol's occurrences by an exact FFT. It suits symbols
	// that the pattern has a thousand times or so.
	Transform
	// Pairs visits each pair of equal symbols. It suits symbols that are rare in the text.
	Pairs
	// Sumset counts those pairs with the LightHeavy engine of package sumset. It
	// has not been seen to win, so Auto never picks it.
	Sumset
)

// maxSumsetLen keeps the sums within the range of package sumset.
const maxSumsetLen = 1 << 23

// String returns the engine's name.
func (e Engine) String() string {
	if e > Sumset {
		return fmt.Sprintf("Engine(%d)", uint8(e))
	}
	return [...]string{"auto", "lanes", "bit-sliced", "transform", "pairs", "sumset"}[e]
}

// costs are the times of the kernels, in picoseconds for each shift or byte.
type costs struct {
	probe     float64 // one site in byte lanes
	classify  float64 // eight classes, for byte lanes
	slice     float64 // eight classes, into bitmaps
	add       float64 // one site in bit slices
	unslice   float64 // one batch of bit-sliced counts, back into bytes
	widen     float64 // one batch of counts, into distances
	compare   float64 // one symbol of one window
	butterfly float64 // a unit of fourier.Work
}

// The costs come from the kernels' benchmarks: on a Zen 5 for AVX-512, and on a Zen 3
// for the generic and AVX2 tiers. NEON's are scaled from AVX2 by their numbers of instructions.
var tierCosts = [...]costs{
	dispatch.Generic: {probe: 220, classify: 700, slice: 1200, add: 28, unslice: 800, widen: 550, compare: 250, butterfly: 1200},
	dispatch.AVX2:    {probe: 11, classify: 28, slice: 60, add: 2.5, unslice: 20, widen: 80, compare: 18, butterfly: 290},
	dispatch.AVX512:  {probe: 7, classify: 9, slice: 17, add: 1.1, unslice: 25, widen: 40, compare: 7, butterfly: 130},
	dispatch.NEON:    {probe: 16, classify: 50, slice: 90, add: 3.5, unslice: 30, widen: 140, compare: 30, butterfly: 420},
}

// The costs of scalar code, in picoseconds.
const (
	windowOverhead = 15_000 // to check one shift
	scalarCompare  = 1500   // one symbol of it
	pairCost       = 900
	pairScan       = 4000 // one text symbol, with the mispredicted end of its pairs
)
