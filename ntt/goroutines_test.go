package ntt_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/kangaroo/kangaroo/internal/trial"
	"github.com/kangaroo/kangaroo/ntt"
)

func TestGoroutinesChangeNoProduct(t *testing.T) {
	checkSharedProducts[uint32](t, 1<<14, 1<<14, 2, 1e9+7) // in halves
	checkSharedProducts[uint32](t, 70_000, 900, 3, 1e9+7)  // in short blocks
	if testing.Short() {
		return
	}
	checkSharedProducts[uint32](t, 200_000, 100, math.MaxInt, 0, 251, 65521)
	checkSharedProducts[uint32](t, 1<<16+99, 1<<16, 5, 0, 7681, 65537, 998244353) // wrapped around
	checkSharedProducts[uint64](t, 1<<16, 1<<16, 2, 0, 1e9+7, 1<<61-1, 1<<64-1<<32+1)
	checkSharedProducts[uint32](t, 1<<20, 1<<19, 16, 17, 251)     // every step shared
	checkSharedProducts[uint32](t, 1<<21, 1<<20+5, 4, 1012924417) // in partitions
}

// checkSharedProducts leaves the longer operand unreduced.
func checkSharedProducts[T ntt.Word](t *testing.T, long, short, goroutines int, moduli ...T) {
	random := rand.New(rand.NewPCG(1, 1))
	a := trial.Fill(long, func(int) T { return T(random.Uint64()) })
	for _, m := range moduli {
		b := trial.Fill(short, func(int) T { return T(random.Uint64N(uint64(m - 1))) })
		products := map[string]func(ntt.Options) []T{
			"whole":      func(o ntt.Options) []T { return wholeProduct(a, b, m, o) },
			"negacyclic": func(o ntt.Options) []T { return must(ntt.ConvolveNegacyclic(nil, a, b, m, o)) },
		}
		if long < 1<<20 {
			products["square"] = func(o ntt.Options) []T { return wholeProduct(b, b, m, o) }
			products["cyclic"] = func(o ntt.Options) []T { return must(ntt.ConvolveCyclic(nil, a, b, m, o)) }
		}
		if long < 1<<20 && m != 0 {
			products["prepared"] = func(o ntt.Options) []T { return must(must(ntt.Prepare(b, m, long, o)).Correlate(nil, a)) }
		}
		for name, product := range products {
			if !slices.Equal(product(ntt.Options{Goroutines: goroutines}), product(ntt.Options{})) {
				t.Errorf("%s, %T modulo %d, %dx%d: %d goroutines change the result", name, m, m, long, short, goroutines)
			}
		}
	}
}
