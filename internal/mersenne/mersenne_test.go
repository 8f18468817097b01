package mersenne

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/kangaroo/kangaroo/internal/numeric"
)

func TestArithmetic(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	values := []uint64{0, 1, 2, P / 2, P - 2, P - 1, r.Uint64N(P), r.Uint64N(P)}
	for _, a := range values {
		for _, b := range values {
			const c = 1<<63 - 1
			if ab := numeric.MulMod(a, b, P); Mul(a, b) != ab || MulAdd(a, b, c) != (ab+c)%P || Add(Sub(a, b), b) != a {
				t.Errorf("wrong for %d and %d", a, b)
			}
		}
		if got := Log(Pow(Generator, a)); got != a%order {
			t.Errorf("the logarithm of power %d is %d", a, got)
		}
	}
}

func TestRoots(t *testing.T) {
	for _, c := range []struct {
		factor, roots []uint64
		want          bool
	}{
		{[]uint64{5}, nil, true},
		{[]uint64{7}, []uint64{1, 2, 3, 4, 1 << 40, P - 2, P - 1}, true},
		{[]uint64{1}, []uint64{0, 9}, false},
		{[]uint64{1}, []uint64{3, 9, 9}, false},
		{[]uint64{1, 0, 1}, []uint64{4}, false}, // -1 is no square
	} {
		f := c.factor
		for _, root := range c.roots {
			next := append(polynomial{0}, f...)
			addMultiple(next, f, Sub(0, root))
			f = next
		}
		got, ok := AppendRoots(nil, f)
		slices.Sort(got)
		if ok != c.want || ok && !slices.Equal(got, c.roots) {
			t.Errorf("%v: got %v, %v", c, got, ok)
		}
	}
}

func TestAFullSum(t *testing.T) {
	var s Sum
	for range SumTerms {
		s = s.AddMul(P-1, P-1)
	}
	if got := s.Residue(); got != SumTerms {
		t.Errorf("got %d", got)
	}
}

func TestInvertAll(t *testing.T) {
	got := []uint64{1, 2, P - 1, 12345}
	InvertAll(got)
	if want := []uint64{1, (P + 1) / 2, P - 1, Inverse(12345)}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
