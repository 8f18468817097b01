// Package flint multiplies polynomials with FLINT's nmod_poly_mul.
//
//nolint:gocritic // it objects to the pointer checks that cgo writes
package flint

// #cgo LDFLAGS: -lflint -lgmp
// #include <flint/nmod_poly.h>
import "C"

// Version is that of the installed FLINT. The targets are set against 2.9;
// FLINT 3 is several times faster.
const Version string = C.FLINT_VERSION

// A Product holds two factors in FLINT's form, and room for their product.
type Product[T uint32 | uint64] struct {
	x, y, result C.nmod_poly_struct
	length       int
}

// NewProduct copies the coefficients of the factors, lowest first.
func NewProduct[T uint32 | uint64](x, y []T, modulus T) *Product[T] {
	p := &Product[T]{length: len(x) + len(y) - 1}
	initPoly(&p.x, x, modulus)
	initPoly(&p.y, y, modulus)
	initPoly(&p.result, make([]T, p.length), modulus)
	return p
}

func initPoly[T uint32 | uint64](poly *C.nmod_poly_struct, coefficients []T, modulus T) {
	C.nmod_poly_init2(poly, C.ulong(modulus), C.long(len(coefficients)))
	for i, c := range coefficients {
		C.nmod_poly_set_coeff_ui(poly, C.long(i), C.ulong(c))
	}
}

// Multiply computes the product.
func (p *Product[T]) Multiply() { C.nmod_poly_mul(&p.result, &p.x, &p.y) }

// Coefficients returns the product, with the leading zeros that FLINT drops.
func (p *Product[T]) Coefficients() []T {
	coefficients := make([]T, p.length)
	for i := range coefficients {
		coefficients[i] = T(C.nmod_poly_get_coeff_ui(&p.result, C.long(i)))
	}
	return coefficients
}

// Close frees the three polynomials.
func (p *Product[T]) Close() {
	C.nmod_poly_clear(&p.x)
	C.nmod_poly_clear(&p.y)
	C.nmod_poly_clear(&p.result)
}
