package bench

import (
	"fmt"
	"testing"

	"github.com/kangaroo/kangaroo/algo/hamming"
	"github.com/kangaroo/kangaroo/algo/match"
	"github.com/kangaroo/kangaroo/kernels"
)

var engines = []hamming.Engine{hamming.Auto, hamming.Lanes, hamming.BitSliced}

type hammingJob struct {
	name, symbols string
	alphabet      match.Alphabet
	n, m, k       int
}

func (j hammingJob) bench(b *testing.B, name string, run func(p *hamming.Pattern, text []byte)) {
	text, pattern := randomText(j.n, j.symbols, 1), randomText(j.m, j.symbols, 2)
	for _, engine := range engines {
		if engine != hamming.Auto && j.m > 10_000 { // the direct engines would take minutes in pure Go
			break
		}
		eachTier(b, fmt.Sprintf("text=%s/n=%d/%s/engine=%v", j.name, j.n, name, engine), j.n, func(_ *testing.B, set kernels.Set) func() {
			p := must(hamming.Compile(pattern, hamming.Options{Alphabet: j.alphabet, Tier: set.Tier(), Engine: engine}))
			return func() { run(p, text) }
		})
	}
}

func BenchmarkMatches(b *testing.B) {
	for _, j := range []hammingJob{
		{"dna", dna, match.Exact, 150, 23, 1},
		{"dna", dna, match.Exact, 1 << 22, 23, 1},
		{"dna", dna, match.Exact, 1 << 22, 23, 3},
		{"dna", dna, match.Exact, 1 << 22, 100, 10},
		{"dna", dna, match.Exact, 1 << 20, 10_000, 1000},
		{"folded", dna, match.Nucleotide, 1 << 22, 23, 2},
		{"iupac", dna, match.IUPAC, 1 << 22, 23, 3},
		{"letters", letters, match.Exact, 1 << 22, 23, 3},
		{"letters", letters, match.Exact, 1 << 22, 100, 20},
	} {
		j.bench(b, fmt.Sprintf("m=%d/k=%d", j.m, j.k), func(p *hamming.Pattern, text []byte) {
			for h := range p.Matches(text, j.k) {
				_ = h
			}
		})
	}
}

func BenchmarkDistances(b *testing.B) {
	var dst []uint32
	for _, m := range []int{16, 32, 256, 4096, 65536} {
		for _, j := range []hammingJob{{name: "dna", symbols: dna}, {name: "letters", symbols: letters}} {
			j.n, j.m = max(1<<18, 32*m), m
			j.bench(b, fmt.Sprintf("m=%d", m), func(p *hamming.Pattern, text []byte) { dst = p.AppendDistances(dst[:0], text) })
		}
	}
}

func BenchmarkEstimators(b *testing.B) {
	const m, shifts = 1 << 18, 1 << 19
	text, pattern := randomText(m+shifts-1, letters, 1), randomText(m, letters, 2)
	var dst []uint32
	for _, epsilon := range []float64{0.3, 0.1, 0.03, 0.01} {
		for estimator := range hamming.SampledPairs + 1 {
			b.Run(fmt.Sprintf("epsilon=%v/estimator=%v", epsilon, estimator), func(b *testing.B) {
				p := must(hamming.Compile(pattern, hamming.Options{Estimator: estimator, Seed: 1}))
				dst = must(p.AppendEstimates(dst[:0], text, epsilon)) // which plans
				for b.Loop() {
					dst = must(p.AppendEstimates(dst[:0], text, epsilon))
				}
				b.ReportMetric(float64(b.Elapsed())/float64(b.N)/shifts, "ns/shift")
			})
		}
	}
}
