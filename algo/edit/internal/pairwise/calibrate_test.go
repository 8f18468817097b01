package pairwise

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/internal/calibrate"
	"github.com/kangaroo/kangaroo/internal/trial"
	"github.com/kangaroo/kangaroo/kernels"
)

func TestCalibrate(t *testing.T) {
	const n, short = 1 << 14, 512
	costs, r, ctx := calibrate.Start(t), rand.New(rand.NewPCG(1, 1)), t.Context()
	random := func(int) byte { return "abcdefgh"[r.IntN(8)] }
	a, b, w := trial.Fill(n, random), trial.Fill(n, random), new(workspace)
	var c Comparer
	for _, tier := range dispatch.Available() {
		set, err := kernels.For(tier)
		if err != nil {
			t.Fatal(err)
		}
		c = New(set, match.Exact, false)
		layOut(&w.band, c, a, b, 256)
		perStep := func(width int) float64 {
			return calibrate.Time(2*n/wordLen, func() { w.band.pass(ctx, &sweep{goal: w.band.end, k: n, width: width}) })
		}
		costs.Set("tileTimes."+tier.String()+".step", perStep(1))
		costs.Set("tileTimes."+tier.String()+".tile", perStep(n)/(n/wordLen/2))
	}

	edits, carries := c.Distance(ctx, a[:short], b[:short], n), make([]column, short)
	costs.Set("diagonalTime", calibrate.Time(edits*edits, func() {
		c.followDiagonals(&w.waves, a[:2*short], b[:2*short], 2*short, false, func(d, _ int) bool { return d < edits })
	}))
	same, upper, folding := slices.Clone(a), bytes.ToUpper(a), New(c.kernels, match.FoldCase, false)
	costs.Set("equalTime", calibrate.Time(n, func() { c.commonPrefix(a, same) }))
	costs.Set("matchTime", calibrate.Time(n, func() { folding.commonPrefix(a, upper) }))
	perStripe := func(columns int) float64 {
		return calibrate.Time(n/wordLen, func() { c.stripes(ctx, carries, a, b[:columns], n) })
	}
	costs.Set("stripeTime", perStripe(1))
	costs.Set("columnTime", (perStripe(short)-perStripe(1))/short)
	costs.Set("setUpTime", calibrate.Time(1, func() {
		layOut(&w.band, c, a[:wordLen], b[:wordLen], 256)
		w.band.distance(ctx, n, 1, nil)
	}))

	ideographs := func() string { return string(trial.Fill(n, func(int) rune { return '一' + r.Int32N(100) })) }
	x, y := ideographs(), ideographs()
	costs.Set("runeDiagonalTime", calibrate.Time(short*short, func() { c.followRuneDiagonals(x, y, short, func(int, int, float64) bool { return true }) }))
	costs.Set("numberTime", calibrate.Time(len(x), func() {
		w.numbers, _ = appendNumbers(w.numbers[:0], &numbering{slots: make([]slot, 256), last: otherNumber}, x, true)
	}))

	b = slices.Clone(a)
	for range n / 10 {
		b[r.IntN(n)] = random(0)
	}
	costs.Set("layOutTime", calibrate.Time(2*n, func() { layOut(&w.band, c, a, b, 256) }))
	distance := w.band.distance(ctx, n, c.firstWidth(), w.band.level(0, checkpointWords))
	costs.Set("traceTime", calibrate.Time(2*n, func() {
		w.runs = w.runs[:0]
		w.band.traceBack(ctx, &path{w.band.end, distance, &w.runs}, 0)
	}))
}
