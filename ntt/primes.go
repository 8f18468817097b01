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
// the given order, a power of two, and suits a [Plan]. Pass a result as the next
// bound to list more.
func Prime[T Element](below T, order int) (T, error) {
	if err := checkOrder(order); err != nil {
		return 0, err
	}
	step, limit := uint64(max(order, 2)), min(uint64(below), 1<<primeBits[T]())
	for multiple := (max(limit, 2) - 2) / step; multiple > 0; multiple-- {
		if p := multiple*step + 1; numeric.IsPrime(p) {
			return T(p), nil
		}
	}
	return 0, fmt.Errorf("no prime below %d has a root of order %d: a larger bound, in a uint64, would work", limit, order)
}

// Root returns a root of unity of the given order, a power of two, modulo a
// prime that suits a [Plan]. It is g^((p-1)/order), for the least g that is not
// a square modulo p.
func Root[T Element](p T, order int) (T, error) {
	if err := checkOrder(order); err != nil {
		return 0, err
	}
	q := uint64(p)
	var fault string
	switch {
	case q >= 1<<primeBits[T]():
		fault = fmt.Sprintf("is not below 2^%d", primeBits[T]())
	case q == 2 || !numeric.IsPrime(q):
		fault = "is not an odd prime"
	case (q-1)%uint64(order) != 0:
		fault = fmt.Sprintf("has roots of order up to %d, not %d", (q-1)&-(q-1), order)
	default:
		return T(rootOf(q, order)), nil
	}
	return 0, fmt.Errorf("the modulus %d %s: %s would work, and Convolve takes any modulus", p, fault, suggestPrime(p, order))
}

func suggestPrime[T Element](near T, order int) string {
	for _, below := range []T{near, 1 << 30, 1 << 31} {
		if p, err := Prime(below, order); err == nil {
			return fmt.Sprint(p)
		}
	}
	return "a prime from Prime, in a uint64,"
}

func checkOrder(order int) error {
	if order < 1 || bits.OnesCount(uint(order)) != 1 {
		return fmt.Errorf("the order %d is not a power of two", order)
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
