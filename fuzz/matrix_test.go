package fuzz

import (
	"testing"

	"github.com/kangaroo/kangaroo/algo/matrix"
	"github.com/kangaroo/kangaroo/kernels"
)

var equalityProduct = bothWords(checkEquality[uint16], checkEquality[uint32])

func TestEqualityProduct(t *testing.T) { equalityProduct.rounds(t, 30, 1200) }
func FuzzEqualityProduct(f *testing.F) { equalityProduct.fuzz(f, 1200) }

func checkEquality[T uint16 | uint32](t *trial) {
	draw := func(rows, cols int) matrix.Dense[T] {
		return matrix.Dense[T]{Rows: rows, Cols: cols, Data: fill(rows*cols, func(int) T { return T(t.next()%4) * (^T(0) / 3) })}
	}
	a := draw(t.IntN(5), t.IntN(300))
	b := draw(a.Cols, t.n)
	want := fill(a.Rows*b.Cols, func(at int) uint32 {
		i, j := at/b.Cols, at%b.Cols
		return uint32(countIf(a.Cols, func(k int) bool { return a.Data[i*a.Cols+k] == b.Data[k*b.Cols+j] }))
	})
	t.eachTier(func(set kernels.Set) {
		c, err := matrix.EqualityProduct(t.tb.Context(), a, b, matrix.Options{Tier: set.Tier()})
		t.must(err)
		same(t, [2]int{c.Rows, c.Cols}, [2]int{a.Rows, b.Cols})
		sameSlice(t, c.Data, want)
	})
}
