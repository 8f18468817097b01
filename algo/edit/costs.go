package edit

import "github.com/kangaroo/kangaroo/dispatch"

// The times in this file are nanoseconds. `make calibrate` measures them again.
// Those of NEON are scaled from AVX2 by the numbers of instructions.

// rowStepTimes are the times of one row of the table, for 64 symbols in every lane.
var rowStepTimes = [...]float64{
	dispatch.Generic: 25,
	dispatch.AVX2:    4.5,
	dispatch.AVX512:  1.7,
	dispatch.NEON:    7,
}

// The other times of the table.
const (
	tableCallTime = 68.0 // one pattern in one block
	tableLoadRows = 8.0  // making a block's bitmaps, in rows
)

// The times of one column for 64 bytes of patterns in lanes, and the least for a
// group, which is the latency of the recurrence.
var (
	unitColumnTimes = [...]float64{
		dispatch.Generic: 38,
		dispatch.AVX2:    5.1,
		dispatch.AVX512:  1.5,
		dispatch.NEON:    8,
	}
	groupColumnTime = 4.3
)

// The times of verifying a pattern that fits in a word.
const (
	wordCallTime   = 20.0 // one span
	wordColumnTime = 3.5
)

// The times of a seed index.
const (
	keyTime         = 13.0 // one key into the index
	uncachedKeyTime = 47.0 // and into one that the caches do not hold
	packTime        = 0.74 // one symbol of text into codes
	probeTime       = 1.2  // one position in one table
	candidateTime   = 7.0  // one candidate through the filter
)

// The times of aligning one end in a band.
const (
	alignCallTime = 150.0 // once, with that of finding the end in the table
	columnTime    = 9.0   // each column
	bandWidthTime = 0.125 // each column, for each edit allowed
)

// The times of following diagonals.
const (
	indexTime       = 19.0 // one symbol into the index
	indexedJumpTime = 19.0 // one jump by the index
	jumpTime        = 9.1  // one jump by comparing symbols
	extensionTime   = 1.0  // each symbol that such a jump passes
)
