// Package gmp multiplies integers with GMP's mpz_mul.
package gmp

// #cgo LDFLAGS: -lgmp
// #include <gmp.h>
import "C"

import (
	"math/big"
	"unsafe"
)

// Version is that of the installed GMP.
var Version = C.GoString(C.gmp_version)

// A Product holds two factors in GMP's form, and room for their product.
type Product struct{ x, y, result C.mpz_t }

// NewProduct copies two positive factors.
func NewProduct(x, y *big.Int) *Product {
	p := new(Product)
	initInt(&p.x, x)
	initInt(&p.y, y)
	C.mpz_init(&p.result[0])
	return p
}

func initInt(z *C.mpz_t, x *big.Int) {
	bytes := x.Bytes()
	C.mpz_init(&z[0])
	C.mpz_import(&z[0], C.size_t(len(bytes)), 1, 1, 0, 0, unsafe.Pointer(&bytes[0]))
}

// Multiply computes the product.
func (p *Product) Multiply() { C.mpz_mul(&p.result[0], &p.x[0], &p.y[0]) }

// Bytes returns the product as [big.Int.Bytes] does.
func (p *Product) Bytes() []byte {
	bytes := make([]byte, (C.mpz_sizeinbase(&p.result[0], 2)+7)/8)
	C.mpz_export(unsafe.Pointer(&bytes[0]), nil, 1, 1, 0, 0, &p.result[0])
	return bytes
}

// Close frees the three integers.
func (p *Product) Close() {
	C.mpz_clear(&p.x[0])
	C.mpz_clear(&p.y[0])
	C.mpz_clear(&p.result[0])
}
