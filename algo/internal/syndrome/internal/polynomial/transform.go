package polynomial

import (
	"math/bits"
	"sync"

	"github.com/kangaroo/kangaroo/internal/mersenne"
	"github.com/kangaroo/kangaroo/internal/numeric"
	"github.com/kangaroo/kangaroo/kernels"
	"github.com/kangaroo/kangaroo/ntt"
)

// maxLogSize is the logarithm of the longest transform.
const maxLogSize = 21

// primes are the largest below 2^50 with such transforms. Their product exceeds
// every sum of 2^27 products of residues.
var primes = [...]uint64{1125899846025217, 1125899831345153, 1125899818762241}

// transforms are the NTTs of one tier. [ntt.Convolve] multiplies in the same way, but
// the algorithms here use most transforms twice or more, and add products before
// they transform them back.
type transforms struct {
	ofLogSize [maxLogSize + 1]func() *[len(primes)]*kernels.Transform[uint64]
	moduli    [len(primes)]kernels.Modulus[uint64]
	target    kernels.Modulus[uint64]

	// For Garner's algorithm, with R[i] for the product of the primes before prime i:
	radix  [len(primes)]uint64              // R[i] modulo 2^61-1
	weight [len(primes)][len(primes)]uint64 // modulo prime i, -R[j]/R[i] for j < i, and then 1/R[i]
}

func newTransforms(set kernels.Set) *transforms {
	t := &transforms{target: kernels.NewModulus(set, uint64(mersenne.P))}
	for logSize := range t.ofLogSize {
		t.ofLogSize[logSize] = sync.OnceValue(func() *[len(primes)]*kernels.Transform[uint64] {
			var each [len(primes)]*kernels.Transform[uint64]
			order := max(1<<logSize, 2)
			for i, p := range primes {
				root, _ := ntt.Root(p, order) // these primes have one
				each[i] = kernels.NewTransform(set, p, root, order)
			}
			return &each
		})
	}
	for i, p := range primes {
		t.moduli[i], t.radix[i] = kernels.NewModulus(set, p), radix(i, mersenne.P)
		t.weight[i][i] = numeric.InverseMod(radix(i, p), p)
		for j := range i {
			t.weight[i][j] = p - numeric.MulMod(radix(j, p), t.weight[i][i], p)
		}
	}
	return t
}

// radix returns the product of the first n primes, modulo m.
func radix(n int, m uint64) uint64 {
	product := uint64(1)
	for _, p := range primes[:n] {
		product = numeric.MulMod(product, p%m, m)
	}
	return product
}

// A spectrum is a list's transform modulo each prime, in borrowed memory. Values are in
// bit-reversed order, so the start of a spectrum is the spectrum of a smaller size.
type spectrum struct {
	values [len(primes)][]uint64
	loan   *numeric.Loan
}

func newSpectrum(size int) spectrum {
	words, loan := numeric.Borrow[uint64](len(primes) * size)
	s := spectrum{loan: loan}
	for i := range s.values {
		s.values[i] = words[i*size:][:size]
	}
	return s
}

func (s spectrum) size() int { return len(s.values[0]) }

func (s spectrum) release() { s.loan.Return() }

func (t *transforms) ofSize(size int) *[len(primes)]*kernels.Transform[uint64] {
	return t.ofLogSize[bits.TrailingZeros(uint(size))]()
}

// forward returns the spectrum of a. Its size is a power of two, from len(a).
func (t *transforms) forward(a []uint64, size int) spectrum {
	s := newSpectrum(size)
	for i, transform := range t.ofSize(size) {
		t.moduli[i].Scale(s.values[i][:len(a)], a, 1)
		clear(s.values[i][len(a):])
		transform.Forward(s.values[i], kernels.Cyclic)
	}
	return s
}

// multiplyInto sets each dst[i] to element from+i of the cyclic product of a and b. It releases a.
func (t *transforms) multiplyInto(dst []uint64, from int, a, b spectrum) {
	for i, transform := range t.ofSize(a.size()) {
		transform.Multiply(a.values[i], a.values[i], b.values[i])
		transform.Inverse(a.values[i], kernels.Cyclic)
	}
	t.combine(dst, from, a)
}

// sumProducts sets each dst[i] to element from+i of the sum of the cyclic products
// a[j]*b[j], which have the size of a[0].
func (t *transforms) sumProducts(dst []uint64, from int, a, b []spectrum) {
	sum := newSpectrum(a[0].size())
	for i, transform := range t.ofSize(sum.size()) {
		transform.Multiply(sum.values[i], a[0].values[i], b[0].values[i])
		for j := 1; j < len(a); j++ {
			transform.MultiplyAdd(sum.values[i], a[j].values[i], b[j].values[i])
		}
		transform.Inverse(sum.values[i], kernels.Cyclic)
	}
	t.combine(dst, from, sum)
}

// combine fills dst from the residues modulo each prime, by Garner's algorithm, and releases those.
func (t *transforms) combine(dst []uint64, from int, residues spectrum) {
	const tile = 1024 // four of which fit in the L1 cache
	for start := 0; start < len(dst); start += tile {
		sum := dst[start:min(start+tile, len(dst))]
		digit := func(i int) []uint64 { return residues.values[i][from+start:][:len(sum)] }
		copy(sum, digit(0))
		for i := 1; i < len(primes); i++ {
			t.moduli[i].Scale(digit(i), digit(i), t.weight[i][i])
			for j := range i {
				t.moduli[i].ScaleAdd(digit(i), digit(j), t.weight[i][j])
			}
			t.target.ScaleAdd(sum, digit(i), t.radix[i])
		}
	}
	residues.release()
}

func releaseAll(spectra []spectrum) {
	for _, s := range spectra {
		s.release()
	}
}
