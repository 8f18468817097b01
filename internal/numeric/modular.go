package numeric

import (
	"math/big"
	"math/bits"
)

// Goldilocks is the one prime above 2^62 that has transforms.
const Goldilocks uint64 = 1<<64 - 1<<32 + 1

// SubMod returns a-b, for a and b below m.
func SubMod[T ~uint32 | ~uint64](a, b, m T) T {
	if a < b {
		return a - b + m
	}
	return a - b
}

// MulMod returns ab.
func MulMod(a, b, m uint64) uint64 {
	high, low := bits.Mul64(a, b)
	if high >= m {
		high %= m
	}
	_, rem := bits.Div64(high, low, m)
	return rem
}

// PowMod returns a^e.
func PowMod(a, e, m uint64) uint64 {
	power := 1 % m
	for ; e > 0; e, a = e/2, MulMod(a, a, m) {
		if e%2 == 1 {
			power = MulMod(power, a, m)
		}
	}
	return power
}

// InverseMod returns 1/a modulo a prime.
func InverseMod(a, p uint64) uint64 { return PowMod(a, p-2, p) }

// IsPrime reports whether n is prime. It is never wrong below 2^64.
func IsPrime(n uint64) bool { return new(big.Int).SetUint64(n).ProbablyPrime(0) }

// GCD returns the greatest common divisor of two numbers that are not negative.
func GCD(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
