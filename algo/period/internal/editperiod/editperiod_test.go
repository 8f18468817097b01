package editperiod_test

import (
	"bytes"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/kangaroo/kangaroo/algo/internal/grammar"
	"github.com/kangaroo/kangaroo/algo/internal/repetitive"
	"github.com/kangaroo/kangaroo/algo/period"
	"github.com/kangaroo/kangaroo/algo/period/internal/editperiod"
)

type row struct {
	shift    int64
	distance int
}

func inMemory(t *testing.T, text []byte, k int) (rows []row) {
	t.Helper()
	for p, err := range period.Edits(t.Context(), text, k, period.Options{}) {
		if err != nil {
			t.Fatal(err)
		}
		rows = append(rows, row{p.Shift, p.Distance})
	}
	return rows
}

func inTwoPasses(t *testing.T, r *rand.Rand, text []byte, k int, plan editperiod.Plan) (rows []row) {
	t.Helper()
	open := func() (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(text)), nil }
	s := editperiod.Search{Open: open, N: int64(len(text)), K: k, Plan: plan}
	if err := s.Run(t.Context(), r, func(shift int64, distance int) bool {
		rows = append(rows, row{shift, distance})
		return true
	}); err != nil {
		t.Fatal(err)
	}
	return rows
}

// smallPlan has sizes at which a few thousand bytes are many blocks, reads, leaves and bands.
func smallPlan(r *rand.Rand, spacing, repetitions int) editperiod.Plan {
	return editperiod.Plan{
		Shape:       grammar.Shape{Shared: 1, LeafLen: 1 + r.Int64N(40), SegmentSize: r.IntN(20_000)},
		Spacing:     uint64(spacing),
		Repetitions: repetitions,
		ReadLen:     1 + r.IntN(500),
		BandLen:     1 + r.Int64N(300),
		HeadLen:     r.Int64N(60),
		PageBits:    r.UintN(6),
		MaxPairs:    r.Int64N(500),

		ChunkSpacing: 4 + r.Uint64N(30),
		MaxChunks:    r.IntN(2000),
		MaxShifts:    r.IntN(500),
		SeedLen:      1 + r.IntN(12),
	}
}

// checkExact has so many repetitions that no period is missed.
func checkExact(t *testing.T, seed uint64, maxLen int) {
	r := rand.New(rand.NewPCG(seed, 0))
	k := r.IntN(5)
	text := repetitive.Edited(r, r.IntN(maxLen>>(r.IntN(8)*r.IntN(2))), k)
	if got, want := inTwoPasses(t, r, text, k, smallPlan(r, 48*(k+2), 40)), inMemory(t, text, k); !slices.Equal(got, want) {
		t.Fatalf("seed %d, k=%d, %d bytes:\ngot  %v\nwant %v", seed, k, len(text), got, want)
	}
}

// checkSound cuts so often, and repeats so little, that many periods are missed.
func checkSound(t *testing.T, seed uint64, maxLen int) {
	r := rand.New(rand.NewPCG(seed, 1))
	k := r.IntN(5)
	text := repetitive.Edited(r, r.IntN(maxLen), k)
	least := map[int64]int{}
	for _, p := range inMemory(t, text, k) {
		least[p.shift] = p.distance
	}
	plan, previous := smallPlan(r, 2+r.IntN(60), 1+r.IntN(3)), int64(0)
	plan.Shared = 1 + r.IntN(3)
	for _, p := range inTwoPasses(t, r, text, k, plan) {
		if distance, ok := least[p.shift]; !ok || p.distance < distance || p.distance > k || p.shift <= previous {
			t.Fatalf("seed %d, k=%d: got %v after %d, and its distance is %d, %t", seed, k, p, previous, distance, ok)
		}
		previous = p.shift
	}
}

func rounds(long uint64) (rounds uint64, maxLen int) {
	if testing.Short() {
		return 6, 3000
	}
	return long, 20_000
}

func TestSameAsInMemory(t *testing.T) {
	rounds, maxLen := rounds(250)
	for seed := range rounds {
		checkExact(t, seed, maxLen)
	}
}

func TestOneRepetitionIsNeverWrong(t *testing.T) {
	rounds, maxLen := rounds(600)
	for seed := range rounds {
		checkSound(t, seed, maxLen/4)
	}
}

// A block that differs is first seen in a repeat, where other parts of it are omitted.
func TestAnEditInARepeat(t *testing.T) {
	const k = 2
	rounds, _ := rounds(40)
	for seed := range rounds {
		r := rand.New(rand.NewPCG(seed, 3))
		random := randomText(12_000)
		repeat := random[:4000]
		unit := slices.Concat(random[4000:6000], repeat, random[6000:9000], repeat, random[9000:])
		text := slices.Concat(unit, unit, unit[:50])
		text[len(unit)+9000+r.IntN(len(repeat))] = 'N'
		plan := smallPlan(r, 48*(k+2), 20)
		plan.MaxChunks, plan.MaxShifts, plan.SeedLen = len(text), len(text), 8
		if got, want := inTwoPasses(t, r, text, k, plan), inMemory(t, text, k); !slices.Equal(got, want) {
			t.Fatalf("seed %d:\ngot  %v\nwant %v", seed, got, want)
		}
	}
}

// Within a short period, equal chunks may lie on another diagonal than the best alignment,
// and a dropped copy may leave all of them paired.
func TestEditsInAShortPeriod(t *testing.T) {
	const k, shift = 12, 3000
	rounds, _ := rounds(120)
	for seed := range rounds {
		r := rand.New(rand.NewPCG(seed, 4))
		random, period := randomText(shift), 3+r.IntN(k-2)
		unit := slices.Concat(random[:500], bytes.Repeat(random[seed:][:period], 2000)[:2000], random[2500:])
		text := slices.Concat(unit, unit, unit[:50])
		if seed%2 == 0 {
			text = slices.Delete(text, shift+1000, shift+1000+period)
		} else {
			text[800], text[2200], text[shift+800+period], text[shift+2200+period] = 'N', 'N', 'N', 'N'
		}
		plan := smallPlan(r, 100, 20)
		plan.ChunkSpacing, plan.MaxChunks, plan.MaxShifts = 2+r.Uint64N(3), len(text), len(text)
		if got, want := inTwoPasses(t, r, text, k, plan), inMemory(t, text, k); !slices.Equal(got, want) {
			t.Fatalf("seed %d:\ngot  %v\nwant %v", seed, got, want)
		}
	}
}

// The repetitions share their lowest levels and all their ranks, and must still miss independently.
func TestRepetitionsMultiplyTheMissRate(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes many trials")
	}
	const k, shift, trials = 2, 1500, 400
	r := rand.New(rand.NewPCG(0, 2))
	unit := make([]byte, shift)
	for i := range unit {
		unit[i] = byte(r.Uint32())
	}
	text := slices.Concat(unit, unit[:500], unit[501:1000], []byte("x"), unit[1000:], unit[:9])
	missRate := func(repetitions int) (rate float64) {
		for range trials {
			if !slices.Contains(inTwoPasses(t, r, text, k, smallPlan(r, 40, repetitions)), row{shift, k}) {
				rate += 1.0 / trials
			}
		}
		return rate
	}
	once := missRate(1)
	if once < 0.3 || once > 0.7 {
		t.Fatalf("one repetition misses %.2f of the time, which cannot show a power", once)
	}
	for _, repetitions := range []int{2, 4, 8} {
		want := math.Pow(once, float64(repetitions))
		if got := missRate(repetitions); got > want+4*math.Sqrt(want/trials) {
			t.Errorf("%d repetitions miss %.3f of the time, want about %.3f", repetitions, got, want)
		}
	}
}

func TestPlansRepeatEnoughForEveryShift(t *testing.T) {
	for _, c := range []struct {
		n           int64
		failure     float64
		repetitions int
	}{{0, 0.5, 1}, {2, 1e-6, 7}, {1 << 28, 1e-6, 16}, {1 << 28, 1e-12, 23}, {1 << 60, 1e-6, 27}} {
		if got := editperiod.NewPlan(c.n, 4, c.failure).Repetitions; got != c.repetitions {
			t.Errorf("%+v: got %d", c, got)
		}
	}
}

func FuzzEditPeriods(f *testing.F) {
	f.Add(uint64(0))
	f.Fuzz(func(t *testing.T, seed uint64) {
		checkExact(t, seed, 10_000)
		checkSound(t, seed, 3000)
	})
}
