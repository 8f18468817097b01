package bitpack_test

import (
	"fmt"
	"math/bits"
	"slices"
	"testing"

	"github.com/kangaroo/kangaroo/bitpack"
	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/internal/trial"
	"github.com/kangaroo/kangaroo/ntt"
)

func guardedVector(t *trial.T, values []uint32, width int, tier dispatch.Tier) bitpack.Vector {
	opts := bitpack.Options{Tier: tier}
	v, err := bitpack.Pack(values, width, opts)
	t.Must(err)
	v, err = bitpack.FromWords(trial.Guarded(t, v.Words()), len(values), width, opts)
	t.Must(err)
	return v
}

// unpacked returns the fields of v, having checked that it is well formed.
func unpacked(t *trial.T, v bitpack.Vector, width int) []uint32 {
	_, err := bitpack.FromWords(v.Words(), v.Len(), width)
	t.Must(err)
	trial.Same(t, v.Width(), width)
	values := v.AppendTo(nil)
	trial.SameSlice(t, trial.Fill(v.Len(), v.At), values)
	return values
}

func TestPackedConvolve(t *testing.T) {
	trial.Check(packedConvolve).Sweep(t, 70, 150_000, 150_001)
	trial.Check(packedConvolve).Rounds(t, 200, 8000)
}
func FuzzPackedConvolve(f *testing.F) { trial.Check(packedConvolve).Fuzz(f, 20_000) }

func packedConvolve(t *trial.T) {
	p := trial.OneOf(t, 2, 2, 3, 3, 4, 5, 7, 17, 251, trial.AnyModulus[uint32](t))
	la, lb := t.Lengths()
	a, b := trial.Residues(t, la, p), trial.Residues(t, lb, p)
	t.About = fmt.Sprintf("p=%d, %dx%d", p, la, lb)
	want, err := ntt.Convolve(nil, a, b, p)
	t.Must(err)
	trial.CheckProduct(t, want, a, b, p)
	t.EachTier(func(tier dispatch.Tier) {
		pack := func(values []uint32) bitpack.Vector {
			return guardedVector(t, values, bits.Len32(slices.Max(append(values, 1))), tier)
		}
		x := pack(a)
		got, err := bitpack.Convolve(trial.OneOf(t, x, pack(t.Values(la+lb, 32))), x, pack(b), p, bitpack.Options{Tier: tier})
		t.Must(err)
		trial.SameSlice(t, unpacked(t, got, bits.Len32(p-1)), want)
	})
}

func TestBooleanConvolve(t *testing.T) {
	trial.Check(booleanConvolve).Sweep(t, 130, 20_000, 20_001, 20_002, 20_003)
	trial.Check(booleanConvolve).Rounds(t, 100, 3000)
}
func FuzzBooleanConvolve(f *testing.F) { trial.Check(booleanConvolve).Fuzz(f, 5000) }

func booleanConvolve(t *trial.T) {
	la, lb := t.Lengths()
	draw := func(n int) []uint32 {
		period, oneIn := trial.OneOf(t, 1, 2, 3), trial.OneOf(t, 1, 2, 40, 250)
		return trial.Fill(n, func(i int) uint32 { return uint32(1 - min(i%period+int(t.Next())%oneIn, 1)) })
	}
	a, b := draw(la), draw(lb)
	want := make([]uint32, max(la+lb-1, 0)*min(la, lb, 1))
	for i, x := range a {
		for j := 0; j < lb && x == 1; j++ {
			want[i+j] |= b[j]
		}
	}
	t.EachTier(func(tier dispatch.Tier) {
		got, err := bitpack.ConvolveBoolean(guardedVector(t, t.Values(la+lb, 1), 1, tier), guardedVector(t, a, 1, tier), guardedVector(t, b, 1, tier), bitpack.Options{Tier: tier})
		t.Must(err)
		trial.SameSlice(t, unpacked(t, got, 1), want)
	})
}

func TestDestinationMayOverlapAnOperand(t *testing.T) {
	const words = 80
	modulo := func(p uint32) func(dst, a, b bitpack.Vector, opts ...bitpack.Options) (bitpack.Vector, error) {
		return func(dst, a, b bitpack.Vector, _ ...bitpack.Options) (bitpack.Vector, error) {
			return bitpack.Convolve(dst, a, b, p)
		}
	}
	trial.Check(func(t *trial.T) {
		product := trial.OneOf(t, modulo(2), modulo(3), bitpack.ConvolveBoolean)
		original := trial.Fill(8*words, func(int) uint64 { return 1 << t.IntN(200) })
		memory := slices.Clone(original)
		vector := func(from, count int) bitpack.Vector {
			v, err := bitpack.FromWords(memory[from:], 64*count, 1)
			t.Must(err)
			return v
		}
		a, b := vector(words, words), vector(2*words, trial.OneOf(t, 1, words))
		want, err := product(bitpack.Vector{}, a, b)
		t.Must(err)
		got, err := product(vector(trial.OneOf(t, 0, words, words+1, 2*words), 5*words), a, b)
		t.Must(err)
		trial.SameSlice(t, got.Words(), want.Words())
		trial.SameSlice(t, memory, original)
	}).Sweep(t, 0)
}

// These lengths are past those at which each tier starts to stay modulo p.
func TestLongProductsModuloOddNumbers(t *testing.T) {
	trial.Check(func(t *trial.T) {
		p := trial.OneOf[uint32](t, 3, 3, 5, 7, 17, 251)
		a, b := trial.Residues(t, 30_000+t.N, p), trial.Residues(t, trial.OneOf(t, 3000, 30_000+t.N/2), p)
		t.About = fmt.Sprintf("p=%d, %dx%d", p, len(a), len(b))
		t.EachTier(func(tier dispatch.Tier) {
			pack := func(values []uint32) bitpack.Vector {
				return guardedVector(t, values, min(bits.Len32(slices.Max(values)|1)+t.IntN(2), 32), tier)
			}
			got, err := bitpack.Convolve(bitpack.Vector{}, pack(a), pack(b), p, bitpack.Options{Tier: tier})
			t.Must(err)
			trial.CheckProduct(t, unpacked(t, got, bits.Len32(p-1)), a, b, p)
		})
	}).Rounds(t, 12, 40_000)
}
