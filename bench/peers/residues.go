package main

import "math/rand/v2"

// A word is an element type of package ntt.
type word interface{ uint32 | uint64 }

// residues returns n random values below modulus.
func residues[T word](rng *rand.Rand, n int, modulus T) []T {
	values := make([]T, n)
	for i := range values {
		values[i] = T(rng.Uint64N(uint64(modulus)))
	}
	return values
}
