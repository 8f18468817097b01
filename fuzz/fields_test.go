package fuzz

import (
	"fmt"
	"math"
	"testing"

	"github.com/kangaroo/kangaroo/fuzz/reference"
	"github.com/kangaroo/kangaroo/kernels"
)

func (t *trial) words(n int) []uint64 {
	always := oneOf[uint64](t, 0, 0, 0, math.MaxUint64)
	return fill(n, func(int) uint64 { return t.word() | always })
}

func (t *trial) values(n, width int) []uint32 {
	words := t.words(n)
	return fill(n, func(i int) uint32 { return uint32(words[i] >> (64 - width)) })
}

func TestFields(t *testing.T) { check(fields).sweepKernel(t, pastTwoBlocks/4, 20_000) }
func FuzzFields(f *testing.F) { check(fields).fuzz(f, 500) }

func fields(t *trial) {
	wide, narrow := t.words(t.n), t.values(t.n, 32)
	shift, width := t.IntN(65), 1+t.IntN(32)
	t.eachTier(func(set kernels.Set) {
		dst, src, extracted := guarded(t, wide), guarded(t, narrow), dirty[uint32](t, t.n)
		set.Extract(extracted, dst, shift, width)
		sameSlice(t, extracted, fill(t.n, func(i int) uint32 { return uint32(wide[i] >> shift % (1 << width)) }))
		set.ShiftIn(dst, src, shift)
		sameSlice(t, dst, fill(t.n, func(i int) uint64 { return wide[i]<<shift | uint64(narrow[i]) }))
		set.Widen(dst, src)
		sameSlice(t, dst, fill(t.n, func(i int) uint64 { return uint64(narrow[i]) }))
	})
}

func TestPack(t *testing.T) {
	for width := 1; width <= 32; width++ {
		packAt(width).rounds(t, 12, 5000)
	}
	check(packAnyWidth).sweep(t, 1100, 20_000)
}
func FuzzPack(f *testing.F) { check(packAnyWidth).fuzz(f, 5000) }

func packAnyWidth(t *trial) { packAt(1 + t.IntN(32))(t) }

func packAt(width int) check {
	return func(t *trial) {
		t.about = fmt.Sprint("width ", width)
		values := t.values(t.n, width)
		words := bitVector(t.n*width, func(i int) bool { return values[i/width]>>(i%width)&1 == 1 })
		t.eachTier(func(set kernels.Set) {
			packed, unpacked := dirty[uint64](t, len(words)), dirty[uint32](t, t.n)
			set.Unpack(unpacked, guarded(t, words), width)
			sameSlice(t, unpacked, values)
			same(t, set.Pack(packed, unpacked, width), true)
			sameSlice(t, packed, words)
			if width < 32 && t.n > 0 {
				unpacked[t.IntN(t.n)] = 1 << (width + t.IntN(32-width))
				same(t, set.Pack(packed, unpacked, width), false)
			}
		})
	}
}

func TestOrShifted(t *testing.T) { check(orShifted).sweepKernel(t, pastTwoBlocks/8, 9000) }
func FuzzOrShifted(f *testing.F) { check(orShifted).fuzz(f, 300) }

func orShifted(t *trial) {
	src, shift := t.words(t.n), oneOf(t, 0, 64, t.IntN(200), t.IntN(200))
	old := fill(t.n+shift/64+1, func(int) uint64 { return t.word() & t.Uint64() })
	want := bitVector(64*len(old), func(i int) bool {
		j := i - shift
		return old[i/64]>>(i%64)&1 == 1 || 0 <= j && j < 64*t.n && src[j/64]>>(j%64)&1 == 1
	})
	t.eachTier(func(set kernels.Set) {
		dst := guarded(t, old)
		set.OrShifted(dst, guarded(t, src), shift)
		sameSlice(t, dst, want)
	})
}

func TestSlidingDot(t *testing.T) { check(slidingDot).sweepKernel(t, pastTwoBlocks/4, 5001) }
func FuzzSlidingDot(f *testing.F) { check(slidingDot).fuzz(f, 1000) }

func slidingDot(t *trial) {
	b := t.values(max(t.siteCount(kernels.MaxScanned), 1), 32)
	a := t.values(t.n+len(b)-1, 32)
	want := fill(t.n, func(i int) (sum uint32) {
		for j := range b {
			sum += a[i+j] * b[j]
		}
		return sum
	})
	t.eachTier(func(set kernels.Set) {
		dst := dirty[uint32](t, t.n)
		set.SlidingDot(dst, guarded(t, a), guarded(t, b))
		sameSlice(t, dst, want)
	})
}

func TestCarrylessMul(t *testing.T) {
	check(carrylessMul).sweep(t, 130, 1024, 1025, 4096, 17_000)
	check(carrylessMul).rounds(t, 60, 1400)
}
func FuzzCarrylessMul(f *testing.F) { check(carrylessMul).fuzz(f, 1400) }

func carrylessMul(t *trial) {
	a, b := t.words(t.n), t.words(oneOf(t, t.n, t.IntN(t.n+1), t.IntN(2*t.n+1)))
	if t.n > 500 { // sparse, so that the reference is quick
		a = fill(t.n, func(i int) uint64 { return a[i] & (1 << t.IntN(256)) })
	}
	t.about = fmt.Sprint("by ", len(b))
	want := reference.CarrylessMul(a, b)
	t.eachTier(func(set kernels.Set) {
		dst := dirty[uint64](t, len(want))
		set.CarrylessMul(dst, guarded(t, a), guarded(t, b), dirty[uint64](t, kernels.CarrylessScratch(len(a), len(b))))
		sameSlice(t, dst, want)
	})
}
