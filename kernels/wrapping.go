package kernels

import "github.com/kangaroo/kangaroo/asm"

// NewWrappingModulus returns the kernels of s modulo 2^32 in a uint32, or modulo
// 2^64 in a uint64. They always use vectors.
func NewWrappingModulus[T Element](s Set) Modulus[T] { return Modulus[T]{field[T]{tier: s.tier}} }

func (m *Modulus[T]) wraps() bool { return m.field.p == 0 }

// scaleWrapping sets dst to ca, or adds that to it.
func scaleWrapping[T Element](s Set, dst, a []T, c T, add bool) {
	needLen("a", len(a), len(dst))
	needSameOrSeparate("dst overlaps a", dst, a[:len(dst)])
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
