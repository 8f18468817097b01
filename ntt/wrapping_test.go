package ntt_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/internal/trial"
	"github.com/kangaroo/kangaroo/ntt"
)

var convolveWrapping = trial.BothWords(checkWrapping[uint32], checkWrapping[uint64])

func TestConvolveWrapping(t *testing.T) {
	convolveWrapping.Sweep(t, 70, 10_000, 17_000)
	convolveWrapping.Rounds(t, 150, 4000)
}
func FuzzConvolveWrapping(f *testing.F) { convolveWrapping.Fuzz(f, 5000) }

// drawWords is [trial.Residues], except that m may be 0.
func drawWords[T ntt.Word](t *trial.T, n int, m T) []T {
	if m != 0 {
		return trial.Residues(t, n, m)
	}
	random, largest := func(int) T { return T(t.Word()) }, func(int) T { return ^T(0) }
	shift := t.IntN(32)
	small := func(int) T { return T(int32(t.Word()) >> shift) }
	return trial.Fill(n, trial.OneOf(t, random, random, largest, small, func(int) T { return ^T(0)/2 + T(t.IntN(2)) }))
}

func checkWrapping[T ntt.Word](t *trial.T) {
	la, lb := t.Lengths()
	a, b := drawWords[T](t, la, 0), drawWords[T](t, lb, 0)
	t.About = fmt.Sprintf("%T, %dx%d", T(0), la, lb)
	want := make([]T, max(la+lb-1, 0)*min(la, lb, 1))
	for i, x := range a {
		for j, y := range b {
			want[i+j] += x * y
		}
	}
	t.EachTier(func(tier dispatch.Tier) {
		got, err := ntt.ConvolveWrapping(trial.Dirty[T](t, len(want)), trial.Guarded(t, a), trial.Guarded(t, b), ntt.Options{Tier: tier})
		t.Must(err)
		trial.SameSlice(t, got, want)
	})
}

func TestWrappingTakesNamedTypes(t *testing.T) {
	type torus uint64
	a := slices.Repeat([]torus{^torus(0)}, 1024)
	whole, folded := must(ntt.ConvolveWrapping(nil, a, a)), must(ntt.ConvolveNegacyclic(nil, a, a, 0))
	if whole[1023] != 1024 || -folded[0] != 1022 {
		t.Errorf("got %d and -%d, want 1024 and -1022", whole[1023], -folded[0])
	}
}

func ExampleConvolveWrapping() {
	product, err := ntt.ConvolveWrapping(nil, []uint32{1 << 31, 3}, []uint32{2, 5})
	fmt.Println(product, err)
	// Output: [0 2147483654 15] <nil>
}
