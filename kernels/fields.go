package kernels

import "github.com/kangaroo/kangaroo/asm"

// Widen copies src to dst.
func (s Set) Widen(dst []uint64, src []uint32) {
	needLen("src", len(src), len(dst))
	whole := s.whole(4*len(dst)) / 4
	for i := 0; i < whole; i += callWords {
		end := min(i+callWords, whole)
		asm.Widen(s.tier, dst[i:end], bytesOf(src[i:end]))
	}
	for i := whole; i < len(dst); i++ {
		dst[i] = uint64(src[i])
	}
}

// ShiftIn sets each dst[i] to dst[i]<<shift | src[i], for a shift up to 64.
func (s Set) ShiftIn(dst []uint64, src []uint32, shift int) {
	needLen("src", len(src), len(dst))
	needRange("shift", shift, 0, 64)
	whole := s.whole(4*len(dst)) / 4
	for i := 0; i < whole; i += callWords {
		end := min(i+callWords, whole)
		asm.ShiftIn(s.tier, dst[i:end], bytesOf(src[i:end]), shift)
	}
	for i := whole; i < len(dst); i++ {
		dst[i] = dst[i]<<shift | uint64(src[i])
	}
}

// Extract sets each dst[i] to the field of src[i] that starts at bit shift, up
// to 64, and has the given width, from 1 to 32.
func (s Set) Extract(dst []uint32, src []uint64, shift, width int) {
	needLen("src", len(src), len(dst))
	needRange("shift", shift, 0, 64)
	mask, whole := fieldMask(width), s.whole(4*len(dst))/4
	for i := 0; i < whole; i += callWords {
		end := min(i+callWords, whole)
		asm.Extract(s.tier, dst[i:end], src[i:end], shift, mask)
	}
	for i := whole; i < len(dst); i++ {
		dst[i] = uint32(src[i]>>shift) & mask
	}
}

func fieldMask(width int) uint32 {
	needRange("width", width, 1, 32)
	return ^uint32(0) >> (32 - width)
}

// OrShifted sets bit i+shift of dst for each bit i that is set in src. dst needs
// len(src) + shift/64 + 1 words.
func (s Set) OrShifted(dst, src []uint64, shift int) {
	if shift < 0 {
		panic("kernels: the shift is negative")
	}
	needLen("dst", len(dst), len(src)+shift/64+1)
	if len(src) == 0 {
		return
	}
	dst, shift = dst[shift/64:], shift%64
	dst[0] |= src[0] << shift
	dst[len(src)] |= src[len(src)-1] >> (64 - shift)
	dst, high := dst[1:len(src)], src[1:]
	whole := s.whole(8*len(dst)) / 8
	for i := 0; i < whole; i += callWords {
		end := min(i+callWords, whole)
		asm.OrShifted(s.tier, bytesOf(dst[i:end]), bytesOf(high[i:end]), bytesOf(src[i:end]), shift)
	}
	for i := whole; i < len(dst); i++ {
		dst[i] |= high[i]<<shift | src[i]>>(64-shift)
	}
}
