package bench

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/kangaroo/kangaroo/algo/hamming"
	"github.com/kangaroo/kangaroo/algo/period"
)

// noisyRepeat returns n symbols that repeat a random unit, with a share of them drawn anew.
func noisyRepeat(n, unitLen int, symbols string, noise float64) []byte {
	r, text := rand.New(rand.NewPCG(1, 1)), randomText(n, symbols, 1)
	unit := randomText(unitLen, symbols, 2)
	for i := range text {
		if r.Float64() >= noise {
			text[i] = unit[i%unitLen]
		}
	}
	return text
}

// BenchmarkPeriodsForAnyK sets Mismatches beside the distances of a pattern of the
// text's length at as many shifts.
func BenchmarkPeriodsForAnyK(b *testing.B) {
	const n = 1_000_000
	for _, c := range []struct {
		name string
		text []byte
	}{
		{"bases", randomText(n, dna, 1)},
		{"letters", randomText(n, letters, 1)},
		{"period=171", noisyRepeat(n, 171, dna, 0.02*4/3)},
		{"period=7", noisyRepeat(n, 7, letters, 0.001)},
		{"period=1", noisyRepeat(n, 1, dna, 0.0001)},
	} {
		b.Run(c.name+"/AppendDistances", func(b *testing.B) {
			other := slices.Concat(c.text, c.text[:n/2])
			for b.Loop() {
				must(hamming.Compile(c.text, hamming.Options{})).AppendDistances(nil, other)
			}
		})
		for _, k := range []int{8, 100, 1000, 10_000, 30_000, 45_000, n} {
			b.Run(fmt.Sprintf("%s/k=%d", c.name, k), func(b *testing.B) {
				for b.Loop() {
					countResults(period.Mismatches(b.Context(), c.text, k, period.Options{}))
				}
			})
		}
	}
}
