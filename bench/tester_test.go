package bench

import (
	"fmt"
	"math/rand/v2"
	"sync"
	"testing"

	"github.com/kangaroo/kangaroo/algo/tester"
)

// BenchmarkTester looks for an absent pattern of 2^27 bases in 2^28.
func BenchmarkTester(b *testing.B) {
	const n, m = 1 << 28, 1 << 27
	bases := sync.OnceValue(func() tester.Bytes {
		all := make([]byte, n+m)
		_, _ = rand.NewChaCha8([32]byte{}).Read(all)
		for i := range all {
			all[i] = dna[all[i]%4]
		}
		return all
	})
	run := func(name string, opts tester.Options) {
		b.Run(name, func(b *testing.B) {
			text, pattern, reads := bases()[:n], bases()[n:], int64(0)
			b.ReportAllocs()
			for b.Loop() {
				opts.Seed++
				reads += must(tester.Test(text, pattern, opts)).Reads
			}
			b.ReportMetric(100*float64(reads)/float64(b.N)/(n+m), "%read")
		})
	}
	run("engine=exact", tester.Options{Engine: tester.Exact})
	for logK := 16; logK <= 24; logK += 2 {
		run(fmt.Sprint("engine=non-adaptive/k=2^", logK), tester.Options{K: 1 << logK, Engine: tester.NonAdaptive})
	}
}

// BenchmarkTesterEngines looks for 10^7 symbols in twice as many, where the engines differ most.
func BenchmarkTesterEngines(b *testing.B) {
	const n, m = 20_000_000, 10_000_000
	oneLetter := func(n int, seed uint64) []byte {
		r, text := rand.New(rand.NewPCG(seed, 0)), make([]byte, n)
		for range 1000 {
			text[r.IntN(n)] = 1
		}
		return text
	}
	bases := randomText(n+m, dna, 1)
	for _, c := range []struct {
		name          string
		text, pattern []byte
		k, tolerance  int64
	}{
		{"present", bases[:n], bases[m/2:][:m], 1_000_000, 100_000},
		{"absent", bases[:n], bases[n:], 1_000_000, 100_000},
		{"absent", bases[:n], bases[n:], 10_000, 0},
		{"one-letter", oneLetter(n, 1), make([]byte, m), 1000, 0},
		{"one-letter", oneLetter(n, 1), make([]byte, m), 10_000, 0},
		{"one-letter-each", oneLetter(n, 1), oneLetter(m, 2), 100, 0},
		{"one-letter-each", oneLetter(n, 1), oneLetter(m, 2), 10_000, 0},
	} {
		for _, engine := range []tester.Engine{tester.Auto, tester.NonAdaptive, tester.Exact} {
			b.Run(fmt.Sprintf("%s/k=%d/%v", c.name, c.k, engine), func(b *testing.B) {
				for opts := (tester.Options{K: c.k, Tolerance: c.tolerance, Engine: engine}); b.Loop(); {
					opts.Seed++
					must(tester.Test(tester.Bytes(c.text), tester.Bytes(c.pattern), opts))
				}
			})
		}
	}
}
