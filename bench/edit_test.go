package bench

import (
	"fmt"
	"slices"
	"testing"

	"github.com/kangaroo/kangaroo/algo/edit"
	"github.com/kangaroo/kangaroo/algo/hamming"
	"github.com/kangaroo/kangaroo/kernels"
)

// BenchmarkSets counts each byte of text once for each pattern.
func BenchmarkSets(b *testing.B) {
	for _, job := range []struct{ n, count, m, k int }{
		{150, 1, 23, 1}, {150, 192, 12, 1}, {1 << 20, 2, 23, 3}, {1 << 20, 128, 23, 3}, {1 << 20, 1, 100, 10}, {1 << 20, 1, 1000, 50},
	} {
		text, patterns := randomText(job.n, dna, 1), slices.Collect(slices.Chunk(randomText(job.count*job.m, dna, 2), job.m))
		name := fmt.Sprintf("n=%d/patterns=%d/m=%d/k=%d", job.n, job.count, job.m, job.k)
		eachTier(b, "mismatches/"+name, job.n*job.count, func(_ *testing.B, set kernels.Set) func() {
			s := must(hamming.CompileSet(patterns, hamming.Options{Tier: set.Tier()}))
			return func() {
				for h := range s.Matches(text, job.k) {
					_ = h
				}
			}
		})
		eachTier(b, "edits/"+name, job.n*job.count, func(_ *testing.B, set kernels.Set) func() {
			s := must(edit.CompileSet(patterns, edit.Options{Tier: set.Tier()}))
			return func() {
				for h := range s.Matches(text, job.k) {
					_ = h
				}
			}
		})
	}
}

// BenchmarkRepetitiveEdits is the text on which no filter helps.
func BenchmarkRepetitiveEdits(b *testing.B) {
	const n, k = 1 << 19, 4
	text := slices.Repeat([]byte("GATTACA"), n/7)
	for _, m := range []int{1 << 10, 1 << 16} {
		pattern := slices.Concat([]byte("NNNNN"), text[:m-5])
		for engine := range edit.LandauVishkin + 1 {
			p := must(edit.Compile(pattern, edit.Options{Engine: engine}))
			b.Run(fmt.Sprintf("m=%d/engine=%s", m, engine), func(b *testing.B) {
				b.SetBytes(n)
				for b.Loop() {
					for end := range p.Ends(text, k) {
						_ = end
					}
				}
			})
		}
	}
}
