package kernels_test

import (
	"testing"

	"github.com/kangaroo/kangaroo/internal/trial"
	"github.com/kangaroo/kangaroo/kernels"
)

var wrappingModulus = trial.BothWords(checkWrappingModulus[uint32], checkWrappingModulus[uint64])

func TestWrappingModulus(t *testing.T) { wrappingModulus.SweepKernel(t, trial.PastTwoBlocks/4, 20_000) }
func FuzzWrappingModulus(f *testing.F) { wrappingModulus.Fuzz(f, 500) }

func checkWrappingModulus[T kernels.Word](t *trial.T) {
	draw := func(int) T { return trial.OneOf(t, 1, ^T(0), T(t.Word()), T(t.Uint64())) }
	a, c, d := trial.Fill(t.N, draw), draw(0), draw(0)
	eachSet(t, func(set kernels.Set) {
		modulus, a, dst := kernels.NewWrappingModulus[T](set), trial.Guarded(t, a), trial.Dirty[T](t, t.N)
		trial.Same(t, modulus.Reduced(a), true)
		modulus.Scale(dst, a, c)
		trial.SameSlice(t, dst, trial.Fill(t.N, func(i int) T { return c * a[i] }))
		modulus.ScaleAdd(dst, a, d)
		trial.SameSlice(t, dst, trial.Fill(t.N, func(i int) T { return (c + d) * a[i] }))
	})
}
