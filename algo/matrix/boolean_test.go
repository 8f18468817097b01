package matrix_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/kangaroo/kangaroo/algo/matrix"
)

func wantError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got error %v, want %s", err, want)
	}
}

func identity(n int) matrix.Sparse {
	m := matrix.Sparse{Rows: n, Cols: n}
	for i := range n {
		m.Ones = append(m.Ones, matrix.Cell{Row: i, Col: i})
	}
	return m
}

func TestBadBooleans(t *testing.T) {
	for want, m := range map[string][2]matrix.Boolean{
		"cannot multiply 0×2 by 3×0": {{Cols: 2}, {Rows: 3}},
		"2×65 has 0 words, not 4":    {{Rows: 2, Cols: 65}, {Rows: 65}},
		"matrix of -1×0":             {{Rows: -1}, {}},
		"matrix of 65536×65536":      {{Rows: 1 << 16}, {Cols: 1 << 16}},
	} {
		_, err := matrix.BooleanProduct(t.Context(), m[0], m[1], matrix.Options{})
		wantError(t, err, want)
	}
	defer func() {
		err, _ := recover().(error)
		wantError(t, err, "row 0, column 3 is outside a matrix of 1×3")
	}()
	matrix.Boolean{Rows: 1, Cols: 3, Words: []uint64{0}}.Set(0, 3)
}

func TestBadSparse(t *testing.T) {
	for want, m := range map[string][2]matrix.Sparse{
		"cannot multiply 0×2 by 3×0":  {{Cols: 2}, {Rows: 3}},
		"matrix of 0×-1":              {{}, {Cols: -1}},
		"row 0, column 1 is outside":  {{Rows: 1, Cols: 1, Ones: []matrix.Cell{{0, 1}}}, identity(1)},
		"24000×24000 and 24000×24000": {identity(24_000), identity(24_000)},
	} {
		_, err := matrix.SparseProduct(t.Context(), m[0], m[1], matrix.Options{Engine: matrix.LCE})
		wantError(t, err, want)
	}
	_, err := matrix.SparseProduct(t.Context(), identity(1), identity(1), matrix.Options{MemoryBudget: -5})
	wantError(t, err, "budget, -5,")
	_, err = matrix.SparseProduct(t.Context(), identity(1), identity(1), matrix.Options{Engine: 3})
	wantError(t, err, "unknown engine 3")
}

func TestLargeSparse(t *testing.T) {
	m := identity(100_000)
	if got, err := matrix.SparseProduct(t.Context(), m, m, matrix.Options{}); err != nil || !slices.Equal(got.Ones, m.Ones) {
		t.Errorf("got %d ones and the error %v", len(got.Ones), err)
	}
}

func TestEmptyRowsCostNothing(t *testing.T) {
	const n = math.MaxInt
	a := matrix.Sparse{Rows: n, Cols: n, Ones: []matrix.Cell{{n - 1, 5}, {5, n - 2}}}
	c, err := matrix.SparseProduct(t.Context(), a, a, matrix.Options{})
	if want := []matrix.Cell{{n - 1, n - 2}}; err != nil || !slices.Equal(c.Ones, want) {
		t.Errorf("got %v and error %v, want %v", c.Ones, err, want)
	}
}

func TestCancelledBooleanProducts(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	one := matrix.Boolean{Rows: 1, Cols: 1, Words: []uint64{1}}
	_, dense := matrix.BooleanProduct(ctx, one, one, matrix.Options{})
	_, sparse := matrix.SparseProduct(ctx, identity(1), identity(1), matrix.Options{})
	if !errors.Is(dense, context.Canceled) || !errors.Is(sparse, context.Canceled) {
		t.Errorf("got errors %v and %v", dense, sparse)
	}
}

func ExampleBooleanProduct() {
	edges, _ := matrix.NewBoolean(3, 3)
	edges.Set(0, 1)
	edges.Set(1, 2)
	twoSteps, err := matrix.BooleanProduct(context.Background(), edges, edges, matrix.Options{})
	fmt.Println(twoSteps.At(0, 1), twoSteps.At(0, 2), err)
	// Output: false true <nil>
}

func ExampleSparseProduct() {
	edges := matrix.Sparse{Rows: 1000, Cols: 1000, Ones: []matrix.Cell{{0, 1}, {1, 999}, {999, 0}}}
	twoSteps, err := matrix.SparseProduct(context.Background(), edges, edges, matrix.Options{})
	fmt.Println(twoSteps.Ones, err)
	// Output: [{0 999} {1 0} {999 1}] <nil>
}
