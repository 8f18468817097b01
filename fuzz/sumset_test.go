package fuzz

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"testing"

	"github.com/kangaroo/kangaroo/algo/sumset"
	"github.com/kangaroo/kangaroo/kernels"
)

func TestSumset(t *testing.T) { check(sumsets).rounds(t, 120, 250) }
func FuzzSumset(f *testing.F) { check(sumsets).fuzz(f, 400) }

func sumsets(t *trial) {
	size := oneOf[uint64](t, 1, 10, 1000, 20_000, 1<<61)
	draw := func() []int64 {
		base, step := oneOf[int64](t, 0, -500, sumset.MaxValue-int64(size), -sumset.MaxValue), oneOf[uint64](t, 1, 1, 1+size/20)
		return fill(t.IntN(t.n+1)>>oneOf(t, 0, 0, 5), func(int) int64 { // partly a progression, whose sums are heavy
			return base + int64(t.word()%size/oneOf(t, 1, step)*oneOf(t, 1, step)%size)
		})
	}
	x, y, counts := draw(), draw(), map[int64]int64{}
	for _, a := range x {
		for _, b := range y {
			counts[a+b]++
		}
	}
	values, z := slices.Sorted(maps.Keys(counts)), []int64{math.MinInt64, 0, math.MaxInt64}
	for range min(len(values), t.IntN(300)) {
		z = append(z, oneOf(t, values...)+int64(t.IntN(3)-1))
	}
	t.eachTier(func(set kernels.Set) {
		for engine := sumset.Auto; engine <= sumset.LightHeavy && (engine <= sumset.Pairs || size < sumset.MaxRange); engine++ {
			opts := sumset.Options{Tier: set.Tier(), Engine: engine}
			t.about = fmt.Sprintf("range %d, %+v", size, opts)
			sums, err := sumset.AppendSums(t.tb.Context(), nil, x, y, opts)
			t.must(err)
			sameSlice(t, sums, fill(len(values), func(i int) sumset.Sum { return sumset.Sum{Value: values[i], Count: counts[values[i]]} }))
			got, err := sumset.AppendCounts(t.tb.Context(), nil, x, y, z, opts)
			t.must(err)
			sameSlice(t, got, fill(len(z), func(i int) int64 { return counts[z[i]] }))
		}
	})
}
