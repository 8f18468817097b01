package fuzz

import (
	"math"
	"slices"
	"testing"

	"github.com/kangaroo/kangaroo/kernels"
)

const (
	// pastTwoBlocks is more than two unrolled blocks of the widest tier, and a tail.
	pastTwoBlocks = 2*256 + 130
	// pastOneCall makes a kernel split its work among assembly calls.
	pastOneCall = 1<<19 + 777
)

func TestMismatches(t *testing.T) {
	check(mismatches).sweepKernel(t, pastTwoBlocks, 16_200, pastOneCall)
}
func FuzzMismatches(f *testing.F) { check(mismatches).fuzz(f, 40_000) }

func mismatches(t *trial) {
	symbols := oneOf(t, "", "a", "\x00\x80", "ACGT")
	a, b := t.text(t.n, symbols), t.text(t.n, symbols)
	want := countIf(t.n, func(i int) bool { return a[i] != b[i] })
	t.eachTier(func(set kernels.Set) {
		same(t, set.Mismatches(guarded(t, a), guarded(t, b)), want)
		same(t, set.Mismatches(a, a), 0) // which fills the byte counters fastest
	})
}

func TestFirstMismatch(t *testing.T) { check(firstMismatch).sweepKernel(t, pastTwoBlocks, pastOneCall) }
func FuzzFirstMismatch(f *testing.F) { check(firstMismatch).fuzz(f, 4000) }

func firstMismatch(t *trial) {
	a := t.text(t.n, "")
	for _, want := range []int{t.IntN(t.n + 1), max(t.n-1, 0), t.n} {
		// A later difference would hide it if a coarse loop passed over the first.
		rest := oneOf(t, a[want:], a[want:], t.text(t.n-want, ""))
		b := slices.Concat(a[:want], rest, t.text(t.IntN(2), ""))
		if want < t.n {
			b[want] = a[want] ^ 1<<t.IntN(8)
		}
		t.eachTier(func(set kernels.Set) { same(t, set.FirstMismatch(guarded(t, a), guarded(t, b)), want) })
	}
}

func TestPopCount(t *testing.T) { check(popCount).sweepKernel(t, pastTwoBlocks/4, pastOneCall/8) }
func FuzzPopCount(f *testing.F) { check(popCount).fuzz(f, 1000) }

func popCount(t *trial) {
	words := t.words(t.n)
	want := countIf(64*t.n, func(i int) bool { return words[i/64]>>(i%64)&1 == 1 })
	t.eachTier(func(set kernels.Set) { same(t, set.PopCount(guarded(t, words)), want) })
}

func TestWidenCounts(t *testing.T) { check(widenCounts).sweepKernel(t, pastTwoBlocks, pastOneCall/4) }
func FuzzWidenCounts(f *testing.F) { check(widenCounts).fuzz(f, 2000) }

func widenCounts(t *trial) {
	counts, total := t.text(t.n, ""), uint32(t.word())
	old := fill(t.n, func(int) uint32 { return uint32(t.word()) })
	t.eachTier(func(set kernels.Set) {
		dst := guarded(t, old)
		set.SubtractCounts(dst, guarded(t, counts))
		sameSlice(t, dst, fill(t.n, func(i int) uint32 { return old[i] - uint32(counts[i]) }))
		set.ComplementCounts(dst, guarded(t, counts), total)
		sameSlice(t, dst, fill(t.n, func(i int) uint32 { return total - uint32(counts[i]) }))
	})
}

func TestAtMost(t *testing.T) { check(atMost).sweepKernel(t, pastTwoBlocks, pastOneCall/4) }
func FuzzAtMost(f *testing.F) { check(atMost).fuzz(f, 2000) }

func atMost(t *trial) {
	limit := oneOf(t, 0, 3, math.MaxInt32, math.MaxUint32, t.Uint32())
	values := fill(t.n, func(int) uint32 { return oneOf(t, limit-1, limit, limit+1, uint32(t.word())) })
	want := bitVector(t.n, func(i int) bool { return values[i] <= limit })
	t.eachTier(func(set kernels.Set) {
		dst := dirty[uint64](t, len(want))
		set.AtMost(dst, guarded(t, values), limit)
		sameSlice(t, dst, want)
	})
}

func TestSubtractFields(t *testing.T) { check(subtractFields).sweepKernel(t, pastTwoBlocks/4, 20_000) }
func FuzzSubtractFields(f *testing.F) { check(subtractFields).fuzz(f, 500) }

func subtractFields(t *trial) {
	old, src, shift, width := t.values(t.n, 32), t.values(t.n, 32), t.IntN(33), 1+t.IntN(32)
	t.eachTier(func(set kernels.Set) {
		dst := guarded(t, old)
		set.SubtractFields(dst, guarded(t, src), shift, width)
		sameSlice(t, dst, fill(t.n, func(i int) uint32 { return old[i] - uint32(uint64(src[i])>>shift%(1<<width)) }))
	})
}
