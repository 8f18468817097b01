package kernels

import (
	"math"
	"unsafe"

	"github.com/kangaroo/kangaroo/asm"
)

// A Range is a [Probe] for wider symbols. Shift i of a text passes it when
// text[i+Offset] - Low <= Span, in the unsigned arithmetic of the symbols, so it
// serves signed ones too. A span of 0 tests for equality, which is faster.
type Range struct{ Offset, Low, Span uint32 }

// SubtractRanges subtracts from each dst[i] the number of ranges that shift i of
// text passes, with the kernels of s. There may be up to [MaxScanned] ranges. For
// 16-bit symbols, only the low bits of Low and Span count.
func SubtractRanges[T uint16 | uint32](s Set, dst []uint32, text []T, ranges []Range) {
	form, formWithSpans := asm.Equal32, asm.Range32
	if wordSize[T]() == 2 {
		form, formWithSpans = asm.Equal16, asm.Range16
	}
	needRange("len(ranges)", len(ranges), 0, MaxScanned)
	if len(dst) == 0 || len(ranges) == 0 {
		return
	}
	var reach uint32
	for _, r := range ranges {
		if reach = max(reach, r.Offset); r.Span != 0 {
			form = formWithSpans
		}
	}
	needLen("text", len(text), int(min(int64(reach)+int64(len(dst)), math.MaxInt)))
	words := unsafe.Slice(&ranges[0].Offset, 3*len(ranges))
	whole := s.whole(2*len(dst)) / 2
	for i, span := 0, callSpan(4*len(ranges)); i < whole; i += span {
		end := min(i+span, whole)
		asm.SubtractRanges(s.tier, form, dst[i:end], bytesOf(text[i:end+int(reach)]), words)
	}
	if dst = dst[whole:]; len(dst) == 0 {
		return
	}
	for _, r := range ranges {
		low, bound := T(r.Low), uint64(T(r.Span))+1
		for i, symbol := range text[whole+int(r.Offset):][:len(dst)] {
			dst[i] -= uint32((uint64(symbol-low) - bound) >> 63)
		}
	}
}
