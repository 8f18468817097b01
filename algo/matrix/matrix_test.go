package matrix_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/kangaroo/kangaroo/algo/matrix"
)

func TestBadShapes(t *testing.T) {
	type dense = matrix.Dense[uint16]
	for want, m := range map[string][2]dense{
		"cannot multiply 0×2 by 3×0": {{Cols: 2}, {Rows: 3}},
		"2×2 has 0 elements":         {{Rows: 2, Cols: 2}, {Rows: 2}},
		"matrix of -1×0":             {{Rows: -1}, {}},
		"matrix of 65536×65536":      {{Rows: 1 << 16}, {Cols: 1 << 16}},
	} {
		if _, err := matrix.EqualityProduct(t.Context(), m[0], m[1], matrix.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got error %v, want %s", err, want)
		}
	}
}

func ExampleEqualityProduct() {
	a := matrix.Dense[uint16]{Rows: 1, Cols: 3, Data: []uint16{7, 8, 9}}
	b := matrix.Dense[uint16]{Rows: 3, Cols: 2, Data: []uint16{7, 0, 8, 8, 9, 0}}
	fmt.Println(matrix.EqualityProduct(context.Background(), a, b, matrix.Options{}))
	// Output: {1 2 [3 1]} <nil>
}
