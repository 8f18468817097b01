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
