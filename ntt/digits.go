package ntt

import (
	"math/bits"
	"sync"
)

// An integer is cut into digits of a width in bits: as wide as two primes allow, or whole
// limbs for three primes. The results of their convolution are more than twice as wide,
// and carrying makes limbs of them again.

const (
	// digitGroup digits of any width fill whole limbs.
	digitGroup = 64
	// minWidth keeps within one limb the carry from a result below two primes.
	minWidth = 37
)

// digitCount returns the number of digits in so many [big.Word].
func digitCount(words, width int) int {
	return int((int64(words)*bits.UintSize + int64(width) - 1) / int64(width))
}

// splitLimbs sets digits to those of limbs, for a width below 64.
func splitLimbs(digits, limbs []uint64, width int) {
	mask, at, shift := uint64(1)<<width-1, 0, 0
	for i := range digits {
		digit := limbs[at] >> (shift & 63)
		shift += width
		if shift >= 64 {
			at, shift = at+1, shift-64
			if at < len(limbs) {
				digit |= limbs[at] << ((width - shift) & 63)
			}
		}
		digits[i] = digit & mask
	}
}

// A carry is what a range of results adds to the limbs after its own.
type carry [2]uint64

// A carrier turns ranges of results into limbs. Goroutines may give it the ranges in any order.
type carrier struct {
	crt     *crt[uint64]
	product []uint64
	width   int

	mutex   sync.Mutex
	pending []pendingCarry
}

type pendingCarry struct {
	limb  int
	carry carry
}

// newCarrier needs a product with room for the last carry.
func newCarrier(c *crt[uint64], product []uint64, width int) *carrier {
	clear(product[len(product)-len(carry{}):])
	return &carrier{crt: c, product: product, width: width}
}

// store takes whole groups of results, from the given one on, and overwrites them.
func (c *carrier) store(first int, results residues[uint64]) {
	limb, out := first/digitGroup*c.width, carry{}
	for at := 0; at < len(results[0]); at += tile {
		part := results.slice(at, min(at+tile, len(results[0])))
		limbs := c.product[limb:][:len(part[0])/digitGroup*c.width]
		c.crt.toMixedRadix(&part)
		if c.width == 64 {
			out = carryThree(limbs, part[0], part[1], part[2], out)
		} else {
			out[0] = carryTwo(limbs, part[0], part[1], c.width, out[0])
		}
		limb += len(limbs)
	}
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.pending = append(c.pending, pendingCarry{limb, out})
}

// finish adds the carry of each range.
func (c *carrier) finish() {
	for _, p := range c.pending {
		limbs := c.product[p.limb:]
		var bit uint64
		limbs[0], bit = bits.Add64(limbs[0], p.carry[0], 0)
		limbs[1], bit = bits.Add64(limbs[1], p.carry[1], bit)
		for i := 2; bit != 0; i++ {
			limbs[i], bit = bits.Add64(limbs[i], 0, bit)
		}
	}
}

// carryTwo takes the results d0 + p0*d1, for the first of [primes50].
func carryTwo(limbs, d0, d1 []uint64, width int, in uint64) (out uint64) {
	p0, mask, d1 := primes50[0], uint64(1)<<width-1, d1[:len(d0)]
	var limb uint64
	at, filled := 0, 0
	for i, d := range d0 {
		high, low := bits.Mul64(d1[i], p0)
		low, bit := bits.Add64(low, d+in, 0)
		in = low>>(width&63) | (high+bit)<<(-width&63)
		digit := low & mask
		limb |= digit << (filled & 63)
		filled += width
		if filled >= 64 {
			limbs[at] = limb
			at, filled = at+1, filled-64
			limb = digit >> ((width - filled) & 63)
		}
	}
	return in
}

// carryThree takes the results d0 + p0*(d1 + p1*d2), each at its own limb.
func carryThree(limbs, d0, d1, d2 []uint64, in carry) (out carry) {
	p0, p1, c0, c1 := primes50[0], primes50[1], in[0], in[1]
	d0, d1, d2 = d0[:len(limbs)], d1[:len(limbs)], d2[:len(limbs)]
	for i := range limbs {
		upperHigh, upperLow := bits.Mul64(d2[i], p1)
		upperLow, bit := bits.Add64(upperLow, d1[i], 0)
		upperHigh, _ = bits.Add64(upperHigh, 0, bit)

		v1, v0 := bits.Mul64(upperLow, p0)
		v0, bit = bits.Add64(v0, d0[i], 0)
		v1, _ = bits.Add64(v1, c1, bit) // below 2^51

		v2, middle := bits.Mul64(upperHigh, p0)
		limbs[i], bit = bits.Add64(v0, c0, 0)
		c0, bit = bits.Add64(v1, middle, bit)
		c1, _ = bits.Add64(v2, 0, bit)
	}
	return carry{c0, c1}
}
