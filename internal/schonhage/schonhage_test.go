package schonhage

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/internal/numeric"
	"github.com/kangaroo/kangaroo/internal/trial"
	"github.com/kangaroo/kangaroo/kernels"
)

func kernelsOf(t *trial.T, tier dispatch.Tier) kernels.Set {
	set, err := kernels.For(tier)
	t.Must(err)
	return set
}

// anyModulus favours the largest for each number of terms in a sum.
func anyModulus(t *trial.T, f format) uint32 {
	switch f {
	case trits:
		return 3
	case planes5:
		return 5
	case planes7:
		return 7
	case lanes8:
		return trial.OneOf(t, 3, 5, 7, 9, 17, 23, 31, 33, 45, 63, 91, 93, 127, 129, 251, 255, 3+2*t.Uint32N(127))
	}
	return trial.OneOf(t, 3, 251, 257, 8191, 11585, 16383, 23169, 32767, 3+2*t.Uint32N(1<<14-1))
}

func packed(values []uint32, p uint32) []uint64 {
	words := make([]uint64, numeric.Words(len(values), Width(p)))
	kernels.Set{}.Pack(words, values, Width(p))
	return words
}

// checkShape multiplies operands whose fields need not be reduced. It runs every kernel
// of the format, with each of its slices between guard pages.
func checkShape(t *trial.T, s shape, long, short int) {
	p := anyModulus(t, s.format)
	t.About = fmt.Sprintf("p=%d, %dx%d, %+v", p, long, short, s)
	draw := func(n int) []uint32 {
		residues := trial.Residues(t, n, p)
		return trial.Fill(n, func(i int) uint32 { return residues[i] & (1<<Width(p) - 1) })
	}
	a, b := draw(long), draw(short)
	outer, inner := outerFor(s), innerFor(s.format, s.n)
	var want []uint64
	t.EachTier(func(tier dispatch.Tier) {
		plan := newPlan(p, s, long, short)
		got := trial.Dirty[uint64](t, numeric.Words(long+short-1, Width(p)))
		m := newMachine(kernelsOf(t, tier), s.format, p, trial.Dirty[uint64](t, s.scratchWords()))
		pieces, rows := trial.Dirty[uint64](t, outer.words), trial.Dirty[uint64](t, inner.words)
		t.Must(plan.multiplyIn(t.Context(), &m, outer, inner, pieces, rows, got, trial.Guarded(t, packed(a, p)), trial.Guarded(t, packed(b, p))))
		if want == nil {
			product := make([]uint32, long+short-1)
			kernels.Set{}.Unpack(product, got, Width(p))
			trial.CheckProduct(t, product, a, b, p)
			want = packed(product, p)
		}
		trial.SameSlice(t, got, want)
	})
}

func anyShape(t *trial.T) {
	long, short := t.Lengths()
	long, short = max(long, short, 1), max(min(long, short), 1)
	var shapes []shape
	eachShape(format(t.IntN(int(formats))), long, short, func(s shape) { shapes = append(shapes, s) })
	checkShape(t, trial.OneOf(t, shapes...), long, short)
}

func TestMultiply(t *testing.T) {
	trial.Check(anyShape).Rounds(t, 70, 30_000)
	if !testing.Short() {
		trial.Check(anyShape).Rounds(t, 8, 300_000)
	}
}

func FuzzMultiply(f *testing.F) { trial.Check(anyShape).Fuzz(f, 200_000) }

// The inverse takes another path for each number of leaves.
func TestEveryTruncation(t *testing.T) {
	for _, s := range []shape{
		{format: lanes16, n: 128, leaves: 32}, {format: trits, n: 512, leaves: 136}, {format: trits, n: 1024, leaves: 584},
		{format: planes5, n: 512, leaves: 248}, {format: planes7, n: 512, leaves: 216},
	} {
		for unit := s.leaves; s.leaves <= 2*s.n; s.leaves += unit {
			trial.Check(func(t *trial.T) {
				s.short = 1 + t.IntN(s.leaves/2)
				s.long = s.leaves + 1 - s.short
				checkShape(t, s, s.long*s.n/2, s.short*s.n/2)
			}).Rounds(t, 1, s.leaves)
		}
		if testing.Short() {
			break
		}
	}
}

func TestWrappingAround(t *testing.T) {
	trial.Check(func(t *trial.T) {
		f := format(t.IntN(int(formats)))
		s := shape{format: f, n: f.minLen(), leaves: f.lanes(), long: f.lanes(), short: f.lanes()}
		half := s.n / 2
		long := s.leaves*half - trial.OneOf(t, 0, half-1, t.IntN(s.leaves*half/3))
		short := (s.leaves+1-numeric.CeilDiv(long, half))*half + trial.OneOf(t, 1, 64, half, 1+t.IntN(s.leaves*half/8))
		if newPlan(3, s, long, short).wrapped == 0 {
			t.Failf("%dx%d does not wrap around", long, short)
		}
		checkShape(t, s, long, short)
	}).Rounds(t, 30, 1000)
}

func TestEveryLengthOfPiece(t *testing.T) {
	for f := range formats {
		for n := f.minLen(); n <= maxLen && (n <= 2048 || !testing.Short()); n *= 2 {
			trial.Check(func(t *trial.T) {
				checkShape(t, shape{format: f, n: n, leaves: f.lanes(), long: 5, short: 3}, 5*n/2-1, 3*n/2-7)
			}).Rounds(t, 1, n)
		}
	}
}

// Also just past a power of two, the memory stays within its bound and the cost does not jump.
func TestPlansStayWithinTheirBounds(t *testing.T) {
	last := 1 << 21
	if testing.Short() {
		last = 1 << 16
	}
	for _, p := range []uint32{3, 5, 7, 251, 257} {
		for n := 1 << 13; n <= last; n *= 2 {
			plan := func(long, short int) Plan { return NewPlan(dispatch.AVX512, uint64(p), long, short, math.Inf(1)) }
			if at, past := plan(n, n).Cost, plan(n+1, n+1).Cost; past > 1.6*at {
				t.Errorf("modulo %d, length %d+1 costs %.2f times as much as %[2]d", p, n, past/at)
			}
			for _, lengths := range [][2]int{{n, n}, {n + 1, n + 1}, {n * 3 / 2, n}, {n, n / 5}, {n, 100}} {
				s := plan(lengths[0], lengths[1]).shape
				words := newOuter(s).words + innerFor(s.format, s.n).words + s.scratchWords()
				if result := numeric.Words(lengths[0]+lengths[1]-1, Width(p)); words > max(16*result, 1<<20/8) {
					t.Errorf("modulo %d, %v: %d words for a result of %d, by %+v", p, lengths, words, result, s)
				}
			}
		}
	}
}

func TestNoPlanForOtherModuli(t *testing.T) {
	for _, p := range []uint64{2, 4, 250, 1<<15 + 1, 1<<32 + 3} {
		if cost := NewPlan(dispatch.Generic, p, 1<<16, 1<<16, math.Inf(1)).Cost; !math.IsInf(cost, 1) {
			t.Errorf("modulo %d the cost is %v", p, cost)
		}
	}
}

func TestCancel(t *testing.T) {
	const n = 1 << 12
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	a := packed(slices.Repeat([]uint32{1}, n), 3)
	err := NewPlan(dispatch.Generic, 3, n, n, math.Inf(1)).Multiply(ctx, kernels.Set{}, make([]uint64, 2*len(a)), a, a)
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
