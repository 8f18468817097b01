package bench

import (
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/kangaroo/kangaroo/kernels"
	"github.com/kangaroo/kangaroo/ntt"
)

// randomWords is randomResidues, except that an m of 0 stands for 2^32 or 2^64.
func randomWords[T ntt.Word](n int, m T, seed uint64) []T {
	return randomResidues(n, min(m-1, ^T(0)-1)+1, seed)
}

func wholeProduct[T ntt.Word](dst, x, y []T, m T, opts ntt.Options) []T {
	if m == 0 {
		return must(ntt.ConvolveWrapping(dst, x, y, opts))
	}
	return must(ntt.Convolve(dst, x, y, m, opts))
}

// BenchmarkCyclic sets the cyclic products beside the whole one, in the best tier.
func BenchmarkCyclic(b *testing.B) {
	benchCyclic[uint32](b, 8380417, 1e9+7, 0)
	benchCyclic[uint64](b, 0)
}

func benchCyclic[T ntt.Word](b *testing.B, moduli ...T) {
	for _, m := range moduli {
		for _, n := range []int{256, 1000, 1024, 1 << 16} {
			x, y, dst := randomWords(n, m, 1), randomWords(n, m, 2), make([]T, 2*n)
			name := fmt.Sprintf("%T/m=%d/n=%d/product=", m, m, n)
			timeCalls(b, name+"whole", func() { wholeProduct(dst, x, y, m, ntt.Options{}) })
			timeCalls(b, name+"cyclic", func() { must(ntt.ConvolveCyclic(dst, x, y, m)) })
			timeCalls(b, name+"negacyclic", func() { must(ntt.ConvolveNegacyclic(dst, x, y, m)) })
		}
	}
}

// timeCalls leaves out the first, which builds tables and scratch memory.
func timeCalls(b *testing.B, name string, call func()) {
	b.Run(name, func(b *testing.B) {
		call()
		for b.Loop() {
			call()
		}
	})
}

// BenchmarkSharedProducts needs two idle cores. Each product has 2^22 elements.
func BenchmarkSharedProducts(b *testing.B) {
	benchSharedProducts[uint32](b, 998244353, 1e9+7)
	benchSharedProducts[uint64](b, 1<<61-1, 0)
	x, y, z := randomInt(1<<21, 1), randomInt(1<<21, 2), new(big.Int)
	for goroutines := 1; goroutines <= 2; goroutines++ {
		timeCalls(b, fmt.Sprint("MulInt/goroutines=", goroutines), func() { ntt.MulInt(z, x, y, ntt.Options{Goroutines: goroutines}) })
	}
}

func benchSharedProducts[T ntt.Word](b *testing.B, moduli ...T) {
	const n = 1 << 21
	for _, m := range moduli {
		x, y, dst := randomWords(n, m, 1), randomWords(n, m, 2), make([]T, 2*n)
		for goroutines := 1; goroutines <= 2; goroutines++ {
			timeCalls(b, fmt.Sprintf("m=%d/goroutines=%d", m, goroutines), func() { wholeProduct(dst, x, y, m, ntt.Options{Goroutines: goroutines}) })
		}
	}
}

func randomInt(words int, seed uint64) *big.Int {
	abs := make([]big.Word, words)
	for i, word := range randomResidues[uint64](words, math.MaxUint64, seed) {
		abs[i] = big.Word(word)
	}
	return new(big.Int).SetBits(abs)
}

// BenchmarkMulInt has lengths, in words, on both sides of where each tier leaves math/big.
func BenchmarkMulInt(b *testing.B) {
	for _, n := range [][2]int{{100, 100}, {160, 160}, {256, 256}, {1024, 1024}, {4096, 4096}, {15_625, 15_625}, {20_000, 32}, {20_000, 100}, {20_000, 1600}} {
		x, y, z := randomInt(n[0], 1), randomInt(n[1], 2), new(big.Int)
		name := fmt.Sprintf("words=%dx%d", n[0], n[1])
		timeCalls(b, name+"/tier=big", func() { z.Mul(x, y) })
		eachTier(b, name, 0, func(_ *testing.B, set kernels.Set) func() {
			return func() { ntt.MulInt(z, x, y, ntt.Options{Tier: set.Tier()}) }
		})
	}
}
