package ntt

import (
	"fmt"
	"math/bits"

	"github.com/kangaroo/kangaroo/internal/numeric"
)

// primeBits is the size of the largest primes that transforms take.
func primeBits[T Element]() int {
	if isWide[T]() {
		return 62
	}
	return 31
}

// Prime returns the largest prime below the bound that has a root of unity of
// the given order, a power of two. So that it suits a [Plan], it is also below 2^31
// in a uint32 and 2^62 in a uint64. Pass a result as the next bound to list more.
func Prime[T Element](below T, order int) (T, error) {
	if err := checkOrder(order); err != nil {
		return 0, err
	}
	limit := min(uint64(below), 1<<primeBits[T]())
	if p, ok := primeBelow(limit, order); ok {
		return T(p), nil
	}
	return 0, noPrimeError[T](limit, order)
}

func primeBelow(limit uint64, order int) (p uint64, ok bool) {
	step := uint64(max(order, 2))
	for multiple := (max(limit, 2) - 2) / step; multiple > 0; multiple-- {
		if numeric.IsPrime(multiple*step + 1) {
			return multiple*step + 1, true
		}
	}
	return 0, false
}

// Root returns a root of unity of the given order, a power of two, modulo a
// prime that suits a [Plan]. It is g^((p-1)/order), for the least g that is not
// a square modulo p.
func Root[T Element](p T, order int) (T, error) {
	if err := checkOrder(order); err != nil {
		return 0, err
	}
	if err := checkModulus(p, order, "an order", 1); err != nil {
		return 0, err
	}
	return T(rootOf(uint64(p), order)), nil
}

// fits reports whether transforms in elements T take a prime of that size.
func fits[T Element](p uint64) bool {
	return p < 1<<primeBits[T]() || isWide[T]() && p == numeric.Goldilocks
}

func isOddPrime(p uint64) bool { return p != 2 && numeric.IsPrime(p) }

// highestOrder returns the highest power of two that is the order of a root modulo p.
func highestOrder(p uint64) uint64 { return (p - 1) & -(p - 1) }

func checkOrder(order int) error {
	if order < 1 || bits.OnesCount(uint(order)) != 1 {
		return fmt.Errorf("the order %d is not a power of two, as that of every transform here is", order)
	}
	return nil
}

func rootOf(p uint64, order int) uint64 {
	g := uint64(2)
	for numeric.PowMod(g, (p-1)/2, p) == 1 {
		g++
	}
	return numeric.PowMod(g, (p-1)/uint64(order), p)
}

func hasOrder(root uint64, order int, p uint64) bool {
	if order == 1 {
		return root%p == 1
	}
	return numeric.PowMod(root, uint64(order/2), p) == p-1
}
