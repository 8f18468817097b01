// Package plainloop holds the obvious C loops, as the compiler vectorises them
// for the host CPU. Go's build cache does not know what "native" meant, so a
// cache that comes from another machine must be cleaned.
package plainloop

// #cgo CFLAGS: -O3 -march=native
// #include "distances.h"
import "C"

// Distances stores the Hamming distance at every shift in dst.
func Distances(dst []uint32, text, pattern []byte) {
	dst = dst[:len(text)-len(pattern)+1]
	C.plain_distances((*C.uint32_t)(&dst[0]), C.size_t(len(dst)),
		(*C.uint8_t)(&text[0]), (*C.uint8_t)(&pattern[0]), C.size_t(len(pattern)))
}
