package polynomial

import (
	"sync"

	"github.com/kangaroo/kangaroo/internal/mersenne"
	"github.com/kangaroo/kangaroo/internal/numeric"
)

// A Chirp evaluates polynomials at the first powers of g, the generator, by Bluestein's
// chirp transform. With C(i) = i(i-1)/2, the exponent ij is C(i+j) - C(i) - C(j), which
// turns all the values into one product with the chirp g^C(i). It is safe for concurrent use.
type Chirp struct {
	ring     *Ring
	size     int // of the transform of a whole block
	blockLen int

	tables   func() (chirp, inverse []uint64)
	spectrum func() spectrum // of the chirp
}

// NewChirp returns the transform for so many points. On first use it builds tables
// of 120 to 240 bytes for each.
func (r *Ring) NewChirp(points int) *Chirp {
	size := numeric.CeilPowerOfTwo(max(3*points, 1024))
	c := &Chirp{ring: r, size: size, blockLen: size - points + 1}
	c.tables = sync.OnceValues(func() (chirp, inverse []uint64) {
		return chirpOf(mersenne.Generator, size), chirpOf(mersenne.Inverse(mersenne.Generator), c.blockLen)
	})
	c.spectrum = sync.OnceValue(func() spectrum {
		chirp, _ := c.tables()
		return r.forward(chirp, size)
	})
	return c
}

func chirpOf(g uint64, n int) []uint64 {
	chirp, value, ratio := make([]uint64, n), uint64(1), uint64(1)
	for i := range chirp {
		chirp[i], value, ratio = value, mersenne.Mul(value, ratio), mersenne.Mul(ratio, g)
	}
	return chirp
}

// BlockLen returns how many coefficients one transform takes.
func (c *Chirp) BlockLen() int { return c.blockLen }

// Extend takes the values of a polynomial at some of the first points, and appends
// coefficients to it. For n of those and m values it takes O((n+m) log min(n, m)) time.
func Extend[T byte | uint64](c *Chirp, values []uint64, coefficients []T) {
	chirp, inverse := c.tables()
	scratch, loan := numeric.Borrow[uint64](len(values) + min(len(coefficients), c.blockLen))
	defer loan.Return()
	sums := scratch[:len(values)]
	for len(coefficients) > 0 {
		n := min(len(coefficients), c.blockLen)
		weighted := scratch[len(values):][:n]
		for i, x := range coefficients[:n] {
			weighted[i] = mersenne.Mul(uint64(x), inverse[n-1-i])
		}
		coefficients = coefficients[n:]
		if c.ring.fillsBlock(n, len(values), c.size) {
			c.ring.multiplyInto(sums, n-1, c.ring.forward(weighted, c.size), c.spectrum())
		} else {
			c.ring.product(sums, chirp, weighted, n-1)
		}
		step, shift := mersenne.Pow(mersenne.Generator, uint64(n)), uint64(1)
		for j, sum := range sums {
			values[j], shift = mersenne.Sum{}.AddMul(values[j], shift).AddMul(sum, inverse[j]).Residue(), mersenne.Mul(shift, step)
		}
	}
}
