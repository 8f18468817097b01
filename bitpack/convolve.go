package bitpack

import (
	"fmt"
	"math/bits"

	"github.com/kangaroo/kangaroo/internal/scratch"
	"github.com/kangaroo/kangaroo/internal/sizes"
	"github.com/kangaroo/kangaroo/kernels"
	"github.com/kangaroo/kangaroo/ntt"
)

// Convolve returns the product of the polynomials a and b modulo p, which is any
// number from 2, in the narrowest fields that hold p-1. Its length is
// a.Len()+b.Len()-1, or 0 if either is empty, and may be up to [ntt.MaxLen].
//
// The inputs may have any widths, and fields that are not below p are taken as
// their residues. The result is in the memory of dst if that has the capacity
// and is apart from a and b.
//
// Modulo 2 it multiplies whole words without carries. Otherwise it puts several
// coefficients in each element of a transform, where their sums fit and that is
// faster, which is when one operand is much the shorter.
func Convolve(dst, a, b Vector, p uint32, opts ...Options) (Vector, error) {
	if p < 2 {
		return Vector{}, fmt.Errorf("the modulus is %d: any from 2 would work", p)
	}
	dst, a, b, err := prepareProduct(dst, a, b, bits.Len32(p-1), opts)
	if err != nil || dst.n == 0 {
		return dst, err
	}
	set := dst.set
	if p == 2 {
		x, y := parities(set, a), parities(set, b)
		buffer, loan := scratch.Borrow[uint64](len(x) + len(y) + kernels.CarrylessScratch(len(x), len(y)))
		defer loan.Return()
		set.CarrylessMul(buffer, x, y, buffer[len(x)+len(y):])
		copy(dst.words, buffer)
		return dst, nil
	}
	product, loan := scratch.Borrow[uint32](dst.n)
	defer loan.Return()
	if err := convolveUnpacked(set, product, a, b, p, p-1); err != nil {
		return Vector{}, err
	}
	set.Pack(dst.words, product, dst.width)
	return dst, nil
}

// prepareProduct makes room for a product, and returns the longer operand first.
func prepareProduct(dst, a, b Vector, width int, opts []Options) (product, long, short Vector, err error) {
	if a.n < b.n {
		a, b = b, a
	}
	if a.n > ntt.MaxLen+1-b.n {
		return product, a, b, fmt.Errorf("lengths of %d and %d are too long: a product of up to %d would work", a.n, b.n, ntt.MaxLen)
	}
	if product.set, err = kernelsFor(opts); err != nil {
		return Vector{}, a, b, err
	}
	if product.width = width; b.n > 0 {
		product.n = a.n + b.n - 1
	}
	product.words = sizes.Result(dst.words, sizes.Words(product.n, width), a.words, b.words)
	return product, a, b, nil
}

// residues unpacks v, modulo p.
func residues(set kernels.Set, dst []uint32, v Vector, p uint32) {
	set.Unpack(dst, v.words, v.width)
	if modulus := kernels.NewModulus(set, p); !modulus.Reduced(dst) {
		modulus.Scale(dst, dst, 1)
	}
}

// parities returns the lowest bit of each field.
func parities(set kernels.Set, v Vector) []uint64 {
	if v.width == 1 {
		return v.words
	}
	values, words := make([]uint32, v.n), make([]uint64, sizes.Words(v.n, 1))
	residues(set, values, v, 2)
	set.Pack(words, values, 1)
	return words
}

// convolveUnpacked sets dst to the product modulo p, of operands whose residues
// are at most largest.
func convolveUnpacked(set kernels.Set, dst []uint32, a, b Vector, p, largest uint32) error {
	buffer, loan := scratch.Borrow[uint32](a.n + b.n)
	defer loan.Return()
	x, y := buffer[:a.n], buffer[a.n:]
	residues(set, x, a, p)
	residues(set, y, b, p)
	if s, ok := planSlots(a.n, b.n, largest); ok {
		return s.convolve(set, dst, x, y, p)
	}
	_, err := ntt.Convolve(dst, x, y, p, Options{Tier: set.Tier()})
	return err
}
