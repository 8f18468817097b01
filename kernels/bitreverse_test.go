package kernels_test

import (
	"math/bits"
	"testing"

	"github.com/kangaroo/kangaroo/internal/trial"
	"github.com/kangaroo/kangaroo/kernels"
)

func bitReverse(t *trial.T) {
	checkBitReverse[uint32](t)
	checkBitReverse[uint64](t)
}

func TestBitReverse(t *testing.T) {
	trial.Check(bitReverse).SweepKernel(t, 13, 4, 5, 6, 8, 9, 10, 11, 16)
}
func FuzzBitReverse(f *testing.F) { trial.Check(bitReverse).Fuzz(f, 16) }

// checkBitReverse takes t.N as the logarithm of the length.
func checkBitReverse[T kernels.Word](t *trial.T) {
	a := trial.Fill(1<<t.N, func(int) T { return T(t.Uint64()) })
	want := trial.Fill(len(a), func(i int) T { return a[bits.Reverse64(uint64(i))>>(64-t.N)] })
	eachSet(t, func(set kernels.Set) {
		got := trial.Guarded(t, a)
		kernels.BitReverse(set, got)
		trial.SameSlice(t, got, want)
	})
}
