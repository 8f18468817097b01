package matrix_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/kangaroo/kangaroo/algo/matrix"
	"github.com/kangaroo/kangaroo/dispatch"
	"github.com/kangaroo/kangaroo/fuzz/reference"
	"github.com/kangaroo/kangaroo/internal/trial"
)

// A bitMatrix is a Boolean matrix in the form that the reference takes.
type bitMatrix struct {
	rows [][]bool
	cols int
}

// drawFactors returns two matrices and their product. Any of their three sizes may be n.
func drawFactors(t *trial.T) (a, b, product bitMatrix) {
	const others = 30
	size := [3]int{t.IntN(others), t.IntN(others), t.IntN(others)}
	size[t.IntN(3)] = t.N
	draw := func(rows, cols int) bitMatrix {
		density := trial.OneOf(t, 1, 4, 16, 40, 128, 256)
		return bitMatrix{trial.Fill(rows, func(int) []bool { return trial.Fill(cols, func(int) bool { return int(t.Next()) < density }) }), cols}
	}
	a, b = draw(size[0], size[1]), draw(size[1], size[2])
	t.About = fmt.Sprint("sizes ", size)
	return a, b, bitMatrix{reference.BooleanProduct(a.rows, b.rows, b.cols), b.cols}
}

// dense returns m with the given bit past the end of each row.
func (m bitMatrix) dense(padding bool) matrix.Boolean {
	d := matrix.Boolean{Rows: len(m.rows), Cols: m.cols}
	for _, row := range m.rows {
		d.Words = append(d.Words, trial.BitVector((m.cols+63)&^63, func(j int) bool { return j < m.cols && row[j] || j >= m.cols && padding })...)
	}
	return d
}

func (m bitMatrix) sparse() matrix.Sparse {
	s := matrix.Sparse{Rows: len(m.rows), Cols: m.cols}
	for i, row := range m.rows {
		for j, isOne := range row {
			if isOne {
				s.Ones = append(s.Ones, matrix.Cell{Row: i, Col: j})
			}
		}
	}
	return s
}

func TestBooleanProduct(t *testing.T) {
	trial.Check(booleanProduct).Sweep(t, 130, 255, 256, 257, 511, 512, 513, 1023, 1024, 1025, 4095, 4096, 4097)
	if !testing.Short() {
		trial.Check(booleanProduct).Rounds(t, 40, 10_000)
	}
}
func FuzzBooleanProduct(f *testing.F) { trial.Check(booleanProduct).Fuzz(f, 10_000) }

func booleanProduct(t *trial.T) {
	a, b, product := drawFactors(t)
	left, right, want := a.dense(true), b.dense(true), product.dense(false)
	t.EachTier(func(tier dispatch.Tier) {
		left, right := left, right
		left.Words, right.Words = trial.Guarded(t, left.Words), trial.Guarded(t, right.Words)
		got, err := matrix.BooleanProduct(t.Context(), left, right, matrix.Options{Tier: tier})
		t.Must(err)
		trial.Same(t, [2]int{got.Rows, got.Cols}, [2]int{want.Rows, want.Cols})
		trial.SameSlice(t, got.Words, want.Words)
	})
}

func TestSparseProduct(t *testing.T) {
	trial.Check(sparseProduct).Sweep(t, 70)
	if !testing.Short() {
		trial.Check(sparseProduct).Rounds(t, 30, 2000)
	}
}
func FuzzSparseProduct(f *testing.F) { trial.Check(sparseProduct).Fuzz(f, 3000) }

func sparseProduct(t *trial.T) {
	a, b, product := drawFactors(t)
	left, right, want := a.sparse(), b.sparse(), product.sparse()
	if t.IntN(2) == 0 {
		left.Ones = append(left.Ones, left.Ones[:len(left.Ones)/2]...)
		slices.Reverse(right.Ones)
	}
	budget := trial.OneOf[int64](t, 0, 1, 50_000)
	t.EachTier(func(tier dispatch.Tier) {
		for _, engine := range []matrix.Engine{matrix.RowByRow, matrix.LCE} {
			got, err := matrix.SparseProduct(t.Context(), left, right, matrix.Options{Tier: tier, MemoryBudget: budget, Engine: engine})
			t.Must(err)
			trial.Same(t, [2]int{got.Rows, got.Cols}, [2]int{want.Rows, want.Cols})
			trial.SameSlice(t, got.Ones, want.Ones)
		}
	})
	// Wider rows are no longer bitmaps, and in the end the matrices are compacted.
	for _, factor := range []int{30, 1 << 18} {
		got, err := matrix.SparseProduct(t.Context(), spread(left, factor), spread(right, factor), matrix.Options{})
		t.Must(err)
		trial.SameSlice(t, got.Ones, spread(want, factor).Ones)
	}
}

// spread puts empty rows and columns between those of m.
func spread(m matrix.Sparse, factor int) matrix.Sparse {
	return matrix.Sparse{Rows: m.Rows * factor, Cols: m.Cols * factor, Ones: trial.Fill(len(m.Ones), func(i int) matrix.Cell {
		return matrix.Cell{Row: m.Ones[i].Row * factor, Col: m.Ones[i].Col * factor}
	})}
}

var equalityProduct = trial.BothWords(checkEquality[uint16], checkEquality[uint32])

func TestEqualityProduct(t *testing.T) { equalityProduct.Rounds(t, 30, 1200) }
func FuzzEqualityProduct(f *testing.F) { equalityProduct.Fuzz(f, 1200) }

func checkEquality[T uint16 | uint32](t *trial.T) {
	draw := func(rows, cols int) matrix.Dense[T] {
		return matrix.Dense[T]{Rows: rows, Cols: cols, Data: trial.Fill(rows*cols, func(int) T { return T(t.Next()%4) * (^T(0) / 3) })}
	}
	a := draw(t.IntN(5), t.IntN(300))
	b := draw(a.Cols, t.N)
	want := trial.Fill(a.Rows*b.Cols, func(at int) uint32 {
		i, j := at/b.Cols, at%b.Cols
		return uint32(trial.CountIf(a.Cols, func(k int) bool { return a.Data[i*a.Cols+k] == b.Data[k*b.Cols+j] }))
	})
	t.EachTier(func(tier dispatch.Tier) {
		c, err := matrix.EqualityProduct(t.Context(), a, b, matrix.Options{Tier: tier})
		t.Must(err)
		trial.Same(t, [2]int{c.Rows, c.Cols}, [2]int{a.Rows, b.Cols})
		trial.SameSlice(t, c.Data, want)
	})
}
