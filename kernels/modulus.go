package kernels

import (
	"slices"

	"github.com/kangaroo/kangaroo/asm"
)

// A Modulus has the kernels that work modulo any number, in place if need be. They
// use vectors for a modulus below 2^31 in a uint32, or below 2^62 in a uint64,
// and for 2^64 - 2^32 + 1.
type Modulus[T Element] struct{ field field[T] }

// NewModulus returns the kernels of s for the modulus m. It panics if m is 0.
func NewModulus[T Element](s Set, m T) Modulus[T] {
	if m == 0 {
		panic("kernels: the modulus is 0")
	}
	return Modulus[T]{field[T]{tier: s.tier, form: anyValueForm(s, m), p: m, constants: [4]uint64{uint64(m)}}}
}

// Scale sets each dst[i] to c*a[i] mod m, for any a and c.
func (m *Modulus[T]) Scale(dst, a []T, c T) { m.field.scale(dst, a, c, false) }

// ScaleAdd adds c*a[i] to each dst[i], modulo m, for any a and c. The result is
// unspecified where dst[i] was not below m.
func (m *Modulus[T]) ScaleAdd(dst, a []T, c T) { m.field.scale(dst, a, c, true) }

// Reduced reports whether every element of a is below m.
func (m *Modulus[T]) Reduced(a []T) bool {
	if m.field.wraps() {
		return true
	}
	f := &m.field
	whole := f.whole(len(a))
	for i := 0; i < whole; i += callWords {
		if asm.AnyAbove(f.tier, f.form, bytesOf(a[i:min(i+callWords, whole)]), &f.constants, uint64(f.p-1)) {
			return false
		}
	}
	return whole == len(a) || slices.Max(a[whole:]) < f.p
}

// SlidingDot sets each dst[i] to the sum of a[i+j]*b[j], modulo 2^32. There may
// be up to [MaxScanned] elements in b. It works in place on a.
func (s Set) SlidingDot(dst, a, b []uint32) {
	needRange("len(b)", len(b), 1, MaxScanned)
	needLen("a", len(a), len(dst)+len(b)-1)
	needSameOrSeparate("dst overlaps a", dst, a[:len(dst)+len(b)-1])
	needSeparate("dst overlaps b", dst, b)
	whole := s.whole(4*len(dst)) / 4
	for i, span := 0, callSpan(4*len(b)); i < whole; i += span {
		end := min(i+span, whole)
		asm.SlidingDot(s.tier, dst[i:end], a[i:end+len(b)-1], b)
	}
	for i := whole; i < len(dst); i++ {
		var sum uint32
		for j, x := range a[i:][:len(b)] {
			sum += x * b[j]
		}
		dst[i] = sum
	}
}
