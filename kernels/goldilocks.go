package kernels

import (
	"math/bits"

	"github.com/kangaroo/kangaroo/internal/numeric"
)

// This is the pure-Go arithmetic modulo p = 2^64 - 2^32 + 1, whose residues leave no
// spare bit in a word. Modulo p, 2^64 is epsilon and 2^96 is -1.

const epsilon = 1<<32 - 1

func (f *field[T]) isGoldilocks() bool { return uint64(f.p) == numeric.Goldilocks }

// goldilocksSub returns x-y, for y up to p. That is a residue if x is.
func goldilocksSub(x, y uint64) uint64 {
	difference, borrow := bits.Sub64(x, y, 0)
	return difference - uint64(uint32(-borrow))
}

func goldilocksAdd(x, y uint64) uint64 { return goldilocksSub(x, numeric.Goldilocks-y) }

// goldilocksScale returns the residue of wx for any x, given that of w*2^64. It is
// Montgomery's reduction, in which 1/p is 2^32 + 1.
func goldilocksScale(x, shifted uint64) uint64 {
	high, low := bits.Mul64(x, shifted)
	q, carry := bits.Add64(low, low<<32, 0)
	return goldilocksSub(high, q-q>>32-carry)
}

// goldilocksMul returns the residue of the product of any two words.
func goldilocksMul(x, y uint64) uint64 {
	high, low := bits.Mul64(x, y)
	sum := goldilocksAdd(goldilocksSub(low, high>>32), high&epsilon*epsilon)
	return goldilocksSub(sum, numeric.Goldilocks)
}

func goldilocksSplit(x, y uint64) (sum, difference uint64) {
	return goldilocksAdd(x, y), goldilocksSub(x, y)
}

// forwardGoldilocks is [tree.forwardGeneric], with the table of twiddles times 2^64.
func forwardGoldilocks(radix int, a, shifted []uint64, node, stride, width int) {
	for at := 0; at < len(a); at, node = at+radix*stride, node+1 {
		w, r0, r1 := shifted[node], a[at:][:width], a[at+stride:][:width]
		if radix == 2 {
			for i := range r0 {
				r0[i], r1[i] = goldilocksSplit(r0[i], goldilocksScale(r1[i], w))
			}
			continue
		}
		left, right, r2, r3 := shifted[2*node], shifted[2*node+1], a[at+2*stride:][:width], a[at+3*stride:][:width]
		for i := range r0 {
			x0, x2 := goldilocksSplit(r0[i], goldilocksScale(r2[i], w))
			x1, x3 := goldilocksSplit(r1[i], goldilocksScale(r3[i], w))
			r0[i], r1[i] = goldilocksSplit(x0, goldilocksScale(x1, left))
			r2[i], r3[i] = goldilocksSplit(x2, goldilocksScale(x3, right))
		}
	}
}

// inverseGoldilocks is [tree.inverseGeneric] in the same way.
func inverseGoldilocks(radix int, a, shifted []uint64, node, stride, width int) {
	for at := 0; at < len(a); at, node = at+radix*stride, node+1 {
		w, r0, r1 := shifted[node], a[at:][:width], a[at+stride:][:width]
		if radix == 2 {
			for i := range r0 {
				sum, difference := goldilocksSplit(r0[i], r1[i])
				r0[i], r1[i] = sum, goldilocksScale(difference, w)
			}
			continue
		}
		left, right, r2, r3 := shifted[2*node], shifted[2*node+1], a[at+2*stride:][:width], a[at+3*stride:][:width]
		for i := range r0 {
			x0, x1 := goldilocksSplit(r0[i], r1[i])
			x2, x3 := goldilocksSplit(r2[i], r3[i])
			x0, x2 = goldilocksSplit(x0, x2)
			x1, x3 = goldilocksSplit(goldilocksScale(x1, left), goldilocksScale(x3, right))
			r0[i], r1[i], r2[i], r3[i] = x0, x1, goldilocksScale(x2, w), goldilocksScale(x3, w)
		}
	}
}

func scaleGoldilocks(dst, a []uint64, shifted uint64, add bool) {
	for i, x := range a {
		product := goldilocksScale(x, shifted)
		if add {
			product = goldilocksAdd(product, dst[i])
		}
		dst[i] = product
	}
}

func multiplyGoldilocks(dst, a, b []uint64, add bool) {
	for i := range dst {
		product := goldilocksMul(a[i], b[i])
		if add {
			product = goldilocksAdd(product, dst[i])
		}
		dst[i] = product
	}
}
