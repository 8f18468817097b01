package bench

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/kangaroo/kangaroo/kernels"
	"github.com/kangaroo/kangaroo/ntt"
)

func randomResidues[T ntt.Word](n int, m T, seed uint64) []T {
	r, a := rand.New(rand.NewPCG(seed, 0)), make([]T, n)
	for i := range a {
		a[i] = T(r.Uint64N(uint64(m)))
	}
	return a
}

// BenchmarkPlan counts a butterfly, or a product, as a byte.
func BenchmarkPlan(b *testing.B) {
	benchPlan[uint32](b, 30)
	benchPlan[uint32](b, 31)
	benchPlan[uint64](b, 50)
	benchPlan[uint64](b, 60)
}

func benchPlan[T ntt.Word](b *testing.B, bits int) {
	p := must(ntt.Prime(T(1)<<bits, 1<<20))
	for _, levels := range []int{8, 12, 16, 20} {
		n := 1 << levels
		a, c := randomResidues(n, p, 1), randomResidues(n, p, 2)
		for _, op := range []struct {
			name string
			work int
			run  func(plan *ntt.Plan[T])
		}{
			{"Forward", levels * n / 2, func(plan *ntt.Plan[T]) { plan.Forward(a) }},
			{"Inverse", levels * n / 2, func(plan *ntt.Plan[T]) { plan.Inverse(a) }},
			{"Multiply", n, func(plan *ntt.Plan[T]) { plan.Multiply(a, a, c) }},
		} {
			eachTier(b, fmt.Sprintf("%s/bits=%d/n=%d", op.name, bits, n), op.work, func(_ *testing.B, set kernels.Set) func() {
				plan := must(ntt.NewPlan(p, n, ntt.Options{Tier: set.Tier()}))
				return func() { op.run(plan) }
			})
		}
	}
}

// BenchmarkConvolve counts a result as a byte.
func BenchmarkConvolve(b *testing.B) {
	benchConvolve[uint32](b, 3, 251, 65521, 998244353, 1e9+7)
	benchConvolve[uint64](b, 1<<61-1, 1<<64-1)
}

func benchConvolve[T ntt.Word](b *testing.B, moduli ...T) {
	var dst []T
	for _, m := range moduli {
		for _, n := range [][2]int{{16, 16}, {32, 32}, {256, 256}, {1 << 16, 8}, {1 << 16, 1 << 16}, {1<<16 + 1, 1<<16 + 1}, {1 << 20, 1 << 10}, {1 << 20, 1 << 20}} {
			x, y := randomResidues(n[0], m, 1), randomResidues(n[1], m, 2)
			eachTier(b, fmt.Sprintf("m=%d/n=%dx%d", m, n[0], n[1]), n[0]+n[1]-1, func(_ *testing.B, set kernels.Set) func() {
				return func() { dst = must(ntt.Convolve(dst, x, y, m, ntt.Options{Tier: set.Tier()})) }
			})
		}
	}
}
