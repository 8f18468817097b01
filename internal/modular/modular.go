// Package modular is scalar arithmetic modulo any m from 1 to 2^64-1, for
// setting up the kernels.
package modular

import (
	"math/big"
	"math/bits"
)

// Sub returns a-b, for a and b below m.
func Sub[T uint32 | uint64](a, b, m T) T {
	if a < b {
		return a - b + m
	}
	return a - b
}

// Mul returns ab.
func Mul(a, b, m uint64) uint64 {
	high, low := bits.Mul64(a, b)
	if high >= m {
		high %= m
	}
	_, rem := bits.Div64(high, low, m)
	return rem
}

// Pow returns a^e.
func Pow(a, e, m uint64) uint64 {
	power := 1 % m
	for ; e > 0; e, a = e/2, Mul(a, a, m) {
		if e%2 == 1 {
			power = Mul(power, a, m)
		}
	}
	return power
}

// Inverse returns 1/a modulo a prime.
func Inverse(a, p uint64) uint64 { return Pow(a, p-2, p) }

// IsPrime reports whether n is prime. It is never wrong below 2^64.
func IsPrime(n uint64) bool { return new(big.Int).SetUint64(n).ProbablyPrime(0) }

// GCD returns the greatest common divisor of two numbers that are not negative.
func GCD(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
