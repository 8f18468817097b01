package kmismatch

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/kangaroo/kangaroo/algo/internal/repetitive"
	"github.com/kangaroo/kangaroo/internal/stream"
)

// periodicText returns n bases that repeat a random unit, but for some errors.
func periodicText(r *rand.Rand, n, period, errors int) []byte {
	unit := make([]byte, period)
	for i := range unit {
		unit[i] = "ACGT"[r.IntN(4)]
	}
	text := unroll(unit, n)
	for range errors {
		text[r.IntN(n)] = 'N'
	}
	return text
}

// checkLongHead has a head with a prefilter, and with room for a period of which it holds only a few copies.
func checkLongHead(t *testing.T, seed uint64) {
	r := rand.New(rand.NewPCG(seed, 1))
	k, headLen := r.IntN(7), 200+r.IntN(1000)
	n := headLen + r.IntN(4*headLen)
	text := repetitive.Text(r, n, k)
	if r.IntN(3) > 0 {
		text = periodicText(r, n, 1+r.IntN(headLen>>r.IntN(6)), r.IntN(1+k<<r.IntN(4)))
		if cut := r.IntN(n); r.IntN(2) == 0 {
			copy(text[cut:], text[r.IntN(cut+1):]) // a change of phase
		}
	}
	c := trial{r, newScheme(t, k), headLen, text}
	c.checkPeriods(t)
	c.checkScan(t)
}

func TestLongHeads(t *testing.T) {
	for seed := range rounds(150) {
		checkLongHead(t, seed)
	}
}

// checkHead compares a head's finder with brute force.
func checkHead(t *testing.T, k int, data, text []byte) {
	c := trial{scheme: newScheme(t, k), headLen: len(data), text: text}
	f := newHead(t.Context(), comparerOf(c.scheme), data).newFinder(t.Context())
	var got, want findings
	for start := range len(text) - len(data) + 1 {
		want.compare(start, data, text[start:], k)
	}
	block := stream.Block{Data: text}
	f.find(block, func(start int64) bool { return got.visit(start, f.mismatches(block, start)) })
	c.check(t, got, want, nil)
}

func TestAHeadThatOccursEverywherePassesTheBudget(t *testing.T) {
	text := slices.Concat(bytes.Repeat([]byte("a"), 5000), []byte("bb"), bytes.Repeat([]byte("a"), 100))
	checkHead(t, 2, text[3002:5002], text)
}

func TestAPrefilterWithTooManyMisperiodsToCount(t *testing.T) {
	const k, n = 256, 12_000
	text := periodicText(rand.New(rand.NewPCG(1, 0)), n+200, 1, n/22)
	checkHead(t, k, text[100:][:n], text)
}

// No multiple of such a period may reach the decoder, whatever k is.
func TestEveryPeriodUpToHalfAHeadIsApproximate(t *testing.T) {
	ks := []int{1, 64, 1000}
	if testing.Short() {
		ks = ks[:1]
	}
	for _, k := range ks {
		headLen := HeadLen(k)
		for _, period := range []int{1, 7, 171, 178, 1400, headLen / 20, headLen / 2} {
			prefix := periodicText(rand.New(rand.NewPCG(1, 0)), headLen, period, 2*k/5)
			b := newBasePrefix(t.Context(), comparerOf(newScheme(t, k)), prefix)
			if b.period == nil || b.period.length != int64(period) || len(b.data) > period+16*(k+4) {
				t.Errorf("k=%d, period %d: found %t, with a head of %d bytes", k, period, b.period != nil, len(b.data))
			}
		}
	}
}

// Too many errors leave a head no period. Its prefilter must have one, or transforms get the whole head.
func TestANoisyHeadHasAPeriodicPrefilter(t *testing.T) {
	const k = 8
	b := newBasePrefix(t.Context(), comparerOf(newScheme(t, k)), periodicText(rand.New(rand.NewPCG(1, 0)), HeadLen(k), 7, 4*k))
	if b.period != nil || b.prefilter.period == nil || len(b.prefilter.misperiods) != 2*k+1 {
		t.Errorf("the head has a period: %t; its prefilter has %d misperiods", b.period != nil, len(b.prefilter.misperiods))
	}
}
