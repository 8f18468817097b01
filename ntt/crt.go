package ntt

import (
	"math/bits"
	"slices"
	"sync"

	"github.com/kangaroo/kangaroo/internal/numeric"
	"github.com/kangaroo/kangaroo/kernels"
)

const (
	// maxSize is the length of the longest transform in a product. It bounds the
	// cached tables, and longer operands go in partitions.
	maxSize = 1 << 21
	// maxPrimes is enough for MaxLen: of 30 bits below a modulus of 2^31, else of 50.
	maxPrimes = 4
)

// The largest primes below 2^30 and 2^50 that have a root of order maxSize.
var (
	primes30 = [maxPrimes]uint64{1012924417, 1004535809, 998244353, 985661441}
	primes50 = [maxPrimes]uint64{1125899846025217, 1125899831345153, 1125899818762241, 1125899799887873}
)

// enoughPrimes returns the first few primes whose product exceeds every sum of
// so many products of residues modulo m.
func enoughPrimes(primes *[maxPrimes]uint64, terms int, m uint64) []uint64 {
	bound, product := uint256{w0: uint64(terms)}.times(m-1).times(m-1), uint256{w0: 1}
	for i, p := range primes {
		product = product.times(p)
		if product.exceeds(bound) {
			return primes[:i+1]
		}
	}
	panic("ntt: too few primes")
}

// A uint256 has its highest word first.
type uint256 struct{ w3, w2, w1, w0 uint64 }

func (x uint256) times(y uint64) uint256 {
	h0, w0 := bits.Mul64(x.w0, y)
	h1, w1 := bits.Mul64(x.w1, y)
	h2, w2 := bits.Mul64(x.w2, y)
	w1, carry := bits.Add64(w1, h0, 0)
	w2, carry = bits.Add64(w2, h1, carry)
	return uint256{x.w3*y + h2 + carry, w2, w1, w0}
}

func (x uint256) exceeds(y uint256) bool {
	_, borrow := bits.Sub64(y.w0, x.w0, 0)
	_, borrow = bits.Sub64(y.w1, x.w1, borrow)
	_, borrow = bits.Sub64(y.w2, x.w2, borrow)
	_, borrow = bits.Sub64(y.w3, x.w3, borrow)
	return borrow == 1
}

// garner has the constants of Garner's algorithm, which writes a number as the
// sum of digit[i]*M[i], where M[i] is the product of the primes before the i-th.
// Modulo that prime, digit[i] = number/M[i] - the sum of digit[j]*M[j]/M[i].
type garner struct {
	inverse [maxPrimes]uint64            // 1/M[i]
	weight  [maxPrimes][maxPrimes]uint64 // -M[j]/M[i]
}

func newGarner(primes *[maxPrimes]uint64) *garner {
	var g garner
	for i, p := range primes {
		radix := radixes(primes[:], p)
		g.inverse[i] = numeric.InverseMod(radix[i], p)
		for j := range i {
			g.weight[i][j] = p - numeric.MulMod(radix[j], g.inverse[i], p)
		}
	}
	return &g
}

// radixes returns each M[i] modulo m, or modulo 2^64 if that is 0.
func radixes(primes []uint64, m uint64) [maxPrimes]uint64 {
	radix := [maxPrimes]uint64{1}
	for i := 1; i < len(primes); i++ {
		if m == 0 {
			radix[i] = radix[i-1] * primes[i-1]
		} else {
			radix[i] = numeric.MulMod(radix[i-1], primes[i-1], m)
		}
	}
	return radix
}

var (
	garner30 = sync.OnceValue(func() *garner { return newGarner(&primes30) })
	garner50 = sync.OnceValue(func() *garner { return newGarner(&primes50) })
)

// A crt turns residues modulo some primes into residues modulo m, which it takes as a
// [ring] of Ws does.
type crt[W Word] struct {
	*garner
	set      kernels.Set
	primes   int
	moduli   [maxPrimes]kernels.Modulus[W]
	prescale [maxPrimes]W // what the residues must have been multiplied by
	bias     [maxPrimes]W // what is to be added to them, if ones is set
	ones     []W          // a tile of them
	radix    [maxPrimes]uint64
	target   kernels.Modulus[W]
	isNative bool // the only prime is m
}

func newCRT[W Word](set kernels.Set, primes []uint64, m uint64) crt[W] {
	c := crt[W]{garner: garner30(), set: set, primes: len(primes), radix: radixes(primes, m), target: modulusOf(set, W(m))}
	if isWide[W]() {
		c.garner = garner50()
	}
	for i, p := range primes {
		c.moduli[i], c.prescale[i] = kernels.NewModulus(set, W(p)), W(c.inverse[i])
	}
	c.isNative = len(primes) == 1 && primes[0] == m
	return c
}

var (
	ones32 = sync.OnceValue(func() []uint32 { return slices.Repeat([]uint32{1}, tile) })
	ones64 = sync.OnceValue(func() []uint64 { return slices.Repeat([]uint64{1}, tile) })
)

// addBias provides for sums of so many terms of either sign, by adding terms*m*(m-1) to
// each. That is a multiple of m which leaves none negative. Here an m of 0 is 2^64.
func (c *crt[W]) addBias(primes []uint64, terms int, m uint64) {
	if isWide[W]() {
		c.ones = asWords[W](ones64())
	} else {
		c.ones = asWords[W](ones32())
	}
	for i, p := range primes {
		bias := numeric.MulMod(numeric.MulMod(m-1, (m-1)%p+1, p), uint64(terms), p)
		c.bias[i] = W(numeric.MulMod(bias, c.inverse[i], p))
	}
}

// residues are those of some numbers, modulo each prime that is in use.
type residues[W Word] [maxPrimes][]W

func (r *residues[W]) slice(from, to int) (part residues[W]) {
	for i := 0; i < maxPrimes && r[i] != nil; i++ {
		part[i] = r[i][from:to]
	}
	return part
}

// toMixedRadix replaces up to a tile of residues by the digits of Garner's algorithm.
func (c *crt[W]) toMixedRadix(digits *residues[W]) {
	for i := range c.primes {
		if c.ones != nil {
			c.moduli[i].ScaleAdd(digits[i], c.ones, c.bias[i])
		}
		for j := range i {
			c.moduli[i].ScaleAdd(digits[i], digits[j], W(c.weight[i][j]))
		}
	}
}

// combine fills dst from the residues, which it overwrites.
func combine[T Element, W Word](c *crt[W], dst []T, all residues[W]) {
	for at := 0; at < len(dst); at += tile {
		end := min(at+tile, len(dst))
		digits := all.slice(at, end)
		c.toMixedRadix(&digits)
		sum := digits[0]
		if !c.isNative && !c.target.Reduced(sum) {
			c.target.Scale(sum, sum, 1)
		}
		for i := 1; i < c.primes; i++ {
			c.target.ScaleAdd(sum, digits[i], W(c.radix[i]))
		}
		convert(c.set, dst[at:end], sum)
	}
}
