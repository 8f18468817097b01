package bitpack

import (
	"math/bits"

	"github.com/kangaroo/kangaroo/internal/scratch"
	"github.com/kangaroo/kangaroo/internal/sizes"
	"github.com/kangaroo/kangaroo/kernels"
	"github.com/kangaroo/kangaroo/ntt"
)

// slots is a way to put several coefficients in one element of a transform.
//
// The long operand is cut into stretches, which lie side by side in the bit
// fields of one sequence. Its product with the short operand then holds the
// products of all the stretches, provided that no sum outgrows its field.
type slots struct {
	count, width int
	stretch      int
}

const (
	// slotPrime is below 2^50, for the faster transforms, and has roots of order 2^32.
	slotPrime = 262131<<32 + 1
	slotBits  = 49
	// slotResults bounds the stretches of one round, to keep them in the cache.
	slotResults = 1 << 15
)

// planSlots reports whether packing pays for operands with values up to largest.
func planSlots(long, short int, largest uint32) (s slots, ok bool) {
	if largest >= 1<<16 {
		return s, false
	}
	s.width = bits.Len64(uint64(short) * uint64(largest) * uint64(largest))
	s.count = slotBits / s.width
	if s.count < 3 { // a wide element costs as much as two narrow ones
		return s, false
	}
	s.stretch = min(sizes.CeilDiv(long, s.count), max(slotResults, 16*short))
	// Each stretch grows by the short operand, and very short ones are multiplied directly.
	return s, short >= 48 && s.count*s.stretch > 5*(s.stretch+short)/2
}

// convolve sets dst to the product of a and b modulo p.
func (s slots) convolve(set kernels.Set, dst, a, b []uint32, p uint32) error {
	results := s.stretch + len(b) - 1
	wide, wideLoan := scratch.Borrow[uint64](s.stretch + results)
	defer wideLoan.Return()
	narrow, narrowLoan := scratch.Borrow[uint32](results)
	defer narrowLoan.Return()
	packed, product := wide[:s.stretch], wide[s.stretch:]

	set.Widen(product[:len(b)], b)
	operand, err := ntt.Prepare(product[:len(b)], slotPrime, s.stretch, Options{Tier: set.Tier()})
	if err != nil {
		return err
	}
	modulus := kernels.NewModulus(set, p)
	clear(dst)
	for at := 0; at < len(a); at += s.count * s.stretch {
		count := min(s.count, sizes.CeilDiv(len(a)-at, s.stretch))
		clear(packed)
		for slot := count - 1; slot >= 0; slot-- { // the last may be short, and is then the first in
			stretch := a[at+slot*s.stretch:]
			set.ShiftIn(packed[:min(len(stretch), s.stretch)], stretch, s.width)
		}
		if product, err = operand.Convolve(product, packed); err != nil {
			return err
		}
		for slot := range count {
			sums := dst[at+slot*s.stretch:]
			sums = sums[:min(len(sums), results)]
			set.Extract(narrow[:len(sums)], product, slot*s.width, s.width)
			modulus.ScaleAdd(sums, narrow, 1)
		}
	}
	return nil
}
