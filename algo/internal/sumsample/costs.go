package sumsample

import "github.com/kangaroo/kangaroo/dispatch"

// The times in this file are nanoseconds. `make calibrate` measures them again.

const (
	insertCost = 11.0 // an element, into a hash table
	lookUpCost = 4.7  // an element, in one
	rowCost    = 4.3  // an element of the left matrix of a product
	columnCost = 1.3  // an element of the right one
)

// compareCosts are for one comparison of 32 bits. NEON is scaled from AVX2.
var compareCosts = [...]float64{dispatch.Generic: 0.9, dispatch.AVX2: 0.05, dispatch.AVX512: 0.049, dispatch.NEON: 0.07}
