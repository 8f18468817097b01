package ntt

import "math/bits"

// addRows sets dst to the whole product, as a sum of shifted multiples of a.
func (r ring[T]) addRows(dst, a, b []T) {
	clear(dst)
	modulus := modulusOf(r.set, r.m)
	for j, c := range b {
		modulus.ScaleAdd(dst[j:][:len(a)], a, c)
	}
}

// addWindows is addRows for the elements of the product that have all len(b) terms.
func (r ring[T]) addWindows(dst, a, b []T) {
	clear(dst)
	modulus := modulusOf(r.set, r.m)
	for j, c := range b {
		modulus.ScaleAdd(dst, a[len(b)-1-j:], c)
	}
}

// schoolbook sets dst to the product's elements from the given one on. It takes m
// as a [ring] does.
func schoolbook[T Element](dst, a, b []T, from int, m uint64) {
	for i := range dst {
		var top, high, low, carry uint64
		at := from + i
		for j, end := max(at-len(a)+1, 0), min(at+1, len(b)); j < end; j++ {
			if !isWide[T]() {
				low, carry = bits.Add64(low, uint64(a[at-j])*uint64(b[j]), 0)
				high += carry
				continue
			}
			h, l := bits.Mul64(uint64(a[at-j]), uint64(b[j]))
			low, carry = bits.Add64(low, l, 0)
			high, carry = bits.Add64(high, h, carry)
			top += carry
		}
		if top > 0 || high >= m {
			if m == 0 {
				dst[i] = T(low)
				continue
			}
			high = bits.Rem64(top, high, m)
		}
		_, low = bits.Div64(high, low, m)
		dst[i] = T(low)
	}
}
