package ntt

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/internal/calibrate"
	"github.com/kangaroo/kangaroo/internal/cpuextra"
	"github.com/kangaroo/kangaroo/internal/fourier"
	"github.com/kangaroo/kangaroo/kernels"
)

func TestCalibrate(t *testing.T) {
	c := calibrate.Start(t)
	for _, tier := range dispatch.Available() {
		set, err := kernels.For(tier)
		if err != nil {
			t.Fatal(err)
		}
		path := "tierCosts." + tier.String() + "."
		if tier == dispatch.AVX512 && cpuextra.IFMA() {
			path = "ifmaCosts."
		}
		c.Set(path+"butterfly30", timeButterfly[uint32](t, tier, 30))
		c.Set(path+"butterfly31", timeButterfly[uint32](t, tier, 31))
		c.Set(path+"butterfly50", timeButterfly[uint64](t, tier, 50))
		c.Set(path+"butterfly62", timeButterfly[uint64](t, tier, 62))
		c.Set(path+"scalar", timeScaleAdd[uint64](set, math.MaxUint64, tile)/tile)
		c.Set(path+"dot", timeDot(set))
		c.Set(path+"call", timeScaleAdd[uint32](set, 998244353, 16))
		c.Set(path+"fft", timeFFT(set))
		c.Set(path+"wrapping", timeScaleAdd[uint64](set, 0, tile)/tile)
		c.Set(path+"wordProduct", timeWordProduct())
	}
	calibrateSmall(t, c)
}

func timeButterfly[T Word](t *testing.T, tier dispatch.Tier, primeBits int) float64 {
	const levels, n = 12, 1 << 12
	p, err := Prime(T(1)<<primeBits, n)
	if err != nil {
		t.Fatal(err)
	}
	plan, err := NewPlan(p, n, Options{Tier: tier})
	if err != nil {
		t.Fatal(err)
	}
	a := slices.Repeat([]T{p / 3}, n)
	return calibrate.Time(levels*n/2, func() { plan.Forward(a) })
}

// timeScaleAdd times a whole call on n elements.
func timeScaleAdd[T Word](set kernels.Set, m T, n int) float64 {
	modulus, dst, a := modulusOf(set, m), make([]T, n), slices.Repeat([]T{m / 3}, n)
	return calibrate.Time(1, func() { modulus.ScaleAdd(dst, a, m/5) })
}

func timeWordProduct() float64 {
	const n = 32
	operand := func() *big.Int { return new(big.Int).SetBits(slices.Repeat([]big.Word{math.MaxUint / 3}, n)) }
	x, y, z := operand(), operand(), new(big.Int)
	return calibrate.Time(n*n, func() { z.Mul(x, y) })
}

func timeDot(set kernels.Set) float64 {
	const terms = 64
	dst, a := make([]uint32, tile), make([]uint32, tile+terms)
	return calibrate.Time(tile*terms, func() { set.SlidingDot(dst, a, a[:terms]) })
}

func timeFFT(set kernels.Set) float64 {
	const n = 1 << 12
	plan, spectrum, row := fourier.For(set, n), make([]float64, n), slices.Repeat([]uint32{1}, fourier.MaxTileLen)
	return calibrate.Time(int(fourier.Work(n)), func() {
		plan.Forward(spectrum, func(t fourier.Tile) { fourier.Set(t, row[:t.Len], 0, 0) })
	})
}

// calibrateSmall uses the best tier.
func calibrateSmall(t *testing.T, c *calibrate.Costs) {
	const m, n = 998244353, 64
	r, err := newRing[uint32](m, n, n, nil)
	if err != nil {
		t.Fatal(err)
	}
	a, dst := slices.Repeat([]uint32{m / 3}, 2*n), make([]uint32, 2*n)
	c.Set("planningCost", calibrate.Time(1, func() {
		r.newMultiplier(t.Context(), r.planner().product(n, n), a[:n]).release()
	}))

	timeResult := func(terms int) float64 {
		return calibrate.Time(n, func() { schoolbook(dst[:n], a, a[:terms], terms-1, m) })
	}
	result := timeResult(1)
	c.Set("schoolbookResultCost", result)
	c.Set("schoolbookTermCost", (timeResult(n)-result)/(n-1))

	call := timeScaleAdd[uint32](r.set, m, 16)
	c.Set("rowCallCost", call)
	c.Set("rowElementCost31", timeScaleAdd[uint32](r.set, m, tile)/tile)
	c.Set("rowElementCost64", timeScaleAdd[uint64](r.set, 1<<61-1, tile)/tile)
	c.Set("rowTailCost", timeScaleAdd[uint32](r.set, m, 15)/15)
}
