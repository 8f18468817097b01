package numeric

import (
	"math/bits"
	"unsafe"
)

// CeilDiv returns n/d, rounded up, for n >= 0.
func CeilDiv(n, d int) int { return (n + d - 1) / d }

// RoundUp returns the least multiple of d that is at least n, for n >= 0.
func RoundUp(n, d int) int { return CeilDiv(n, d) * d }

// Resize returns a slice of n elements with arbitrary contents, in the memory of
// s if that is large enough.
func Resize[T any](s []T, n int) []T {
	if cap(s) < n {
		return make([]T, n)
	}
	return s[:n]
}

// Words returns the number of uint64s that hold n fields of the given width.
func Words(n, width int) int { return n/64*width + CeilDiv(n%64*width, 64) }

// CeilPowerOfTwo returns the least power of two that is at least n, for n >= 1.
func CeilPowerOfTwo(n int) int { return 1 << bits.Len(uint(n-1)) }

// Overlap reports whether a and b share memory.
func Overlap[T any](a, b []T) bool {
	address := func(p *T) uintptr { return uintptr(unsafe.Pointer(p)) }
	return len(a) > 0 && len(b) > 0 && address(&a[0]) <= address(&b[len(b)-1]) && address(&b[0]) <= address(&a[len(a)-1])
}

// Result is Resize for a result that is computed from a and b. It takes new
// memory rather than overwrite them.
func Result[T any](dst []T, n int, a, b []T) []T {
	dst = Resize(dst, n)
	if Overlap(dst, a) || Overlap(dst, b) {
		return make([]T, n)
	}
	return dst
}

// AlignToLine drops up to 63 bytes from the start of s, so that vector accesses
// to it do not straddle cache lines.
func AlignToLine[T uint32 | uint64 | float64](s []T) []T {
	return s[-uintptr(unsafe.Pointer(&s[0]))%64/unsafe.Sizeof(s[0]):]
}

// Grow is [slices.Grow], except that it doubles. The garbage of the smaller steps of append
// would be most of the memory of a long result.
func Grow[E any](s []E, n int) []E {
	if len(s)+n <= cap(s) {
		return s
	}
	return append(make([]E, 0, 2*len(s)+n), s...)
}
