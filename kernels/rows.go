package kernels

import (
	"math"
	"math/bits"

	"github.com/kangaroo/kangaroo/asm"
)

// OrRows ORs into dst the rows of a bit matrix that are picked: for each bit r that is
// set, the len(dst) words from rows[r*stride] on.
func (s Set) OrRows(dst, rows []uint64, stride int, picked uint64) {
	if picked == 0 {
		return
	}
	last := bits.Len64(picked) - 1
	needRange("stride", stride, 0, (math.MaxInt-len(dst))/64)
	needLen("rows", len(rows), last*stride+len(dst))
	whole := s.whole(8*len(dst)) / 8
	for i, span := 0, callSpan(64)/8; i < whole; i += span {
		end := min(i+span, whole)
		asm.OrRows(s.tier, dst[i:end], rows[i:last*stride+end], stride, picked)
	}
	for tail := dst[whole:]; len(tail) > 0 && picked != 0; picked &= picked - 1 {
		for i, word := range rows[bits.TrailingZeros64(picked)*stride+whole:][:len(tail)] {
			tail[i] |= word
		}
	}
}
