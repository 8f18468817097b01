package reference

import "math/big"

// Convolve returns the product of the polynomials a and b modulo m, or nil if
// either is empty. Coefficients come lowest first.
func Convolve[T uint32 | uint64](a, b []T, m T) []T {
	if len(a) == 0 || len(b) == 0 {
		return nil
	}
	c := make([]T, len(a)+len(b)-1)
	for i := range c {
		c[i] = Coefficient(a, b, m, i)
	}
	return c
}

// Coefficient returns element i of [Convolve], in linear time, for spot checks of a
// long product.
func Coefficient[T uint32 | uint64](a, b []T, m T, i int) T {
	var sum, x, y, product big.Int
	for j := max(i-len(b)+1, 0); j <= min(i, len(a)-1); j++ {
		sum.Add(&sum, product.Mul(x.SetUint64(uint64(a[j])), y.SetUint64(uint64(b[i-j]))))
	}
	return T(sum.Mod(&sum, x.SetUint64(uint64(m))).Uint64())
}

// Evaluate returns the value of the polynomial a at x, modulo m, in linear time.
// A transform is such values at the powers of a root of unity.
func Evaluate[T uint32 | uint64](a []T, x, m T) T {
	var value, term, product, quotient big.Int
	point, modulus := new(big.Int).SetUint64(uint64(x)), new(big.Int).SetUint64(uint64(m))
	for i := len(a) - 1; i >= 0; i-- {
		product.Mul(&value, point)
		quotient.QuoRem(product.Add(&product, term.SetUint64(uint64(a[i]))), modulus, &value)
	}
	return T(value.Uint64())
}

// CarrylessMul returns the product of two polynomials over GF(2), whose
// coefficients are the bits of the words, lowest first. It has len(a)+len(b) words.
func CarrylessMul(a, b []uint64) []uint64 {
	c := make([]uint64, len(a)+len(b))
	for bit := range 64 * len(a) {
		if a[bit/64]>>(bit%64)&1 == 1 {
			for j, word := range b {
				c[bit/64+j] ^= word << (bit % 64)
				c[bit/64+j+1] ^= word >> (64 - bit%64)
			}
		}
	}
	return c
}
