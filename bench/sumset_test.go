package bench

import (
	"fmt"
	"testing"

	"github.com/kangaroo/kangaroo/algo/matrix"
	"github.com/kangaroo/kangaroo/algo/sumset"
	"github.com/kangaroo/kangaroo/kernels"
)

// BenchmarkSumset adds two random sets in a range of 2^18 each.
func BenchmarkSumset(b *testing.B) {
	draw := func(n int, seed uint64) (set []int64) {
		for _, x := range randomResidues[uint32](n, 1<<18, seed) {
			set = append(set, int64(x))
		}
		return set
	}
	var sums []sumset.Sum
	for _, n := range []int{64, 512, 2048, 4096, 8192} {
		x, y := draw(n, 1), draw(n, 2)
		for engine, name := range []string{"auto", "pairs", "transform", "light-heavy"} {
			b.Run(fmt.Sprintf("n=%d/engine=%s", n, name), func(b *testing.B) {
				for b.Loop() {
					sums = must(sumset.AppendSums(b.Context(), sums[:0], x, y, sumset.Options{Engine: sumset.Engine(engine)}))
				}
			})
		}
	}
}

// BenchmarkSumEstimates adds a set of 4,096 to itself, to within an eighth of that.
func BenchmarkSumEstimates(b *testing.B) {
	const n = 4096
	var random, progression []int64
	for i, x := range randomResidues[uint32](n, 1<<16, 1) {
		random, progression = append(random, int64(x)), append(progression, int64(i)<<20)
	}
	var sums []sumset.Sum
	for i, x := range [][]int64{random, progression} {
		for estimator := range sumset.Fredman + 1 {
			b.Run(fmt.Sprintf("set=%s/estimator=%v", []string{"random", "progression"}[i], estimator), func(b *testing.B) {
				for b.Loop() {
					sums = must(sumset.AppendEstimates(b.Context(), sums[:0], x, x, n/8, sumset.Options{Estimator: estimator, Seed: 1}))
				}
			})
		}
	}
}

// BenchmarkEqualityProduct counts a comparison as a byte.
func BenchmarkEqualityProduct(b *testing.B) {
	const n = 512
	a := matrix.Dense[uint32]{Rows: n, Cols: n, Data: randomResidues[uint32](n*n, 100, 1)}
	eachTier(b, fmt.Sprint("n=", n), n*n*n, func(b *testing.B, set kernels.Set) func() {
		return func() { must(matrix.EqualityProduct(b.Context(), a, a, matrix.Options{Tier: set.Tier()})) }
	})
}
