package kernels

import "github.com/kangaroo/kangaroo/asm"

// NewWrappingModulus returns the kernels of s modulo 2^32 in a uint32, or modulo
// 2^64 in a uint64. They always use vectors.
func NewWrappingModulus[T Element](s Set) Modulus[T] { return Modulus[T]{field[T]{tier: s.tier}} }

func (f *field[T]) wraps() bool { return f.p == 0 }

// scaleWrapping is [field.scale] for a field that wraps.
func scaleWrapping[T Element](s Set, dst, a []T, c T, add bool) {
	size := wordSize[T]()
	whole := s.whole(size*len(dst)) / size
	for i := 0; i < whole; i += callWords {
		end := min(i+callWords, whole)
		if size == 4 {
			asm.ScaleWrapping32(s.tier, bytesOf(dst[i:end]), bytesOf(a[i:end]), uint64(c), add)
		} else {
			asm.ScaleWrapping64(s.tier, bytesOf(dst[i:end]), bytesOf(a[i:end]), uint64(c), add)
		}
	}
	dst, a = dst[whole:], a[whole:len(dst)]
	if add {
		for i, x := range a {
			dst[i] += c * x
		}
		return
	}
	for i, x := range a {
		dst[i] = c * x
	}
}
