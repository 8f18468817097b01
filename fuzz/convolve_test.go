package fuzz

import (
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"slices"
	"testing"

	"github.com/kangaroo/kangaroo/bitpack"
	"github.com/kangaroo/kangaroo/fuzz/reference"
	"github.com/kangaroo/kangaroo/kernels"
	"github.com/kangaroo/kangaroo/ntt"
)

// lengths returns those of two operands, the longer of about t.n.
func (t *trial) lengths() (a, b int) {
	a = t.n
	if t.IntN(3) == 0 { // around a power of two
		a = max(1<<bits.Len(uint(t.n))/2+t.IntN(5)-2, 0)
	}
	b = oneOf(t, a, t.IntN(a+1), t.IntN(a/16+2), t.IntN(min(a, 200)+1))
	if t.IntN(2) == 0 {
		return b, a
	}
	return a, b
}

// checkProduct compares a short product with the schoolbook's. Of a long one it
// checks some elements, and the values at 1, -1 and a random point.
func checkProduct[T ntt.Word](t *trial, product, a, b []T, m T) {
	if len(a) == 0 || len(b) <= 20_000/len(a) {
		sameSlice(t, product, reference.Convolve(a, b, m))
		return
	}
	same(t, len(product), len(a)+len(b)-1)
	same(t, slices.Max(product) < m, true)
	for _, i := range []int{0, len(a) - 1, len(product) - 1, t.IntN(len(product))} {
		same(t, product[i], reference.Coefficient(a, b, m, i))
	}
	for _, x := range []T{1, m - 1, T(t.Uint64())} {
		values := reference.Convolve([]T{reference.Evaluate(a, x, m)}, []T{reference.Evaluate(b, x, m)}, m)
		same(t, reference.Evaluate(product, x, m), values[0])
	}
}

var convolve = bothWords(checkConvolve[uint32], checkConvolve[uint64])

func TestConvolve(t *testing.T) {
	convolve.sweep(t, 70, 30_000, 40_000, 70_000)
	convolve.rounds(t, 200, 5000)
}
func FuzzConvolve(f *testing.F) { convolve.fuzz(f, 10_000) }

func checkConvolve[T ntt.Word](t *trial) {
	m := oneOf(t, anyModulus[T](t), anyModulus[T](t), transformPrime[T](t, 64<<t.IntN(8)), oneOf[T](t, 3, 257, 7681, 65537, 4097))
	la, lb := t.lengths()
	a, b := residues(t, la, m), residues(t, lb, m)
	t.about = fmt.Sprintf("%T m=%d, %dx%d", m, m, la, lb)
	var want []T
	t.eachTier(func(set kernels.Set) {
		opts, a, b := ntt.Options{Tier: set.Tier()}, guarded(t, a), guarded(t, b)
		got, err := ntt.Convolve(dirty[T](t, max(la+lb-1, 0)), a, b, m, opts)
		if t.must(err); want == nil {
			want = slices.Clone(got)
			checkProduct(t, want, a, b, m)
		}
		sameSlice(t, got, want)

		var middle []T
		if 0 < lb && lb <= la {
			middle = want[lb-1 : la]
		}
		backwards := fill(lb, func(i int) T { return b[lb-1-i] })
		got, err = ntt.Correlate(got, a, backwards, m, opts)
		t.must(err)
		sameSlice(t, got, middle)
		if lb == 0 {
			return
		}
		hint := oneOf(t, la+1, 1+t.IntN(2*la+1))
		operand, err := ntt.Prepare(b, m, hint, opts)
		t.must(err)
		got, err = operand.Convolve(got, a)
		t.must(err)
		sameSlice(t, got, want)
		operand, err = ntt.Prepare(backwards, m, hint, opts)
		t.must(err)
		got, err = operand.Correlate(got, a)
		t.must(err)
		sameSlice(t, got, middle)
	})
}

func TestConvolveExact(t *testing.T) { check(convolveExact).rounds(t, 300, 200) }
func FuzzConvolveExact(f *testing.F) { check(convolveExact).fuzz(f, 300) }

func convolveExact(t *trial) {
	la, lb := t.lengths()
	// The largest results are close to where the modulus changes, or overflow.
	limit := int64(math.MaxInt64) >> oneOf(t, 0, 13, 14, 33, 34, t.IntN(60)) / int64(max(min(la, lb), 1))
	sizeA := max(limit>>t.IntN(63), 1)
	draw := func(n int, size int64) []int64 {
		sign := oneOf[int64](t, -1, 1)
		return fill(n, oneOf(t, func(int) int64 { return sign * size }, func(int) int64 { return int64(t.word()) % max(size, 1) }))
	}
	a, b := draw(la, sizeA), draw(lb, limit/sizeA)
	want := make([]int64, max(la+lb-1, 0)*min(la, lb, 1))
	for i := range want {
		var sum, term big.Int
		for j := max(i-lb+1, 0); j <= min(i, la-1); j++ {
			sum.Add(&sum, term.Mul(big.NewInt(a[j]), big.NewInt(b[i-j])))
		}
		same(t, sum.IsInt64(), true)
		want[i] = sum.Int64()
	}
	t.eachTier(func(set kernels.Set) {
		got, err := ntt.ConvolveExact(nil, a, b, ntt.Options{Tier: set.Tier()})
		t.must(err)
		sameSlice(t, got, want)
	})
}

func (t *trial) vector(values []uint32, width int, set kernels.Set) bitpack.Vector {
	opts := bitpack.Options{Tier: set.Tier()}
	v, err := bitpack.Pack(values, width, opts)
	t.must(err)
	v, err = bitpack.FromWords(guarded(t, v.Words()), len(values), width, opts)
	t.must(err)
	return v
}

// unpacked returns the fields of v, having checked that it is well formed.
func (t *trial) unpacked(v bitpack.Vector, width int) []uint32 {
	_, err := bitpack.FromWords(v.Words(), v.Len(), width)
	t.must(err)
	same(t, v.Width(), width)
	values := v.AppendTo(nil)
	sameSlice(t, fill(v.Len(), v.At), values)
	return values
}

func TestPackedConvolve(t *testing.T) {
	check(packedConvolve).sweep(t, 70, 150_000, 150_001)
	check(packedConvolve).rounds(t, 200, 8000)
}
func FuzzPackedConvolve(f *testing.F) { check(packedConvolve).fuzz(f, 20_000) }

func packedConvolve(t *trial) {
	p := oneOf(t, 2, 2, 3, 3, 4, 5, 7, 17, 251, anyModulus[uint32](t))
	la, lb := t.lengths()
	a, b := residues(t, la, p), residues(t, lb, p)
	t.about = fmt.Sprintf("p=%d, %dx%d", p, la, lb)
	want, err := ntt.Convolve(nil, a, b, p)
	t.must(err)
	checkProduct(t, want, a, b, p)
	t.eachTier(func(set kernels.Set) {
		pack := func(values []uint32) bitpack.Vector {
			return t.vector(values, bits.Len32(slices.Max(append(values, 1))), set)
		}
		x := pack(a)
		got, err := bitpack.Convolve(oneOf(t, x, pack(t.values(la+lb, 32))), x, pack(b), p, bitpack.Options{Tier: set.Tier()})
		t.must(err)
		sameSlice(t, t.unpacked(got, bits.Len32(p-1)), want)
	})
}

func TestBooleanConvolve(t *testing.T) {
	check(booleanConvolve).sweep(t, 130, 20_000, 20_001, 20_002, 20_003)
	check(booleanConvolve).rounds(t, 100, 3000)
}
func FuzzBooleanConvolve(f *testing.F) { check(booleanConvolve).fuzz(f, 5000) }

func booleanConvolve(t *trial) {
	la, lb := t.lengths()
	draw := func(n int) []uint32 {
		period, oneIn := oneOf(t, 1, 2, 3), oneOf(t, 1, 2, 40, 250)
		return fill(n, func(i int) uint32 { return uint32(1 - min(i%period+int(t.next())%oneIn, 1)) })
	}
	a, b := draw(la), draw(lb)
	want := make([]uint32, max(la+lb-1, 0)*min(la, lb, 1))
	for i, x := range a {
		for j := 0; j < lb && x == 1; j++ {
			want[i+j] |= b[j]
		}
	}
	t.eachTier(func(set kernels.Set) {
		got, err := bitpack.ConvolveBoolean(t.vector(t.values(la+lb, 1), 1, set), t.vector(a, 1, set), t.vector(b, 1, set), bitpack.Options{Tier: set.Tier()})
		t.must(err)
		sameSlice(t, t.unpacked(got, 1), want)
	})
}
