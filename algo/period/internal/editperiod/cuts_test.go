package editperiod_test

import (
	"bytes"
	"encoding/binary"
	"flag"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/kangaroo/kangaroo/algo/internal/grammar"
	"github.com/kangaroo/kangaroo/algo/internal/repetitive"
	"github.com/kangaroo/kangaroo/algo/period/internal/editperiod"
)

var (
	streamMiB   = flag.Int("stream-mib", 32, "the length of the texts of BenchmarkMovedCuts")
	periodEdits = flag.Int("period-edits", 4, "the k of BenchmarkMovedCuts")
)

// randomText returns n random letters of four.
func randomText(n int) []byte {
	text := make([]byte, 0, n+8)
	for word := uint64(0); len(text) < n; word++ {
		text = binary.LittleEndian.AppendUint64(text, rand.NewPCG(word, word).Uint64()&0x0303030303030303|0x4040404040404040)
	}
	return text[:n]
}

// periodicText returns n bases that repeat a random unit.
func periodicText(n, period int) []byte {
	r, unit := rand.New(rand.NewPCG(1, 0)), make([]byte, period)
	for i := range unit {
		unit[i] = "ACGT"[r.IntN(4)]
	}
	return bytes.Repeat(unit, n/period+1)[:n]
}

// BenchmarkMovedCuts measures how often one repetition of a search can miss a
// period: how often k+2 insertions, two of which stand for the ends of the overlap,
// add, move or remove a cut. Each iteration tries 100 repetitions under a new seed.
func BenchmarkMovedCuts(b *testing.B) {
	const repetitions = 100
	insertions := *periodEdits + 2
	gap := *streamMiB << 20 / (insertions + 1)
	for _, c := range []struct {
		name string
		text func(n int) []byte
	}{
		{"random", randomText},
		{"period=1300", func(n int) []byte { return periodicText(n, 1300) }},
		{"Fibonacci", func(n int) []byte { return repetitive.Morphic(n, "ab", "a") }},
		{"Thue-Morse", func(n int) []byte { return repetitive.Morphic(n, "ab", "ba") }},
	} {
		b.Run(c.name, func(b *testing.B) {
			text := c.text(gap * (insertions + 1))
			edited := bytes.Join(slices.Collect(slices.Chunk(text, gap)), []byte("N"))
			moved := 0
			for b.Loop() {
				r := rand.New(rand.NewPCG(rand.Uint64(), 0))
				plan := editperiod.NewPlan(int64(len(text)), *periodEdits, 0.5)
				scheme := grammar.NewScheme(plan.Shape, r)
				keys := make([]uint64, repetitions)
				for i := range keys {
					keys[i] = r.Uint64() | 1
				}
				before, after := cuts(scheme, plan.Spacing, keys, text), cuts(scheme, plan.Spacing, keys, edited)
				for i := range keys {
					if !slices.EqualFunc(before[i], after[i], func(old, now int64) bool { return old+old/int64(gap) == now }) {
						moved++
					}
				}
			}
			b.ReportMetric(100*float64(moved)/float64(b.N*repetitions), "%moved")
		})
	}
}

// cuts returns, for each key, where the blocks of a text start.
func cuts(scheme *grammar.Scheme, spacing uint64, keys []uint64, text []byte) [][]int64 {
	starts, cutters := make([][]int64, len(keys)), make([]grammar.Cutter, len(keys))
	for i, key := range keys {
		cutters[i] = grammar.Cutter{Key: key, Spacing: spacing, Found: func(b grammar.Block) { starts[i] = append(starts[i], b.Start) }}
	}
	d := scheme.NewDecomposer(cutters)
	d.Add(text)
	d.Finish()
	return starts
}
