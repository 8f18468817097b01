package bench

import (
	"fmt"
	"math/rand/v2"
	"slices"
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
			b.Run("sparse", func(b *testing.B) { multiplySparse(b, sparseX, sparseY, matrix.Auto) })
			if onesPerRow == 2 {
				b.Run("lce", func(b *testing.B) { multiplySparse(b, sparseX, sparseY, matrix.LCE) })
			}
		})
	}
}

func multiplySparse(b *testing.B, x, y matrix.Sparse, engine matrix.Engine) {
	for b.Loop() {
		must(matrix.SparseProduct(b.Context(), x, y, matrix.Options{Engine: engine}))
	}
}

func randomSparse(n, ones int, seed uint64) matrix.Sparse {
	r, m := rand.New(rand.NewPCG(seed, 0)), matrix.Sparse{Rows: n, Cols: n}
	for i := range ones {
		m.Ones = append(m.Ones, matrix.Cell{Row: int(int64(i) * int64(n) / int64(ones)), Col: r.IntN(n)})
	}
	return m
}

// uniteRows is the textbook's sparse product, with sorted rows.
func uniteRows(a, b matrix.Sparse) (ones []matrix.Cell) {
	rowsOf := func(m matrix.Sparse) [][]int {
		rows := make([][]int, m.Rows)
		for _, c := range m.Ones {
			rows[c.Row] = append(rows[c.Row], c.Col)
		}
		return rows
	}
	bRows, lastRow := rowsOf(b), make([]int, b.Cols)
	var columns []int
	for i, row := range rowsOf(a) {
		columns = columns[:0]
		for _, k := range row {
			for _, j := range bRows[k] {
				if lastRow[j] != i+1 {
					lastRow[j], columns = i+1, append(columns, j)
				}
			}
		}
		slices.Sort(columns)
		for _, j := range columns {
			ones = append(ones, matrix.Cell{Row: i, Col: j})
		}
	}
	return ones
}

func BenchmarkSparseProduct(b *testing.B) {
	for _, size := range []struct{ n, ones int }{
		{100, 200}, {8000, 16_000}, {100_000, 200_000}, {100_000, 1000}, {100_000, 2000}, {8000, 80_000}, {2000, 28_000}, {2000, 36_000}, {1000, 200_000},
	} {
		x, y := randomSparse(size.n, size.ones, 1), randomSparse(size.n, size.ones, 2)
		b.Run(fmt.Sprintf("n=%d/ones=%d/auto", size.n, size.ones), func(b *testing.B) { multiplySparse(b, x, y, matrix.Auto) })
		b.Run(fmt.Sprintf("n=%d/ones=%d/textbook", size.n, size.ones), func(b *testing.B) {
			for b.Loop() {
				uniteRows(x, y)
			}
		})
	}
}
