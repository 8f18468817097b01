package mersenne

import "sync"

const order = P - 1

// orderFactors are the prime powers whose product is the order of the group.
var orderFactors = []uint64{2, 9, 25, 7, 11, 13, 31, 41, 61, 151, 331, 1321}

// logShares maps x^(order/m), for each factor m, to the number that is Log(x)
// modulo m and 0 modulo the other factors.
var logShares = sync.OnceValue(func() map[uint64]uint64 {
	shares := make(map[uint64]uint64)
	for _, m := range orderFactors {
		step, power := Pow(Pow(Generator, order/m), order/m), uint64(1)
		for t := range m {
			shares[power], power = t*(order/m), Mul(power, step)
		}
	}
	return shares
})

// Log returns the e below P-1 with Generator^e = x, for x other than 0. It is
// the method of Pohlig and Hellman.
func Log(x uint64) uint64 { return sumShares(x, orderFactors) }

// sumShares takes an x that has been raised to all the factors but those given.
func sumShares(x uint64, factors []uint64) uint64 {
	if len(factors) == 1 {
		return logShares()[x]
	}
	left, right := factors[:len(factors)/2], factors[len(factors)/2:]
	return (sumShares(Pow(x, product(right)), left) + sumShares(Pow(x, product(left)), right)) % order
}

func product(factors []uint64) uint64 {
	p := uint64(1)
	for _, m := range factors {
		p *= m
	}
	return p
}
