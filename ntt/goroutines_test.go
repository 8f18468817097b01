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
	// Direct products, short blocks, one long block, and a product that wraps around it.
	lengths := [][2]int{{70_000, 3}, {70_000, 900}, {1 << 17, 1 << 17}, {1<<17 + 99, 1 << 17}}
	if testing.Short() {
		lengths = lengths[1:3]
	}
	for i, n := range lengths {
		goroutines := []int{2, 3, 5, math.MaxInt}[i]
		checkSharedProducts[uint32](t, n[0], n[1], goroutines, 0, 251, 65521, 998244353, 1e9+7)
		checkSharedProducts[uint64](t, n[0], n[1], goroutines, 1<<61-1)
	}
	if !testing.Short() {
		checkSharedProducts[uint32](t, 1<<21, 1<<20+5, 2, 998244353) // in partitions
		checkSharedProducts[uint32](t, 1<<19, 1<<19, 16, 251)
	}
}

func checkSharedProducts[T ntt.Word](t *testing.T, long, short, goroutines int, moduli ...T) {
	random := rand.New(rand.NewPCG(1, 1))
	a := trial.Fill(long, func(int) T { return T(random.Uint64()) })
	b := trial.Fill(short, func(int) T { return T(random.Uint64()) })
	for _, m := range moduli {
		products := map[string]func(ntt.Options) []T{
			"whole":      func(o ntt.Options) []T { return wholeProduct(a, b, m, o) },
			"negacyclic": func(o ntt.Options) []T { return must(ntt.ConvolveNegacyclic(nil, a, b, m, o)) },
		}
		if m != 0 {
			products["prepared"] = func(o ntt.Options) []T { return must(must(ntt.Prepare(b, m, long, o)).Correlate(nil, a)) }
		}
		for name, product := range products {
			if !slices.Equal(product(ntt.Options{Goroutines: goroutines}), product(ntt.Options{})) {
				t.Errorf("%s, %T modulo %d, %dx%d: %d goroutines change the result", name, m, m, long, short, goroutines)
			}
		}
	}
}
