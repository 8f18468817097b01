package kernels

import (
	"math/bits"

	"github.com/kangaroo/kangaroo/asm"
	"github.com/kangaroo/kangaroo/internal/sizes"
)

// PopCount returns the number of ones in words.
func (s Set) PopCount(words []uint64) int {
	count, whole := 0, s.whole(8*len(words))/8
	for i := 0; i < whole; i += callBytes / 8 {
		count += asm.PopCount(s.tier, words[i:min(i+callBytes/8, whole)])
	}
	for _, w := range words[whole:] {
		count += bits.OnesCount64(w)
	}
	return count
}

// ComplementCounts sets each dst[i] to total - counts[i], which turns counts of
// matches into distances.
func (s Set) ComplementCounts(dst []uint32, counts []uint8, total uint32) {
	needLen("counts", len(counts), len(dst))
	whole := s.whole(len(dst))
	for i := 0; i < whole; i += callBytes / 4 {
		asm.ComplementCounts(s.tier, dst[i:min(i+callBytes/4, whole)], counts[i:len(dst)], total)
	}
	for i := whole; i < len(dst); i++ {
		dst[i] = total - uint32(counts[i])
	}
}

// SubtractCounts subtracts counts[i] from each dst[i].
func (s Set) SubtractCounts(dst []uint32, counts []uint8) {
	needLen("counts", len(counts), len(dst))
	whole := s.whole(len(dst))
	for i := 0; i < whole; i += callBytes / 4 {
		asm.SubtractCounts(s.tier, dst[i:min(i+callBytes/4, whole)], counts[i:len(dst)])
	}
	for i := whole; i < len(dst); i++ {
		dst[i] -= uint32(counts[i])
	}
}

// SubtractFields subtracts from each dst[i] the field of src[i] that starts at
// bit shift, up to 32, and has the given width, from 1 to 32.
func (s Set) SubtractFields(dst, src []uint32, shift, width int) {
	needLen("src", len(src), len(dst))
	needRange("shift", shift, 0, 32)
	mask, whole := fieldMask(width), s.whole(4*len(dst))/4
	for i := 0; i < whole; i += callWords {
		end := min(i+callWords, whole)
		asm.SubtractFields(s.tier, bytesOf(dst[i:end]), bytesOf(src[i:end]), shift, mask)
	}
	for i := whole; i < len(dst); i++ {
		dst[i] -= src[i] >> shift & mask
	}
}

// AtMost sets bit i of dst to values[i] <= limit, and clears the rest of the
// last word that it writes.
func (s Set) AtMost(dst []uint64, values []uint32, limit uint32) {
	needLen("dst", len(dst), sizes.CeilDiv(len(values), 64))
	whole := s.whole(len(values))
	for i := 0; i < whole; i += callBytes / 4 {
		end := min(i+callBytes/4, whole)
		asm.AtMost(s.tier, dst[i/64:end/64], values[i:end], limit)
	}
	for i := whole; i < len(values); i += 64 {
		var word uint64
		for bit, v := range values[i:min(i+64, len(values))] {
			word |= ^(uint64(limit) - uint64(v)) >> 63 << bit
		}
		dst[i/64] = word
	}
}
