package fuzz

import (
	"fmt"
	"math/bits"
	"slices"
	"testing"

	"github.com/kangaroo/kangaroo/algo/matrix"
	"github.com/kangaroo/kangaroo/fuzz/reference"
	"github.com/kangaroo/kangaroo/kernels"
)

func TestOrRows(t *testing.T) { check(orRows).sweepKernel(t, 140, 1023, 1024, 1025, 2100) }
func FuzzOrRows(f *testing.F) { check(orRows).fuzz(f, 2100) }

func orRows(t *trial) {
	picked, stride := t.word()>>t.IntN(65)<<t.IntN(64), t.n+t.IntN(3)
	fewOnes := func(int) uint64 { return 1 << t.IntN(128) }
	dst, rows := fill(t.n, fewOnes), fill(max(bits.Len64(picked)-1, 0)*stride+t.n, fewOnes)
	want := slices.Clone(dst)
	for r := range 64 {
		for i := 0; i < t.n && picked>>r&1 != 0; i++ {
			want[i] |= rows[r*stride+i]
		}
	}
	t.eachTier(func(set kernels.Set) {
		got := guarded(t, dst)
		set.OrRows(got, guarded(t, rows), stride, picked)
		sameSlice(t, got, want)
	})
}

// A bitMatrix is a Boolean matrix in the form that the reference takes.
type bitMatrix struct {
	rows [][]bool
	cols int
}

// drawFactors returns two matrices and their product. Any of their three sizes may be n.
func drawFactors(t *trial) (a, b, product bitMatrix) {
	const others = 30
	size := [3]int{t.IntN(others), t.IntN(others), t.IntN(others)}
	size[t.IntN(3)] = t.n
	draw := func(rows, cols int) bitMatrix {
		density := oneOf(t, 1, 4, 16, 40, 128, 256)
		return bitMatrix{fill(rows, func(int) []bool { return fill(cols, func(int) bool { return int(t.next()) < density }) }), cols}
	}
	a, b = draw(size[0], size[1]), draw(size[1], size[2])
	t.about = fmt.Sprint("sizes ", size)
	return a, b, bitMatrix{reference.BooleanProduct(a.rows, b.rows, b.cols), b.cols}
}

// dense returns m with the given bit past the end of each row.
func (m bitMatrix) dense(padding bool) matrix.Boolean {
	d := matrix.Boolean{Rows: len(m.rows), Cols: m.cols}
	for _, row := range m.rows {
		d.Words = append(d.Words, bitVector((m.cols+63)&^63, func(j int) bool { return j < m.cols && row[j] || j >= m.cols && padding })...)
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
	check(booleanProduct).sweep(t, 130, 255, 256, 257, 511, 512, 513, 1023, 1024, 1025, 4095, 4096, 4097)
	if !testing.Short() {
		check(booleanProduct).rounds(t, 40, 10_000)
	}
}
func FuzzBooleanProduct(f *testing.F) { check(booleanProduct).fuzz(f, 10_000) }

func booleanProduct(t *trial) {
	a, b, product := drawFactors(t)
	left, right, want := a.dense(true), b.dense(true), product.dense(false)
	t.eachTier(func(set kernels.Set) {
		left, right := left, right
		left.Words, right.Words = guarded(t, left.Words), guarded(t, right.Words)
		got, err := matrix.BooleanProduct(t.tb.Context(), left, right, matrix.Options{Tier: set.Tier()})
		t.must(err)
		same(t, [2]int{got.Rows, got.Cols}, [2]int{want.Rows, want.Cols})
		sameSlice(t, got.Words, want.Words)
	})
}

func TestSparseProduct(t *testing.T) {
	check(sparseProduct).sweep(t, 70)
	if !testing.Short() {
		check(sparseProduct).rounds(t, 30, 2000)
	}
}
func FuzzSparseProduct(f *testing.F) { check(sparseProduct).fuzz(f, 3000) }

func sparseProduct(t *trial) {
	a, b, product := drawFactors(t)
	left, right, want := a.sparse(), b.sparse(), product.sparse()
	if t.IntN(2) == 0 {
		left.Ones = append(left.Ones, left.Ones[:len(left.Ones)/2]...)
		slices.Reverse(right.Ones)
	}
	budget := oneOf[int64](t, 0, 1, 50_000)
	t.eachTier(func(set kernels.Set) {
		got, err := matrix.SparseProduct(t.tb.Context(), left, right, matrix.Options{Tier: set.Tier(), MemoryBudget: budget})
		t.must(err)
		same(t, [2]int{got.Rows, got.Cols}, [2]int{want.Rows, want.Cols})
		sameSlice(t, got.Ones, want.Ones)
	})
}
