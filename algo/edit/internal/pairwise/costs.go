package pairwise

import "github.com/kangaroo/kangaroo/dispatch"

// The times in this file are nanoseconds. `make calibrate` measures them again.

const (
	diagonalTime = 2.7    // one diagonal of one wavefront
	equalTime    = 0.02   // one equal byte along it
	matchTime    = 1.5    // one byte that matches without being equal
	stripeTime   = 64.0   // one stripe, once
	columnTime   = 2.5    // each of its columns
	layOutTime   = 1.1    // one symbol into planes
	setUpTime    = 1400.0 // of a band, once
	traceTime    = 4.1    // one symbol of an alignment through tiles

	runeDiagonalTime = 14.0 // one diagonal of one wavefront in UTF-8
	numberTime       = 1.4  // one byte of UTF-8 into the number of its rune
)

// tileTimes are the times of an anti-diagonal of tiles with three planes: the least, and for
// each tile of a long one. Those of NEON are scaled from AVX2 by the width of its vectors.
var tileTimes = [...]struct{ step, tile float64 }{
	dispatch.Generic: {step: 350, tile: 240},
	dispatch.AVX2:    {step: 480, tile: 39},
	dispatch.AVX512:  {step: 320, tile: 14},
	dispatch.NEON:    {step: 1000, tile: 82},
}
