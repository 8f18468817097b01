package trial

import (
	"math/big"
	"math/bits"
	"slices"
	"testing"

	"github.com/kangaroo/kangaroo/fuzz/reference"
	"github.com/kangaroo/kangaroo/internal/numeric"
)

// A Word holds a residue.
type Word interface{ uint32 | uint64 }

// Residues returns n words for the modulus m: random, extreme, or not reduced.
func Residues[E Word](t *T, n int, m E) []E {
	extreme := func(int) E { return OneOf(t, 0, 1, m/2, m/2+1, m-1) % m }
	random := func(int) E { return E(t.Word()) % m }
	if uint64(m) == numeric.Goldilocks { // whose carries depend on the halves of a word
		half := func() uint64 { return OneOf[uint64](t, 0, 1, 2, 1<<31, 1<<32-2, 1<<32-1) }
		extreme = func(int) E { return E(half()<<32|half()) % m }
	}
	a := Fill(n, OneOf(t, random, random, extreme, func(int) E { return m - 1 }))
	if n > 0 && t.IntN(5) == 0 {
		for range OneOf(t, 1, n) {
			a[t.IntN(n)] = OneOf(t, m, m+1, ^E(0), ^E(0)/2+1, E(t.Word()))
		}
	}
	return a
}

// AnyModulus favours those on either side of where a kernel changes its method.
func AnyModulus[E Word](t *T) E {
	near := E(uint64(1)<<OneOf(t, 1, 2, 8, 16, 30, 31, 32, 50, 62, 63, 64) + t.Uint64N(3) - 1)
	return max(OneOf(t, near, near, near, near, E(t.Word()), E(t.Word()), E(t.Word())>>t.IntN(64), E(t.Word())>>t.IntN(64), goldilocks[E](t, 0)), 2)
}

// TransformPrime returns a prime just below a size at which the arithmetic
// changes, where it has the least room, or a random one.
func TransformPrime[E Word](t *T, order int) E {
	sizes := []int{30, 31}
	if uint64(^E(0)) > 1<<32 {
		if t.IntN(5) == 0 {
			return goldilocks[E](t, order)
		}
		sizes = []int{50, 50, 51, 62}
	}
	below := uint64(1) << OneOf(t, sizes...)
	if t.IntN(4) == 0 {
		below = max(below>>t.IntN(40), 64*uint64(order))
	}
	return primeBelow(E(below))(t, order)
}

// EachField runs a check at each length with the largest prime of each kind of
// arithmetic. The few random rounds of an emulator would miss some of the kernels.
func EachField(t *testing.T, seeds uint64, narrow func(*T, PrimeSource[uint32]), wide func(*T, PrimeSource[uint64]), lengths ...int) {
	arena := newArena(t)
	for _, c := range []Check{
		func(t *T) { narrow(t, primeBelow[uint32](1<<30)) },
		func(t *T) { narrow(t, primeBelow[uint32](1<<31)) },
		func(t *T) { wide(t, primeBelow[uint64](1<<50)) },
		func(t *T) { wide(t, primeBelow[uint64](1<<62)) },
		func(t *T) { wide(t, goldilocks[uint64]) },
	} {
		for _, n := range lengths {
			for seed := range seeds {
				c.run(t, arena, n, seed, placement{atEnd: seed%2 == 0}, nil)
			}
		}
	}
}

// A PrimeSource returns a prime that has roots of an order.
type PrimeSource[E Word] func(t *T, order int) E

func goldilocks[E Word](*T, int) E {
	p := numeric.Goldilocks
	return E(p)
}

// primeBelow gives the largest such prime below a limit.
func primeBelow[E Word](limit E) PrimeSource[E] {
	return func(t *T, order int) E {
		step := uint64(order)
		for p := (uint64(limit)-2)/step*step + 1; p > 2; p -= step {
			if new(big.Int).SetUint64(p).ProbablyPrime(0) {
				return E(p)
			}
		}
		t.Failf("no prime below %d has roots of order %d", limit, order)
		return 0
	}
}

// Lengths returns those of two operands, the longer of about t.N.
func (t *T) Lengths() (a, b int) {
	a = t.N
	if t.IntN(3) == 0 { // around a power of two
		a = max(1<<bits.Len(uint(t.N))/2+t.IntN(5)-2, 0)
	}
	b = OneOf(t, a, t.IntN(a+1), t.IntN(a/16+2), t.IntN(min(a, 200)+1))
	if t.IntN(2) == 0 {
		return b, a
	}
	return a, b
}

// CheckProduct compares a short product with the schoolbook's. Of a long one it
// checks some elements, and the values at 1, -1 and a random point.
func CheckProduct[E Word](t *T, product, a, b []E, m E) {
	if len(a) == 0 || len(b) <= 20_000/len(a) {
		SameSlice(t, product, reference.Convolve(a, b, m))
		return
	}
	Same(t, len(product), len(a)+len(b)-1)
	Same(t, slices.Max(product) < m, true)
	for _, i := range []int{0, len(a) - 1, len(product) - 1, t.IntN(len(product))} {
		Same(t, product[i], reference.Coefficient(a, b, m, i))
	}
	for _, x := range []E{1, m - 1, E(t.Uint64())} {
		values := reference.Convolve([]E{reference.Evaluate(a, x, m)}, []E{reference.Evaluate(b, x, m)}, m)
		Same(t, reference.Evaluate(product, x, m), values[0])
	}
}
