package ntt

import (
	"context"
	"errors"

	"github.com/kangaroo/kangaroo/internal/numeric"
	"github.com/kangaroo/kangaroo/kernels"
)

// ConvolveCyclic is [Convolve] modulo x^n - 1, where n is the length of the longer
// operand and of the result: element i is the sum of a[j]*b[k] for j+k = i or i+n.
// A modulus of 0 stands for 2^32 or 2^64, as in [ConvolveWrapping].
//
// Any n works. A power of two takes about half the time of the whole product, since
// its transforms need no padding.
func ConvolveCyclic[T Element](dst, a, b []T, m T, opts ...Options) ([]T, error) {
	return convolveFolded(context.Background(), dst, a, b, m, cyclic, opts)
}

// ConvolveCyclicContext is [ConvolveCyclic] in the manner of [ConvolveContext].
func ConvolveCyclicContext[T Element](ctx context.Context, dst, a, b []T, m T, opts ...Options) ([]T, error) {
	return convolveFolded(ctx, dst, a, b, m, cyclic, opts)
}

// ConvolveNegacyclic is [ConvolveCyclic] modulo x^n + 1, which subtracts the terms
// for j+k = i+n. It is the product of lattice cryptography, but does not run in
// constant time.
func ConvolveNegacyclic[T Element](dst, a, b []T, m T, opts ...Options) ([]T, error) {
	return convolveFolded(context.Background(), dst, a, b, m, negacyclic, opts)
}

// ConvolveNegacyclicContext is [ConvolveNegacyclic] in the manner of [ConvolveContext].
func ConvolveNegacyclicContext[T Element](ctx context.Context, dst, a, b []T, m T, opts ...Options) ([]T, error) {
	return convolveFolded(ctx, dst, a, b, m, negacyclic, opts)
}

// A folding says what becomes of the elements of a product from the n-th on.
type folding uint8

const (
	unfolded   folding = iota // they stay
	cyclic                    // they are added to the first ones
	negacyclic                // they are subtracted from the first ones
)

// wrap returns that of the modular transforms.
func (f folding) wrap() kernels.Wrap {
	if f == negacyclic {
		return kernels.Negacyclic
	}
	return kernels.Cyclic
}

// biasedTerms returns how many of the largest products of residues bound a sum of so
// many terms, with the bias of [crt.addBias].
func (f folding) biasedTerms(terms int) int {
	if f == negacyclic {
		return 3 * terms
	}
	return terms
}

func convolveFolded[T Element](ctx context.Context, dst, a, b []T, m T, f folding, opts []Options) ([]T, error) {
	if m == 1 {
		return nil, errors.New("the modulus is 1: any from 2 would work, or 0 for that of the element type")
	}
	r, err := newAnyRing(m, len(a), len(b), opts)
	if err != nil {
		return nil, err
	}
	if len(a) < len(b) {
		a, b = b, a
	}
	dst = numeric.Result(dst, len(a), a, b)
	if len(b) == 0 {
		clear(dst)
	} else {
		r.convolveFolded(ctx, dst, a, b, f)
	}
	return unlessCancelled(ctx, dst)
}

// convolveFolded needs len(dst) = len(a) >= len(b) > 0.
func (r ring[T]) convolveFolded(ctx context.Context, dst, a, b []T, f folding) {
	n := len(a)
	byRows, bySums := r.smallCosts(n, len(b))
	if min(byRows, bySums) <= planningCost {
		extended, loan := r.extended(a, len(b)-1, f)
		defer loan.Return()
		if byRows < bySums {
			r.addWindows(dst, extended, b)
		} else {
			schoolbook(dst, extended, b, len(b)-1, uint64(r.m))
		}
		return
	}
	a, b = r.reduced(a), r.reduced(b)
	m := r.planner().folded(n, len(b), f)
	switch {
	case m.folding == f:
		r.run(ctx, m, dst, a, b, 0)
	case m.isDirect(): // which would spend as much on the two ends of the whole product
		extended, loan := r.extended(a, len(b)-1, f)
		defer loan.Return()
		r.run(ctx, m, dst, extended, b, len(b)-1)
	default:
		whole, loan := numeric.Borrow[T](n + len(b) - 1)
		defer loan.Return()
		r.convolveBy(ctx, m, whole, a, b)
		copy(dst, whole)
		modulus := modulusOf(r.set, r.m)
		modulus.ScaleAdd(dst[:len(b)-1], whole[n:], r.sign(f))
	}
}

// sign returns x^n.
func (r ring[T]) sign(f folding) T {
	if f == negacyclic {
		return r.m - 1
	}
	return 1
}

// extended returns a after so many of its last elements times x^n. The middle of its
// whole product with one element more than that is the folded product with a.
func (r ring[T]) extended(a []T, extra int, f folding) ([]T, *numeric.Loan) {
	extended, loan := numeric.Borrow[T](extra + len(a))
	top := a[len(a)-extra:]
	switch {
	case f == cyclic:
		copy(extended, top)
	case extra < 16: // too few for a vector
		for i, x := range top {
			if x > r.m-1 {
				x %= r.m
			}
			extended[i] = numeric.SubMod(0, x, r.m)
		}
	default:
		modulus := modulusOf(r.set, r.m)
		modulus.Scale(extended[:extra], top, r.sign(f))
	}
	copy(extended[extra:], a)
	return extended, loan
}
