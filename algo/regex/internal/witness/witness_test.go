package witness

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/kangaroo/kangaroo/algo/internal/kmismatch"
	"github.com/kangaroo/kangaroo/algo/internal/syndrome"
)

// Whole expressions are tested against their twin in package regex.

func TestQueueHoldsProgressionsInOneStep(t *testing.T) {
	const n, mostBytes = 100_000, 4000
	s := (&Expression{K: 2, Limits: DefaultLimits}).newQueue()
	var want []witness
	for start := range int64(n) {
		if i := slices.IndexFunc([]int64{7, 11, 13}, func(step int64) bool { return start%step == 0 }); i >= 0 {
			want = append(want, witness{start, cost(i)})
			s.push(want[len(want)-1])
		}
	}
	if got := slices.Collect(s.all()); s.size > mostBytes || !slices.Equal(got, want) {
		t.Fatalf("%d witnesses take %d bytes, and %d come back", len(want), s.size, len(got))
	}
	for i := 0; i < len(want); i += 97 {
		if got := s.popTo(want[i].start); got != want[i].cost {
			t.Fatalf("%+v has the cost %d", want[i], got)
		}
	}
}

// loop returns the expression "begin" (l1|l2|…)* "end".
func loop(t *testing.T, k int, limits Limits, literals ...string) *Expression {
	scheme, err := syndrome.NewScheme(k, 1, 0)
	if err != nil {
		t.Fatal(err)
	}
	e := &Expression{K: k, HeadLen: 16, Limits: limits, Seed: 1}
	var follow []int
	for i := range len(literals) + 1 {
		follow = append(follow, i+1)
	}
	for _, literal := range slices.Concat([]string{"begin"}, literals, []string{"end"}) {
		p, err := kmismatch.Compile(t.Context(), scheme, strings.NewReader(literal), e.HeadLen)
		if err != nil {
			t.Fatal(err)
		}
		e.Atoms = append(e.Atoms, Atom{Literal: p, Follow: follow})
	}
	last := &e.Atoms[len(e.Atoms)-1]
	e.Atoms[0].First, last.Last, last.Follow = Anywhere, Anywhere, nil
	return e
}

// matches returns the costs of the matches in a text, and the scan that found them.
func matches(t *testing.T, e *Expression, text string) (costs []int, s *scan) {
	s = e.newScan(t.Context(), func(_ int64, mismatches int) bool {
		costs = append(costs, mismatches)
		return true
	})
	if err := s.run(strings.NewReader(text)); err != nil {
		t.Fatal(err)
	}
	return costs, s
}

// Powers of one block fill a region only if their lengths add up to it.
func TestWalksCrossAPeriodicRegion(t *testing.T) {
	limits := DefaultLimits
	limits.WalkTime = math.Inf(1)
	block := func(n int) string { return strings.Repeat("xy", n) }
	e := loop(t, 1, limits, block(31), block(37))
	for n, want := range map[int][]int{4 * 31: {1}, 4*31 + 1: nil, 3*31 + 37: {1}} {
		got, s := matches(t, e, "bigin"+block(n)+"end")
		if !slices.Equal(got, want) || s.region == nil || s.region.spent == 0 {
			t.Errorf("%d blocks: the costs are %v, not %v, or no walk was asked for", n, got, want)
		}
	}
}

// Witnesses at which a long literal does not begin must not pile up while it could.
func TestPruningDropsWitnessesWithoutCandidates(t *testing.T) {
	const n, mostBytes = 20_000, 200
	r := rand.New(rand.NewPCG(1, 0))
	var literal, text strings.Builder
	for text.Len() < n {
		literal.WriteString(strings.Repeat("x", r.IntN(20)) + "y")
		text.WriteString("begin" + strings.Repeat("-", r.IntN(10)))
	}
	limits := DefaultLimits
	limits.Prune = 64
	got, s := matches(t, loop(t, 0, limits, literal.String()), text.String()+"begin"+literal.String()+"end")
	if !slices.Equal(got, []int{0}) || s.pruneAt[1] > mostBytes || s.queues[1].size > mostBytes {
		t.Errorf("the costs are %v, and the queue is pruned at %d bytes", got, s.pruneAt[1])
	}
}

// The table has a cell for each atom and each byte of a block, which only a long head makes long.
func TestPeriodicLiteralsHaveASmallTable(t *testing.T) {
	const k = MaxK
	scheme, err := syndrome.NewScheme(k, 1, 0)
	if err != nil {
		t.Fatal(err)
	}
	e := &Expression{K: k, HeadLen: kmismatch.HeadLen(k), Limits: DefaultLimits}
	literal, err := kmismatch.Compile(t.Context(), scheme, strings.NewReader(strings.Repeat("GATTACA", 15_000)), e.HeadLen)
	if err != nil {
		t.Fatal(err)
	}
	e.Atoms = []Atom{{Literal: literal}}
	if rows := len(e.newScan(t.Context(), nil).table); rows > 40_000 {
		t.Errorf("the table has %d rows", rows)
	}
}

func TestScanStopsWithinABlock(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	ends := 0
	err := loop(t, 0, DefaultLimits).Scan(ctx, strings.NewReader(strings.Repeat("beginend", 5)), func(int64, int) bool {
		ends++
		cancel()
		return true
	})
	if ends != 1 || !errors.Is(err, context.Canceled) {
		t.Errorf("%d ends and the error %v", ends, err)
	}
}
