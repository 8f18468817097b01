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
	benchPlan(b, 30, must(ntt.Prime[uint32](1<<30, 1<<20)))
	benchPlan(b, 31, must(ntt.Prime[uint32](1<<31, 1<<20)))
	benchPlan(b, 50, must(ntt.Prime[uint64](1<<50, 1<<20)))
	benchPlan(b, 60, must(ntt.Prime[uint64](1<<60, 1<<20)))
	benchPlan(b, 64, uint64(1<<64-1<<32+1))
}

// BenchmarkPlanGoroutines counts a butterfly, or a product, as a byte.
func BenchmarkPlanGoroutines(b *testing.B) {
	const p uint32 = 1<<31 - 1<<24 + 1
	for levels := 16; levels <= 24; levels++ {
		a := randomResidues(1<<levels, p, 1)
		for _, goroutines := range []int{1, 2} {
			plan := must(ntt.NewPlan(p, len(a), ntt.Options{Goroutines: goroutines}))
			run := func(name string, work int, call func()) {
				b.Run(fmt.Sprintf("%s/n=2^%d/goroutines=%d", name, levels, goroutines), func(b *testing.B) {
					b.SetBytes(int64(work))
					for b.Loop() {
						call()
					}
				})
			}
			run("Forward", levels*len(a)/2, func() { plan.Forward(a) })
			run("Inverse", levels*len(a)/2, func() { plan.Inverse(a) })
			run("Multiply", len(a), func() { plan.Multiply(a, a, a) })
		}
	}
}

// BenchmarkBitReverse counts an element as a byte.
func BenchmarkBitReverse(b *testing.B) {
	benchBitReverse[uint32](b)
	benchBitReverse[uint64](b)
}

func benchBitReverse[T ntt.Word](b *testing.B) {
	for levels := 4; levels <= 24; levels++ {
		eachTier(b, fmt.Sprintf("%T/n=%d", T(0), 1<<levels), 1<<levels, func(_ *testing.B, set kernels.Set) func() {
			a := make([]T, 1<<levels)
			kernels.BitReverse(set, a) // maps its pages
			return func() { kernels.BitReverse(set, a) }
		})
	}
}

func benchPlan[T ntt.Word](b *testing.B, bits int, p T) {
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
