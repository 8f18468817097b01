package ntt_test

import (
	"fmt"
	"math"
	"math/bits"
	"slices"
	"strings"
	"testing"

	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/fuzz/reference"
	"github.com/kangaroo/kangaroo/internal/numeric"
	"github.com/kangaroo/kangaroo/internal/race"
	"github.com/kangaroo/kangaroo/internal/trial"
	"github.com/kangaroo/kangaroo/kernels"
	"github.com/kangaroo/kangaroo/ntt"
)

func plan(t *trial.T) {
	checkPlan(t, trial.TransformPrime[uint32])
	checkPlan(t, trial.TransformPrime[uint64])
}

func TestPlan(t *testing.T) {
	trial.EachField(t, 4, checkPlan, checkPlan, 6, 7, 8, 9, 10, 11, 12, 13)
	trial.EachField(t, 1, checkPlan, checkPlan, 17) // long enough to be twisted
	trial.Check(plan).Rounds(t, 200, 13)
	trial.Check(plan).Sweep(t, 1, 14, 15, 16, 17)
}
func FuzzPlan(f *testing.F) { trial.Check(plan).Fuzz(f, 17) }

// checkPlan takes t.N as the logarithm of the length.
func checkPlan[T ntt.Word](t *trial.T, prime trial.PrimeSource[T]) {
	n, twist := 1<<t.N, t.IntN(2)
	p := prime(t, n<<twist)
	root, err := ntt.Root(p, n<<twist)
	t.Must(err)
	t.About = fmt.Sprintf("p=%d, twist=%d", p, twist)
	a, values := trial.Residues(t, n, p), trial.Residues(t, n, p)
	reduced := func(a []T) []T { return trial.Fill(n, func(i int) T { return a[i] % p }) }

	var want []T // from the first tier, once some of it is checked against the definition
	t.EachTier(func(tier dispatch.Tier) {
		plan, err := ntt.NewPlan(p, n, ntt.Options{Tier: tier, Negacyclic: twist == 1})
		t.Must(err)
		got := trial.Guarded(t, a)
		plan.Forward(got)
		if want == nil {
			want = append(want, got...)
			for range min(n, 2+4096/n) {
				i := t.IntN(n)
				exponent := bits.Reverse64(uint64(i))>>(64-t.N)<<twist + uint64(twist)
				trial.Same(t, got[i], reference.Evaluate(a, T(numeric.PowMod(uint64(root), exponent, uint64(p))), p))
			}
		}
		trial.SameSlice(t, got, want)
		plan.Inverse(got)
		trial.SameSlice(t, got, reduced(a))

		// Extreme values stress the inverse as they did the forward transform.
		copy(got, values)
		plan.Inverse(got)
		plan.Forward(got)
		trial.SameSlice(t, got, reduced(values))
	})
}

func TestPointwiseOverlap(t *testing.T) {
	const n, p = 64, 257
	plan := must(ntt.NewPlan[uint32](p, n))
	for name, c := range map[string]struct {
		call func(dst, a, b []uint32)
		want uint32
	}{"Multiply": {plan.Multiply, 9}, "MultiplyAdd": {plan.MultiplyAdd, 12}} {
		for _, offset := range []int{-n, 1 - n, -1, 0, 1, n - 1, n} {
			for side := range 2 {
				memory := slices.Repeat([]uint32{3}, 4*n)
				dst, operands := memory[n+offset:][:n], [2][]uint32{memory[3*n:], memory[3*n:]}
				operands[side] = memory[n:][:n]
				var cause any
				func() {
					defer func() { cause = recover() }()
					c.call(dst, operands[0], operands[1])
				}()
				if offset%n == 0 && (cause != nil || !slices.Equal(dst, slices.Repeat([]uint32{c.want}, n))) {
					t.Errorf("%s, operand %d, offset %d: got %v and the panic %v", name, side, offset, dst, cause)
				}
				if offset%n != 0 && !strings.Contains(fmt.Sprint(cause), "overlaps") {
					t.Errorf("%s, operand %d, offset %d: the panic is %v", name, side, offset, cause)
				}
			}
		}
	}
}

// Transforms are shared from 2 MiB, and pointwise products from 8 MiB.
func TestGoroutinesChangeNoResult(t *testing.T) {
	trial.Check(func(t *trial.T) { checkGoroutines(t, trial.TransformPrime[uint64]) }).SweepKernel(t, 0, 18)
	if !testing.Short() {
		trial.EachField(t, 1, checkGoroutines, checkGoroutines, 20)
	}
}

func checkGoroutines[T ntt.Word](t *trial.T, prime trial.PrimeSource[T]) {
	n, negacyclic := 1<<t.N, t.IntN(2) == 1
	p := prime(t, 2*n)
	alone := must(ntt.NewPlan(p, n, ntt.Options{Negacyclic: negacyclic}))
	want, b := trial.Residues(t, n, p), trial.Residues(t, n, p)
	got := trial.Guarded(t, want)
	for _, step := range []func(plan *ntt.Plan[T], a []T){
		(*ntt.Plan[T]).Forward,
		func(plan *ntt.Plan[T], a []T) { plan.MultiplyAdd(a, a, b) },
		func(plan *ntt.Plan[T], a []T) { plan.Multiply(a, b, a) },
		(*ntt.Plan[T]).Inverse,
	} {
		before := slices.Clone(want)
		step(alone, want)
		for _, goroutines := range []int{2, 3, math.MaxInt} {
			t.About = fmt.Sprintf("p=%d, goroutines=%d", p, goroutines)
			copy(got, before)
			step(must(ntt.NewPlan(p, n, ntt.Options{Negacyclic: negacyclic, Goroutines: goroutines})), got)
			trial.SameSlice(t, got, want)
		}
	}
}

func TestShortArraysStayOnTheStack(t *testing.T) {
	if race.Enabled {
		t.Skip("the race detector moves the array to the heap")
	}
	plan := must(ntt.NewPlan[uint32](8380417, 256, ntt.Options{Goroutines: 2}))
	allocations := testing.AllocsPerRun(2, func() {
		var a [256]uint32
		plan.Forward(a[:])
		plan.Multiply(a[:], a[:], a[:])
		plan.Inverse(a[:])
	})
	if allocations != 0 {
		t.Errorf("%v allocations", allocations)
	}
}

type (
	narrowElement uint32
	wideElement   uint64
)

func TestNamedElementTypes(t *testing.T) {
	for _, m := range []uint32{3, 65537, 998244353, 1e9 + 7, 1<<32 - 1} {
		checkNamedProducts[narrowElement](t, m)
		checkNamedProducts[wideElement](t, uint64(m))
	}
	checkNamedProducts[wideElement](t, uint64(1<<61-1))
	checkNamedPlan[narrowElement](t, uint32(998244353))
	checkNamedPlan[wideElement](t, uint64(998244353))
}

func retyped[To, From ntt.Element](a []From) []To {
	return trial.Fill(len(a), func(i int) To { return To(a[i]) })
}

func checkNamedProducts[E ntt.Element, W ntt.Word](t *testing.T, m W) {
	a := trial.Fill(1500, func(i int) W { return W(uint64(i)*0x9e3779b97f4a7c15>>3) % m })
	for _, short := range []int{1, 20, len(a)} {
		want := must(ntt.Convolve(nil, a, a[:short], m))
		got := must(ntt.Convolve(nil, retyped[E](a), retyped[E](a[:short]), E(m)))
		prepared := must(must(ntt.Prepare(retyped[E](a[:short]), E(m), len(a))).Convolve(nil, retyped[E](a)))
		if !slices.Equal(retyped[W](got), want) || !slices.Equal(prepared, got) {
			t.Errorf("%T modulo %d, %d terms: wrong product", E(0), m, short)
		}
	}
}

func checkNamedPlan[E ntt.Element, W ntt.Word](t *testing.T, p W) {
	want := trial.Fill(1024, func(i int) W { return W(i * i) })
	got := retyped[E](want)
	must(ntt.NewPlan(p, len(want))).Forward(want)
	must(ntt.NewPlan(E(p), len(got))).Forward(got)
	ntt.BitReverse(want)
	ntt.BitReverse(got)
	if !slices.Equal(retyped[W](got), want) {
		t.Errorf("%T: wrong transform", E(0))
	}
}

// Every pair of these words, whose halves are extreme, meets in each kind of operation.
func TestGoldilocksCarries(t *testing.T) {
	halves := []uint64{0, 1, 2, 1<<31 - 1, 1 << 31, 1<<32 - 3, 1<<32 - 2, 1<<32 - 1}
	const words = 64
	word := func(i int) uint64 { return halves[i/8%8]<<32 | halves[i%8] }
	a, b := trial.Fill(words*words, word), trial.Fill(words*words, func(i int) uint64 { return word(i / words) })
	products := trial.Fill(len(a), func(i int) uint64 { return numeric.MulMod(a[i], b[i], goldilocks) })
	var values []uint64
	for _, tier := range dispatch.Available() {
		plan, got := must(ntt.NewPlan(goldilocks, len(a), ntt.Options{Tier: tier})), make([]uint64, len(a))
		plan.Multiply(got, a, b)
		if !slices.Equal(got, products) {
			t.Errorf("%v: wrong products", tier)
		}
		modulus := kernels.NewModulus(must(kernels.For(tier)), goldilocks)
		for i := 0; i < len(a); i += words {
			modulus.Scale(got[i:i+words], a, b[i])
		}
		if !slices.Equal(got, products) {
			t.Errorf("%v: wrong multiples", tier)
		}
		got = slices.Concat(a, b)
		must(ntt.NewPlan(goldilocks, len(got), ntt.Options{Tier: tier})).Forward(got)
		if values == nil {
			values = got
		}
		if !slices.Equal(got, values) {
			t.Errorf("%v: another transform than the first tier's", tier)
		}
	}
}

func TestGoldilocksProducts(t *testing.T) {
	trial.Check(func(t *trial.T) {
		long, short := t.Lengths()
		a, b := trial.Residues(t, long, goldilocks), trial.Residues(t, short, goldilocks)
		t.EachTier(func(tier dispatch.Tier) {
			trial.CheckProduct(t, must(ntt.Convolve(nil, a, b, goldilocks, ntt.Options{Tier: tier})), a, b, goldilocks)
		})
	}).Rounds(t, 40, 5000)
}
