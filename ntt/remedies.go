package ntt

import (
	"fmt"

	"github.com/kangaroo/kangaroo/internal/numeric"
)

// These are the errors for a length, a prime and a root that do not suit each other. Each
// remedy works as it stands. The first changes the least: another prime or root gives
// other results, which is no help to one who follows a standard.

// lengthError is for a length that no plan has. Each unit of length takes perUnit of a root's order.
func lengthError[T Element](p T, n int, perUnit uint64) error {
	length := uint64(numeric.CeilPowerOfTwo(min(max(n, 1), MaxPlanLen)))
	if isOddPrime(uint64(p)) {
		length = min(length, highestOrder(uint64(p))/perUnit)
	}
	if err := checkModulus(p, int(length*perUnit), "a length", perUnit); err != nil {
		return fmt.Errorf("the length %d is not a power of two up to %d, and for %d %w", n, MaxPlanLen, length, err)
	}
	return fmt.Errorf("the length %d is not a power of two up to %d: %d would work, and Convolve takes any length", n, MaxPlanLen, length)
}

// checkModulus returns an error unless p has transforms with a root of the order. The
// caller asked for that as a size, which is "an order" or "a length" of order/perUnit.
func checkModulus[T Element](modulus T, order int, size string, perUnit uint64) error {
	p := uint64(modulus)
	var fault, remedy string
	switch {
	case !isOddPrime(p):
		fault, remedy = "is not an odd prime", otherPrime(modulus, order)
	case !fits[uint64](p):
		fault, remedy = "is not below 2^62, nor is it 2^64 - 2^32 + 1", otherPrime(modulus, order)
	case highestOrder(p) < uint64(order):
		fault = fmt.Sprintf("has roots of order up to %d, not %d", highestOrder(p), order)
		remedy = fmt.Sprintf("%s of up to %d%s, or %s,", size, highestOrder(p)/perUnit, neededType[T](p), otherPrime(modulus, order))
	case !fits[T](p):
		return fmt.Errorf("the modulus %d is not below 2^31, as it must be in a uint32: the same prime in a uint64 would work", p)
	default:
		return nil
	}
	return fmt.Errorf("the modulus %d %s: %s would work, and Convolve takes any modulus", p, fault, remedy)
}

func neededType[T Element](p uint64) string {
	if fits[T](p) {
		return ""
	}
	return " in a uint64"
}

// otherPrime names a prime with a root of the order: one near the given one, or else a fast one.
func otherPrime[T Element](near T, order int) string {
	for _, limit := range []uint64{min(uint64(near), 1<<primeBits[T]()), 1 << 30, 1 << 31, 1 << 50, 1 << 62} {
		if p, ok := primeBelow(limit, order); ok {
			return fmt.Sprintf("the prime %d%s", p, neededType[T](p))
		}
	}
	return "a lower order with a prime from Prime"
}

func noPrimeError[T Element](limit uint64, order int) error {
	remedy, step := "a lower order", uint64(max(order, 2))
	for p := step + 1; p < 1<<62; p += step {
		if numeric.IsPrime(p) {
			remedy = fmt.Sprintf("a bound above %d%s", p, neededType[T](p))
			break
		}
	}
	return fmt.Errorf("no prime below %d has a root of order %d: %s would work", limit, order, remedy)
}

// rootError is for a root that does not have the order which a plan needs.
func rootError(p uint64, order int, o Options) error {
	actual := uint64(1) // or beyond the highest order, if the root's is no power of two
	for power := o.Root % p; power != 1 && actual <= highestOrder(p); power = numeric.MulMod(power, power, p) {
		actual *= 2
	}
	fault := fmt.Sprintf("the root %d has order %d modulo %d, not %d", o.Root, actual, p, order)
	exponent := actual / uint64(order)
	if actual > highestOrder(p) { // a generator, perhaps
		fault = fmt.Sprintf("the root %d does not have order %d modulo %d", o.Root, order, p)
		exponent = (p - 1) / uint64(order)
	}
	power := numeric.PowMod(o.Root, exponent, p)
	switch {
	case actual <= highestOrder(p) && !o.Negacyclic && actual == 2*uint64(order):
		return fmt.Errorf("%s: the option Negacyclic would work, for products modulo x^%d + 1", fault, order)
	case o.Negacyclic && actual == uint64(order/2):
		return fmt.Errorf("%s: it would work without the option Negacyclic, for products modulo x^%d - 1; with it, %d would", fault, actual, rootOf(p, order))
	case hasOrder(power, order, p):
		return fmt.Errorf("%s: its power %d would work", fault, power)
	}
	return fmt.Errorf("%s: %d would work, which is the default", fault, rootOf(p, order))
}
