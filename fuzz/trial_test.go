package fuzz

import (
	"fmt"
	"math/rand/v2"
	"os"
	"runtime/debug"
	"slices"
	"testing"

	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/internal/guard"
	"github.com/kangaroo/kangaroo/kernels"
)

// A trial is one run of a check. The check makes inputs of about size n, works
// out the right answer once, and calls eachTier.
type trial struct {
	*rand.Rand
	tb        testing.TB
	n         int
	data      []byte // what the fuzzer has chosen, used before random bytes
	arena     *guard.Arena
	placement guard.Placement
	tier      dispatch.Tier
	about     string // the inputs, for a failure's message
}

type check func(t *trial)

func (c check) run(tb testing.TB, arena *guard.Arena, n int, seed uint64, placement guard.Placement, data []byte) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	t := &trial{Rand: rand.New(rand.NewPCG(seed, uint64(n))), tb: tb, n: n, data: data, arena: arena, placement: placement}
	defer func() {
		if cause := recover(); cause != nil {
			t.failf("%v\n%s", cause, debug.Stack())
		}
	}()
	c(t)
}

// sweep runs the check at every length up to maxN against each guard page, at
// every alignment, and at the given longer lengths. With -short, which is for
// slow emulators, it takes a sample.
func (c check) sweep(t *testing.T, maxN int, long ...int) {
	arena, step := guard.NewArena(t), 1
	if testing.Short() {
		step = 7
	}
	for n := 0; n <= maxN; n += step {
		c.run(t, arena, n, 1, guard.Placement{}, nil)
		c.run(t, arena, n, 2, guard.Placement{AtEnd: true}, nil)
	}
	for gap := 1; gap < 64; gap += step {
		c.run(t, arena, max(maxN-gap, 0), 3, guard.Placement{Gap: gap}, nil)
	}
	if !testing.Short() {
		for _, n := range long {
			c.run(t, arena, n, 4, guard.Placement{AtEnd: true}, nil)
		}
	}
}

// sweepKernel is sweep for a check that is cheap enough to take its longer lengths
// under an emulator too, which may be all that ever runs a tier.
func (c check) sweepKernel(t *testing.T, maxN int, long ...int) {
	c.sweep(t, maxN)
	arena := guard.NewArena(t)
	for _, n := range long {
		c.run(t, arena, n, 4, guard.Placement{AtEnd: true}, nil)
	}
}

// rounds runs the check so many times, at random lengths up to maxN.
func (c check) rounds(t *testing.T, rounds, maxN int) {
	arena, lengths := guard.NewArena(t), rand.New(rand.NewPCG(0, 0))
	if testing.Short() {
		rounds = rounds/10 + 1
	}
	for round := range rounds {
		n := lengths.IntN(maxN>>lengths.IntN(4) + 1)
		c.run(t, arena, n, uint64(round), guard.Placement{AtEnd: round%2 == 0}, nil)
	}
}

// fuzz lets the seed pick the scale of n, since a long input takes the time of
// hundreds of short ones.
func (c check) fuzz(f *testing.F, maxN int) {
	const scales = 8
	for _, scale := range []int{0, 4, 5, 6, 7} {
		f.Add([]byte("GATTACA\x00\xff"), uint32(maxN>>scale/2), uint64(2*scale+1), uint8(0))
	}
	f.Fuzz(func(t *testing.T, data []byte, n uint32, seed uint64, place uint8) {
		limit := max(maxN>>(seed/2%scales), min(maxN, 64))
		c.run(t, guard.NewArena(t), int(n%uint32(limit+1)), seed, guard.Placement{AtEnd: place&1 == 0, Gap: int(place >> 2)}, data)
	})
}

// tiers returns those of this CPU. An emulator is there for one of them, and is
// not trusted with the others.
func tiers() []dispatch.Tier {
	if tier, err := dispatch.Parse(os.Getenv("KANGAROO_TEST_BEST_TIER")); err == nil {
		return slices.Compact([]dispatch.Tier{dispatch.Generic, tier})
	}
	return dispatch.Available()
}

func (t *trial) eachTier(run func(set kernels.Set)) {
	for _, t.tier = range tiers() {
		set, err := kernels.For(t.tier)
		t.must(err)
		t.arena.Reset(t.placement)
		run(set)
		if !t.arena.Intact() {
			t.failf("wrote outside a slice")
		}
	}
}

func (t *trial) failf(format string, args ...any) {
	t.tb.Helper()
	t.tb.Fatalf("%v, n=%d, %+v %s: %s", t.tier, t.n, t.placement, t.about, fmt.Sprintf(format, args...))
}

func (t *trial) must(err error) {
	if err != nil {
		t.tb.Helper()
		t.failf("%v", err)
	}
}

// next returns the fuzzer's next byte, or a random one.
func (t *trial) next() byte {
	if len(t.data) == 0 {
		return byte(t.Uint32())
	}
	b := t.data[0]
	t.data = t.data[1:]
	return b
}

// text returns n bytes that are drawn from symbols, or from all if it is empty.
func (t *trial) text(n int, symbols string) []byte {
	return fill(n, func(int) byte {
		if symbols == "" {
			return t.next()
		}
		return symbols[int(t.next())%len(symbols)]
	})
}

// word returns 64 bits of the trial's data.
func (t *trial) word() (w uint64) {
	if len(t.data) == 0 {
		return t.Uint64()
	}
	for range 8 {
		w = w<<8 | uint64(t.next())
	}
	return w
}

func oneOf[T any](t *trial, choices ...T) T { return choices[t.IntN(len(choices))] }

func fill[T any](n int, value func(i int) T) []T {
	s := make([]T, n)
	for i := range s {
		s[i] = value(i)
	}
	return s
}

func guarded[T guard.Element](t *trial, s []T) []T { return guard.Clone(t.arena, s) }

// dirty returns a guarded destination that is not zero.
func dirty[T guard.Element](t *trial, n int) []T {
	return guarded(t, fill(n, func(int) T { return ^T(0) - 4 }))
}

func same[T comparable](t *trial, got, want T) {
	if got != want {
		t.tb.Helper()
		t.failf("got %v, want %v", got, want)
	}
}

func sameSlice[T comparable](t *trial, got, want []T) {
	t.tb.Helper()
	for i := range min(len(got), len(want)) {
		if got[i] != want[i] {
			t.failf("element %d is %v, want %v", i, got[i], want[i])
		}
	}
	if len(got) != len(want) {
		t.failf("got %d elements, want %d", len(got), len(want))
	}
}

// bitVector packs n truth values into words.
func bitVector(n int, bit func(i int) bool) []uint64 {
	words := make([]uint64, (n+63)/64)
	for i := range n {
		if bit(i) {
			words[i/64] |= 1 << (i % 64)
		}
	}
	return words
}

func countIf(n int, holds func(i int) bool) (count int) {
	for i := range n {
		if holds(i) {
			count++
		}
	}
	return count
}
