package bench

import (
	"fmt"
	"math/bits"
	"testing"

	"github.com/kangaroo/kangaroo/bitpack"
	"github.com/kangaroo/kangaroo/kernels"
	"github.com/kangaroo/kangaroo/ntt"
)

// BenchmarkFields counts an element as a byte.
func BenchmarkFields(b *testing.B) {
	const n = 4096
	values, unpacked, words := randomResidues[uint32](n, 2, 1), make([]uint32, n), make([]uint64, n+1)
	bench := func(name string, run func(s kernels.Set)) {
		eachTier(b, name, n, func(_ *testing.B, set kernels.Set) func() { return func() { run(set) } })
	}
	for _, width := range []int{1, 5, 21} {
		bench(fmt.Sprint("Pack/width=", width), func(s kernels.Set) { s.Pack(words, values, width) })
		bench(fmt.Sprint("Unpack/width=", width), func(s kernels.Set) { s.Unpack(unpacked, words, width) })
	}
	bench("Widen", func(s kernels.Set) { s.Widen(words[:n], values) })
	bench("ShiftIn", func(s kernels.Set) { s.ShiftIn(words[:n], values, 7) })
	bench("Extract", func(s kernels.Set) { s.Extract(unpacked, words, 7, 7) })
	bench("SlidingDot/m=32", func(s kernels.Set) { s.SlidingDot(unpacked[:n-32], values, values[:32]) })
	source := randomResidues[uint64](n, 1<<63, 2)
	bench("OrShifted", func(s kernels.Set) { s.OrShifted(words, source, 7) })
	bench("ScaleAdd/bits=31", func(s kernels.Set) {
		m := kernels.NewModulus[uint32](s, 1<<31-1)
		m.ScaleAdd(unpacked, values, 12345)
	})
	bench("ScaleAdd/wrapping=32", func(s kernels.Set) {
		m := kernels.NewWrappingModulus[uint32](s)
		m.ScaleAdd(unpacked, values, 12345)
	})
	bench("ScaleAdd/wrapping=64", func(s kernels.Set) {
		m := kernels.NewWrappingModulus[uint64](s)
		m.ScaleAdd(words[:n], source, 12345)
	})
	bench("ScaleAdd/bits=61", func(s kernels.Set) {
		m := kernels.NewModulus[uint64](s, 1<<61-1)
		m.ScaleAdd(words[:n], source, 12345)
	})
}

// BenchmarkPacking sets packed products beside those with one coefficient in
// each element: see benchstat -col /packed. It counts a result as a byte.
func BenchmarkPacking(b *testing.B) {
	var unpacked []uint32
	var packed bitpack.Vector
	for _, p := range []uint32{2, 3, 4, 5, 7, 17, 251, 257} {
		for _, n := range [][2]int{{1 << 12, 1 << 12}, {1 << 16, 1 << 16}, {1 << 20, 1 << 6}, {1 << 20, 1 << 8}, {1 << 20, 1 << 11}, {1 << 20, 1 << 20}} {
			x, y := randomResidues(n[0], p, 1), randomResidues(n[1], p, 2)
			u, v := must(bitpack.Pack(x, bits.Len32(p-1))), must(bitpack.Pack(y, bits.Len32(p-1)))
			name := fmt.Sprintf("p=%d/n=%dx%d", p, n[0], n[1])
			eachTier(b, name+"/packed=no", n[0]+n[1]-1, func(_ *testing.B, set kernels.Set) func() {
				return func() { unpacked = must(ntt.Convolve(unpacked, x, y, p, ntt.Options{Tier: set.Tier()})) }
			})
			eachTier(b, name+"/packed=yes", n[0]+n[1]-1, func(_ *testing.B, set kernels.Set) func() {
				return func() { packed = must(bitpack.Convolve(packed, u, v, p, bitpack.Options{Tier: set.Tier()})) }
			})
		}
	}
}

func BenchmarkBoolean(b *testing.B) {
	const n = 1 << 16
	var product bitpack.Vector
	for _, oneIn := range []uint32{2, 16, 1024} {
		values := randomResidues(n, oneIn, 1)
		for i, x := range values {
			values[i] = 1 - min(x, 1)
		}
		v := must(bitpack.Pack(values, 1))
		eachTier(b, fmt.Sprintf("n=%d/oneIn=%d", n, oneIn), 2*n-1, func(_ *testing.B, set kernels.Set) func() {
			return func() { product = must(bitpack.ConvolveBoolean(product, v, v, bitpack.Options{Tier: set.Tier()})) }
		})
	}
}
