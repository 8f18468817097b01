package ntt_test

import (
	"fmt"
	"math/bits"
	"slices"
	"testing"

	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/internal/numeric"
	"github.com/kangaroo/kangaroo/internal/trial"
	"github.com/kangaroo/kangaroo/ntt"
)

var convolveFolded = trial.BothWords(checkFolded[uint32], checkFolded[uint64])

func TestCyclicProducts(t *testing.T) {
	convolveFolded.Sweep(t, 70, 1<<14, 1<<15, 1<<16)
	convolveFolded.Rounds(t, 300, 5000)
}
func FuzzCyclicProducts(f *testing.F) { convolveFolded.Fuzz(f, 10_000) }

// checkFolded relies on the whole products, which have tests of their own.
func checkFolded[T ntt.Word](t *trial.T) {
	n := trial.OneOf(t, t.N, 1<<bits.Len(uint(t.N))/2, 1<<bits.Len(uint(t.N))/2)
	order := numeric.CeilPowerOfTwo(max(n, 64))
	m := trial.OneOf(t, 0, trial.AnyModulus[T](t), trial.AnyModulus[T](t), trial.TransformPrime[T](t, order<<t.IntN(2)), trial.OneOf[T](t, 3, 3329, 12289))
	a, b := drawWords(t, n, m), drawWords(t, trial.OneOf(t, n, n, t.IntN(n+1), t.IntN(n/16+1)), m)
	isSquare := t.IntN(5) == 0
	if isSquare {
		b = a
	}
	t.About = fmt.Sprintf("%T m=%d, %dx%d", m, m, len(a), len(b))
	whole := wholeProduct(a, b, m)
	sums, differences := make([]T, n), make([]T, n)
	copy(sums, whole)
	copy(differences, whole)
	for i := n; i < len(whole); i++ {
		sums[i-n] = numeric.SubMod(whole[i-n], numeric.SubMod(0, whole[i], m), m)
		differences[i-n] = numeric.SubMod(whole[i-n], whole[i], m)
	}
	t.EachTier(func(tier dispatch.Tier) {
		opts, a, b := ntt.Options{Tier: tier}, trial.Guarded(t, a), trial.Guarded(t, b)
		if isSquare {
			b = a
		}
		trial.SameSlice(t, must(ntt.ConvolveCyclic(trial.Dirty[T](t, n), a, b, m, opts)), sums)
		trial.SameSlice(t, must(ntt.ConvolveNegacyclic(trial.Dirty[T](t, n), b, a, m, opts)), differences)
	})
}

func wholeProduct[T ntt.Word](a, b []T, m T, opts ...ntt.Options) []T {
	if m == 0 {
		return must(ntt.ConvolveWrapping(nil, a, b, opts...))
	}
	return must(ntt.Convolve(nil, a, b, m, opts...))
}

// The first element is the most negative sum, and the last the most positive. The moduli
// lie on both sides of where each number of primes, and the floating-point transform, give out.
func TestNegacyclicExtremes(t *testing.T) {
	const n = 256
	for m := uint64(2); m < 1<<63; m += m/8 + 1 {
		a := slices.Repeat([]uint64{m - 1}, n)
		for i, c := range must(ntt.ConvolveNegacyclic(nil, a, slices.Clone(a), m)) {
			if want := numeric.SubMod(uint64(i+1)%m, uint64(n-1-i)%m, m); c != want {
				t.Fatalf("modulus %d: element %d is %d, want %d", m, i, c, want)
			}
		}
	}
}

// Only a modulus with roots of its own has transforms of these lengths.
func TestCyclicProductsPastTheBuiltInPrimes(t *testing.T) {
	if testing.Short() {
		t.Skip("too long for an emulator")
	}
	const n = 1 << 21
	for _, m := range []uint32{998244353, 1012924417} {
		a := slices.Repeat([]uint32{m - 1}, n)
		for i, c := range must(ntt.ConvolveNegacyclic(nil, a, a, m)) {
			if want := numeric.SubMod(uint32(i+1), uint32(n-1-i), m); c != want {
				t.Fatalf("modulus %d: element %d is %d, want %d", m, i, c, want)
			}
		}
	}
}

func ExampleConvolveCyclic() {
	product, err := ntt.ConvolveCyclic(nil, []uint32{1, 2, 3}, []uint32{0, 1}, 10)
	fmt.Println(product, err) // times x, modulo x^3 - 1
	// Output: [3 1 2] <nil>
}

func ExampleConvolveNegacyclic() {
	a, x := []uint32{1, 2, 3, 4}, []uint32{0, 1, 0, 0}
	fmt.Println(ntt.ConvolveNegacyclic(nil, a, x, 17))
	fmt.Println(ntt.ConvolveNegacyclic(nil, a, x, 0)) // modulo 2^32
	// Output:
	// [13 1 2 3] <nil>
	// [4294967292 1 2 3] <nil>
}
