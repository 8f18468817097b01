package ntt_test

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/internal/trial"
	"github.com/kangaroo/kangaroo/ntt"
)

var convolve = trial.BothWords(checkConvolve[uint32], checkConvolve[uint64])

func TestConvolve(t *testing.T) {
	convolve.Sweep(t, 70, 30_000, 40_000, 70_000)
	convolve.Rounds(t, 200, 5000)
}
func FuzzConvolve(f *testing.F) { convolve.Fuzz(f, 10_000) }

func checkConvolve[T ntt.Word](t *trial.T) {
	m := trial.OneOf(t, trial.AnyModulus[T](t), trial.AnyModulus[T](t), trial.TransformPrime[T](t, 64<<t.IntN(8)), trial.OneOf[T](t, 3, 257, 7681, 65537, 4097))
	la, lb := t.Lengths()
	a, b := trial.Residues(t, la, m), trial.Residues(t, lb, m)
	t.About = fmt.Sprintf("%T m=%d, %dx%d", m, m, la, lb)
	var want []T
	t.EachTier(func(tier dispatch.Tier) {
		opts, a, b := ntt.Options{Tier: tier}, trial.Guarded(t, a), trial.Guarded(t, b)
		got, err := ntt.Convolve(trial.Dirty[T](t, max(la+lb-1, 0)), a, b, m, opts)
		t.Must(err)
		if want == nil {
			want = slices.Clone(got)
			trial.CheckProduct(t, want, a, b, m)
		}
		trial.SameSlice(t, got, want)

		var middle []T
		if 0 < lb && lb <= la {
			middle = want[lb-1 : la]
		}
		backwards := trial.Fill(lb, func(i int) T { return b[lb-1-i] })
		got, err = ntt.Correlate(got, a, backwards, m, opts)
		t.Must(err)
		trial.SameSlice(t, got, middle)
		if lb == 0 {
			return
		}
		hint := trial.OneOf(t, la+1, 1+t.IntN(2*la+1))
		operand, err := ntt.Prepare(b, m, hint, opts)
		t.Must(err)
		got, err = operand.Convolve(got, a)
		t.Must(err)
		trial.SameSlice(t, got, want)
		operand, err = ntt.Prepare(backwards, m, hint, opts)
		t.Must(err)
		got, err = operand.Correlate(got, a)
		t.Must(err)
		trial.SameSlice(t, got, middle)
	})
}

func TestConvolveExact(t *testing.T) { trial.Check(convolveExact).Rounds(t, 300, 200) }
func FuzzConvolveExact(f *testing.F) { trial.Check(convolveExact).Fuzz(f, 300) }

func convolveExact(t *trial.T) {
	la, lb := t.Lengths()
	// The largest results are close to where the modulus changes, or overflow.
	limit := int64(math.MaxInt64) >> trial.OneOf(t, 0, 13, 14, 33, 34, t.IntN(60)) / int64(max(min(la, lb), 1))
	sizeA := max(limit>>t.IntN(63), 1)
	draw := func(n int, size int64) []int64 {
		sign := trial.OneOf[int64](t, -1, 1)
		return trial.Fill(n, trial.OneOf(t, func(int) int64 { return sign * size }, func(int) int64 { return int64(t.Word()) % max(size, 1) }))
	}
	a, b := draw(la, sizeA), draw(lb, limit/sizeA)
	want := make([]int64, max(la+lb-1, 0)*min(la, lb, 1))
	for i := range want {
		var sum, term big.Int
		for j := max(i-lb+1, 0); j <= min(i, la-1); j++ {
			sum.Add(&sum, term.Mul(big.NewInt(a[j]), big.NewInt(b[i-j])))
		}
		trial.Same(t, sum.IsInt64(), true)
		want[i] = sum.Int64()
	}
	t.EachTier(func(tier dispatch.Tier) {
		got, err := ntt.ConvolveExact(nil, a, b, ntt.Options{Tier: tier})
		t.Must(err)
		trial.SameSlice(t, got, want)
	})
}

// checkOverlap starts dst before, at and within each operand.
func checkOverlap[T uint32 | int64](t *testing.T, name string, product func(dst, a, b []T) ([]T, error)) {
	for _, n := range []int{8, 600} {
		original := trial.Fill(8*n, func(i int) T { return T(i * i % 97) })
		operands := func(memory []T) (a, b []T) { return memory[n : 3*n], memory[4*n : 5*n] }
		a, b := operands(original)
		want := must(product(nil, a, b))
		for _, start := range []int{0, n, n + 1, 3*n - 1, 3*n + 1, 4 * n, 5*n - 1} {
			memory := slices.Clone(original)
			x, y := operands(memory)
			got := must(product(memory[start:start], x, y))
			if len(want) == 0 || !slices.Equal(got, want) || !slices.Equal(x, a) {
				t.Errorf("%s, n=%d: dst at %d gave a wrong result, or changed an operand", name, n, start)
			}
		}
	}
}

func TestDestinationMayOverlapAnOperand(t *testing.T) {
	const m = 998244353
	prepare := func(b []uint32) *ntt.Operand[uint32] { return must(ntt.Prepare(b, m, 2*len(b))) }
	for name, product := range map[string]func(dst, a, b []uint32) ([]uint32, error){
		"Convolve":           func(dst, a, b []uint32) ([]uint32, error) { return ntt.Convolve(dst, a, b, m) },
		"Correlate":          func(dst, a, b []uint32) ([]uint32, error) { return ntt.Correlate(dst, a, b, m) },
		"ConvolveWrapping":   func(dst, a, b []uint32) ([]uint32, error) { return ntt.ConvolveWrapping(dst, a, b) },
		"ConvolveCyclic":     func(dst, a, b []uint32) ([]uint32, error) { return ntt.ConvolveCyclic(dst, a, b, m) },
		"ConvolveNegacyclic": func(dst, a, b []uint32) ([]uint32, error) { return ntt.ConvolveNegacyclic(dst, a, b, m) },
		"Operand.Convolve":   func(dst, a, b []uint32) ([]uint32, error) { return prepare(b).Convolve(dst, a) },
		"Operand.Correlate":  func(dst, a, b []uint32) ([]uint32, error) { return prepare(b).Correlate(dst, a) },
	} {
		checkOverlap(t, name, product)
	}
	checkOverlap(t, "ConvolveExact", func(dst, a, b []int64) ([]int64, error) { return ntt.ConvolveExact(dst, a, b) })
}
