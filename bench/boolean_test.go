package bench

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/kangaroo/kangaroo/algo/matrix"
	"github.com/kangaroo/kangaroo/bitpack"
	"github.com/kangaroo/kangaroo/kernels"
)

func BenchmarkOrRows(b *testing.B) {
	const stride = 64
	dst, rows := make([]uint64, stride), make([]uint64, 64*stride)
	eachTier(b, "rows=32", 32*8*stride, func(_ *testing.B, set kernels.Set) func() {
		return func() { set.OrRows(dst, rows, stride, 0x5555555555555555) }
	})
}

func randomMatrix(n, onesPerRow int, seed uint64) (matrix.Boolean, matrix.Sparse) {
	r := rand.New(rand.NewPCG(seed, 0))
	dense, sparse := must(matrix.NewBoolean(n, n)), matrix.Sparse{Rows: n, Cols: n}
	for i := range n {
		for _, j := range r.Perm(n)[:onesPerRow] {
			dense.Set(i, j)
			sparse.Ones = append(sparse.Ones, matrix.Cell{Row: i, Col: j})
		}
	}
	return dense, sparse
}

// orWords is the usual product of square matrices, a word at a time.
func orWords(a, b matrix.Boolean) {
	c, stride := make([]uint64, len(a.Words)), len(a.Words)/a.Rows
	for i := range a.Rows {
		row := c[i*stride:][:stride]
		for k := range bitpack.Bits(a.Words[i*stride:][:stride]).Ones() {
			for w, word := range b.Words[k*stride:][:stride] {
				row[w] |= word
			}
		}
	}
}

func BenchmarkBooleanProduct(b *testing.B) {
	const n = 2048
	for _, onesPerRow := range []int{2, 45, n / 2} {
		b.Run(fmt.Sprint("ones=", onesPerRow), func(b *testing.B) {
			x, sparseX := randomMatrix(n, onesPerRow, 1)
			y, sparseY := randomMatrix(n, onesPerRow, 2)
			eachTier(b, "dense", 0, func(b *testing.B, set kernels.Set) func() {
				return func() { must(matrix.BooleanProduct(b.Context(), x, y, matrix.Options{Tier: set.Tier()})) }
			})
			b.Run("words", func(b *testing.B) {
				for b.Loop() {
					orWords(x, y)
				}
			})
			if onesPerRow == 2 {
				b.Run("sparse", func(b *testing.B) {
					for b.Loop() {
						must(matrix.SparseProduct(b.Context(), sparseX, sparseY, matrix.Options{}))
					}
				})
			}
		})
	}
}
